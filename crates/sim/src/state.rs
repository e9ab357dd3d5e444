//! All 2ⁿ amplitudes of a pure state.

use super::kernels::{TILE, Tile};
use super::schedule::{Pass, passes};
use super::{Complex, Gate, Pattern, fusion};
use wide::f64x2;

pub struct StateVector {
    /// Real and imaginary part.
    amplitudes: Vec<f64x2>,
    /// Gates run so far, which the resource counts are tested against.
    pub gates_run: usize,
}

impl StateVector {
    /// |0…0⟩. The caller has checked [`Self::bytes_for`].
    pub fn new(qubits: u32) -> Self {
        let mut amplitudes = vec![f64x2::ZERO; 1 << qubits];
        amplitudes[0] = f64x2::from_array([1.0, 0.0]);
        Self { amplitudes, gates_run: 0 }
    }

    pub fn bytes_for(qubits: u32) -> f64 {
        16.0 * 2f64.powi(qubits as i32)
    }

    pub fn size(&self) -> usize {
        self.amplitudes.len()
    }

    pub fn amplitude(&self, index: usize) -> Complex {
        let [real, imaginary] = self.amplitudes[index].to_array();
        Complex::new(real, imaginary)
    }

    pub fn set_amplitude(&mut self, index: usize, amplitude: Complex) {
        self.amplitudes[index] = f64x2::from_array([amplitude.re, amplitude.im]);
    }

    pub fn run(&mut self, gates: &[Gate]) {
        self.gates_run += gates.len();
        let mut scratch = vec![f64x2::ZERO; TILE];
        passes(gates, self.size())
            .for_each(|pass| self.run_pass(&pass, &mut scratch.as_chunks_mut().0[0]));
    }

    fn run_pass(&mut self, pass: &Pass, scratch: &mut Tile) {
        let steps = fusion::steps(pass);
        let size = 1 << pass.qubits.count_ones();
        let apply = |tile: &mut Tile, start| {
            // In these circuits most of the state is empty, and no gate of the pass can change
            // that.
            let occupied = tile[..size].iter().any(|amplitude| amplitude.to_array() != [0.0; 2]);
            steps.iter().filter(|_| occupied).for_each(|step| step.apply(tile, start, size));
            occupied
        };
        if pass.qubits == TILE - 1 {
            self.amplitudes
                .as_chunks_mut()
                .0
                .iter_mut()
                .enumerate()
                .for_each(|(index, tile)| _ = apply(tile, index * TILE));
            return;
        }
        // Copied together, because pieces a power of two apart would evict each other from the
        // cache.
        let all = self.size();
        let length = 1 << pass.qubits.trailing_ones();
        for start in (Pattern { mask: pass.qubits, value: 0 }).runs(all).flatten() {
            let pieces = || Pattern { mask: (all - 1) & !pass.qubits, value: start }.runs(all);
            scratch
                .chunks_mut(length)
                .zip(pieces())
                .for_each(|(piece, place)| piece.copy_from_slice(&self.amplitudes[place]));
            if apply(scratch, start) {
                scratch
                    .chunks(length)
                    .zip(pieces())
                    .for_each(|(piece, place)| self.amplitudes[place].copy_from_slice(piece));
            }
        }
    }

    pub fn probability(&self, pattern: Pattern) -> f64 {
        let squares = pattern
            .runs(self.size())
            .flat_map(|run| &self.amplitudes[run])
            .map(|&amplitude| amplitude * amplitude);
        squares.fold(f64x2::ZERO, |sum, square| sum + square).to_array().iter().sum()
    }

    /// Keeps the branch in which the qubit reads 0. It is not rescaled: the squared norm is the
    /// branch's probability.
    pub fn post_select_zero(&mut self, qubit: u32) {
        Pattern::one(qubit)
            .runs(self.size())
            .for_each(|run| self.amplitudes[run].fill(f64x2::ZERO));
    }

    /// The probability of each value of the lowest `qubits` qubits.
    pub fn low_register_probabilities(&self, qubits: u32) -> Vec<f64> {
        let mut squares = vec![f64x2::ZERO; 1 << qubits];
        for block in self.amplitudes.chunks(1 << qubits) {
            squares
                .iter_mut()
                .zip(block)
                .for_each(|(sum, &amplitude)| *sum += amplitude * amplitude);
        }
        squares.into_iter().map(|parts| parts.to_array().iter().sum()).collect()
    }
}
