//! Step 1: prepare |χ⟩ from the qRAM tree and trace out the subject, which leaves ρ = XᵀX / ‖X‖².
//!
//! With the amplitudes of |χ⟩ arranged by subject as a matrix A, the partial trace is AᵀA. So ρ is
//! kept as that factor, scaled back to X, with its spectrum; it is never a dense matrix.

use super::Registers;
use super::qram::{Node, QramTree};
use crate::spectrum::{Basis, Spectrum, Unfolding};
use ketgraph_base::progress::Progress;
use ketgraph_graph::Triple;
use ketgraph_sim::StateVector;
use std::sync::Arc;

/// Above this the same rotations are applied to the non-zero amplitudes alone.
const DENSE_STATE_QUBITS: u32 = 20;

pub struct Encoding {
    pub registers: Registers,
    pub tree: QramTree,
    pub unfolding: Unfolding,
    pub spectrum: Arc<Spectrum>,
    /// ‖X‖²: the number of facts.
    pub norm_squared: f64,
}

impl Encoding {
    /// `facts` are sorted and not empty. A large graph gets only its `values` largest singular
    /// values.
    pub fn new(facts: &[Triple], registers: Registers, values: usize, progress: Progress) -> Self {
        progress("Loading the graph by qRAM", 0.0);
        let tree = QramTree::new(
            registers.tensor_qubits(),
            facts.iter().map(|&fact| (registers.address(fact), 1.0)),
        );
        let norm_squared = tree.weight(tree.root());
        let scaled = |(address, amplitude): (u128, f64)| {
            (registers.triple_at(address), amplitude * norm_squared.sqrt())
        };
        let unfolding =
            Unfolding::new(&prepared_amplitudes(&tree).into_iter().map(scaled).collect::<Vec<_>>());
        let spectrum = Arc::new(Spectrum::of(&unfolding.matrix, values, progress));
        Self { registers, tree, unfolding, spectrum, norm_squared }
    }

    /// The right singular vector vᵢ, on the unfolding's columns.
    pub fn right_vector(&self, index: usize) -> Vec<f64> {
        let scaled = self.unfolding.transposed.times(self.spectrum.left_vector(index));
        scaled.into_iter().map(|entry| entry / self.spectrum.values[index]).collect()
    }

    /// ρ's eigenvalues λᵢ = σᵢ² / ‖X‖².
    pub fn eigenvalues(&self) -> Vec<f64> {
        self.spectrum.values.iter().map(|sigma| sigma * sigma / self.norm_squared).collect()
    }

    /// The subtree that prepares a row's state in step 2.
    pub fn subtree(&self, row: usize) -> Node {
        self.tree.node(self.unfolding.subjects[row].into(), self.registers.input_qubits())
    }

    /// The gates that load a row, and those that load all of |χ⟩.
    pub fn load_gates(&self, row: usize) -> [f64; 2] {
        [self.subtree(row), self.tree.root()].map(|top| self.tree.gate_count(top) as f64)
    }

    /// βᵢ: the overlap of a row's state with each right singular vector.
    pub fn overlaps(&self, row: usize) -> Vec<f64> {
        self.overlaps_in(&*self.spectrum, row)
    }

    pub fn overlaps_in(&self, basis: &dyn Basis, row: usize) -> Vec<f64> {
        let norm = self.unfolding.row_norm(row);
        basis
            .values()
            .iter()
            .zip(basis.entries(&[row]))
            .map(|(sigma, entry)| sigma * entry / norm)
            .collect()
    }

    /// The weight of each subject's row in a row's state after singular vector i is multiplied by
    /// `gains[i]`.
    pub fn subject_weights(&self, basis: &dyn Basis, row: usize, gains: &[f64]) -> Vec<f64> {
        let norm = self.unfolding.row_norm(row);
        basis.combine(
            &gains
                .iter()
                .zip(basis.entries(&[row]))
                .map(|(gain, entry)| gain * entry / norm)
                .collect::<Vec<_>>(),
        )
    }

    /// That state's amplitude on each of the unfolding's columns.
    pub fn filtered_row(&self, row: usize, gains: &[f64]) -> Vec<f64> {
        self.unfolding.transposed.times(&self.subject_weights(&*self.spectrum, row, gains))
    }
}

fn prepared_amplitudes(tree: &QramTree) -> Vec<(u128, f64)> {
    let root = tree.root();
    if root.height > DENSE_STATE_QUBITS {
        return tree
            .amplitudes_after(root, root.height)
            .into_iter()
            .map(|(leaf, amplitude)| (leaf.prefix, amplitude))
            .collect();
    }
    let mut state = StateVector::new(root.height);
    state.run(&tree.gates(root, 0));
    (0..state.size())
        .map(|index| (index as u128, state.amplitude(index).re))
        .filter(|entry| entry.1 != 0.0)
        .collect()
}
