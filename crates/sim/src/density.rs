//! Small density matrices, and the two ways in which the paper evolves one by swaps, with no
//! algebra in between.

use super::Complex;
use nalgebra::DMatrix;

pub type Matrix = DMatrix<Complex>;

/// e^(−iHt) for a real symmetric H.
pub fn evolution(hamiltonian: &DMatrix<f64>, time: f64) -> Matrix {
    let eigen = hamiltonian.clone().symmetric_eigen();
    let vectors = eigen.eigenvectors.map(Complex::from);
    &vectors
        * Matrix::from_diagonal(&eigen.eigenvalues.map(|value| Complex::cis(-value * time)))
        * vectors.transpose()
}

pub fn evolved(state: &Matrix, unitary: &Matrix) -> Matrix {
    unitary * state * unitary.adjoint()
}

pub fn purity(state: &Matrix) -> f64 {
    state.norm_squared()
}

/// A linear map on density matrices, as a matrix on their entries.
pub struct Channel(Matrix);

impl Channel {
    /// Lemma A8: a partial swap with a copy of ρ. It approximates e^(−iρΔ).
    pub fn plain_swap(rho: &DMatrix<f64>, angle: f64) -> Self {
        Self::with_ancilla(&rho.map(|_| 1.0), rho, angle)
    }

    /// Lemma A9: the swap weighted by A, with a uniform ancilla. It approximates e^(−iAΔ/N).
    pub fn weighted_swap(matrix: &DMatrix<f64>, angle: f64) -> Self {
        Self::with_ancilla(matrix, &matrix.map(|_| 1.0 / matrix.nrows() as f64), angle)
    }

    /// Evolves ancilla ⊗ state under Σ weightⱼₖ |k⟩⟨j| ⊗ |j⟩⟨k|, then traces the ancilla out.
    fn with_ancilla(weights: &DMatrix<f64>, ancilla: &DMatrix<f64>, angle: f64) -> Self {
        let size = ancilla.nrows();
        let swap = DMatrix::from_fn(size * size, size * size, |row, column| {
            let k = row / size;
            let j = row % size;
            if column == j * size + k { weights[(j, k)] } else { 0.0 }
        });
        let gate = evolution(&swap, angle);
        let ancilla = ancilla.map(Complex::from);
        let image = |entry: usize| {
            let unit = Matrix::from_fn(size, size, |row, column| {
                f64::from(column * size + row == entry).into()
            });
            let joint = evolved(&ancilla.kronecker(&unit), &gate);
            let traced = (0..size).fold(Matrix::zeros(size, size), |sum, value| {
                sum + joint.view((value * size, value * size), (size, size))
            });
            traced.as_slice().to_vec()
        };
        Self(Matrix::from_iterator(size * size, size * size, (0..size * size).flat_map(image)))
    }

    /// The channel repeated 2^`doublings` times.
    pub fn doubled(self, doublings: u32) -> Self {
        Self((0..doublings).fold(self.0, |map, _| &map * &map))
    }

    pub fn apply(&self, state: &Matrix) -> Matrix {
        let entries = &self.0 * Matrix::from_column_slice(state.len(), 1, state.as_slice());
        Matrix::from_column_slice(state.nrows(), state.ncols(), entries.as_slice())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::Rng;

    #[test]
    fn both_schemes_approach_their_exponentials_as_one_over_the_copies() {
        for seed in 0..10 {
            let mut random = ketgraph_base::random::seeded(seed);
            let factor = DMatrix::<f64>::from_fn(3, 3, |_, _| random.random_range(-1.0..1.0));
            let rho = &factor * factor.transpose() / factor.norm_squared();
            let start = Matrix::from_fn(3, 3, |row, column| f64::from(row + column == 0).into());
            for slowdown in [1.0, 3.0] {
                let scheme =
                    if slowdown == 1.0 { Channel::plain_swap } else { Channel::weighted_swap };
                // nalgebra's Padé approximant, independent of `evolution`.
                let exact = evolved(
                    &start,
                    &rho.map(|entry| Complex::new(0.0, -2.0 * entry / slowdown)).exp(),
                );
                let error = |doublings| {
                    (scheme(&rho, 2.0 / f64::from(1 << doublings)).doubled(doublings).apply(&start)
                        - &exact)
                        .norm()
                };
                assert!(
                    error(16) < 1e-4 && (error(10) / error(11) - 2.0).abs() < 0.02,
                    "seed {seed}"
                );
            }
        }
    }
}
