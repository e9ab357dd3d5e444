//! From rows to facts.

mod brackets;
pub mod column_names;
mod evidence;
mod header;
mod layout;
mod readings;
mod scoring;
mod truth;
mod verdict;
mod weighing;

pub use readings::Reading;

use super::cells::MOST_COLUMNS;
use super::collector::{Collector, Tally};
use super::names::Of;
use super::rows::{Row, Rows};
use super::{ReadResult, split_named};
use crate::choice::Choice;
use crate::figure::needs_guard;
use crate::formats::{SPLITS_HEADER, is_own_header};
use crate::settings::{self, Truth};
use crate::text;
use layout::Layout;
use scoring::Roles;
use std::collections::BTreeSet;
use truth::{ExtraColumns, truth_value};

/// Of an edge list that has none.
const ONLY_PREDICATE: &str = "linked to";
const MOST_COLUMNS_NAMED: usize = 30;

/// Rows that were not simply read as facts.
#[derive(Default)]
struct Oddities {
    doubtful_comments: Tally,
    repeated_headers: Tally,
    ignored_columns: BTreeSet<usize>,
    without_facts: Tally,
    false_rows: Tally,
    broken_lines: Tally,
    unguarded: Tally,
}

struct TableReader<'a> {
    rows: &'a dyn Rows,
    layout: Layout,
    extra: ExtraColumns,
    properties: Vec<usize>,
    /// A column of ids, and the one with their names.
    name_columns: Vec<[usize; 2]>,
    /// The columns that may say that a link has no direction, each with the word that says so.
    direction_columns: Vec<(usize, &'static str)>,
    /// A row with too many cells is a label split by mistake, not a further column.
    strict_width: bool,
    /// What the file says of all its links.
    is_undirected: bool,
    is_own_export: bool,
    /// What the truth column says in the rows that are facts.
    wanted_truth: bool,
}

/// `ways` are the same rows, split in each way that is possible.
pub fn read(ways: &[&dyn Rows], collector: &mut Collector) -> ReadResult {
    let (rows, layout) = verdict::choose(ways, collector)?;
    let properties = layout.properties();
    let mut reader = TableReader {
        rows,
        strict_width: rows.separator().is_some_and(|separator| separator != b'\t')
            && collector.options.columns.is_none()
            && layout.width < MOST_COLUMNS,
        is_own_export: !rows.has_names() && is_own_header(&layout.names),
        direction_columns: layout.direction_columns(),
        wanted_truth: collector.options.truth != Some(Truth::Invert),
        is_undirected: collector.is_undirected,
        extra: ExtraColumns::default(),
        name_columns: layout.name_columns(layout.roles.columns().iter().chain(&properties).copied()),
        properties,
        layout,
    };
    (collector.progress)("Looking at the columns", 0.0);
    reader.extra = truth::classify(rows, &reader.layout, &|row| !reader.is_comment(row) && !reader.is_header(row))?;
    reader.settle_truth(collector)?;
    let (mut oddities, mut index) = (Oddities::default(), 0);
    reader.layout.visit_body(rows, &mut |row| {
        index += 1;
        if index % 8192 == 0 {
            (collector.progress)("Reading", row.fraction);
        }
        reader.take(&row, &mut oddities, collector)?;
        Ok(true)
    })?;
    reader.warn(&oddities, collector);
    Ok(())
}

