//! What every part shares: errors, numbers in words, tables, progress and seeded randomness.

pub mod choice;
pub mod error;
pub mod progress;
pub mod random;
pub mod table;
pub mod testing;
pub mod text;
