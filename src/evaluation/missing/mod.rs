//! The likeliest missing facts of a whole graph, each with its chance and its reason.

mod chances;
mod guessing;
mod listing;
mod reason;
mod search;
mod tally;
mod trial;

pub use chances::{Basis, Chances, StatedShares};
pub use guessing::{Guess, Guesses, Guessing, Keep, Sieve};
pub use listing::{Listed, Listing, Request};
pub use reason::{Reason, reasons};
pub use search::Search;
pub use trial::Trial;
