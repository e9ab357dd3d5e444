//! The formats of nodes and edges. Each has a thin parser, which gives them to a [`Network`].
//!
//! The edges become a table with a column for each attribute, so weights, truth values and the
//! owner's choice of columns work as in any other.

pub mod dot;
pub mod gexf;
pub mod gml;
pub mod graphml;
pub mod konect;
pub mod matrix_market;
pub mod neo4j_table;
pub mod networkx;
pub mod notes;
pub mod obo;
pub mod pajek;
mod properties;

use super::cells::Cells;
use super::collector::Collector;
use super::limits::MOST_COLUMNS;
use super::problem::ReadResult;
use super::rows::{Form, Row, Rows, Visitor, offer};
use super::table;

/// By name.
pub type Attributes = Vec<(String, String)>;

const ENDS: [&str; 2] = ["source", "target"];

pub struct Network {
    /// Of the edges that do not say.
    pub is_undirected: bool,
    columns: Vec<String>,
    edges: Cells,
    /// By edge, whether it has no direction, if it says.
    directions: Vec<Option<bool>>,
}

impl Network {
    pub fn new(is_undirected: bool) -> Self {
        Self {
            is_undirected,
            columns: ENDS.map(String::from).into(),
            edges: Cells::new("edge"),
            directions: Vec::new(),
        }
    }

    /// Gives its place among the attributes. Two may have one name.
    pub fn declare(&mut self, attribute: &str) -> usize {
        self.columns.push(attribute.into());
        self.columns.len() - ENDS.len() - 1
    }

    /// `values` are in the order in which their attributes were declared.
    pub fn edge_with<'a>(
        &mut self,
        ends: [&'a str; 2],
        is_undirected: Option<bool>,
        values: impl IntoIterator<Item = &'a str>,
    ) -> ReadResult {
        self.directions.push(is_undirected);
        self.edges.push(self.directions.len(), ends.into_iter().chain(values))
    }

    pub fn edge(
        &mut self,
        ends: [&str; 2],
        is_undirected: Option<bool>,
        attributes: &[(impl AsRef<str>, impl AsRef<str>)],
    ) -> ReadResult {
        let mut values = Vec::new();
        for (name, value) in attributes {
            let known =
                self.columns[ENDS.len()..].iter().position(|column| column == name.as_ref());
            let has_room = self.columns.len() < MOST_COLUMNS;
            if let Some(place) = known.or_else(|| has_room.then(|| self.declare(name.as_ref()))) {
                values.resize(values.len().max(place + 1), "");
                values[place] = value.as_ref();
            }
        }
        self.edge_with(ends, is_undirected, values)
    }

    pub fn edge_count(&self) -> usize {
        self.directions.len()
    }

    pub fn read(&self, collector: &mut Collector) -> ReadResult {
        collector.if_empty = "it has no edges";
        if self.directions.is_empty() { Ok(()) } else { table::read(&[self], collector) }
    }
}

impl Rows for Network {
    fn visit(&self, visitor: Visitor) -> ReadResult {
        let mut header = self.columns.iter().take(MOST_COLUMNS).map(String::as_str).collect();
        if offer(visitor, &mut header, 0, "", 0.0)? { self.edges.visit(visitor) } else { Ok(()) }
    }

    fn unit(&self) -> &'static str {
        self.edges.unit()
    }

    fn has_names(&self) -> bool {
        true
    }

    fn form(&self) -> Form {
        Form::Edges
    }

    fn is_undirected(&self, row: &Row) -> bool {
        self.directions[row.number - 1].unwrap_or(self.is_undirected)
    }
}

/// The lines that hold something, trimmed and with their numbers.
fn filled_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|line| !line.1.is_empty())
}

fn bad_line(number: usize, line: &str, fault: &str, collector: &mut Collector) -> ReadResult {
    collector
        .bad_row(|| format!("line {number} {fault}: “{}”.", ketgraph_base::text::excerpt(line)))
}
