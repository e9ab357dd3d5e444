//! A pure state of the input register together with the clock and the flag.

use crate::quantum::bench::apply_gate;
use ketgraph_sim::{Complex, Gate};

/// An index is `input × branches + branch`, where a branch is a value of the clock and the flag.
#[derive(Clone)]
pub struct JointState {
    pub branches: usize,
    pub amplitudes: Vec<Complex>,
}

impl JointState {
    pub fn zero(branches: usize, inputs: usize) -> Self {
        Self { branches, amplitudes: vec![Complex::ZERO; branches * inputs] }
    }

    /// Its amplitude in each branch.
    pub fn of_input(&self, input: usize) -> &[Complex] {
        &self.amplitudes[input * self.branches..][..self.branches]
    }

    pub fn by_input(&self) -> std::slice::ChunksExact<'_, Complex> {
        self.amplitudes.chunks_exact(self.branches)
    }

    pub fn by_input_mut(&mut self) -> std::slice::ChunksExactMut<'_, Complex> {
        self.amplitudes.chunks_exact_mut(self.branches)
    }

    pub fn branch_weights(&self) -> Vec<f64> {
        let mut weights = vec![0.0; self.branches];
        for amplitudes in self.by_input() {
            for (weight, amplitude) in weights.iter_mut().zip(amplitudes) {
                *weight += amplitude.norm_sqr();
            }
        }
        weights
    }

    pub fn input_weights(&self) -> Vec<f64> {
        self.by_input().map(|amplitudes| amplitudes.iter().map(Complex::norm_sqr).sum()).collect()
    }

    /// In each branch, the overlap with a real vector that is given by its entries.
    pub fn overlaps(&self, vector: impl IntoIterator<Item = (usize, f64)>) -> Vec<Complex> {
        let mut sums = vec![Complex::ZERO; self.branches];
        for (input, entry) in vector {
            for (sum, amplitude) in sums.iter_mut().zip(self.of_input(input)) {
                *sum += amplitude * entry;
            }
        }
        sums
    }

    /// The same with the unit vector that lies equally on these inputs.
    pub fn overlaps_with_row(&self, inputs: &[u32]) -> Vec<Complex> {
        let entry = (inputs.len() as f64).sqrt().recip();
        self.overlaps(inputs.iter().map(|&input| (input as usize, entry)))
    }

    /// Gives it this squared length.
    pub fn rescale_to(&mut self, weight: f64) {
        let now: f64 = self.amplitudes.iter().map(Complex::norm_sqr).sum();
        let factor = (weight / now).sqrt();
        for amplitude in &mut self.amplitudes {
            *amplitude *= factor;
        }
    }

    /// The gates act on the clock and the flag.
    pub fn run(&mut self, gates: &[Gate]) {
        for gate in gates {
            apply_gate(&mut self.amplitudes, gate);
        }
    }
}
