//! Files to take away.

mod bench;
mod circuit;
#[cfg(any(feature = "workers", test))]
mod fitting;
pub mod saved;
pub mod tables;

pub use bench::bench_qasm;
pub use circuit::qasm;
#[cfg(any(feature = "workers", test))]
pub use fitting::offers;
