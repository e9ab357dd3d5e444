//! Verdicts and changes in one history.

use super::{Browser, arrival, verdict};
use crate::arrival::Source;
use crate::changes::Changes;
use crate::reviewer::Reviewer;
use crate::sheet::ShownSheet;
use crate::store::Store;
use crate::verdicts::Verdicts;
use ketgraph_base::random::seeded;
use ketgraph_graph::changes::{Change, Entry, LabelKind, Step, in_order};
use ketgraph_messages::sheet::{Action, Offer, Sheet, SheetRow};
use rand::Rng;

const DATA: &str = "file:one.tsv:1111";

fn deleting(label: &str) -> Change {
    Change::Delete { kind: LabelKind::Entity, label: label.into() }
}

fn steps(labels: &str) -> Vec<Step> {
    labels
        .split_whitespace()
        .map(|label| Step { change: deleting(label), verdicts_before: 0 })
        .collect()
}

/// The label that each entry is about, oldest first.
fn history(store: &Store) -> Vec<String> {
    let label = |entry| match entry {
        Entry::Verdict(verdict) => verdict.fact[0].clone(),
        Entry::Step(_, Step { change: Change::Delete { label, .. }, .. }) => label.clone(),
        Entry::Step(..) => unreachable!(),
    };
    in_order(&Verdicts::of(store, DATA).0, &Changes::of(store, DATA).0)
        .into_iter()
        .map(label)
        .collect()
}

#[test]
fn two_tabs_keep_one_history_in_order_and_a_reloaded_tab_undoes_it_from_the_end() {
    let random = &mut seeded(1);
    let browser = Browser::default();
    let mut tabs = [(); 2].map(|()| (browser.tab(), Reviewer::default()));
    let mut record: Vec<String> = Vec::new();
    for number in 0..600 {
        let (store, reviewer) = &mut tabs[random.random_range(0..2)];
        let label = number.to_string();
        match random.random_range(0..4) {
            0 => reviewer.give(store, DATA, verdict(&label, true)),
            1 => reviewer.make(store, DATA, deleting(&label)),
            2 => {
                reviewer.make(store, DATA, deleting(&label));
                reviewer.undo(store, DATA);
                continue;
            }
            _ if record.is_empty() => continue,
            _ => {
                let old = record.remove(random.random_range(0..record.len()));
                reviewer.take_back(store, DATA, &verdict(&old, true).fact);
                reviewer.take_back_change(store, DATA, &deleting(&old));
                continue;
            }
        }
        record.push(label);
        assert_eq!(history(store), record);
    }
    let mut reloaded = browser.tab();
    assert!(record.len() > 100);
    while record.pop().is_some() {
        Reviewer::default().undo(&mut reloaded, DATA);
        assert_eq!(history(&reloaded), record);
    }
}

#[test]
fn a_project_adds_to_the_stored_changes_and_asks_before_it_replaces_them() {
    for (arriving, is_asked, expected) in
        [("a", false, "a b"), ("a b c", false, "a b c"), ("a c", true, "a b")]
    {
        let mut store = Browser::default().tab();
        for label in ["a", "b"] {
            Reviewer::default().make(&mut store, DATA, deleting(label));
        }
        let source = Source::Project {
            settings: Default::default(),
            verdicts: Verdicts::default(),
            changes: Changes(steps(arriving)),
        };
        let project = arrival(DATA, source);
        assert_eq!(project.question(&store, &[]).is_some(), is_asked);
        project.settle(&mut store, &[], false, 0.0);
        assert_eq!(history(&store).join(" "), expected);
    }
}

#[test]
fn a_row_leaves_at_once_and_the_others_keep_their_places() {
    let sheet = |labels: &str| {
        let row = |label: &str| SheetRow {
            words: [label, "", ""].map(String::from),
            offers: vec![Offer::new("Delete", Action::Make(deleting(label)))],
            ..SheetRow::default()
        };
        Sheet { rows: labels.split(' ').map(row).collect(), ..Sheet::default() }
    };
    let rows = |shown: &ShownSheet, made| {
        String::from_iter(shown.open_rows(&steps(made)).into_iter().map(|row| row.words[0].clone()))
    };
    let mut shown = ShownSheet::default();
    shown.renew(sheet("a b c"), Vec::new());
    assert_eq!(rows(&shown, "b"), "ac");
    shown.renew(sheet("d c a"), steps("b"));
    assert_eq!(rows(&shown, "b"), "acd");
    shown.renew(sheet("c b a"), Vec::new());
    assert_eq!(rows(&shown, ""), "abc");
}
