//! Reading and writing triple files.

mod builtin;
#[cfg(feature = "simulation")]
mod builtin_graphs;
#[cfg(any(feature = "page", test))]
pub mod column_roles;
mod findings;
#[cfg(any(feature = "workers", test))]
pub mod in_link;
#[cfg(feature = "simulation")]
pub mod n_triples;
#[cfg(feature = "simulation")]
mod project;
#[cfg(feature = "simulation")]
pub mod read;
#[cfg(feature = "simulation")]
mod write;

pub use builtin::*;
pub use findings::*;
#[cfg(feature = "simulation")]
pub use {builtin_graphs::builtin_graph, project::Project, write::*};
