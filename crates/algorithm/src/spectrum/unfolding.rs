//! The tensor χ as the matrix X: a row for each subject, a column for each (predicate, object).

use super::SparseMatrix;
use ketgraph_graph::{Pair, Triple, sorted_once};

/// Rows and columns that hold no fact are left out: no step of the algorithm puts amplitude there.
pub struct Unfolding {
    pub subjects: Vec<u32>,
    pub pairs: Vec<Pair>,
    pub matrix: SparseMatrix,
    /// Xᵀ, for work that goes column by column.
    pub transposed: SparseMatrix,
}

impl Unfolding {
    pub fn new(entries: &[(Triple, f64)]) -> Self {
        let subjects = sorted_once(entries.iter().map(|(triple, _)| triple.subject).collect());
        let pairs = sorted_once(entries.iter().map(|(triple, _)| triple.pair()).collect());
        let placed: Vec<_> = entries
            .iter()
            .map(|&(triple, value)| {
                let row = subjects.partition_point(|&subject| subject < triple.subject);
                (row, pairs.partition_point(|&pair| pair < triple.pair()), value)
            })
            .collect();
        let matrix = SparseMatrix::new(subjects.len(), pairs.len(), placed.into_iter());
        Self { subjects, pairs, transposed: matrix.transposed(), matrix }
    }

    pub fn of_facts(facts: &[Triple]) -> Self {
        Self::new(&facts.iter().map(|&triple| (triple, 1.0)).collect::<Vec<_>>())
    }

    pub fn row_of(&self, subject: u32) -> Option<usize> {
        self.subjects.binary_search(&subject).ok()
    }

    pub fn row_norm(&self, row: usize) -> f64 {
        self.matrix.row(row).map(|(_, value)| value * value).sum::<f64>().sqrt()
    }

    pub fn columns_of(&self, predicate: u32) -> std::ops::Range<usize> {
        let start = |predicate| self.pairs.partition_point(|pair| pair.predicate < predicate);
        start(predicate)..start(predicate + 1)
    }
}
