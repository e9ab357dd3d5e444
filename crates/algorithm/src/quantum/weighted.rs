//! The whole circuit with Lemma A9's weighted swap, as Algorithm 1 is written.
//!
//! The swap Σ ρⱼₖ |k⟩⟨j| ⊗ |j⟩⟨k| with a uniform ancilla over N = d₂d₃ values evolves under ρ / N,
//! so a tick lasts N times as long. It is not diagonal in ρ's eigenbasis. One step of angle Δ maps
//! the blocks of the density matrix as
//!
//! ```text
//! σ₁₀ → σ₁₀ + (diag(Σₘ Cₘⱼ − 1) − iS) σ₁₀ / N          C = cos(ρΔ) and S = sin(ρΔ), entry by entry
//! σ₁₁ → σ₁₁ + ((Σₘ CₘⱼCₘₖ − 1) ∘ σ₁₁ − i [S, C ∘ σ₁₁] + S diag(σ₁₁) S) / N
//! ```
//!
//! Both maps are raised to their powers as dense matrices, which suits only a few pairs. A pair
//! without facts never gets amplitude, and counts only in N.

use super::{Clock, PhaseEstimation};
use ketgraph_sim::Complex;
use ketgraph_sim::density::Matrix;
use nalgebra::{DMatrix, DVector};
use std::f64::consts::TAU;

/// Pairs that have facts.
pub const MOST_PAIRS: usize = 16;
pub const MOST_CLOCK_QUBITS: u32 = 6;

pub struct WeightedChannel {
    clock: Clock,
    cutoff: usize,
    /// For each clock bit: the map of σ₁₀'s columns, and that of all σ₁₁'s entries.
    one_sided: Vec<Matrix>,
    two_sided: Vec<Matrix>,
}

/// For each clock bit b, (1 + step) to the power of `copies` × 2ᵇ. The 1 is kept apart, as it would
/// swamp a tiny step.
fn powers(step: Matrix, copies: u64, clock: Clock) -> Vec<Matrix> {
    let product = |left: &Matrix, right: &Matrix| left + right + left * right;
    let size = step.nrows();
    let tick = (0..=copies.ilog2()).rev().fold(Matrix::zeros(size, size), |power, bit| {
        let squared = product(&power, &power);
        if copies >> bit & 1 == 1 { product(&squared, &step) } else { squared }
    });
    let by_bit = std::iter::successors(Some(tick), |power| Some(product(power, power)));
    by_bit.take(clock.qubits as usize).map(|power| power + Matrix::identity(size, size)).collect()
}

fn mapped(map: &Matrix, block: &Matrix) -> Matrix {
    let entries = map * Matrix::from_column_slice(block.len(), 1, block.as_slice());
    Matrix::from_column_slice(block.nrows(), block.ncols(), entries.as_slice())
}

impl WeightedChannel {
    /// `dimension` is N.
    pub fn new(
        rho: &DMatrix<f64>,
        dimension: f64,
        estimation: PhaseEstimation,
        copies: u64,
    ) -> Self {
        let PhaseEstimation { clock, cutoff, .. } = estimation;
        let size = rho.nrows();
        let angle = dimension * clock.tick() / copies as f64;
        let sine = |j: usize, k: usize| (rho[(j, k)] * angle).sin();
        // 1 − cos, without its rounding.
        let drop = |j: usize, k: usize| 2.0 * (rho[(j, k)] * angle / 2.0).sin().powi(2);
        let one_sided = Matrix::from_fn(size, size, |j, k| {
            let lost: f64 = if j == k { (0..size).map(|m| drop(m, j)).sum() } else { 0.0 };
            Complex::new(-lost, -sine(j, k)) / dimension
        });
        let two_sided = Matrix::from_fn(size * size, size * size, |to, from| {
            let [a, b] = [to % size, to / size];
            let [j, k] = [from % size, from / size];
            let lost = || {
                (0..size).map(|m| drop(m, j) + drop(m, k) - drop(m, j) * drop(m, k)).sum::<f64>()
            };
            let real =
                f64::from(j == k) * sine(a, j) * sine(j, b) - if to == from { lost() } else { 0.0 };
            let commutator = f64::from(b == k) * sine(a, j) - f64::from(a == j) * sine(k, b);
            Complex::new(real, -commutator * (1.0 - drop(j, k))) / dimension
        });
        Self {
            clock,
            cutoff,
            one_sided: powers(one_sided, copies, clock),
            two_sided: powers(two_sided, copies, clock),
        }
    }

