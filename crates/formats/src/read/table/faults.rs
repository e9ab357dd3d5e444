//! Rows that are no facts: comments, repeated headers, and bad rows.

use super::extras::Extras;
use super::layout::TableLayout;
use super::shape::Shape;
use super::values;
use crate::SPLITS_HEADER;
use crate::read::rows::{Form, Row, Rows};
use ketgraph_base::text;

#[derive(Clone, Copy)]
pub struct RowCheck<'a> {
    pub rows: &'a dyn Rows,
    pub layout: &'a TableLayout,
    pub shape: Shape,
    /// A row with too many cells is a label split by mistake, not a further column.
    pub strict_width: bool,
}

impl RowCheck<'_> {
    pub fn has_every_role(&self, row: &Row) -> bool {
        self.empty_role(row).is_none()
    }

    /// Its place among the shape's columns. An edge needs no label.
    fn empty_role(&self, row: &Row) -> Option<usize> {
        let is_optional =
            |column| self.rows.form() == Form::Edges && self.shape.predicate() == Some(column);
        self.shape
            .columns()
            .iter()
            .position(|&column| row.cell(column).is_empty() && !is_optional(column))
    }

    pub fn is_comment(&self, row: &Row) -> bool {
        let is_too_wide = || self.strict_width && row.cells.len() > self.layout.width;
        self.rows.is_comment(row, &|| self.has_every_role(row) && !is_too_wide())
    }

    /// Files that were joined have their header more than once.
    pub fn is_header(&self, row: &Row) -> bool {
        !self.rows.has_names() && row.cells == self.layout.names
    }

    pub fn may_be_fact(&self, row: &Row) -> bool {
        !self.is_comment(row) && !self.is_header(row)
    }

    /// Where spaces separate the cells and nothing names the columns, a word after the fact is
    /// probably part of a label.
    fn has_stray_word(&self, row: &Row) -> bool {
        let in_words = self.rows.separator() == Some(b' ')
            && self.layout.names.is_empty()
            && self.strict_width;
        let used = self.shape.columns().iter().max().map_or(0, |last| last + 1);
        let is_word = |&cell: &&str| {
            cell != "."
                && values::truth(cell).is_none()
                && !cell.starts_with(|first: char| first.is_ascii_digit())
        };
        in_words && row.cells.iter().skip(used).any(is_word)
    }

    pub fn fault(&self, row: &Row, extras: &Extras) -> Option<String> {
        let cells = row.cells.len();
        let columns = self.shape.columns();
        let is_too_wide =
            self.strict_width && cells > self.layout.width && extras.truth != Some(cells - 1);
        if let Some(fault) = row.fault {
            Some(fault.into())
        } else if cells < 3 && columns.len() == 3 && !self.rows.has_names() {
            Some(format!("has {} where a fact needs three", text::counted(cells, "field")))
        } else if let Some(missing) = self.empty_role(row) {
            let or_nested = if self.rows.has_lists() { ", or an object in its place" } else { "" };
            Some(format!(
                "has an empty {}{or_nested}",
                SPLITS_HEADER[if columns.len() == 2 { 2 * missing } else { missing }]
            ))
        } else if is_too_wide || self.has_stray_word(row) {
            Some(format!(
                "has {cells} fields, so a label may hold the separator and need quotes; else name the columns"
            ))
        } else if let Some(column) =
            extras.truth.filter(|&column| values::truth(row.cell(column)).is_none())
        {
            Some(format!("is marked neither true nor false in {}", self.layout.column_name(column)))
        } else {
            let (column, _) = extras.least_weight?;
            values::number(row.cell(column))
                .is_none()
                .then(|| format!("has no number in {}", self.layout.column_name(column)))
        }
    }
}
