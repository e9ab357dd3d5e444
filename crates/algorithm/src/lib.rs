//! Ma and Tresp's algorithm, and the engines that run it. All of it returns data: nothing here
//! draws, or words a note.
//!
//! `spectrum` is linear algebra, `quantum` has the steps of the circuits, and `engines` puts those
//! together.

pub mod engines;
pub mod parallel;
pub mod quantum;
pub mod rank;
pub mod spectrum;
pub mod theory;
