//! The smooth filter G (G + a²)⁻¹ of a Gram matrix G = XXᵀ, by conjugate gradients, without any
//! spectrum.
//!
//! Several vectors are filtered at once. Their entries for one row lie side by side, so that one
//! pass over the matrix serves them all and each sum is a SIMD instruction.

use super::SparseMatrix;
use foldhash::{HashMap, HashMapExt};
use nalgebra::DMatrix;
use std::array::from_fn;
use std::ops::{Add, AddAssign, Div, Mul, Sub};

/// Reached only with a knee far below any that ranks well.
const MOST_ITERATIONS: usize = 5000;

pub trait Float:
    Copy
    + PartialOrd
    + Into<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
where
    Self: AddAssign,
{
    const ZERO: Self;
    /// A solve ends when its residual has shrunk by this factor.
    const TOLERANCE: f64;
    fn of(value: f64) -> Self;
}

impl Float for f32 {
    const ZERO: Self = 0.0;
    const TOLERANCE: f64 = 1e-4;
    fn of(value: f64) -> Self {
        value as f32
    }
}

impl Float for f64 {
    const ZERO: Self = 0.0;
    const TOLERANCE: f64 = 1e-8;
    fn of(value: f64) -> Self {
        value
    }
}

/// `LANES` vectors: entry i of vector l is at `[i][l]`.
pub type Batch<T, const LANES: usize> = Vec<[T; LANES]>;

/// Lane l is 1 at `rows[l]`. Lanes past those are 0.
pub fn unit_vectors<T: Float, const LANES: usize>(size: usize, rows: &[u32]) -> Batch<T, LANES> {
    let mut batch = vec![[T::ZERO; LANES]; size];
    rows.iter().enumerate().for_each(|(lane, &row)| batch[row as usize][lane] = T::of(1.0));
    batch
}

#[inline(always)]
pub fn add_lanes<T: Float, const LANES: usize>(
    sum: &mut [T; LANES],
    weight: T,
    lanes: &[T; LANES],
) {
    *sum = from_fn(|lane| sum[lane] + weight * lanes[lane]);
}

/// G as a sum over X's columns. Most columns of a real graph have one entry, which only adds to the
/// diagonal, and many of the rest are equal.
pub struct Gram {
    shared_columns: SparseMatrix,
    /// What the columns with one entry add to the diagonal.
    lone: Vec<f64>,
    diagonal: Vec<f64>,
}

impl Gram {
    /// `columns` is Xᵀ.
    pub fn new(columns: &SparseMatrix) -> Self {
        let mut lone = vec![0.0; columns.width()];
        let mut diagonal = vec![0.0; columns.width()];
        let mut places = HashMap::new();
        let mut distinct = Vec::new();
        for column in 0..columns.height() {
            let entries = columns.row(column);
            entries.clone().for_each(|(row, value)| diagonal[row] += value * value);
            if entries.len() == 1 {
                entries.for_each(|(row, value)| lone[row] += value * value);
                continue;
            }
            let content: Vec<_> =
                entries.map(|(row, value)| (row as u32, value.to_bits())).collect();
            let place = *places.entry(content).or_insert(distinct.len());
            if place == distinct.len() {
                distinct.push((column, 0.0));
            }
            distinct[place].1 += 1.0;
        }
        let entries = distinct.iter().enumerate().flat_map(|(place, &(column, copies))| {
            columns.row(column).map(move |(row, value)| (place, row, value * f64::sqrt(copies)))
        });
        Self {
            shared_columns: SparseMatrix::new(distinct.len(), columns.width(), entries),
            lone,
            diagonal,
        }
    }

    pub fn size(&self) -> usize {
        self.diagonal.len()
    }

    pub fn diagonal(&self) -> &[f64] {
        &self.diagonal
    }

    /// The entries in these rows and columns, in their order.
    pub fn dense_among(&self, rows: &[usize]) -> DMatrix<f64> {
        let mut places = vec![None; self.size()];
        rows.iter().enumerate().for_each(|(place, &row)| places[row] = Some(place));
        let mut dense = DMatrix::from_diagonal(
            &rows.iter().map(|&row| self.lone[row]).collect::<Vec<_>>().into(),
        );
        for column in 0..self.shared_columns.height() {
            let entries = self
                .shared_columns
                .row(column)
                .filter_map(|(row, value)| Some((places[row]?, value)));
            for (first, value) in entries.clone() {
                entries.clone().for_each(|(second, other)| dense[(second, first)] += value * other);
            }
        }
        dense
    }

    /// About how many multiplications one iteration takes for one vector.
    pub fn work(&self) -> f64 {
        (2 * self.shared_columns.entry_count() + 8 * self.size()) as f64
    }

