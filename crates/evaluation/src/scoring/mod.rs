//! Scoring a method on held-out facts: an engine, a baseline, or a model that is first trained.

mod affordable;
mod evaluation;
mod orthonormal;
mod paper;
mod score;
mod training;

pub use evaluation::{Evaluation, PredicateScores, SideMetrics};
pub use score::Scoring;
pub use training::Training;
