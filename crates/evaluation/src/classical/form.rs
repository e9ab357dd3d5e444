//! How three embeddings make a score.

use ketgraph_algorithm::spectrum::{add_scaled, dot};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    Subject,
    Predicate,
    Object,
}

impl Slot {
    pub const ALL: [Self; 3] = [Self::Subject, Self::Predicate, Self::Object];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// Σᵢ sᵢ pᵢ oᵢ.
    Diagonal,
    /// Re Σᵢ sᵢ pᵢ ōᵢ, with the real parts in the first half of each embedding.
    Complex,
    /// oᵀ P s, with P stored column by column.
    Matrix,
}

/// A product of one block of each embedding, and its sign.
pub type Term = ([usize; 3], f32);

impl Form {
    /// How many blocks an embedding has, and the terms of the score. The matrix form has none.
    pub fn terms(self) -> (usize, &'static [Term]) {
        match self {
            Self::Diagonal => (1, &[([0, 0, 0], 1.0)]),
            Self::Complex => {
                (2, &[([0, 0, 0], 1.0), ([1, 0, 1], 1.0), ([0, 1, 1], 1.0), ([1, 1, 0], -1.0)])
            }
            Self::Matrix => (1, &[]),
        }
    }

    /// Adds `weight` times the score's gradient for the `open` slot to `sum`. That slot's own
    /// embedding is not read.
    pub fn contract(self, open: Slot, embeddings: [&[f32]; 3], weight: f32, sum: &mut [f32]) {
        if self == Self::Matrix {
            return contract_matrix(open, embeddings, weight, sum);
        }
        let (blocks, terms) = self.terms();
        let width = sum.len() / blocks;
        for &(block, sign) in terms {
            let [first, second] = [1, 2]
                .map(|step| (open as usize + step) % 3)
                .map(|slot| &embeddings[slot][block[slot] * width..][..width]);
            for ((sum, first), second) in
                sum[block[open as usize] * width..][..width].iter_mut().zip(first).zip(second)
            {
                *sum += weight * sign * first * second;
            }
        }
    }
}

fn contract_matrix(
    open: Slot,
    [subject, matrix, object]: [&[f32]; 3],
    weight: f32,
    sum: &mut [f32],
) {
    match open {
        Slot::Subject => sum
            .iter_mut()
            .zip(matrix.chunks(object.len()))
            .for_each(|(sum, column)| *sum += weight * dot(column, object)),
        Slot::Predicate => sum
            .chunks_mut(object.len())
            .zip(subject)
            .for_each(|(column, entry)| add_scaled(column, weight * entry, object)),
        Slot::Object => matrix
            .chunks(subject.len())
            .zip(subject)
            .for_each(|(column, entry)| add_scaled(sum, weight * entry, column)),
    }
}
