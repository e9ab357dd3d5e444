//! Files to take away.

mod circuit;
#[cfg(any(feature = "workers", test))]
mod fitting;
pub mod saved;
pub mod tables;

pub use circuit::qasm;
#[cfg(any(feature = "workers", test))]
pub use fitting::offers;
