//! One question, run in full: what the page summarises and the command prints.

mod blocks;
mod device;
mod fit;
mod labels;
mod note;
mod notes;
mod query;
mod ranking;
mod rounds;
pub mod runs;
mod statements;
mod statistics;
mod with_errors;

pub use fit::{fit_in_words, fit_note};
pub use labels::Question;
pub use query::{Effort, Query, decide};
pub use statements::Claims;
