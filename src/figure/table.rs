//! Rows and columns: what every figure reduces to for screen readers, spreadsheets and terminals.

use super::{Body, Figure};
use crate::text;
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
    pub fn shown(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(number) => text::number(*number),
        }
    }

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
        Self { columns: columns.iter().map(|&name| name.into()).collect(), rows: rows.into_iter().collect() }
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| matches!(row.get(column), Some(Cell::Number(_))))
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

impl Figure {
    pub fn table(&self) -> Table {
        match &self.body {
            Body::Table(table) => table.clone(),
            Body::Plot(plot) => Table::new(
                &["series", &plot.x.title, &plot.y.title],
                plot.series.iter().flat_map(|series| {
                    series.points().iter().map(|&[x, y]| vec![series.name.as_str().into(), x.into(), y.into()])
                }),
            ),
            Body::Bars(bars) => {
                let columns: Vec<&str> = ["name", &bars.axis.title].into_iter().chain(bars.marker.as_deref()).collect();
                let row = |bar: &super::Bar| {
                    [bar.label.as_str().into(), bar.value.into()]
                        .into_iter()
                        .chain(bar.marker.map(Cell::from))
                        .collect()
                };
                Table::new(&columns, bars.bars.iter().map(row))
            }
            Body::Heatmap(map) => Table {
                columns: [&map.row_title].into_iter().chain(&map.columns).cloned().collect(),
                rows: (map.rows.iter().zip(map.values.chunks(map.columns.len().max(1))))
                    .map(|(name, values)| {
                        [name.as_str().into()].into_iter().chain(values.iter().map(|&value| value.into())).collect()
                    })
                    .collect(),
            },
            Body::Diagram(diagram) => Table::new(
                &["node", "description"],
                diagram.nodes.iter().map(|node| vec![node.label.as_str().into(), node.tip.as_str().into()]),
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_guarded_and_numbers_are_not() {
        let table =
            Table::new(&["a", "b"], [vec!["=1+1".into(), (-2.0).into()], vec!["say \"hi\"".into(), "'@x".into()]]);
        assert_eq!(table.csv(), "\u{feff}\"a\",\"b\"\n\"'=1+1\",-2\n\"say \"\"hi\"\"\",\"''@x\"\n");
    }
}
