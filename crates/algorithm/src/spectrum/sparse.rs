//! A real matrix in compressed rows, and the two vector loops that everything is made of.

use nalgebra::{DMatrix, RealField};

#[derive(Clone)]
pub struct SparseMatrix {
    row_starts: Vec<usize>,
    columns: Vec<u32>,
    values: Vec<f64>,
    width: usize,
}

impl SparseMatrix {
    /// Entries are (row, column, value), in any order.
    pub fn new(
        height: usize,
        width: usize,
        entries: impl Iterator<Item = (usize, usize, f64)> + Clone,
    ) -> Self {
        let mut row_starts = vec![0; height + 1];
        entries.clone().for_each(|(row, ..)| row_starts[row + 1] += 1);
        (0..height).for_each(|row| row_starts[row + 1] += row_starts[row]);
        let mut columns = vec![0; row_starts[height]];
        let mut values = vec![0.0; row_starts[height]];
        let mut free = row_starts.clone();
        for (row, column, value) in entries {
            columns[free[row]] = column as u32;
            values[free[row]] = value;
            free[row] += 1;
        }
        Self { row_starts, columns, values, width }
    }

    pub fn height(&self) -> usize {
        self.row_starts.len() - 1
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn entry_count(&self) -> usize {
        self.values.len()
    }

    #[inline]
    pub fn row(&self, row: usize) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone {
        let span = self.row_starts[row]..self.row_starts[row + 1];
        self.columns[span.clone()]
            .iter()
            .zip(&self.values[span])
            .map(|(&column, &value)| (column as usize, value))
    }

    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, f64)> + Clone {
        (0..self.height())
            .flat_map(|row| self.row(row).map(move |(column, value)| (row, column, value)))
    }

    pub fn transposed(&self) -> Self {
        Self::new(
            self.width,
            self.height(),
            self.entries().map(|(row, column, value)| (column, row, value)),
        )
    }

    pub fn times(&self, vector: &[f64]) -> Vec<f64> {
        (0..self.height())
            .map(|row| self.row(row).map(|(column, value)| value * vector[column]).sum())
            .collect()
    }

    pub fn transposed_times(&self, vector: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; self.width];
        for (row, &weight) in vector.iter().enumerate() {
            self.row(row).for_each(|(column, value)| product[column] += weight * value);
        }
        product
    }

    /// B Mᵀ for a dense B with one column for each of this matrix's columns: many products with M
    /// at once.
    pub fn times_batch(&self, batch: &DMatrix<f64>) -> DMatrix<f64> {
        let size = batch.nrows();
        let mut product = DMatrix::zeros(size, self.height());
        for (row, sum) in product.as_mut_slice().chunks_mut(size.max(1)).enumerate() {
            self.add_row_times(row, batch, sum);
        }
        product
    }

    /// Adds one column of [`Self::times_batch`] to `sum`.
    pub fn add_row_times(&self, row: usize, batch: &DMatrix<f64>, sum: &mut [f64]) {
        let size = batch.nrows();
        self.row(row).for_each(|(column, value)| {
            add_scaled(sum, value, &batch.as_slice()[column * size..][..size])
        });
    }

    /// MᵀM.
    pub fn column_gram(&self) -> DMatrix<f64> {
        let mut gram = DMatrix::zeros(self.width, self.width);
        for (row, first, value) in self.entries() {
            self.row(row).for_each(|(second, other)| gram[(second, first)] += value * other);
        }
        gram
    }

    #[cfg(test)]
    pub fn dense(&self) -> DMatrix<f64> {
        let mut dense = DMatrix::zeros(self.height(), self.width);
        self.entries().for_each(|(row, column, value)| dense[(row, column)] = value);
        dense
    }
}

/// Eight running sums, because the compiler may not reorder one sum to use SIMD.
pub fn dot<T: RealField + Copy>(left: &[T], right: &[T]) -> T {
    let (left_chunks, left_rest) = left.as_chunks::<8>();
    let (right_chunks, right_rest) = right.as_chunks::<8>();
    let mut sums = [T::zero(); 8];
    for (left, right) in left_chunks.iter().zip(right_chunks) {
        (0..8).for_each(|lane| sums[lane] += left[lane] * right[lane]);
    }
    let rest = left_rest.iter().zip(right_rest).map(|(&left, &right)| left * right);
    sums.into_iter().chain(rest).fold(T::zero(), |sum, part| sum + part)
}

pub fn add_scaled<T: RealField + Copy>(sum: &mut [T], weight: T, vector: &[T]) {
    sum.iter_mut().zip(vector).for_each(|(sum, &entry)| *sum += weight * entry);
}
