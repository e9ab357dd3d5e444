//! Reading and writing triple files.

mod builtin;
mod findings;
mod project;
#[cfg(feature = "files")]
pub mod read;
mod write;

pub use builtin::{BUILTINS, builtin, builtin_graph};
pub use findings::{FileLayout, Findings, Fix, Format};
pub use project::Project;
pub use write::{SPLITS_HEADER, split_rows, table_json};
