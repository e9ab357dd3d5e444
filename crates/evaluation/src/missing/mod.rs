//! What the owner of a graph asks of it: its likeliest missing facts, its likeliest mistakes, and a
//! check of given statements. Each fact comes with its reason.

mod checking;
mod from_settings;
mod listing;
mod mistakes;
mod rules;
mod search;
mod settling;
mod trial;

pub use checking::Checked;
pub use listing::{Listed, Listing, Request};
pub use rules::ListedRule;
pub use search::Search;

pub use super::chances::{Basis, Chances, Guess, Range, StatedShares};
pub use super::tasks::guessing::{LIKELY, Rated};
pub use super::tasks::judging::Alternative;
pub use super::tasks::reason::{Reason, reasons};
pub use super::tasks::scope::Scope;
