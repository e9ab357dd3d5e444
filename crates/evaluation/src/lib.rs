//! How good the answers are. Each folder has one job, and uses only what comes before it here.
//!
//! | part | job |
//! | --- | --- |
//! | `classical` | what the circuits are compared with, and the rules of plausibility |
//! | `chances` | from a guess's strength to the chance that it is true |
//! | `tasks` | shares of work, which the command runs on every core and the page on a pool of workers |
//! | `background`, `evaluator` | slow results that are kept or postponed; one graph with the means to run tasks on it |
//! | `runs` | many runs with every swap performed |
//! | `tuning` | choices and fits on validation |
//! | `scoring` | a method's ranks and metrics on held-out facts |
//! | `missing` | the owner's lists, and the trial that measures their chances |
//! | `gain` | the score before and after the owner's changes |
//! | `tradeoff` | quality against cost |

mod background;
pub mod chances;
pub mod classical;
mod datasets;
mod decision;
mod evaluator;
mod finishing;
pub mod gain;
pub mod metrics;
pub mod missing;
mod review;
pub mod runs;
mod scoring;
pub mod tasks;
pub mod tradeoff;
mod tuning;

pub use background::SlowWork;
pub use datasets::{Datasets, Variant};
pub use decision::{Decision, Source};
pub use evaluator::{Evaluator, Means};
pub use ketgraph_settings::{EngineChoice, Method, Sample};
pub use review::Review;
pub use scoring::{Evaluation, PredicateScores, Scoring, SideMetrics, Training};
