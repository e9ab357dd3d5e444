//! One question, run in full: what the page summarises and the command prints.

mod blocks;
mod device;
mod labels;
mod note;
mod notes;
mod query;
mod rounds;
mod statements;
mod statistics;
mod with_errors;

pub use labels::Question;
pub use query::{Effort, Query, decide};
pub use statements::Claims;
