//! Files to take away.

pub mod arrays;
mod bench;
mod circuit;
mod fitting;
mod log;
pub mod saved;
pub mod tables;

pub use bench::bench_qasm;
pub use circuit::qasm;
pub use fitting::offers;
pub use log::log;
