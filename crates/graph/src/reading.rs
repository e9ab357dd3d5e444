//! How a graph is to be read from files, and what reading found. The readers themselves are in
//! `ketgraph-formats`. These types are here because the page shows them, and holds no reader.

mod findings;
mod options;

pub use findings::*;
pub use options::*;
