//! Tables for a terminal.

use crate::figure::Table;
use crate::text;

pub fn table(table: &Table) -> String {
    let body = table.rows.iter().map(|row| row.iter().map(|cell| text::printable(&cell.shown())).collect());
    let lines: Vec<Vec<String>> = [table.columns.clone()].into_iter().chain(body).collect();
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0).min(60);
    let formats: Vec<_> = (0..table.columns.len()).map(|column| (width(column), table.is_numeric(column))).collect();
    let cell = |(cell, &(width, numeric)): (&String, &(usize, bool))| {
        if numeric { format!("{cell:>width$}") } else { format!("{cell:width$}") }
    };
    lines
        .iter()
        .map(|line| line.iter().zip(&formats).map(cell).collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n")
        .collect()
}

/// Names and values, one a line.
pub fn facts<'a>(entries: impl IntoIterator<Item = (&'a str, String)>) -> String {
    entries.into_iter().map(|(name, value)| format!("{name:<28} {}\n", text::printable(&value))).collect()
}
