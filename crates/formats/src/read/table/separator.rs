//! Which of the ways to split the rows makes a table of them.

use super::column_names;
use crate::read::rows::{Rows, SampleRow, usual_width};

/// Shares of the rows are compared in so many steps, so that a few bad rows decide nothing.
const STEPS: f64 = 10.0;
/// A header stands no lower than this.
const FIRST_ROWS: usize = 4;

/// Compared field by field, so the first that differs decides.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    makes_a_table: bool,
    /// Labels are full of spaces, so those count only where nothing else makes a table.
    is_punctuation: bool,
    splits_most_rows: bool,
    shows_a_header: bool,
    is_tab: bool,
    even_rows: u32,
    /// In a label, a comma has a space after it.
    is_unlike_prose: bool,
    has_three_columns: bool,
}

fn merit(rows: &dyn Rows, sample: &[SampleRow]) -> Merit {
    let has_plain_rows = sample.iter().any(|row| !row.is_marked);
    let plain: Vec<&SampleRow> =
        sample.iter().filter(|row| !row.is_marked || !has_plain_rows).collect();
    let count = |test: &dyn Fn(&SampleRow) -> bool| plain.iter().filter(|row| test(row)).count();
    let width = usual_width(sample).unwrap_or(0);
    let split = count(&|row| row.cells.len() >= 2);
    let is_spaces = rows.separator() == Some(b' ');
    let splits_most_rows = 2 * split > plain.len();
    Merit {
        makes_a_table: split > 0
            && (is_spaces || splits_most_rows && (width > 2 || split == plain.len() || split >= 3)),
        is_punctuation: !is_spaces,
        splits_most_rows,
        shows_a_header: plain
            .iter()
            .take(FIRST_ROWS)
            .any(|row| column_names::roles(&row.cells).is_some() && row.cells.len() == width),
        is_tab: rows.separator() == Some(b'\t'),
        even_rows: (STEPS * count(&|row| row.cells.len() == width) as f64
            / plain.len().max(1) as f64)
            .round() as u32,
        is_unlike_prose: count(&|row| row.has_bare_separator) > 0,
        has_three_columns: width >= 3,
    }
}

/// The place of the best way. Of equals, the first.
pub fn choose(ways: &[&dyn Rows], samples: &[Vec<SampleRow>]) -> usize {
    (0..ways.len()).rev().max_by_key(|&way| merit(ways[way], &samples[way])).unwrap_or(0)
}
