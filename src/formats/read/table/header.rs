//! Which row might be the header, and how strongly the rows below it say so.

use super::column_names;
use super::evidence::{Evidence, is_number};
use crate::formats::read::rows::{SampleRow, usual_width};

/// Rows that would pass for facts may still be a title, if no more than this many stand above a header.
const MOST_FULL_TITLE_ROWS: usize = 2;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Certainty {
    /// Its cells occur nowhere else, but neither do those of other rows.
    Possible,
    /// Its cells occur nowhere else, even in a column whose values repeat.
    Doubtful,
    /// Two of its cells name roles, but it would pass for a fact, like `head, joins, tail`.
    Even,
    Likely,
    Certain,
}

pub fn filled_cells(row: &SampleRow) -> usize {
    row.cells.iter().filter(|cell| !cell.is_empty()).count()
}

/// The line under the header of a Markdown table.
pub fn is_rule(row: &SampleRow) -> bool {
    let mut cells = row.cells.iter().filter(|cell| !cell.is_empty());
    row.cells.len() >= 3 && cells.all(|cell| cell.contains("--") && cell.chars().all(|symbol| "-:".contains(symbol)))
}

/// The place of a row that names all three roles, perhaps below a title.
pub fn named(sample: &[SampleRow]) -> Option<usize> {
    let is_header = |&place: &usize| {
        let (row, below) = (&sample[place], &sample[place + 1..]);
        let Some((_, Some(predicate), _)) = column_names::roles(&row.cells) else { return false };
        // A comment that merely mentions the three words is no header, and nor is a fact whose predicate is `type`.
        let fits = usual_width(below).is_none_or(|width| width == row.cells.len());
        let is_used_below = below
            .iter()
            .any(|other| other.cells != row.cells && other.cells.get(predicate) == Some(&row.cells[predicate]));
        (fits || !row.starts_with_hash)
            && !(is_used_below && ["type", "label", "kind", "link"].contains(&&*row.cells[predicate]))
    };
    let full = (0..sample.len()).filter(|&place| !sample[place].starts_with_hash && filled_cells(&sample[place]) >= 3);
    let candidates = || 0..full.clone().nth(MOST_FULL_TITLE_ROWS).map_or(sample.len(), |last| last + 1);
    candidates()
        .filter(|&place| !sample[place].starts_with_hash)
        .find(is_header)
        .or_else(|| candidates().find(is_header))
}

/// Of a first row that does not name all three roles. None if it is plainly a row like the others.
pub fn certainty(names: &[String], below: &Evidence) -> Option<Certainty> {
    // Pandas leaves the corner above its row numbers empty.
    if names.len() > 2 && names[0].is_empty() && below.counts_up() {
        return Some(Certainty::Certain);
    }
    // It also numbers the columns that have no names.
    let are_numbered = names.iter().enumerate().all(|(place, name)| name.parse() == Ok(place));
    if are_numbered && below.columns.iter().all(|column| column.filled > 0 && !column.is_numeric()) {
        return Some(Certainty::Certain);
    }
    let is_new = |name: &String| !is_number(name) && below.columns.iter().all(|column| !column.has(name));
    if !names.iter().all(is_new) {
        return None;
    }
    match column_names::roles(names) {
        Some((0, None, 2)) if names.len() == 3 => return Some(Certainty::Even),
        Some(_) => return Some(Certainty::Certain),
        None if below.rows.is_empty() => return None,
        None => {}
    }
    let columns = || names.iter().zip(&below.columns).filter(|(name, column)| !name.is_empty() && column.filled >= 2);
    let is_iri = |cell: &str| cell.starts_with("http://") || cell.starts_with("https://");
    // One odd object above two numbers proves little, as in `a, is, big` above `b, weighs, 2`.
    let is_enough =
        |column: &super::evidence::Column| column.filled >= 5 || names.len() != 3 || below.columns[1].is_numeric();
    let differs_in_kind =
        columns().any(|(name, column)| column.is_numeric() && is_enough(column) || column.all(is_iri) && !is_iri(name));
    let has_label_column = (0..names.len()).any(|column| column_names::name_beside(names, column).is_some());
    let names_predicates = columns().any(|(name, _)| column_names::is_plainly_predicate(name));
    let has_twins = column_names::has_twins(names)
        && !below.columns.iter().any(|column| {
            column.all(|cell| cell.ends_with(|last: char| last.is_ascii_digit()) && cell.get(..3) == names[0].get(..3))
        });
    // Where a hundred rows have no predicate of their own, the first one is unlikely to.
    let is_alone = below.rows.len() >= 100
        && below.columns.get(1).is_some_and(|column| column.singles == 0)
        && below.overlap(0, below.columns.len().min(3) - 1) > 0.0;
    if is_alone
        || differs_in_kind
        || has_label_column
        || names_predicates
        || has_twins
        || column_names::is_key(&names[0])
    {
        return Some(Certainty::Likely);
    }
    Some(if columns().any(|(_, column)| column.filled >= 5 && column.variety() <= 0.6) {
        Certainty::Doubtful
    } else {
        Certainty::Possible
    })
}