impl TableReader<'_> {
    fn settle_truth(&mut self, collector: &mut Collector) -> ReadResult {
        let (Some(column), chosen) = (self.extra.truth, collector.options.truth) else { return Ok(()) };
        if self.extra.truth_is_doubtful && chosen.is_none() {
            for (rows, value) in [("every row", "ignore"), ("the true rows", "use"), ("the false rows", "invert")] {
                collector.findings.offer(&format!("Load {rows}"), &settings::TRUTH, value);
            }
            return Err(format!(
                "its {} holds true or false, and its name does not say which rows are facts.",
                self.layout.column_name(column)
            ));
        }
        collector.understood(&settings::TRUTH, chosen.unwrap_or(Truth::Use).name());
        self.extra.truth.take_if(|_| chosen == Some(Truth::Ignore));
        Ok(())
    }

    fn has_every_role(&self, row: &Row) -> bool {
        self.layout.roles.columns().iter().all(|&column| row.cells.get(column).is_some_and(|cell| !cell.is_empty()))
    }

    /// `# note` is a comment, and so is `#note` unless it has the cells of a fact, like `#tag⇥about⇥rust`.
    fn is_comment(&self, row: &Row) -> bool {
        let Some(rest) = row.source.trim_start().strip_prefix('#') else { return false };
        rest.starts_with([' ', '#'])
            || !self.has_every_role(row)
            || self.strict_width && row.cells.len() > self.layout.width
    }

    /// Files that were joined have their header more than once.
    fn is_header(&self, row: &Row) -> bool {
        !self.rows.has_names() && row.cells == self.layout.names
    }

    fn fault(&self, row: &Row) -> Option<String> {
        let (cells, Layout { width, names, roles, .. }) = (row.cells.len(), &self.layout);
        let columns = roles.columns();
        let in_words = self.rows.separator() == Some(b' ') && names.is_empty() && self.strict_width;
        let stray_word = || {
            row.cells.iter().skip(columns.iter().max().map_or(0, |last| last + 1)).any(|&cell| {
                cell != "." && truth_value(cell).is_none() && !cell.starts_with(|first: char| first.is_ascii_digit())
            })
        };
        if let Some(fault) = row.fault {
            Some(fault.into())
        } else if cells < 3 && columns.len() == 3 && !self.rows.has_names() {
            Some(format!("has {} where a fact needs three", text::counted(cells, "field")))
        } else if !self.has_every_role(row) {
            let missing =
                columns.iter().position(|&column| row.cells.get(column).is_none_or(|cell| cell.is_empty()))?;
            let or_nested = if self.rows.has_names() { ", or a list or object in its place" } else { "" };
            Some(format!(
                "has an empty {}{or_nested}",
                SPLITS_HEADER[if columns.len() == 2 { 2 * missing } else { missing }]
            ))
        } else if self.strict_width && cells > *width && self.extra.truth != Some(cells - 1) || in_words && stray_word()
        {
            Some(format!(
                "has {cells} fields, so a label may hold the separator and need quotes; else name the columns"
            ))
        } else {
            self.extra
                .truth
                .filter(|&column| row.cells.get(column).and_then(|cell| truth_value(cell)).is_none())
                .map(|column| format!("is marked neither true nor false in {}", self.layout.column_name(column)))
        }
    }

    fn take(&self, row: &Row, oddities: &mut Oddities, collector: &mut Collector) -> ReadResult {
        let place = || self.rows.place(row);
        if self.is_comment(row) {
            if self.has_every_role(row) && self.rows.separator() != Some(b' ') {
                oddities.doubtful_comments.add(place);
            }
            return Ok(());
        }
        if self.is_header(row) {
            oddities.repeated_headers.add(place);
            return Ok(());
        }
        if let Some(fault) = self.fault(row) {
            return collector
                .bad_row(|| format!("{} {} {fault}: “{}”.", self.rows.unit(), row.number, text::excerpt(row.source)));
        }
        if self.extra.truth.is_some_and(|column| truth_value(row.cells[column]) != Some(self.wanted_truth)) {
            oddities.false_rows.add(place);
            return Ok(());
        }
        for &[ids, names] in &self.name_columns {
            let is_predicate = matches!(self.layout.roles, Roles::Facts([_, predicate, _]) if predicate == ids);
            if let Some((id, name)) = row.cells.get(ids).zip(row.cells.get(names)) {
                collector.names().add(if is_predicate { Of::Predicates } else { Of::Entities }, id, name);
            }
        }
        let says = |&&(column, word): &&(usize, &str)| {
            row.cells.get(column).is_some_and(|cell| cell.eq_ignore_ascii_case(word))
        };
        let undirected_by = self.direction_columns.iter().find(says).map(|entry| entry.0);
        collector.is_undirected = self.is_undirected || undirected_by.is_some();
        let is_ignored =
            |&column: &usize| !row.cells[column].is_empty() && !self.uses(column) && Some(column) != undirected_by;
        if oddities.ignored_columns.len() <= MOST_COLUMNS_NAMED {
            oddities.ignored_columns.extend((0..row.cells.len()).filter(is_ignored));
        }
        if self.rows.separator().is_some() && !self.is_own_export && row.source.contains('\n') {
            oddities.broken_lines.add(place);
        }
        let split = self.extra.split.and_then(|column| split_named(row.cells.get(column)?));
        let mut facts = self.layout.facts(row.cells, &self.properties).peekable();
        if facts.peek().is_none() {
            oddities.without_facts.add(place);
        }
        for labels in facts {
            let labels = labels.map(|label| {
                let unguarded = label.strip_prefix('\'').filter(|label| self.is_own_export && needs_guard(label));
                unguarded.inspect(|_| oddities.unguarded.add(place)).unwrap_or(label)
            });
            collector.fact(labels, split)?;
        }
        Ok(())
    }

    fn uses(&self, column: usize) -> bool {
        self.layout.roles.columns().contains(&column)
            || [self.extra.truth, self.extra.split].contains(&Some(column))
            || self.properties.binary_search(&column).is_ok()
            || self.name_columns.iter().any(|pair| pair[1] == column)
    }

    fn warn(&self, oddities: &Oddities, collector: &mut Collector) {
        collector.warn_of(
            &oddities.doubtful_comments,
            "line",
            "skipped as comments, though with the cells of a fact: {}.",
        );
        collector.warn_of(&oddities.repeated_headers, "row", "skipped as repeats of the header: {}.");
        collector.warn_of(&oddities.without_facts, "row", "left out, as they say nothing about their thing: {}.");
        let left_out =
            [&oddities.doubtful_comments, &oddities.repeated_headers, &oddities.without_facts, &oddities.false_rows];
        collector.findings.rows.left_out += left_out.iter().map(|tally| tally.count).sum::<usize>();
        let ignored =
            oddities.ignored_columns.iter().take(MOST_COLUMNS_NAMED).map(|&column| self.layout.column_name(column));
        if !oddities.ignored_columns.is_empty() {
            let more = if oddities.ignored_columns.len() > MOST_COLUMNS_NAMED { " and more" } else { "" };
            collector.warn(&format!("ignored: {}{more}.", ignored.collect::<Vec<_>>().join(", ")));
        }
        collector.warn_of(&oddities.broken_lines, "row", "a quoted label runs over several lines in {}.");
        collector.warn_of(
            &oddities.unguarded,
            "label",
            "the apostrophe that guards against spreadsheets was taken off {}.",
        );
        if let Some(column) = self.extra.truth {
            collector.if_empty = "its truth column rules out every row";
            let (name, unwanted) = (self.layout.column_name(column), !self.wanted_truth);
            collector.warn_of(
                &oddities.false_rows,
                "row",
                &format!("{name} is a truth column; left out as {unwanted}: {{}}."),
            );
            collector.findings.offer("Load every row", &settings::TRUTH, "ignore");
        }
    }
}
