//! An engine's first filter as one subject meets it: what the Ask page's picture is drawn from.

use crate::quantum::Encoding;
use crate::spectrum::{Basis, SparseMatrix};
use ketgraph_graph::Pair;
use std::sync::Arc;

pub struct FirstFilter<'a> {
    pub basis: Arc<dyn Basis>,
    /// Of the first so many vectors. The rest are cut off.
    pub gains: Vec<f64>,
    /// The subject's row of the matrix, and its length.
    pub row: usize,
    pub norm: f64,
    /// The entity of each row. None where there is a row for every entity.
    pub subjects: Option<&'a [u32]>,
    pub pairs: &'a [Pair],
    /// The matrix, transposed.
    pub columns: &'a SparseMatrix,
}

impl<'a> FirstFilter<'a> {
    pub fn of(
        encoding: &'a Encoding,
        row: usize,
        (basis, gains): (Arc<dyn Basis>, Vec<f64>),
    ) -> Self {
        let unfolding = &encoding.unfolding;
        let subjects = Some(&unfolding.subjects[..]);
        let pairs = &unfolding.pairs;
        let columns = &unfolding.transposed;
        Self { basis, gains, row, norm: unfolding.row_norm(row), subjects, pairs, columns }
    }

    /// The filtered state is the sum of the matrix's rows with these weights.
    pub fn row_weights(&self) -> Vec<f64> {
        let parts = self
            .gains
            .iter()
            .zip(self.basis.entries(&[self.row]))
            .map(|(gain, entry)| gain * entry / self.norm);
        self.basis.combine(&parts.collect::<Vec<_>>())
    }

    /// The same, by entity.
    pub fn likeness(&self) -> Vec<(u32, f64)> {
        let entity = |row: usize| self.subjects.map_or(row as u32, |subjects| subjects[row]);
        self.row_weights()
            .into_iter()
            .enumerate()
            .map(|(row, weight)| (entity(row), weight))
            .collect()
    }
}
