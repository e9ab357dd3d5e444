//! A knowledge graph: labels, triples, and the training, validation and test splits. The page needs only the labels.

#[cfg(feature = "simulation")]
pub mod audit;
#[cfg(feature = "simulation")]
mod builder;
#[cfg(feature = "simulation")]
mod densest;
mod edit;
#[cfg(feature = "simulation")]
mod facts;
#[cfg(feature = "simulation")]
mod folds;
#[cfg(test)]
pub mod generated;
pub mod items;
mod labels;
#[cfg(feature = "simulation")]
mod mirrors;
#[cfg(feature = "simulation")]
mod numbering;
#[cfg(feature = "simulation")]
mod packed;
#[cfg(feature = "simulation")]
mod parts;
#[cfg(feature = "simulation")]
mod split;
mod status;
#[cfg(feature = "simulation")]
mod symmetry;
#[cfg(test)]
pub mod testing;
mod verdict;
#[cfg(feature = "simulation")]
pub mod vocabulary;

#[cfg(any(feature = "page", test))]
pub use edit::Action;
#[cfg(feature = "simulation")]
pub use {
    builder::GraphBuilder,
    facts::{Graph, Pair, Split, Triple, run_of, sorted_once},
    folds::FOLDS,
    vocabulary::Term,
};
pub use {
    edit::Edit,
    labels::Labels,
    status::{Side, Status},
    verdict::Verdict,
};
