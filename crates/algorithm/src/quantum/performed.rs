//! The paper's circuit with every partial swap performed, on a pure state and with no eigenvector.
//!
//! A register that is thrown away may as well be measured. So a copy of ρ is the row of one random
//! subject, and after its swap it is asked whether it is still that row. If it is, the input has
//! been nudged along the row. If not, the two registers have really been exchanged. The mean over
//! such runs is the closed form of [`super::swap`].

mod circuit;
mod copies;
mod effort;
mod performer;
mod state;
mod sums;
#[cfg(test)]
mod tests;

pub use circuit::{Event, PerformedRun, RunName, SwapCircuit, SwapEvent, Unwatched, Watcher};
pub use copies::Copies;
pub use effort::RunEffort;
pub use performer::{ControlledSwap, Performer};
pub use state::JointState;
pub use sums::RunSums;
