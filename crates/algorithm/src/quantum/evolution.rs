//! Step 3 with exact evolution: e^(−iρt) on a register of a state vector, as one controlled
//! operation.

use super::Encoding;
use super::qram::QramTree;
use ketgraph_sim::{Complex, StateVector};
use nalgebra::DMatrix;

/// Branches evolved together. Few enough that the work space stays small beside the state.
const BATCH: usize = 32;

/// A density matrix ρ = Σᵢ λᵢ |vᵢ⟩⟨vᵢ| known through its eigenvectors.
pub trait Density {
    fn eigenvalues(&self) -> Vec<f64>;
    /// The register's basis states on which some vᵢ has amplitude.
    fn support(&self) -> Vec<usize>;
    /// Each row is a vector on the support; the result's rows are its overlaps with the vᵢ.
    fn to_eigenbasis(&self, rows: &DMatrix<f64>) -> DMatrix<f64>;
    fn out_of_eigenbasis(&self, rows: DMatrix<f64>) -> DMatrix<f64>;
}

/// The eigenvectors stay factored: V = XᵀUΣ⁻¹.
impl Density for Encoding {
    fn eigenvalues(&self) -> Vec<f64> {
        self.eigenvalues()
    }

    fn support(&self) -> Vec<usize> {
        self.unfolding
            .pairs
            .iter()
            .map(|&pair| self.registers.pair_address(pair) as usize)
            .collect()
    }

    fn to_eigenbasis(&self, rows: &DMatrix<f64>) -> DMatrix<f64> {
        divide_columns(
            self.unfolding.matrix.times_batch(rows) * &self.spectrum.left,
            &self.spectrum.values,
        )
    }

    fn out_of_eigenbasis(&self, rows: DMatrix<f64>) -> DMatrix<f64> {
        let by_subject =
            divide_columns(rows, &self.spectrum.values) * self.spectrum.left.transpose();
        self.unfolding.transposed.times_batch(&by_subject)
    }
}

/// The tree whose rotations prepare one of ρ's eigenvectors.
pub fn eigenvector_tree(encoding: &Encoding, index: usize) -> QramTree {
    let addresses =
        encoding.unfolding.pairs.iter().map(|&pair| encoding.registers.pair_address(pair).into());
    // Smaller entries would be lost in the tree's running sums.
    let entries = addresses.zip(encoding.right_vector(index)).filter(|entry| entry.1.abs() > 1e-7);
    QramTree::new(encoding.registers.input_qubits(), entries)
}

fn divide_columns(mut matrix: DMatrix<f64>, divisors: &[f64]) -> DMatrix<f64> {
    matrix.column_iter_mut().zip(divisors).for_each(|(mut column, &divisor)| column /= divisor);
    matrix
}

/// Applies e^(−iρt) v = v + Σᵢ (e^(−iλᵢt) − 1) vᵢ ⟨vᵢ|v⟩ to the register that starts at qubit
/// `lowest`, in each of the `branches`: the values of all other qubits in which the control is on.
pub fn evolve(
    state: &mut StateVector,
    density: &dyn Density,
    lowest: u32,
    time: f64,
    branches: &[usize],
) {
    let support = density.support();
    let changes: Vec<Complex> =
        density.eigenvalues().iter().map(|lambda| Complex::cis(-lambda * time) - 1.0).collect();
    for batch in branches.chunks(BATCH) {
        let indices = || {
            support
                .iter()
                .flat_map(|&address| batch.iter().map(move |branch| address << lowest | branch))
        };
        let mut rows = DMatrix::zeros(2 * batch.len(), support.len());
        for (parts, index) in rows.as_mut_slice().as_chunks_mut().0.iter_mut().zip(indices()) {
            let amplitude = state.amplitude(index);
            *parts = [amplitude.re, amplitude.im];
        }
        let mut overlaps = density.to_eigenbasis(&rows);
        for (column, change) in overlaps.as_mut_slice().chunks_mut(2 * batch.len()).zip(&changes) {
            for parts in column.as_chunks_mut::<2>().0 {
                let changed = Complex::new(parts[0], parts[1]) * change;
                *parts = [changed.re, changed.im];
            }
        }
        rows += density.out_of_eigenbasis(overlaps);
        for (&[real, imaginary], index) in rows.as_slice().as_chunks().0.iter().zip(indices()) {
            state.set_amplitude(index, Complex::new(real, imaginary));
        }
    }
}
