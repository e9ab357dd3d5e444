//! Rows and columns, and their CSV.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cell {
    Text(String),
    Number(f64),
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<Option<f64>> for Cell {
    fn from(number: Option<f64>) -> Self {
        number.map_or_else(|| "".into(), Self::Number)
    }
}

impl Cell {
    fn csv(&self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => csv_text(text),
        }
    }
}

/// Whether a spreadsheet would run this text as a formula, once any guarding apostrophes are gone.
pub fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Always quoted, and guarded by an apostrophe where a spreadsheet would run it.
fn csv_text(text: &str) -> String {
    format!("\"{}{}\"", if needs_guard(text) { "'" } else { "" }, text.replace('"', "\"\""))
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn new(columns: &[&str], rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self {
            columns: columns.iter().map(|&name| name.into()).collect(),
            rows: rows.into_iter().collect(),
        }
    }
    pub fn csv(&self) -> String {
        csv(&self.columns, self.rows.iter().cloned())
    }
}

/// The byte-order mark makes Excel read it as UTF-8.
pub fn csv(columns: &[String], rows: impl Iterator<Item = Vec<Cell>>) -> String {
    let header: Vec<_> = columns.iter().map(|name| csv_text(name)).collect();
    let mut csv = format!("\u{feff}{}\n", header.join(","));
    for row in rows {
        csv += &row.iter().map(Cell::csv).collect::<Vec<_>>().join(",");
        csv.push('\n');
    }
    csv
}

impl Cell {
    pub fn shown(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(number) => crate::text::number(*number),
        }
    }
}

impl Table {
    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| matches!(row.get(column), Some(Cell::Number(_))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_guarded_and_numbers_are_not() {
        let table = Table::new(
            &["a", "b"],
            [vec!["=1+1".into(), (-2.0).into()], vec!["say \"hi\"".into(), "'@x".into()]],
        );
        assert_eq!(table.csv(), "\u{feff}\"a\",\"b\"\n\"'=1+1\",-2\n\"say \"\"hi\"\"\",\"''@x\"\n");
    }
}
