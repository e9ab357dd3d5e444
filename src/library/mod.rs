//! The Rust library, which the command and the npm module go through too.
//!
//! What is public here is promised to stay. So it has types of its own, and shows none of the
//! crates beneath it.

mod error;
pub mod files;
mod graph;
mod missing;
mod question;
mod run;
mod score;
mod settings;
mod spectrum;
mod state;

pub mod public {
    pub use super::error::Error;
    pub use super::graph::Graph;
    pub use super::missing::{Fact, MissingFact, MissingFacts};
    pub use super::question::Question;
    pub use super::run::{Answer, Run, Status};
    pub use super::score::{Metrics, Score};
    pub use super::settings::{Engine, Settings, Split};
    pub use super::spectrum::Spectrum;
    pub use super::state::{Register, State, Step};
}

pub use graph::{graph_of, settings_in_effect};