    /// The joint probability of success and each pair, and the clock's readings after step 4. `row`
    /// has length 1.
    pub fn run(&self, row: &DVector<f64>) -> (Vec<f64>, Vec<f64>) {
        let size = self.clock.size();
        let width = row.len();
        let blocks = self.wound(row);
        let fourier = |reading: usize, difference: usize| {
            Complex::cis(TAU * (reading * difference % size) as f64 / size as f64) / size as f64
        };
        let with_clocks = || {
            blocks
                .iter()
                .enumerate()
                .flat_map(|(k, row)| row.iter().enumerate().map(move |(l, block)| (k, l, block)))
        };
        let readings = (0..size).map(|y| {
            with_clocks()
                .map(|(k, l, block)| (fourier(y, size + k - l) * block.trace()).re)
                .sum::<f64>()
                .max(0.0)
        });

        // Steps 4 to 7, and step 4 undone, are one circulant projector on the clock.
        let projector: Vec<Complex> = (0..size)
            .map(|difference| (self.cutoff..size).map(|y| fourier(y, difference)).sum())
            .collect();
        let mut weights = vec![0.0; width];
        // The clock is traced out, so only its diagonal blocks are unwound.
        for clock in 0..size {
            let share = |k: usize| projector[(size + k - clock) % size];
            let kept = with_clocks().fold(Matrix::zeros(width, width), |sum, (k, l, block)| {
                sum + block * (share(k) * share(l).conj())
            });
            // Turning by −Δ is the complex conjugate of turning by Δ, and conjugating leaves a
            // diagonal as it is.
            let maps =
                self.two_sided.iter().enumerate().rev().filter(|(bit, _)| clock >> bit & 1 == 1);
            let unwound = maps.fold(kept.conjugate(), |block, (_, map)| mapped(map, &block));
            weights
                .iter_mut()
                .zip(&unwound.diagonal())
                .for_each(|(weight, entry)| *weight += entry.re);
        }
        (weights, readings.collect())
    }

    /// Step 3: the density matrix as a block for each two values of the clock. Each bit doubles
    /// them both ways.
    fn wound(&self, row: &DVector<f64>) -> Vec<Vec<Matrix>> {
        let start = (row * row.transpose() / self.clock.readings()).map(Complex::from);
        self.one_sided.iter().zip(&self.two_sided).fold(
            vec![vec![start]],
            |blocks, (one_sided, two_sided)| {
                let half = blocks.len();
                let adjoint = one_sided.adjoint();
                let block = |k: usize, l: usize| {
                    let before = &blocks[k % half][l % half];
                    match (k >= half, l >= half) {
                        (false, false) => before.clone(),
                        (true, false) => one_sided * before,
                        (false, true) => before * &adjoint,
                        (true, true) => mapped(two_sided, before),
                    }
                };
                (0..2 * half).map(|k| (0..2 * half).map(|l| block(k, l)).collect()).collect()
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quantum::swap::reference;
    use ketgraph_graph::testing::assert_close;
    use rand::Rng;

    #[test]
    fn it_equals_every_weighted_swap_applied_as_a_matrix() {
        for seed in 0..12 {
            let mut random = ketgraph_base::random::seeded(seed);
            // The last column is a pair without facts.
            let padded = DMatrix::from_fn(3, 4, |_, column| {
                if column < 3 { random.random_range(0.0..1.0) } else { 0.0 }
            });
            let unfolding = padded.columns(0, 3).into_owned();
            let clock = Clock { qubits: 1 + seed as u32 % 2, range: 1.1 };
            let copies = 1 + seed;
            let estimation =
                PhaseEstimation { clock, cutoff: seed as usize % 3, copies_per_tick: Some(copies) };
            let rho = unfolding.transpose() * &unfolding / unfolding.norm_squared();
            let (weights, readings) = WeightedChannel::new(&rho, 4.0, estimation, copies)
                .run(&unfolding.row(0).transpose().normalize());
            let expected = reference::run_weighted(&padded, 0, clock, estimation.cutoff, copies);
            assert_close(
                &[weights, vec![0.0], readings].concat(),
                &[expected.0, expected.1].concat(),
                1e-10,
            );
        }
    }
}
