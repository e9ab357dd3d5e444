//! The engines: ways to run a question, each a module behind the traits of `simulator` and
//! `runner`.
//!
//! To add one, describe it in the list of `ketgraph-settings`, write its module here, and name it
//! in `simulators`.

pub mod blend;
mod channel_size;
mod circuit;
mod dataset;
mod first_filter;
mod ideal;
mod limits;
mod parts;
mod prepared;
mod qsvt;
mod runner;
mod sampled;
mod simulator;
mod simulators;
mod smooth;
mod swap;
#[cfg(test)]
mod tests;
mod threshold;
mod two_sided;
pub mod workings;

pub use blend::{Evidence, Fit};
pub use dataset::Dataset;
pub use first_filter::FirstFilter;
pub use limits::GraphSize;
pub use parts::{Parts, Support, Terms};
pub use prepared::PreparedEngine;
pub use runner::{Costs, Offer, Runner, Scores, Wanted};
pub use simulator::{Simulator, Validation, Work};
pub use simulators::{Simulators, state_bytes};
pub use swap::PerformedSwaps;
pub use workings::{Caveat, Workings};

use ketgraph_settings::{Engine, EngineSettings, Origin, SwapScheme};
