//! The largest eigenvectors of a positive semi-definite operator: Lanczos's method with thick
//! restarts.
//!
//! One Krylov space sees a repeated eigenvalue once, and graphs with identical parts have many. So
//! after converging, the search starts again from a random vector orthogonal to all that it found,
//! until that brings nothing new.

use super::{add_scaled, descending, dot};
use ketgraph_base::progress::Progress;
use ketgraph_base::random::{Random, seeded};
use nalgebra::DMatrix;
use rand::Rng;

/// Residuals below this, relative to the largest eigenvalue, count as converged.
const TOLERANCE: f64 = 1e-11;
const MOST_RESTARTS: usize = 1000;
/// Steps spent on looking for a missed copy of an eigenvalue.
const PROBE_STEPS: usize = 40;

type Operator<'a> = &'a dyn Fn(&[f64]) -> Vec<f64>;

struct Search {
    /// Orthonormal columns; the one at `filled` is the next to be multiplied.
    basis: DMatrix<f64>,
    /// The operator in that basis, with the coupling to the next column in the row after.
    projected: DMatrix<f64>,
    filled: usize,
    random: Random,
}

/// `size` must be well above `wanted`; a small problem belongs to a dense solver.
pub fn largest_eigenvectors(
    operator: Operator,
    size: usize,
    wanted: usize,
    progress: Progress,
) -> DMatrix<f64> {
    let capacity = (2 * wanted).max(wanted + PROBE_STEPS).min(size - 1);
    let mut search = Search {
        basis: DMatrix::zeros(size, capacity + 1),
        projected: DMatrix::zeros(capacity + 1, capacity + 1),
        filled: 0,
        random: seeded(0),
    };
    search.continue_at_random();
    let mut settled_sum = 0.0;
    let mut steps_until = capacity;
    for _ in 0..MOST_RESTARTS {
        while search.filled < steps_until {
            search.step(operator);
            progress("Finding the largest singular values", search.filled as f64 / capacity as f64);
        }
        let (values, rotation) = search.ritz_pairs();
        let coupling = search.projected[(search.filled, search.filled - 1)];
        let residual = |index| (coupling * rotation[(search.filled - 1, index)]).abs();
        let converged = (0..wanted).all(|index| residual(index) <= TOLERANCE * values[0]);
        let sum: f64 = values[..wanted].iter().sum();
        if converged && sum <= settled_sum + 1e-9 * values[0] {
            break;
        }
        if converged {
            search.restart(&values[..wanted], &rotation, 0.0);
            search.continue_at_random();
            settled_sum = sum;
            steps_until = capacity.min(wanted + PROBE_STEPS);
        } else {
            search.restart(&values[..wanted + (search.filled - wanted) / 3], &rotation, coupling);
            steps_until = capacity;
        }
    }
    search.basis.columns(0, search.filled) * search.ritz_pairs().1.columns(0, wanted)
}

impl Search {
    fn column(&self, index: usize) -> &[f64] {
        &self.basis.as_slice()[index * self.basis.nrows()..][..self.basis.nrows()]
    }

    fn step(&mut self, operator: Operator) {
        let current = self.filled;
        let mut next = operator(self.column(current));
        let before = dot(&next, &next).sqrt();
        self.projected[(current, current)] = dot(&next, self.column(current));
        for index in (0..=current).filter(|&index| self.projected[(current, index)] != 0.0) {
            add_scaled(&mut next, -self.projected[(current, index)], self.column(index));
        }
        self.filled += 1;
        let length = self.append(next);
        if length > 1e-12 * before.max(self.projected[(0, 0)]) {
            self.projected[(current + 1, current)] = length;
        } else {
            self.continue_at_random();
        }
    }

    /// Makes the vector orthogonal to the basis and stores it as the next column; returns the
    /// length that was left.
    fn append(&mut self, mut vector: Vec<f64>) -> f64 {
        let mut length = dot(&vector, &vector).sqrt();
        for _ in 0..2 {
            for index in 0..self.filled {
                let overlap = dot(&vector, self.column(index));
                add_scaled(&mut vector, -overlap, self.column(index));
            }
            let before = std::mem::replace(&mut length, dot(&vector, &vector).sqrt());
            if length > before / 2.0 {
                break;
            }
        }
        vector.iter_mut().for_each(|entry| *entry /= length);
        self.basis.column_mut(self.filled).copy_from_slice(&vector);
        length
    }

    fn continue_at_random(&mut self) {
        let vector = (0..self.basis.nrows()).map(|_| self.random.random_range(-1.0..1.0)).collect();
        self.append(vector);
    }

    /// Largest first. The solver reads the lower triangle only.
    fn ritz_pairs(&self) -> (Vec<f64>, DMatrix<f64>) {
        let eigen =
            self.projected.view((0, 0), (self.filled, self.filled)).into_owned().symmetric_eigen();
        let order = descending(eigen.eigenvalues.as_slice());
        (
            order.iter().map(|&index| eigen.eigenvalues[index]).collect(),
            eigen.eigenvectors.select_columns(&order),
        )
    }

    /// Keeps the Ritz vectors of `values`, followed by the column that was next.
    fn restart(&mut self, values: &[f64], rotation: &DMatrix<f64>, coupling: f64) {
        let kept = values.len();
        let vectors = self.basis.columns(0, self.filled) * rotation.columns(0, kept);
        self.basis.columns_mut(0, kept).copy_from(&vectors);
        self.basis.swap_columns(kept, self.filled);
        self.projected.fill(0.0);
        for (index, &value) in values.iter().enumerate() {
            self.projected[(index, index)] = value;
            self.projected[(kept, index)] = coupling * rotation[(self.filled - 1, index)];
        }
        self.filled = kept;
    }
}
