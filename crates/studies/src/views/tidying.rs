//! The lists with which the owner cleans a graph, and what each row offers.

pub mod duplicates;
mod facts;
mod health;
pub mod rules;

pub use facts::{facts, mending};
pub use health::{gain, health};
