//! The rows and columns of a table that were not simply read as facts.

use super::extras::Extras;
use super::layout::TableLayout;
use crate::read::collector::{Collector, Tally};
use ketgraph_graph::reading::{ReadOption, Truth};
use std::collections::BTreeSet;

const MOST_COLUMNS_NAMED: usize = 30;

#[derive(Default)]
pub struct Oddities {
    pub doubtful_comments: Tally,
    pub repeated_headers: Tally,
    pub without_facts: Tally,
    pub false_rows: Tally,
    pub light_rows: Tally,
    pub broken_lines: Tally,
    pub unguarded: Tally,
    ignored_columns: BTreeSet<usize>,
}

impl Oddities {
    pub fn ignore(&mut self, columns: impl Iterator<Item = usize>) {
        if self.ignored_columns.len() <= MOST_COLUMNS_NAMED {
            self.ignored_columns.extend(columns);
        }
    }

    pub fn report(&self, layout: &TableLayout, extras: &Extras, collector: &mut Collector) {
        collector.warn_of(
            &self.doubtful_comments,
            "line",
            "skipped as comments, though with the cells of a fact: {}.",
        );
        collector.warn_of(&self.repeated_headers, "row", "skipped as repeats of the header: {}.");
        collector.warn_of(
            &self.without_facts,
            "row",
            "left out, as they say nothing about their thing: {}.",
        );
        let left_out = [
            &self.doubtful_comments,
            &self.repeated_headers,
            &self.without_facts,
            &self.false_rows,
            &self.light_rows,
        ];
        collector.findings.rows.left_out += left_out.iter().map(|tally| tally.count).sum::<usize>();
        if !self.ignored_columns.is_empty() {
            let ignored = self
                .ignored_columns
                .iter()
                .take(MOST_COLUMNS_NAMED)
                .map(|&column| layout.column_name(column));
            let more =
                if self.ignored_columns.len() > MOST_COLUMNS_NAMED { " and more" } else { "" };
            collector.warn(&format!("ignored: {}{more}.", ignored.collect::<Vec<_>>().join(", ")));
        }
        collector.warn_of(
            &self.broken_lines,
            "row",
            "a quoted label runs over several lines in {}.",
        );
        collector.warn_of(
            &self.unguarded,
            "label",
            "the apostrophe that guards against spreadsheets was taken off {}.",
        );
        if let Some(column) = extras.truth {
            collector.if_empty = "its truth column rules out every row";
            let name = layout.column_name(column);
            let unwanted = collector.options.truth == Some(Truth::Invert);
            collector.warn_of(
                &self.false_rows,
                "row",
                &format!("{name} is a truth column; left out as {unwanted}: {{}}."),
            );
            collector.findings.offer("Load every row", ReadOption::Truth, "ignore");
        }
        if let Some((column, least)) = extras.least_weight {
            collector.if_empty = "no row has the least weight";
            let name = layout.column_name(column);
            collector.warn_of(
                &self.light_rows,
                "row",
                &format!("left out, as {name} is below {least}: {{}}."),
            );
        }
    }
}
