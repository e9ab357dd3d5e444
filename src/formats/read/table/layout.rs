//! A table as it has been understood, and the facts in one of its rows.

use super::scoring::Roles;
use super::{ONLY_PREDICATE, brackets, column_names};
use crate::formats::read::ReadResult;
use crate::formats::read::rows::{Row, Rows, Visitor};
use crate::text;

pub struct Layout {
    pub roles: Roles,
    /// Empty without a header.
    pub names: Vec<String>,
    /// How many rows come before the first fact.
    pub preamble: usize,
    /// The cells that a row normally has.
    pub width: usize,
    /// The first column only numbers the rows.
    pub numbered: bool,
    /// Each fact is written as `(a, p, b)`.
    pub bracketed: bool,
}

impl Layout {
    /// Visits the rows below the header, without their brackets.
    pub fn visit_body(&self, rows: &dyn Rows, visitor: Visitor) -> ReadResult {
        let mut index = 0;
        rows.visit(&mut |row| {
            index += 1;
            if index <= self.preamble {
                return Ok(true);
            }
            let bare = self.bracketed.then(|| brackets::taken_off(row.cells));
            visitor(Row { cells: bare.as_deref().unwrap_or(row.cells), ..row })
        })
    }

    pub fn column_name(&self, column: usize) -> String {
        match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) => format!("column “{}”", text::excerpt(name)),
            None => format!("column {}", column + 1),
        }
    }

    /// Each of these columns that has a column of names beside it, and that one.
    pub fn name_columns(&self, columns: impl Iterator<Item = usize>) -> Vec<[usize; 2]> {
        let pairs = columns.filter_map(|column| Some([column, column_names::name_beside(&self.names, column)?]));
        pairs.filter(|pair| !self.roles.columns().contains(&pair[1])).collect()
    }

    /// Gephi's `Type` says `Undirected`, and a column `directed` says `false`.
    pub fn direction_columns(&self) -> Vec<(usize, &'static str)> {
        let word = |name: &str| match column_names::squeezed(name).as_str() {
            "type" | "edgetype" | "direction" => Some("undirected"),
            "directed" => Some("false"),
            _ => None,
        };
        let names = self.names.iter().enumerate().filter(|_| !matches!(self.roles, Roles::Things(_)));
        names.filter_map(|(column, name)| Some((column, word(name)?))).collect()
    }

    /// In a table of things, the columns that are predicates.
    pub fn properties(&self) -> Vec<usize> {
        let Roles::Things(key) = self.roles else { return Vec::new() };
        let labels = self.name_columns(0..self.names.len());
        let is_property = |&column: &usize| {
            column != key
                && !self.names[column].is_empty()
                && labels.iter().all(|pair| pair[1] != column)
                && (column > 0 || !self.numbered)
        };
        (0..self.names.len()).filter(is_property).collect()
    }

    /// Those that lack no label.
    pub fn facts<'a>(&'a self, cells: &'a [&'a str], properties: &'a [usize]) -> impl Iterator<Item = [&'a str; 3]> {
        let cell = move |column: usize| cells.get(column).copied().unwrap_or_default();
        let (only, key) = match self.roles {
            Roles::Facts(columns) => (Some(columns.map(cell)), 0),
            Roles::Edges([subject, object]) => (Some([cell(subject), ONLY_PREDICATE, cell(object)]), 0),
            Roles::Things(key) => (None, key),
        };
        let of_thing = properties.iter().map(move |&column| [cell(key), &*self.names[column], cell(column)]);
        only.into_iter().chain(of_thing).filter(|fact| !fact.contains(&""))
    }
}
