//! A quantum simulator that knows nothing of graphs. Qubit 0 is the least significant bit of a
//! basis state's index.

pub mod compile;
pub mod density;
pub mod fourier;
mod fusion;
mod gate;
mod kernels;
pub mod noise;
pub mod qasm;
pub mod reference;
mod sampling;
mod schedule;
pub mod sparse;
mod state;
#[cfg(test)]
mod tests;

pub use gate::{Gate, Operation, Pattern, inverse};
pub use sampling::multinomial;
pub use state::StateVector;

pub type Complex = nalgebra::Complex<f64>;

/// ⌈log₂ size⌉: the qubits of a register that can tell `size` things apart.
pub fn qubits_for(size: usize) -> u32 {
    size.next_power_of_two().trailing_zeros()
}
