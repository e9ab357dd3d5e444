//! A table's header and body, whatever its columns mean.

use super::column::Column;
use super::kinds::Profile;
use super::punctuation::Punctuation;
use super::{column_names, values};
use crate::read::limits::MOST_COLUMNS;
use crate::read::problem::ReadResult;
use crate::read::rows::{Row, Rows, SampleRow, Visitor, usual_width};
use ketgraph_base::text;

#[derive(Clone)]
pub struct TableLayout {
    /// The place of the header, or else of the first fact.
    pub first: usize,
    /// Empty without a header.
    pub names: Vec<String>,
    /// How many rows come before the first fact.
    pub preamble: usize,
    /// The cells that a row normally has.
    pub width: usize,
    /// R writes nothing above its row names, not even an empty cell.
    pub lacks_corner: bool,
    pub punctuation: Punctuation,
}

/// The line under the header of a Markdown table.
pub fn is_rule(row: &SampleRow) -> bool {
    let mut cells = row.cells.iter().filter(|cell| !cell.is_empty());
    row.cells.len() >= 3
        && cells.all(|cell| cell.contains("--") && cell.chars().all(|symbol| "-:".contains(symbol)))
}

impl TableLayout {
    pub fn of(sample: &[SampleRow], separator: Option<u8>, first: usize, has_header: bool) -> Self {
        let is_ruled = has_header && sample.get(first + 1).is_some_and(is_rule);
        let preamble = (first + usize::from(has_header) + usize::from(is_ruled)).min(sample.len());
        let body = &sample[preamble..];
        let mut names =
            sample.get(first).filter(|_| has_header).map_or_else(Vec::new, |row| row.cells.clone());
        let usual = usual_width(body).unwrap_or(3);
        let lacks_corner = has_header && lacks_corner(&names, body, usual);
        if lacks_corner {
            names.insert(0, String::new());
            names.truncate(MOST_COLUMNS);
        }
        let width = if names.is_empty() { usual } else { names.len() };
        let punctuation =
            if separator.is_some() { Punctuation::of(body) } else { Punctuation::default() };
        Self { first, names, preamble, width, lacks_corner, punctuation }
    }

    /// Of the sampled rows below the header, without comments or repeats of the header.
    pub fn profile<'a>(&'a self, sample: &'a [SampleRow]) -> Profile<'a> {
        let body = &sample[self.preamble..];
        let has_plain_rows = body.iter().any(|row| !row.is_marked);
        let facts = body.iter().filter(|row| {
            (!row.is_marked || !has_plain_rows) && row.cells.len() >= 2 && row.cells != self.names
        });
        let cells = facts.map(|row| {
            self.punctuation.taken_off(&Vec::from_iter(row.cells.iter().map(String::as_str)))
        });
        Profile::of(&self.names, cells.collect(), self.width)
    }

    /// Visits the rows below the header, without their punctuation.
    pub fn visit_body(&self, rows: &dyn Rows, visitor: Visitor) -> ReadResult {
        let mut index = 0;
        rows.visit(&mut |row| {
            index += 1;
            if index <= self.preamble {
                return Ok(true);
            }
            let bare = self.punctuation.is_any().then(|| self.punctuation.taken_off(row.cells));
            visitor(Row { cells: bare.as_deref().unwrap_or(row.cells), ..row })
        })
    }

    pub fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    /// As messages call it.
    pub fn column_name(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", column + 1),
            name => format!("column “{}”", text::excerpt(name)),
        }
    }
}

fn lacks_corner(names: &[String], body: &[SampleRow], width: usize) -> bool {
    let side = Column::new(
        "",
        body.iter().filter(|row| !row.is_marked).map(|row| &*row.cells[0]).collect(),
    );
    let starts_with_a_role = column_names::roles(names)
        .is_some_and(|roles| roles.0 == 0 || roles.1 == Some(0) || roles.2 == 0);
    let has_entries =
        body.iter().all(|row| row.cells[1..].iter().all(|cell| values::entry(cell).is_some()));
    let is_matrix = has_entries && names.iter().all(|name| side.count(name) == 1);
    (names.len() + 1).min(MOST_COLUMNS) == width
        && (width > 3 && side.counts_up() && starts_with_a_role || is_matrix)
}
