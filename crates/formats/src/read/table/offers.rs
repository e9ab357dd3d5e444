//! A reading as the owner is offered it: its first facts, and the options that give it.

use super::layout::TableLayout;
use super::roles::Roles;
use super::shape::Shape;
use super::{lists, matrix};
use crate::read::collector::Collector;
use crate::read::problem::Problem;
use crate::read::rows::{Rows, SampleRow, separator_name};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::reading::{Fix, ReadOption};

pub const SHOWN_ROWS: usize = 5;

/// A table with its first rows.
#[derive(Clone, Copy)]
pub struct Sampled<'a> {
    pub rows: &'a dyn Rows,
    pub sample: &'a [SampleRow],
}

impl Sampled<'_> {
    pub fn options(self, layout: &TableLayout, shape: Shape) -> Vec<(ReadOption, String)> {
        let separator =
            self.rows.separator().map(|mark| (ReadOption::Separator, separator_name(mark).into()));
        let has_header = !layout.names.is_empty();
        let header =
            (!self.rows.has_names()).then(|| (ReadOption::Header, has_header.name().into()));
        separator
            .into_iter()
            .chain(header)
            .chain([(ReadOption::Columns, shape.to_string())])
            .collect()
    }

    pub fn offer(self, layout: &TableLayout, shape: Shape, collector: &mut Collector) {
        let profile = layout.profile(self.sample);
        let Ok(roles) = Roles::of(shape, &profile, collector.options) else { return };
        let facts_of = |cells: &Vec<&str>| -> Vec<[String; 3]> {
            let shown = |fact: [&str; 3]| fact.map(|label| text::shortened(label, 80));
            let link = |subject: &str, object: &str| shown([subject, &roles.predicate, object]);
            match shape {
                Shape::Lists => lists::objects(cells, layout)
                    .map(|object| link(lists::head(cells), object))
                    .collect(),
                Shape::Matrix if layout.names.is_empty() => Vec::new(),
                Shape::Matrix => {
                    let entries = cells.iter().zip(&layout.names).skip(1);
                    entries
                        .filter(|entry| matrix::is_link(entry.0, None) == Some(true))
                        .map(|entry| link(cells[0], entry.1))
                        .collect()
                }
                _ => roles.facts(cells, &layout.names).map(|fact| shown(fact.1)).collect(),
            }
        };
        collector.findings.offer_fix(Fix {
            label: shape.invitation().into(),
            options: self
                .options(layout, shape)
                .into_iter()
                .map(|(option, value)| (option.name().into(), value))
                .collect(),
            first_facts: profile.rows.iter().flat_map(facts_of).take(SHOWN_ROWS).collect(),
        });
    }

    pub fn question(self) -> Problem {
        let first = self.sample.iter().find(|row| !row.is_marked).map_or("", |row| &row.place);
        Problem::OpenReading { first_row: first.into() }
    }
}
