//! The spectrum as one row sees it, for a graph whose whole spectrum is out of reach.
//!
//! A filter g turns row s into Xᵀ g(G) eₛ, with G = XXᵀ. Lanczos's method from eₛ builds a small
//! space that holds g(G) eₛ for any smooth g, and its Ritz values and vectors then stand in for the
//! σᵢ² and uᵢ.

use super::{Basis, Unfolding, add_scaled, descending, dot};
use ketgraph_base::progress::Progress;
use nalgebra::{DMatrix, DVector};

const FIRST_STEPS: usize = 24;
/// The space stops growing once the filtered row moves by less than this share of its length.
const TOLERANCE: f64 = 1e-8;

/// What a run does to a singular vector, given its σ: one gain for each branch that a measurement
/// can tell apart.
pub type Branches<'a> = &'a dyn Fn(f64) -> Vec<f64>;

pub struct KrylovSpace {
    /// Orthonormal, starting with eₛ.
    vectors: Vec<Vec<f64>>,
    /// The roots of the Ritz values, largest first.
    values: Vec<f64>,
    /// Column i is Ritz vector i, in terms of `vectors`.
    rotation: DMatrix<f64>,
}

impl KrylovSpace {
    pub fn of_row(
        unfolding: &Unfolding,
        row: usize,
        branches: Branches,
        most_steps: usize,
        progress: Progress,
    ) -> Self {
        let times_gram =
            |vector: &[f64]| unfolding.matrix.times(&unfolding.transposed.times(vector));
        Self::new(&times_gram, unfolding.subjects.len(), row, branches, most_steps, progress)
    }

    /// Grows until the result of `branches` stops changing, or for `most_steps`. G has `size` rows.
    pub fn new(
        times_gram: &dyn Fn(&[f64]) -> Vec<f64>,
        size: usize,
        row: usize,
        branches: Branches,
        most_steps: usize,
        progress: Progress,
    ) -> Self {
        let mut next: Option<Vec<f64>> =
            Some((0..size).map(|other| f64::from(other == row)).collect());
        let mut space =
            Self { vectors: Vec::new(), values: Vec::new(), rotation: DMatrix::zeros(0, 0) };
        let mut diagonal = Vec::new();
        let mut couplings = Vec::new();
        let mut check_at = FIRST_STEPS;
        let mut before = DMatrix::zeros(0, 0);
        while let Some(vector) = next.take() {
            progress(
                "Growing the subject's Krylov space",
                space.vectors.len() as f64 / most_steps as f64,
            );
            let mut image = times_gram(&vector);
            let image_length = dot(&image, &image).sqrt();
            diagonal.push(dot(&image, &vector));
            space.vectors.push(vector);
            let coupling = space.orthogonalise(&mut image);
            couplings.push(coupling);
            let steps = space.vectors.len();
            if coupling > 1e-10 * image_length && steps < most_steps {
                next = Some(image.iter().map(|entry| entry / coupling).collect());
            }
            if steps == check_at || next.is_none() {
                let gram = tridiagonal(&diagonal, &couplings);
                space.diagonalise(&gram);
                let after = space.filtered(branches);
                // Lengths are those of the rows that the vectors lead to: ‖Xᵀz‖² = zᵀGz.
                let length = |vectors: &DMatrix<f64>| vectors.dot(&(&gram * vectors)).sqrt();
                if length(&(&after - before.resize(steps, after.ncols(), 0.0)))
                    <= TOLERANCE * length(&after)
                {
                    break;
                }
                check_at = steps + (steps / 8).max(8);
                before = after;
            }
        }
        space
    }

    /// Gives the length that is left. The last two vectors hold nearly all that must go, and the
    /// rest is rounding.
    fn orthogonalise(&self, image: &mut [f64]) -> f64 {
        for vector in self.vectors.iter().rev().take(2).chain(&self.vectors) {
            add_scaled(image, -dot(image, vector), vector);
        }
        dot(image, image).sqrt()
    }

    fn diagonalise(&mut self, gram: &DMatrix<f64>) {
        let eigen = gram.clone().symmetric_eigen();
        let order = descending(eigen.eigenvalues.as_slice());
        self.values = order.iter().map(|&index| eigen.eigenvalues[index].max(0.0).sqrt()).collect();
        self.rotation = eigen.eigenvectors.select_columns(&order);
    }

    /// g(G) eₛ in terms of `vectors`, with a column for each branch.
    fn filtered(&self, branches: Branches) -> DMatrix<f64> {
        let gains: Vec<Vec<f64>> = self.values.iter().map(|&sigma| branches(sigma)).collect();
        let weighted =
            |index: usize, branch: usize| gains[index][branch] * self.rotation[(0, index)];
        &self.rotation * DMatrix::from_fn(gains.len(), gains[0].len(), weighted)
    }

    /// Σ over the branches of (Xᵀ g(G) eₛ)², for each of the unfolding's columns.
    pub fn squared_rows(&self, unfolding: &Unfolding, branches: Branches) -> Vec<f64> {
        let mut squares = vec![0.0; unfolding.pairs.len()];
        for branch in self.filtered(branches).column_iter() {
            let row = unfolding.transposed.times(&self.spanned(branch.as_slice()));
            squares.iter_mut().zip(row).for_each(|(sum, entry)| *sum += entry * entry);
        }
        squares
    }

    fn spanned(&self, coordinates: &[f64]) -> Vec<f64> {
        let mut sum = vec![0.0; self.vectors[0].len()];
        self.vectors
            .iter()
            .zip(coordinates)
            .for_each(|(vector, &weight)| add_scaled(&mut sum, weight, vector));
        sum
    }
}

fn tridiagonal(diagonal: &[f64], couplings: &[f64]) -> DMatrix<f64> {
    DMatrix::from_fn(diagonal.len(), diagonal.len(), |row, column| match row.abs_diff(column) {
        0 => diagonal[row],
        1 => couplings[row.min(column)],
        _ => 0.0,
    })
}

impl Basis for KrylovSpace {
    fn values(&self) -> &[f64] {
        &self.values
    }

    fn is_stand_in(&self) -> bool {
        true
    }

    fn entries(&self, rows: &[usize]) -> Vec<f64> {
        let sums = self.vectors.iter().map(|vector| rows.iter().map(|&row| vector[row]).sum());
        self.rotation.tr_mul(&DVector::from_iterator(self.vectors.len(), sums)).as_slice().to_vec()
    }

    fn combine(&self, weights: &[f64]) -> Vec<f64> {
        self.spanned((&self.rotation * DVector::from_column_slice(weights)).as_slice())
    }
}
