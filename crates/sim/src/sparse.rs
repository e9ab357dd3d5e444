//! A state of thousands of qubits that has few non-zero amplitudes, for circuits that mostly
//! permute basis states.

use super::Operation;
use std::collections::BTreeMap;

/// A qubit, and the value that it must have.
pub type Control = (usize, bool);

/// All are real, so the amplitudes are too.
#[derive(Clone, Copy, Debug)]
pub enum SparseGate {
    Not { target: usize, controls: [Option<Control>; 2] },
    Swap { pair: [usize; 2], control: Option<Control> },
    SignFlip(usize),
    Mix { operation: Operation, target: usize, control: Option<usize> },
}

impl SparseGate {
    pub fn not(target: usize) -> Self {
        Self::Not { target, controls: [None; 2] }
    }

    pub fn hadamard(target: usize) -> Self {
        Self::Mix { operation: Operation::Hadamard, target, control: None }
    }
}

/// A basis state as the sorted qubits that read 1, with its amplitude.
pub type Branch = (Vec<usize>, f64);

/// An amplitude below this is what rounding leaves of two that cancel.
const LEAST_AMPLITUDE: f64 = 1e-13;

/// Each qubit has a bit for each branch, so that a NOT or a swap acts on 64 branches at once.
#[derive(Clone)]
pub struct SparseState {
    qubits: usize,
    words: usize,
    bits: Vec<u64>,
    amplitudes: Vec<f64>,
}

impl SparseState {
    pub fn of(qubits: usize, branches: Vec<Branch>) -> Self {
        let words = branches.len().div_ceil(64);
        let mut bits = vec![0; qubits * words];
        for (place, (ones, _)) in branches.iter().enumerate() {
            for qubit in ones {
                bits[qubit * words + place / 64] |= 1 << (place % 64);
            }
        }
        Self {
            qubits,
            words,
            bits,
            amplitudes: branches.into_iter().map(|branch| branch.1).collect(),
        }
    }

    pub fn branches(&self) -> Vec<Branch> {
        let mut branches: Vec<Branch> =
            self.amplitudes.iter().map(|&amplitude| (Vec::new(), amplitude)).collect();
        for (index, &word) in self.bits.iter().enumerate().filter(|entry| *entry.1 != 0) {
            let qubit = index / self.words;
            let first = index % self.words * 64;
            for (bit, branch) in branches[first..].iter_mut().take(64).enumerate() {
                branch.0.extend((word >> bit & 1 == 1).then_some(qubit));
            }
        }
        branches
    }

    /// The branches of one word in which a control is met.
    fn meeting(&self, control: Option<Control>, word: usize) -> u64 {
        control.map_or(!0, |(qubit, value)| {
            self.bits[qubit * self.words + word] ^ if value { 0 } else { !0 }
        })
    }

    pub fn apply(&mut self, gate: SparseGate) {
        let words = self.words;
        match gate {
            SparseGate::Not { target, controls: [first, second] } => {
                (0..words).for_each(|word| {
                    self.bits[target * words + word] ^=
                        self.meeting(first, word) & self.meeting(second, word)
                });
            }
            SparseGate::Swap { pair, control } => {
                for word in 0..words {
                    let places = pair.map(|qubit| qubit * words + word);
                    let differing =
                        (self.bits[places[0]] ^ self.bits[places[1]]) & self.meeting(control, word);
                    for place in places {
                        self.bits[place] ^= differing;
                    }
                }
            }
            SparseGate::SignFlip(qubit) => {
                let own = &self.bits[qubit * words..][..words];
                if own.iter().any(|&word| word != 0) {
                    let flipped = self
                        .amplitudes
                        .iter_mut()
                        .enumerate()
                        .filter(|(place, _)| own[place / 64] >> (place % 64) & 1 == 1);
                    flipped.for_each(|(_, amplitude)| *amplitude = -*amplitude);
                }
            }
            SparseGate::Mix { operation, target, control } => {
                self.mix(operation.matrix(), target, control)
            }
        }
    }

    fn mix(&mut self, matrix: [[f64; 2]; 2], target: usize, control: Option<usize>) {
        let mut merged = BTreeMap::<Vec<usize>, f64>::new();
        for (mut ones, amplitude) in self.branches() {
            if control.is_some_and(|control| !ones.contains(&control)) {
                merged.insert(ones, amplitude);
                continue;
            }
            let was = usize::from(ones.contains(&target));
            ones.retain(|&qubit| qubit != target);
            *merged.entry(ones.clone()).or_default() += matrix[0][was] * amplitude;
            ones.insert(ones.partition_point(|&qubit| qubit < target), target);
            *merged.entry(ones).or_default() += matrix[1][was] * amplitude;
        }
        *self = Self::of(
            self.qubits,
            merged.into_iter().filter(|branch| branch.1.abs() > LEAST_AMPLITUDE).collect(),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Gate, Pattern, StateVector};
    use ketgraph_base::testing::assert_close;
    use rand::Rng;
    use rand::seq::SliceRandom;

    #[test]
    fn it_equals_a_dense_state() {
        for seed in 0..30 {
            let mut random = ketgraph_base::random::seeded(seed);
            let mut qubits = Vec::from_iter(0..8usize);
            let mut sparse = SparseState::of(8, vec![(Vec::new(), 1.0)]);
            let mut dense = StateVector::new(8);
            for _ in 0..80 {
                qubits.shuffle(&mut random);
                let [a, b, c] = [qubits[0], qubits[1], qubits[2]];
                let value = random.random();
                let not = |target: usize, control: usize| {
                    Gate::not(target as u32, Pattern::one(control as u32).and(c as u32, value))
                };
                let operation = Operation::rotation(random.random());
                let (gate, same) = match random.random_range(0..5) {
                    0 => (
                        SparseGate::Not {
                            target: a,
                            controls: [Some((b, true)), Some((c, value))],
                        },
                        vec![not(a, b)],
                    ),
                    1 => (
                        SparseGate::Swap { pair: [a, b], control: Some((c, value)) },
                        vec![not(a, b), not(b, a), not(a, b)],
                    ),
                    2 => (SparseGate::SignFlip(a), vec![Gate::sign_flip(Pattern::one(a as u32))]),
                    3 => (SparseGate::hadamard(a), vec![Gate::hadamard(a as u32)]),
                    _ => (
                        SparseGate::Mix { operation, target: a, control: Some(b) },
                        vec![Gate::Mix {
                            operation,
                            target: a as u32,
                            controls: Pattern::one(b as u32),
                        }],
                    ),
                };
                sparse.apply(gate);
                dense.run(&same);
            }
            let mut amplitudes = vec![0.0; 256];
            for (ones, amplitude) in sparse.branches() {
                amplitudes[ones.iter().map(|qubit| 1 << qubit).sum::<usize>()] = amplitude
            }
            assert_close(
                &amplitudes,
                &Vec::from_iter((0..256).map(|index| dense.amplitude(index).re)),
                1e-11,
            );
        }
    }
}
