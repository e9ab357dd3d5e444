//! The work that any thread or worker can do alone: ranking facts, guessing new ones, and judging
//! given ones.

pub mod guessing;
pub mod judging;
pub mod ranking;
pub mod reason;
pub mod scope;
pub mod scorers;
pub mod sieve;
mod task;

pub use task::*;
