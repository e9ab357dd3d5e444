//! How good the answers are: ranks and metrics, choices on validation, and the search for missing facts.
//!
//! The long work is cut into [`tasks::Task`]s, which the command runs on every core and the page on a pool of workers.

#[cfg(feature = "simulation")]
mod background;
#[cfg(feature = "simulation")]
mod datasets;
#[cfg(feature = "simulation")]
mod decision;
#[cfg(feature = "simulation")]
mod evaluator;
#[cfg(feature = "simulation")]
mod fitting;
mod method;
#[cfg(feature = "simulation")]
pub mod metrics;
#[cfg(feature = "simulation")]
pub mod missing;
#[cfg(feature = "simulation")]
mod orthonormal;
#[cfg(feature = "simulation")]
mod paper;
#[cfg(feature = "simulation")]
mod ranking;
#[cfg(feature = "simulation")]
mod review;
#[cfg(feature = "simulation")]
mod scorers;
#[cfg(feature = "simulation")]
mod scoring;
#[cfg(feature = "simulation")]
pub mod tasks;
#[cfg(feature = "simulation")]
mod training;
#[cfg(feature = "simulation")]
mod tuning;
#[cfg(feature = "simulation")]
pub mod yardstick;

pub use method::{EngineChoice, Method};
#[cfg(feature = "workers")]
pub use {background::SlowWork, datasets::Datasets};
#[cfg(feature = "simulation")]
pub use {
    datasets::Variant,
    decision::{Decision, Source},
    evaluator::Evaluator,
    review::Review,
    scoring::{Evaluation, PredicateScores, Sample, Scoring},
    training::Training,
};
