//! How good the answers are. Each folder has one job, and uses only what comes before it here.
//!
//! | part | job |
//! | --- | --- |
//! | `tasks` | shares of work, which the command runs on every core and the page on a pool of workers |
//! | `background`, `evaluator` | slow results that are kept or postponed; one graph with the means to run tasks on it |
//! | `tuning` | choices and fits on validation |
//! | `scoring` | a method's ranks and metrics on held-out facts |
//! | `missing` | the owner's lists, with their chances |
//! | `yardstick` | quality against cost |

#[cfg(feature = "simulation")]
mod background;
#[cfg(feature = "simulation")]
mod datasets;
#[cfg(feature = "simulation")]
mod decision;
#[cfg(feature = "simulation")]
mod evaluator;
#[cfg(feature = "simulation")]
mod finishing;
mod method;
#[cfg(feature = "simulation")]
pub mod metrics;
#[cfg(feature = "simulation")]
pub mod missing;
#[cfg(feature = "simulation")]
mod review;
#[cfg(feature = "simulation")]
mod scoring;
#[cfg(feature = "simulation")]
pub mod tasks;
#[cfg(feature = "simulation")]
mod tuning;
#[cfg(feature = "simulation")]
pub mod yardstick;

#[cfg(feature = "workers")]
pub use background::SlowWork;
#[cfg(any(feature = "workers", test))]
pub use datasets::Datasets;
pub use method::{EngineChoice, Method};
#[cfg(feature = "simulation")]
pub use {
    datasets::Variant,
    decision::{Decision, Source},
    evaluator::Evaluator,
    review::Review,
    scoring::{Evaluation, PredicateScores, Sample, Scoring, SideMetrics, Training},
};
