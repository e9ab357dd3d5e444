//! From rows to facts.
//!
//! First [`separator`] and [`header`] find the table, and [`kinds`] says what each column is. From
//! that [`rules`] gives its shape, and [`doubts`] looks at the facts that would come out. Then
//! [`judgement`] has the rows read, or asks.

pub mod carried;
mod column;
pub mod column_names;
mod directions;
mod doubts;
mod ends;
mod extras;
mod facts;
mod faults;
mod header;
mod judgement;
mod kinds;
mod layout;
mod list_cells;
mod lists;
mod matrix;
mod oddities;
mod offers;
mod punctuation;
mod roles;
mod rules;
mod separator;
mod shape;
#[cfg(test)]
mod tests;
pub mod values;
pub mod vocabulary;

use super::collector::Collector;
use super::problem::ReadResult;
use super::rows::{Rows, SampleRow, sample};
use offers::Sampled;
use shape::Shape;

const SAMPLE_ROWS: usize = 1000;

/// `ways` are the same rows, split in each way that is possible.
pub fn read(ways: &[&dyn Rows], collector: &mut Collector) -> ReadResult {
    let samples: Vec<Vec<SampleRow>> =
        ways.iter().map(|rows| sample(*rows, SAMPLE_ROWS)).collect::<ReadResult<_>>()?;
    let way = separator::choose(ways, &samples);
    let table = Sampled { rows: ways[way], sample: &samples[way] };
    let (layout, roles) = judgement::settle(table, collector)?;
    collector.findings.rows.remarks += layout.first;
    match roles.shape {
        Shape::Matrix => matrix::read(table.rows, &layout, &roles, collector),
        Shape::Lists => lists::read(table.rows, &layout, &roles, collector),
        _ => facts::read(table, &layout, &roles, collector),
    }
}
