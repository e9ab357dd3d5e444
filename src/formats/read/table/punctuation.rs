//! Facts written as tuples: `(tea, goes with, cake)`, or as Python prints them.

use crate::formats::read::rows::SampleRow;

/// Labels such as `(1) Ceres` close their own bracket, and are not taken for the start of a tuple.
pub fn enclose_every_fact(rows: &[SampleRow]) -> bool {
    let unclosed = |cell: &str, open, close| cell.matches(open).count() > cell.matches(close).count();
    let is_tuple = |row: &SampleRow| {
        let (first, last) = (&row.cells[0], &row.cells[row.cells.len() - 1]);
        first.starts_with('(') && unclosed(first, '(', ')') && last.ends_with(')') && unclosed(last, ')', '(')
    };
    let mut facts = rows.iter().filter(|row| !row.starts_with_hash && row.cells.len() >= 3).peekable();
    facts.peek().is_some() && facts.all(is_tuple)
}

pub fn taken_off<'a>(cells: &[&'a str]) -> Vec<&'a str> {
    let mut cells = cells.to_vec();
    let last = cells.len() - 1;
    cells[0] = cells[0].strip_prefix('(').unwrap_or(cells[0]);
    cells[last] = cells[last].strip_suffix(')').unwrap_or(cells[last]);
    let unquoted = |cell: &'a str| {
        ['\'', '"'].into_iter().find_map(|quote| cell.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(cell).trim()
    };
    cells.into_iter().map(str::trim).map(unquoted).collect()
}
