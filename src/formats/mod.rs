//! Reading and writing triple files.

#[cfg(any(feature = "cli", feature = "page"))]
mod builtin;
#[cfg(feature = "simulation")]
mod builtin_graphs;
mod findings;
#[cfg(any(feature = "workers", test))]
pub mod in_link;
#[cfg(feature = "simulation")]
mod project;
#[cfg(feature = "simulation")]
pub mod read;
#[cfg(feature = "simulation")]
mod write;

#[cfg(any(feature = "cli", feature = "page"))]
pub use builtin::*;
pub use findings::*;
#[cfg(feature = "simulation")]
pub use {
    builtin_graphs::builtin_graph,
    project::Project,
    write::{SPLITS_HEADER, split_rows, table_json},
};
