//! Adjacency matrices, labelled or bare: a link from a row to a column wherever their cell is not
//! 0.

use super::carried::Kinds;
use super::ends::Census;
use super::layout::TableLayout;
use super::roles::Roles;
use super::values;
use crate::read::collector::Collector;
use crate::read::limits::MOST_COLUMNS;
use crate::read::problem::{Problem, ReadResult};
use crate::read::rows::{Row, Rows};
use ketgraph_base::text;
use ketgraph_graph::reading::ReadOption;

/// None if the cell is no number or mark.
pub fn is_link(cell: &str, least_weight: Option<f64>) -> Option<bool> {
    let weight = if cell.is_empty() || cell == "0" { 0.0 } else { values::entry(cell)? };
    Some(weight != 0.0 && least_weight.is_none_or(|least| weight >= least))
}

fn is_comment(rows: &dyn Rows, row: &Row) -> bool {
    rows.is_comment(row, &|| {
        row.cells.len() > 1 && row.cells[1..].iter().all(|cell| is_link(cell, None).is_some())
    })
}

struct Labels {
    rows: Vec<String>,
    columns: Vec<String>,
}

impl Labels {
    /// A sample has only the first columns, so the header is read again.
    fn of(rows: &dyn Rows, layout: &TableLayout) -> ReadResult<Self> {
        let mut labels = Self { rows: Vec::new(), columns: Vec::new() };
        let mut place = 0;
        rows.visit(&mut |row| {
            if place == layout.first {
                let corner = usize::from(!layout.names.is_empty() && !layout.lacks_corner);
                labels.columns = row.cells[corner..].iter().map(|&cell| cell.into()).collect();
            }
            if place >= layout.preamble && !is_comment(rows, &row) {
                labels.rows.push(row.cells[0].into());
            }
            place += 1;
            Ok(true)
        })?;
        if layout.names.is_empty() {
            let numbered = |noun: &str, count: usize| {
                (1..=count).map(|number| format!("{noun} {number}")).collect()
            };
            let [down, across] = if labels.rows.len() == labels.columns.len() {
                ["node"; 2]
            } else {
                ["row", "column"]
            };
            labels = Self {
                rows: numbered(down, labels.rows.len()),
                columns: numbered(across, labels.columns.len()),
            };
        }
        Ok(labels)
    }

    /// The rows and columns of a matrix that is not square are different things, even if both are
    /// numbered from 1.
    fn kinds(&self, collector: &mut Collector) -> ReadResult<Kinds> {
        let mut census = Census::of_columns(["row", "column"]);
        census.ends[0].ids.extend(self.rows.iter().map(|label| (label.clone(), String::new())));
        census.ends[1].ids.extend(self.columns.iter().map(|label| (label.clone(), String::new())));
        census.kinds(Some(self.rows.len() != self.columns.len()), false, collector)
    }
}

pub fn read(
    rows: &dyn Rows,
    layout: &TableLayout,
    roles: &Roles,
    collector: &mut Collector,
) -> ReadResult {
    if rows.separator().is_none() && layout.width >= MOST_COLUMNS {
        return Err(Problem::MatrixTooWide);
    }
    let labels = Labels::of(rows, layout)?;
    let kinds =
        Kinds::settled(collector)?.map_or_else(|| labels.kinds(collector), Ok)?.keep(collector);
    let least_weight = collector.options.least_weight;
    collector.understood(
        ReadOption::LeastWeight,
        &least_weight.map_or("any".into(), |least| least.to_string()),
    );
    let mut subjects = labels.rows.iter();
    layout.visit_body(rows, &mut |row| {
        let Some(subject) = (!is_comment(rows, &row)).then(|| subjects.next()).flatten() else {
            collector.findings.rows.remarks += 1;
            return Ok(true);
        };
        let entries = &row.cells[usize::from(!layout.names.is_empty())..];
        let links: Option<Vec<bool>> =
            entries.iter().map(|cell| is_link(cell, least_weight)).collect();
        let is_whole = entries.len() == labels.columns.len()
            || entries.len() < labels.columns.len() && !layout.names.is_empty();
        let Some(links) = links.filter(|_| is_whole && !subject.is_empty()) else {
            let numbers = text::counted(labels.columns.len(), "number");
            return collector
                .bad_row(|| {
                    format!("a row of the matrix is not its {numbers}: {}", rows.place(&row))
                })
                .map(|()| true);
        };
        for (object, _) in labels
            .columns
            .iter()
            .zip(links)
            .filter(|(object, is_link)| *is_link && !object.is_empty())
        {
            collector.fact(
                [&kinds.label(0, subject), &roles.predicate, &kinds.label(1, object)],
                None,
            )?;
        }
        Ok(true)
    })?;
    collector.if_empty = "no cell of its matrix is a link";
    collector.warn(&format!(
        "it is read as a matrix: a row is “{}” each column in which it has no 0.",
        roles.predicate
    ));
    Ok(())
}
