//! Ma and Tresp's algorithm, a file a step, and the engines that simulate it.
//!
//! | engine | e^(−iρt) is | cost |
//! | --- | --- | --- |
//! | `ideal` | absent: the row is projected on the singular vectors with σ ≥ τ | one sparse product |
//! | `circuit` | one exact controlled operation among gates on a state vector | 2^qubits amplitudes |
//! | `swap` | finitely many partial swaps with copies of ρ, solved exactly | rank² × readings² |
//!
//! Not from the paper: [`two_sided`], [`qsvt`], the classical [`sampled`], and [`amplify`].

pub mod amplify;
pub mod circuit;
mod clock;
mod encoding;
mod engine;
pub mod evolution;
mod exclusion;
pub mod ideal;
mod limits;
mod machine;
mod measurement;
mod outcomes;
pub mod program;
pub mod qram;
pub mod qsvt;
mod registers;
pub mod resources;
pub mod sampled;
pub mod swap;
#[cfg(test)]
mod tests;
pub mod two_sided;

pub use clock::Clock;
pub use encoding::Encoding;
pub use engine::{Engine, Setup};
pub use limits::{GraphSize, check_size};
pub use machine::{Machine, Prepared};
pub use measurement::Shots;
pub use outcomes::{Outcomes, Run};
pub use registers::Registers;
