//! Reading and writing files of facts. It knows graphs and its own options, and no settings table
//! or engine.

mod builtin_graphs;
pub mod in_link;
pub mod n_triples;
pub mod npz;
mod project;
pub mod read;
mod write;

pub use builtin_graphs::builtin_graph;
pub use project::Project;
pub use write::*;
