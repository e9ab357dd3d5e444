//! Files to take away.

mod circuit;
pub mod tables;

pub use circuit::qasm;
