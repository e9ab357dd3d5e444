//! F, the smooth filter on the entities: a dense matrix on a small, dense graph, and sparse solves
//! on any other.

use crate::engines::smooth::{LANES, Tensor};
use crate::spectrum::add_scaled;
use crate::spectrum::gram::Batch;
use nalgebra::DMatrix;
use std::array::from_fn;
use std::sync::Arc;

const MOST_DENSE_ENTITIES: usize = 600;
/// About how many iterations a solve takes, which the dense matrix has to beat.
const USUAL_ITERATIONS: f64 = 15.0;

/// By how much a solve shrinks its residual.
#[derive(Clone, Copy)]
pub struct Accuracy(f64);

impl Accuracy {
    pub const ANSWER: Self = Self(1e-5);
    pub const RANK: Self = Self(1e-4);
    /// A fit averages over thousands of questions, and a list shows two digits.
    pub const ROUGH: Self = Self(3e-3);
}

pub struct Likeness {
    tensor: Arc<Tensor>,
    knee: f64,
    dense: Option<DMatrix<f32>>,
}

/// G (G + knee²)⁻¹. None if rounding has made G + knee² indefinite.
pub fn dense_filter(gram: &DMatrix<f64>, knee: f64) -> Option<DMatrix<f64>> {
    let shifted = gram + DMatrix::identity(gram.nrows(), gram.nrows()) * knee * knee;
    Some(shifted.cholesky()?.solve(gram))
}

impl Likeness {
    pub fn new(tensor: Arc<Tensor>, knee: f64) -> Self {
        let size = tensor.entities();
        let pays = size <= MOST_DENSE_ENTITIES
            && (size * size) as f64 <= USUAL_ITERATIONS * tensor.entity_gram.work();
        let dense = pays
            .then(|| dense_filter(&tensor.entity_gram.dense_among(&Vec::from_iter(0..size)), knee))
            .flatten();
        Self { tensor, knee, dense: dense.map(DMatrix::cast) }
    }

    /// About how many multiplications one iteration takes for one vector, or what the dense matrix
    /// takes in its place.
    pub fn work(&self) -> f64 {
        self.dense
            .as_ref()
            .map_or(self.tensor.entity_gram.work(), |dense| dense.len() as f64 / USUAL_ITERATIONS)
    }

    /// F eₛ for each entity s: how much every entity resembles it.
    pub fn of_entities(&self, entities: &[u32], accuracy: Accuracy) -> Vec<Vec<f32>> {
        let unit_vector = |&entity: &u32| {
            let mut vector = vec![0.0; self.tensor.entities()];
            vector[entity as usize] = 1.0;
            vector
        };
        self.times(&entities.iter().map(unit_vector).collect::<Vec<_>>(), accuracy)
    }

    pub fn times(&self, vectors: &[Vec<f32>], accuracy: Accuracy) -> Vec<Vec<f32>> {
        if let Some(dense) = &self.dense {
            return vectors.iter().map(|vector| product(dense, vector)).collect();
        }
        let of_batch = |vectors: &[Vec<f32>]| match vectors.len() {
            1 => self.solve::<1>(vectors, accuracy),
            ..=4 => self.solve::<4>(vectors, accuracy),
            _ => self.solve::<LANES>(vectors, accuracy),
        };
        vectors.chunks(LANES).flat_map(of_batch).collect()
    }

    fn solve<const N: usize>(&self, vectors: &[Vec<f32>], accuracy: Accuracy) -> Vec<Vec<f32>> {
        let filtered = self
            .tensor
            .entity_gram
            .filter_within(side_by_side::<N>(vectors), self.knee, accuracy.0)
            .0;
        apart(&filtered, vectors.len())
    }
}

fn product(matrix: &DMatrix<f32>, vector: &[f32]) -> Vec<f32> {
    let mut product = vec![0.0; vector.len()];
    for (column, &entry) in matrix.as_slice().chunks(vector.len()).zip(vector) {
        if entry != 0.0 {
            add_scaled(&mut product, entry, column);
        }
    }
    product
}

/// There is at least one vector, and at most `N`.
pub fn side_by_side<const N: usize>(vectors: &[Vec<f32>]) -> Batch<f32, N> {
    let entry = |row: usize| from_fn(|lane| vectors.get(lane).map_or(0.0, |vector| vector[row]));
    (0..vectors[0].len()).map(entry).collect()
}

/// The first `count` lanes.
pub fn apart<const N: usize>(batch: &[[f32; N]], count: usize) -> Vec<Vec<f32>> {
    // Short enough to stay in the cache while each lane is copied.
    const ROWS_AT_ONCE: usize = 256;
    let mut vectors: Vec<Vec<f32>> = (0..count).map(|_| Vec::with_capacity(batch.len())).collect();
    for rows in batch.chunks(ROWS_AT_ONCE) {
        for (lane, vector) in vectors.iter_mut().enumerate() {
            vector.extend(rows.iter().map(|lanes| lanes[lane]));
        }
    }
    vectors
}
