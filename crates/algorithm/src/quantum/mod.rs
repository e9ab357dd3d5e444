//! The steps of Ma and Tresp's algorithm, a file each, and the circuits that engines beyond the
//! paper are made of.
//!
//! Nothing here knows the engines by name: `engines` puts these parts together.

pub mod amplify;
pub mod bench;
mod clock;
mod encoding;
pub mod evolution;
mod instruction;
pub mod krylov;
mod measurement;
pub mod memory;
pub mod on_state_vector;
mod outcomes;
pub mod paper;
pub mod performed;
pub mod program;
pub mod projection;
pub mod qram;
pub mod qsvt;
mod registers;
pub mod resources;
pub mod swap;
pub mod weighted;

pub use clock::{Clock, HEADROOM, PhaseEstimation};
pub use encoding::Encoding;
pub use instruction::{Instruction, Instructions};
pub use measurement::Shots;
pub use outcomes::{Outcomes, Run};
pub use registers::Registers;
