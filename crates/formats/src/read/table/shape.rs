//! Where the facts are in a table: the values of the option `columns`.

use super::column_names::NAMES;
use crate::read::problem::{Problem, ReadResult};
use ketgraph_base::choice::Choice;
use ketgraph_graph::reading::ReadOption;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// The columns of subject, predicate and object.
    Facts([usize; 3]),
    /// An edge list without a predicate.
    Edges([usize; 2]),
    /// A row for each thing, which this column names. Every other column is a predicate.
    Things(usize),
    /// A row and a column for each thing, and a link wherever a cell is not 0.
    Matrix,
    /// A thing, and then all that it is linked to.
    Lists,
}

impl Shape {
    pub const USUAL: Self = Self::Facts([0, 1, 2]);

    pub fn parse(given: &str) -> ReadResult<Self> {
        let lowered = given.to_lowercase();
        let parts: Vec<&str> = match lowered.as_str() {
            "matrix" => return Ok(Self::Matrix),
            "lists" => return Ok(Self::Lists),
            order if !order.contains(',') && order.len() == 3 => {
                order.split_inclusive(|_| true).collect()
            }
            list => list.split(',').map(str::trim).collect(),
        };
        let numbers: Option<Vec<usize>> = parts.iter().map(|part| place_of(part)).collect();
        let by_letter = || {
            NAMES.iter().map(|names| parts.iter().position(|part| names.contains(part))).collect()
        };
        match numbers.or_else(by_letter).unwrap_or_default()[..] {
            [subject, predicate, object]
                if subject != predicate && predicate != object && subject != object =>
            {
                Ok(Self::Facts([subject, predicate, object]))
            }
            [subject, object] if subject != object => Ok(Self::Edges([subject, object])),
            [key] => Ok(Self::Things(key)),
            _ => Err(Problem::BadOption {
                key: ReadOption::Columns.name(),
                expected: "an order such as sop, up to three numbers such as 2,3,5, matrix or lists",
                given: given.into(),
            }),
        }
    }

    /// Those that every row must fill.
    pub fn columns(&self) -> &[usize] {
        match self {
            Self::Facts(columns) => columns,
            Self::Edges(columns) => columns,
            Self::Things(column) => std::slice::from_ref(column),
            Self::Matrix | Self::Lists => &[],
        }
    }

    /// The columns of subject and object.
    pub fn ends(self) -> Option<[usize; 2]> {
        match self {
            Self::Facts([subject, _, object]) | Self::Edges([subject, object]) => {
                Some([subject, object])
            }
            _ => None,
        }
    }

    pub fn predicate(self) -> Option<usize> {
        if let Self::Facts([_, predicate, _]) = self { Some(predicate) } else { None }
    }

    pub fn invitation(self) -> &'static str {
        match self {
            Self::Facts(_) => "Read a fact from each row",
            Self::Edges(_) => "Read links without a predicate",
            Self::Things(_) => "Read each column as a predicate",
            Self::Matrix => "Read it as a matrix of links",
            Self::Lists => "Read each row as a thing and all its links",
        }
    }
}

/// Columns are counted from 1 in options, and from 0 here.
pub fn place_of(number: &str) -> Option<usize> {
    usize::from(number.trim().parse::<u16>().ok()?).checked_sub(1)
}

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let numbers: Vec<String> =
            self.columns().iter().map(|column| (column + 1).to_string()).collect();
        match self {
            Self::Matrix => formatter.write_str("matrix"),
            Self::Lists => formatter.write_str("lists"),
            _ => formatter.write_str(&numbers.join(",")),
        }
    }
}
