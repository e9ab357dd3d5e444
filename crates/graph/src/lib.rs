//! A knowledge graph: labels, triples, and the training, validation and test splits.

pub mod audit;
mod builder;
mod builtin;
mod densest;
mod edit;
mod facts;
pub mod family;
mod folds;
pub mod generated;
pub mod items;
mod labels;
mod mirrors;
mod numbering;
mod packed;
mod parts;
pub mod reading;
mod split;
mod status;
mod symmetry;
pub mod testing;
mod verdict;
pub mod vocabulary;

pub use builder::GraphBuilder;
pub use builtin::{BUILTINS, Builtin, builtin, needs_no_file};
pub use edit::{Action, Edit};
pub use facts::{Graph, Pair, Split, Triple, run_of, sorted_once};
pub use folds::{FOLDS, Folds, Loss};
pub use labels::Labels;
pub use status::{Side, Status};
pub use symmetry::TwoWay;
pub use verdict::Verdict;
pub use vocabulary::Term;
