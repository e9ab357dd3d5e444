//! What the owner of a graph asks of it: its likeliest missing facts, its likeliest mistakes, and a check of given
//! statements. Each fact comes with its reason.

mod chances;
mod checking;
mod guessing;
mod judging;
mod listing;
mod mistakes;
mod reason;
mod scope;
mod search;
mod tally;
mod trial;

pub use chances::{Basis, Chances, StatedShares};
pub use checking::Checked;
pub use guessing::{Guess, Guesses, Guessing, Keep, Sieve};
pub use judging::{Alternative, Judgement, Judging};
pub use listing::{Listed, Listing, Request};
pub use reason::{Reason, reasons};
pub use scope::Scope;
pub use search::Search;
pub use trial::Trial;
