//! How good the answers are: ranks and metrics, choices on validation, and the search for missing facts.
//!
//! The long work is cut into [`tasks::Task`]s, which the command runs on every core and the page on a pool of workers.

#[cfg(feature = "simulation")]
mod background;
#[cfg(feature = "simulation")]
mod calibration;
#[cfg(feature = "simulation")]
mod datasets;
#[cfg(feature = "simulation")]
mod decision;
#[cfg(feature = "simulation")]
mod evaluator;
mod method;
#[cfg(feature = "simulation")]
pub mod metrics;
#[cfg(feature = "simulation")]
mod orthonormal;
#[cfg(feature = "simulation")]
mod paper;
#[cfg(feature = "simulation")]
mod ranking;
#[cfg(feature = "simulation")]
mod scorers;
#[cfg(feature = "simulation")]
mod scoring;
#[cfg(feature = "simulation")]
mod search;
#[cfg(feature = "simulation")]
pub mod tasks;
#[cfg(feature = "simulation")]
mod training;
#[cfg(feature = "simulation")]
mod tuning;
#[cfg(feature = "simulation")]
pub mod yardstick;

#[cfg(feature = "workers")]
pub use datasets::Datasets;
pub use method::{EngineChoice, Method};
#[cfg(feature = "simulation")]
pub use {
    calibration::Calibration,
    datasets::Variant,
    decision::{Decision, Source},
    evaluator::Evaluator,
    scoring::{Evaluation, Sample, Scoring},
    search::{Found, Search},
    training::Training,
};
