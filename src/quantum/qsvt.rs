//! The `qsvt` engine, which is not from the paper: quantum singular value transformation (Gilyén, Su, Low and Wiebe,
//! arXiv:1806.01838).
//!
//! The qRAM's upper layers Q spread the subject register by the rows' lengths, and its lower layers P load each row. So
//! U = P†Q has X / ‖X‖ as its block from "subject register 0" to "input register 0". Alternating U and U† with phases
//! on those two subspaces applies a polynomial to the singular values. One more qubit runs the phases with both signs
//! at once, which leaves the polynomial's real part.
//!
//! From the lowest qubit up: the input register, the subject register, that qubit.

mod phases;
mod polynomial;

pub use polynomial::Polynomial;

use super::{Encoding, Run};
use crate::error::Result;
use crate::progress::Report;
use crate::sim::{Complex, Gate, Pattern, StateVector, inverse};

pub struct Transformation {
    pub polynomial: Polynomial,
    /// One more than the degree.
    pub phases: Vec<f64>,
    /// What the sequence does to each singular vector, worked out in its two-dimensional invariant subspace.
    pub gains: Vec<f64>,
}

impl Transformation {
    pub fn new(encoding: &Encoding, threshold: f64, degree: usize, report: Report) -> Result<Self> {
        let norm = encoding.norm_squared.sqrt();
        let polynomial = Polynomial::step(threshold / norm, degree);
        let phases = phases::find(&polynomial, report)?;
        let gains =
            encoding.spectrum.values.iter().map(|sigma| in_subspace(&phases, (sigma / norm).min(1.0))).collect();
        Ok(Self { polynomial, phases, gains })
    }

    pub fn gates(&self, encoding: &Encoding, row: usize) -> Vec<Gate> {
        let (input, sign) = (encoding.registers.input_qubits(), encoding.registers.tensor_qubits());
        let (lengths, rows): (Vec<Gate>, Vec<Gate>) = encoding
            .tree
            .gates(encoding.tree.root(), 0)
            .into_iter()
            .partition(|gate| matches!(gate, Gate::Mix { target, .. } if *target >= input));
        let forward = [lengths, inverse(&rows)].concat();
        let (blocks, subspaces) =
            ([inverse(&forward), forward], [Pattern::register(input..sign, 0), Pattern::register(0..input, 0)]);
        let mut gates = encoding.tree.gates(encoding.subtree(row), 0);
        gates.push(Gate::hadamard(sign));
        for (step, &phase) in self.phases.iter().enumerate() {
            if step > 0 {
                gates.extend(&blocks[step % 2]);
            }
            let mark = Gate::not(sign, subspaces[step % 2]);
            gates.extend([
                mark,
                Gate::phase(phase, Pattern::one(sign)),
                Gate::phase(-phase, Pattern::ALWAYS.and(sign, false)),
                mark,
            ]);
        }
        gates.push(Gate::hadamard(sign));
        gates
    }

    /// The run succeeds if every qubit above the input register reads 0.
    pub fn run_gates(&self, encoding: &Encoding, row: usize) -> Run {
        let mut state = StateVector::new(encoding.registers.tensor_qubits() + 1);
        state.run(&self.gates(encoding, row));
        let addresses = 0..1 << encoding.registers.input_qubits();
        let outcome = |address: usize| {
            (encoding.registers.triple_at(address as u128).pair(), state.amplitude(address).norm_sqr())
        };
        let (pairs, weights): (Vec<_>, Vec<_>) = addresses.map(outcome).unzip();
        Run::from_weights(&pairs, &weights)
    }
}

/// There U and U† are both the reflection [[x, s], [s, −x]], with s = √(1 − x²).
fn in_subspace(phases: &[f64], x: f64) -> f64 {
    let sine = (1.0 - x * x).sqrt();
    let mut state = [Complex::cis(phases[0]), Complex::ZERO];
    for turn in phases[1..].iter().map(|&phase| Complex::cis(phase)) {
        state = [(state[0] * x + state[1] * sine) * turn, (state[0] * sine - state[1] * x) * turn.conj()];
    }
    state[0].re
}
