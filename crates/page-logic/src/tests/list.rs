//! Choosing and finding things in lists.

use crate::cursor::Cursor;
use crate::label_search::search;
use ketgraph_graph::Labels;
use unicode_normalization::UnicodeNormalization;

#[test]
fn the_cursor_stays_on_its_fact_or_else_at_its_place() {
    let [a, b, c] = [[0; 3], [1; 3], [2; 3]];
    let cursor = Cursor::at(&[a, b, c], 1).unwrap();
    let place_in = |list: &[[u32; 3]]| cursor.within(list).map(Cursor::place);
    assert_eq!(
        [place_in(&[b, a]), place_in(&[a, c]), place_in(&[a]), place_in(&[])],
        [Some(0), Some(1), Some(0), None]
    );
    let mut ranked_anew = vec![c, a, b];
    cursor.hold(&mut ranked_anew, |&ids| ids);
    assert_eq!(ranked_anew, [c, b, a]);
}

#[test]
fn labels_are_found_whatever_the_accents_and_the_order_of_words() {
    let labels = Labels::new(&["Apple pie", "George Ashford", "Pie", "Zoë"]);
    let found = ["zoe", "ZOË", "ashford george", "pie", "pie zoe"]
        .map(|typed| search(&labels, typed, 5, |text| text.nfd().collect()));
    assert_eq!(found, [vec![3], vec![3], vec![1], vec![2, 0], vec![]]);
}
