//! All 2ⁿ amplitudes of a pure state, with real and imaginary parts in separate arrays for SIMD.

use super::{Complex, Gate, Pattern};

#[derive(Clone)]
pub struct StateVector {
    real: Vec<f64>,
    imaginary: Vec<f64>,
}

impl StateVector {
    /// |0…0⟩. The caller has checked [`Self::bytes_for`].
    pub fn new(qubits: u32) -> Self {
        let mut state = Self { real: vec![0.0; 1 << qubits], imaginary: vec![0.0; 1 << qubits] };
        state.real[0] = 1.0;
        state
    }

    pub fn bytes_for(qubits: u32) -> f64 {
        16.0 * 2f64.powi(qubits as i32)
    }

    pub fn size(&self) -> usize {
        self.real.len()
    }

    pub fn amplitude(&self, index: usize) -> Complex {
        Complex::new(self.real[index], self.imaginary[index])
    }

    pub fn set_amplitude(&mut self, index: usize, amplitude: Complex) {
        (self.real[index], self.imaginary[index]) = (amplitude.re, amplitude.im);
    }

    pub fn run(&mut self, gates: &[Gate]) {
        gates.iter().for_each(|gate| self.apply(gate));
    }

    fn apply(&mut self, gate: &Gate) {
        match *gate {
            Gate::Mix { operation, target, controls } => {
                let [[a, b], [c, d]] = operation.matrix();
                for run in controls.and(target, false).runs(self.size()) {
                    for part in [&mut self.real, &mut self.imaginary] {
                        let (zeros, ones) = part[run.start..].split_at_mut(1 << target);
                        for (zero, one) in zeros[..run.len()].iter_mut().zip(ones) {
                            (*zero, *one) = (a * *zero + b * *one, c * *zero + d * *one);
                        }
                    }
                }
            }
            Gate::Phase { factor, on } => {
                for index in on.runs(self.size()).flatten() {
                    self.set_amplitude(index, factor * self.amplitude(index));
                }
            }
        }
    }

    pub fn probability(&self, pattern: Pattern) -> f64 {
        pattern.runs(self.size()).flatten().map(|index| self.amplitude(index).norm_sqr()).sum()
    }

    /// Keeps the branch in which the qubit reads 0. It is not rescaled: the squared norm is the branch's probability.
    pub fn post_select_zero(&mut self, qubit: u32) {
        for run in Pattern::one(qubit).runs(self.size()) {
            self.real[run.clone()].fill(0.0);
            self.imaginary[run].fill(0.0);
        }
    }

    /// The probability of each value of the lowest `qubits` qubits.
    pub fn low_register_probabilities(&self, qubits: u32) -> Vec<f64> {
        let mut probabilities = vec![0.0; 1 << qubits];
        for block in self.real.chunks(1 << qubits).chain(self.imaginary.chunks(1 << qubits)) {
            probabilities.iter_mut().zip(block).for_each(|(sum, part)| *sum += part * part);
        }
        probabilities
    }
}
