//! The qRAM as hardware: two circuits that fetch a word for an address in superposition, and the
//! loading of a row by one.
//!
//! From the lowest qubit up: the address, its most significant bit first; the word; then the
//! memory's own qubits.

pub mod brigade;
pub mod fidelity;
pub mod loading;
pub mod look_up;
#[cfg(test)]
mod tests;

use ketgraph_sim::sparse::SparseGate;

/// The registers that a memory is asked through.
#[derive(Clone, Copy)]
pub struct Port {
    pub address_qubits: usize,
    pub word_qubits: usize,
}

impl Port {
    pub fn word(self, bit: usize) -> usize {
        self.address_qubits + bit
    }

    /// The address and the word in a basis state, given the qubits that read 1.
    pub fn read(self, ones: &[usize]) -> (usize, u32) {
        let address = ones
            .iter()
            .filter(|&&qubit| qubit < self.address_qubits)
            .map(|qubit| 1 << (self.address_qubits - 1 - qubit));
        let word =
            (0..self.word_qubits).filter(|&bit| ones.contains(&self.word(bit))).map(|bit| 1 << bit);
        (address.sum(), word.sum())
    }

    /// The first of the memory's own qubits.
    pub fn end(self) -> usize {
        self.address_qubits + self.word_qubits
    }
}

/// One fetch: it adds each cell to the word, bit by bit, and leaves its own qubits at 0.
pub struct Fetch {
    pub qubits: usize,
    /// The gates of each time step.
    pub steps: Vec<Vec<SparseGate>>,
}

/// What a memory takes. A controlled swap counts as one Toffoli gate, and any gate as one time
/// step.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    /// Its own.
    pub qubits: f64,
    pub toffolis: f64,
    pub depth: f64,
}
