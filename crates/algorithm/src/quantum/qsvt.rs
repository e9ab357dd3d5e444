//! Quantum singular value transformation (Gilyén, Su, Low and Wiebe, arXiv:1806.01838), which is
//! not from the paper.
//!
//! The qRAM's upper layers Q spread the row register by the rows' lengths, and its lower layers P
//! load each row. So U = P†Q has X / ‖X‖ as its block from "row register 0" to "column register 0".
//! Alternating U and U† with phases on those two subspaces applies a polynomial to the singular
//! values. One more qubit runs the phases with both signs at once, which leaves the polynomial's
//! real part.

mod phases;
mod polynomial;

pub use polynomial::Polynomial;

use super::qram::QramTree;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_sim::{Complex, Gate, Pattern, inverse};

/// The register of a matrix's tree that holds the state. The other one starts at 0, and must end
/// there.
#[derive(Clone, Copy, PartialEq)]
pub enum Filtered {
    Columns,
    Rows,
}

pub struct Transformation {
    pub polynomial: Polynomial,
    /// One more than the degree.
    phases: Vec<f64>,
}

impl Transformation {
    pub fn new(polynomial: Polynomial, progress: Progress) -> Result<Self> {
        Ok(Self { phases: phases::find(&polynomial, progress)?, polynomial })
    }

    /// What the phases do to a singular vector with σ / ‖X‖ = x. In its two-dimensional invariant
    /// subspace U and U† are both the reflection [[x, s], [s, −x]], with s = √(1 − x²).
    pub fn gain(&self, x: f64) -> f64 {
        let x = x.min(1.0);
        let sine = (1.0 - x * x).sqrt();
        let mut state = [Complex::cis(self.phases[0]), Complex::ZERO];
        for turn in self.phases[1..].iter().map(|&phase| Complex::cis(phase)) {
            state = [
                (state[0] * x + state[1] * sine) * turn,
                (state[0] * sine - state[1] * x) * turn.conj(),
            ];
        }
        state[0].re
    }

    /// From the lowest qubit up: the column register, the row register, the sign qubit.
    pub fn gates(&self, tree: &QramTree, column_qubits: u32, filtered: Filtered) -> Vec<Gate> {
        let sign = tree.root().height;
        let forward = block(tree, column_qubits);
        let blocks = [inverse(&forward), forward];
        let subspaces =
            [Pattern::register(column_qubits..sign, 0), Pattern::register(0..column_qubits, 0)];
        let mut gates = vec![Gate::hadamard(sign)];
        for (step, &phase) in self.phases.iter().enumerate() {
            let side = (step + usize::from(filtered == Filtered::Rows)) % 2;
            if step > 0 {
                gates.extend(&blocks[side]);
            }
            let mark = Gate::not(sign, subspaces[side]);
            let [up, down] = [true, false].map(|set| Pattern::ALWAYS.and(sign, set));
            gates.extend([mark, Gate::phase(phase, up), Gate::phase(-phase, down), mark]);
        }
        gates.push(Gate::hadamard(sign));
        gates
    }
}

/// U = P†Q, with the column register below the row register.
pub fn block(tree: &QramTree, column_qubits: u32) -> Vec<Gate> {
    let is_upper =
        |gate: &Gate| matches!(gate, Gate::Mix { target, .. } if *target >= column_qubits);
    let (lengths, rows): (Vec<Gate>, Vec<Gate>) =
        tree.gates(tree.root(), 0).into_iter().partition(is_upper);
    [lengths, inverse(&rows)].concat()
}

/// How many gates a transformation has, given those that load the whole tree.
pub fn gate_count(degree: f64, whole_load: f64) -> f64 {
    6.0 + degree * (whole_load + 4.0)
}

/// Each use of the block is the tree's upper layers and its lower ones: two calls.
pub fn qram_calls(degree: f64) -> f64 {
    2.0 * degree
}
