//! What the owner of a graph asks of it: its likeliest missing facts, its likeliest mistakes, and a
//! check of given statements. Each fact comes with its reason.

mod chances;
mod checking;
mod from_settings;
mod listing;
mod mistakes;
mod search;
mod trial;

pub use chances::{Basis, Chances, StatedShares};
pub use checking::Checked;
pub use listing::{Listed, Listing, Request};
pub use search::Search;

pub use super::tasks::guessing::{Guess, Guesses};
pub use super::tasks::judging::Alternative;
pub use super::tasks::reason::{Reason, reasons};
pub use super::tasks::scope::Scope;