    pub fn times_vector(&self, vector: &[f64]) -> Vec<f64> {
        let mut image = vec![[0.0]; vector.len()];
        self.times(0.0, vector.as_chunks::<1>().0, &mut image);
        image.into_flattened()
    }

    /// Writes (G + shift) times `batch` into `image`.
    fn times<T: Float, const LANES: usize>(
        &self,
        shift: f64,
        batch: &[[T; LANES]],
        image: &mut [[T; LANES]],
    ) {
        for ((image, lanes), lone) in image.iter_mut().zip(batch).zip(&self.lone) {
            let weight = T::of(lone + shift);
            *image = from_fn(|lane| weight * lanes[lane]);
        }
        for column in 0..self.shared_columns.height() {
            let mut sum = [T::ZERO; LANES];
            for (row, value) in self.shared_columns.row(column) {
                add_lanes(&mut sum, T::of(value), &batch[row]);
            }
            for (row, value) in self.shared_columns.row(column) {
                add_lanes(&mut image[row], T::of(value), &sum);
            }
        }
    }

    /// G (G + knee²)⁻¹ times each vector. The diagonal is the preconditioner, as the rows' lengths
    /// differ widely.
    pub fn filter<T: Float, const LANES: usize>(
        &self,
        batch: Batch<T, LANES>,
        knee: f64,
    ) -> Batch<T, LANES> {
        self.counted_filter(batch, knee).0
    }

    /// The same, and how many products with G it took.
    pub fn counted_filter<T: Float, const LANES: usize>(
        &self,
        batch: Batch<T, LANES>,
        knee: f64,
    ) -> (Batch<T, LANES>, usize) {
        self.filter_within(batch, knee, T::TOLERANCE)
    }

    /// The same, ending when each residual has shrunk by `tolerance`.
    pub fn filter_within<T: Float, const LANES: usize>(
        &self,
        batch: Batch<T, LANES>,
        knee: f64,
        tolerance: f64,
    ) -> (Batch<T, LANES>, usize) {
        let shift = knee * knee;
        let mut products = 1;
        let scales: Vec<T> =
            self.diagonal.iter().map(|entry| T::of((1.0 + shift) / (entry + shift))).collect();
        let zeros = || vec![[T::ZERO; LANES]; self.size()];
        let mut solution = zeros();
        let mut residual = batch;
        let mut direction = zeros();
        let mut image = zeros();
        let mut energy = [T::ZERO; LANES];
        let mut carried = [T::ZERO; LANES];
        for (residual, &scale) in residual.iter().zip(&scales) {
            add_lanes(&mut energy, scale, &from_fn(|lane| residual[lane] * residual[lane]));
        }
        let target = energy.map(|energy| energy * T::of(tolerance * tolerance));
        for _ in 0..MOST_ITERATIONS {
            // A lane that has converged rests, so that its result does not depend on its
            // neighbours.
            let active: [bool; LANES] = from_fn(|lane| energy[lane] > target[lane]);
            if !active.contains(&true) {
                break;
            }
            let ratio = |above: [T; LANES], below: [T; LANES]| -> [T; LANES] {
                from_fn(|lane| {
                    if active[lane] && below[lane] > T::ZERO {
                        above[lane] / below[lane]
                    } else {
                        T::ZERO
                    }
                })
            };
            for ((direction, residual), &scale) in direction.iter_mut().zip(&residual).zip(&scales)
            {
                *direction =
                    from_fn(|lane| scale * residual[lane] + carried[lane] * direction[lane]);
            }
            self.times(shift, &direction, &mut image);
            products += 1;
            let mut curvature = [T::ZERO; LANES];
            for (direction, image) in direction.iter().zip(&image) {
                curvature = from_fn(|lane| curvature[lane] + direction[lane] * image[lane]);
            }
            let step = ratio(energy, curvature);
            let mut next_energy = [T::ZERO; LANES];
            let unknowns = solution.iter_mut().zip(&direction);
            for ((solution, direction), ((residual, image), &scale)) in
                unknowns.zip(residual.iter_mut().zip(&image).zip(&scales))
            {
                *solution = from_fn(|lane| solution[lane] + step[lane] * direction[lane]);
                *residual = from_fn(|lane| residual[lane] - step[lane] * image[lane]);
                add_lanes(
                    &mut next_energy,
                    scale,
                    &from_fn(|lane| residual[lane] * residual[lane]),
                );
            }
            carried = ratio(next_energy, energy);
            energy = next_energy;
        }
        // Subtracting knee² times the solution from the input would be quicker, and would lose a
        // small gain to rounding.
        self.times(0.0, &solution, &mut image);
        (image, products)
    }
}
