//! Singular values and vectors of an unfolding.
//!
//! Only the left vectors uᵢ are stored: there are far fewer subjects than (predicate, object)
//! pairs, and a right vector is one sparse product away, vᵢ = Xᵀuᵢ / σᵢ.

use super::{Basis, SparseMatrix, add_scaled, descending, dot, lanczos};
use ketgraph_base::progress::Progress;
use nalgebra::DMatrix;

/// The largest Gram matrix that is decomposed whole.
pub const DENSE_LIMIT: usize = 1024;

/// Values nearer to each other than this, relatively, are equal but for rounding.
const TIE: f64 = 1e-10;

pub struct Spectrum {
    /// The σᵢ above zero, largest first.
    pub values: Vec<f64>,
    /// Column i is uᵢ.
    pub left: DMatrix<f64>,
    /// False if smaller non-zero values may exist.
    pub complete: bool,
}

impl Spectrum {
    /// All of the spectrum if that is affordable, or else its `wanted` largest values.
    pub fn of(matrix: &SparseMatrix, wanted: usize, progress: Progress) -> Self {
        if matrix.height().min(matrix.width()) <= DENSE_LIMIT {
            progress("Finding the singular values", 0.0);
            return Self::whole(matrix);
        }
        Self::largest(matrix, wanted, progress)
    }

    pub fn whole(matrix: &SparseMatrix) -> Self {
        let transposed = matrix.transposed();
        if matrix.height() <= matrix.width() {
            return Self::from_left(
                matrix,
                &transposed.column_gram().symmetric_eigen().eigenvectors,
                true,
            );
        }
        let right = Self::whole(&transposed);
        let columns = right.values.iter().enumerate().flat_map(|(index, sigma)| {
            matrix.times(right.left_vector(index)).into_iter().map(move |entry| entry / sigma)
        });
        Self { left: DMatrix::from_iterator(matrix.height(), right.values.len(), columns), ..right }
    }

    pub(super) fn largest(matrix: &SparseMatrix, wanted: usize, progress: Progress) -> Self {
        let transposed = matrix.transposed();
        let gram = |vector: &[f64]| matrix.times(&transposed.times(vector));
        let vectors = lanczos::largest_eigenvectors(&gram, matrix.height(), wanted, progress);
        let spectrum = Self::from_left(matrix, &vectors, false);
        Self { complete: spectrum.values.len() < wanted, ..spectrum }
    }

    /// Takes σ as ‖Xᵀu‖: the root of a Gram eigenvalue would turn rounding noise of 10⁻¹⁴ into a
    /// value of 10⁻⁷.
    fn from_left(matrix: &SparseMatrix, vectors: &DMatrix<f64>, complete: bool) -> Self {
        let length = |vector: &[f64]| {
            let right = matrix.transposed_times(vector);
            dot(&right, &right).sqrt()
        };
        let lengths: Vec<f64> = vectors.as_slice().chunks(matrix.height()).map(length).collect();
        let found: Vec<(usize, f64)> =
            descending(&lengths).into_iter().map(|index| (index, lengths[index])).collect();
        let floor = found.first().map_or(0.0, |largest| largest.1 * 1e-8);
        let (order, values): (Vec<usize>, _) =
            found.into_iter().filter(|&(_, sigma)| sigma > floor).unzip();
        Self { values, left: vectors.select_columns(&order), complete }
    }

    pub fn left_vector(&self, index: usize) -> &[f64] {
        &self.left.as_slice()[index * self.left.nrows()..][..self.left.nrows()]
    }

    /// How many values are at least τ.
    pub fn kept(&self, threshold: f64) -> usize {
        self.values.partition_point(|&sigma| sigma >= threshold * (1.0 - TIE))
    }

    /// Whether every value of at least τ is known.
    pub fn reaches(&self, threshold: f64) -> bool {
        self.complete || self.kept(threshold) < self.values.len()
    }

    /// A round τ that keeps exactly `rank` values; none if that would split equal values or pass
    /// the known ones.
    pub fn threshold_keeping(&self, rank: usize) -> Option<f64> {
        let above = *self.values.get(rank.checked_sub(1)?)?;
        let below = self.values.get(rank).copied().or(self.complete.then_some(0.0))?;
        let middle = (above + below) / 2.0;
        let gap = above - below;
        let rounded = |decimals| (middle * 10f64.powi(decimals)).round() / 10f64.powi(decimals);
        (0..12)
            .map(rounded)
            .find(|threshold| gap > 1e-7 * above && (threshold - middle).abs() <= gap / 4.0)
    }
}

impl Basis for Spectrum {
    fn values(&self) -> &[f64] {
        &self.values
    }

    fn entries(&self, rows: &[usize]) -> Vec<f64> {
        (0..self.values.len())
            .map(|index| rows.iter().map(|&row| self.left[(row, index)]).sum())
            .collect()
    }

    fn combine(&self, weights: &[f64]) -> Vec<f64> {
        let mut sum = vec![0.0; self.left.nrows()];
        for (index, &weight) in weights.iter().enumerate() {
            add_scaled(&mut sum, weight, self.left_vector(index));
        }
        sum
    }
}
