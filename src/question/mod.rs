//! One question, run in full: what the page summarises and the command prints.

mod labels;
mod notes;
mod query;
mod statistics;

pub use labels::Question;
pub use query::{Effort, Query, decide};
