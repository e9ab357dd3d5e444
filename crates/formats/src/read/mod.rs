//! From the bytes of users' files to a graph.
//!
//! Open archives, give each file its role, unpack, decode, tell the format, read. Every format that
//! is made of rows becomes [`rows::Rows`], so columns, headers and bad rows are dealt with once, in
//! [`table`].

mod archive;
mod cells;
mod collector;
mod comments;
#[cfg(test)]
mod conformance;
mod container;
mod counts_line;
mod decode;
mod delimited;
mod detect;
mod directions;
mod fence;
mod folder;
mod gedcom;
mod graph;
mod json;
mod json_ld;
mod json_networks;
mod json_shapes;
mod json_values;
mod limits;
mod names;
mod neo4j;
mod nesting;
mod network;
mod nodes;
mod note_folder;
mod ods;
mod openke;
mod problem;
mod prolog;
mod quoting;
mod rdf;
mod rows;
mod shaping;
mod side_names;
mod side_tables;
mod source;
mod sparql;
mod statements;
mod table;
#[cfg(test)]
mod tests;
mod turtle;
mod unread;
mod workbook;
mod xml;

pub use graph::read_graph;
pub use limits::{MOST_BYTES, MOST_FILES};
pub use shaping::shaped;
pub use source::{Given, Source, split_named};
pub use statements::read_statements;
