//! The whole circuit with e^(−iρt) made of partial swaps, solved exactly in ρ's eigenbasis.
//!
//! A partial swap of angle Δ with a copy of ρ, controlled by a clock qubit, maps the blocks of the
//! density matrix as
//!
//! ```text
//! σ₀₀ → σ₀₀     σ₁₀ → (c − isρ) σ₁₀     σ₁₁ → c² σ₁₁ + s² tr(σ₁₁) ρ − isc [ρ, σ₁₁]     (c = cos Δ, s = sin Δ)
//! ```
//!
//! An off-diagonal entry (i, j) is only multiplied by a number and the diagonal relaxes toward λ,
//! so M swaps are one power. Each clock qubit contributes its own factor, which [`window`] uses to
//! sum over the kept readings.

#[cfg(test)]
pub mod reference;
#[cfg(test)]
mod tests;
mod window;

use super::{Clock, Encoding, Run};
use crate::spectrum::dot;
use ketgraph_base::progress::Progress;
use ketgraph_sim::{Complex, Gate, Pattern, inverse};
use nalgebra::DMatrix;
use window::{BlockWeights, Window};

/// Everything about a setting that does not depend on the subject.
pub struct Channel {
    eigenvalues: Vec<f64>,
    window: Window,
    /// For each clock bit and eigenvector, the factor of the block σ₁₀.
    one_sided: Vec<Vec<Complex>>,
    /// For each clock bit, the share of σ₁₁'s diagonal that is not replaced by ρ.
    survival: Vec<Complex>,
    /// The factor of entry (i, j) over the whole circuit. Its imaginary part cannot show in a
    /// measurement, because the eigenvectors are real.
    coherence: DMatrix<f64>,
}

/// One tick of evolution: `copies` partial swaps, or with none their limit, the exact e^(−iρt₀).
#[derive(Clone, Copy)]
pub(super) struct Tick {
    pub time: f64,
    pub copies: Option<u64>,
}

impl Tick {
    /// ln (c − isx)^M. `ln_1p` keeps it accurate when Δ is 10⁻¹⁰ and M is 10¹⁰.
    fn logarithm(self, x: f64) -> Complex {
        let Some(copies) = self.copies.map(|copies| copies as f64) else {
            return Complex::new(0.0, -x * self.time);
        };
        let (sin, cos) = (self.time / copies).sin_cos();
        let lost = sin * sin * (1.0 - x * x);
        let log_square =
            if lost < 0.5 { (-lost).ln_1p() } else { (cos * cos + (sin * x).powi(2)).ln() };
        Complex::new(0.5 * log_square, (-sin * x).atan2(cos)) * copies
    }

    pub fn one_sided(self, eigenvalue: f64) -> Complex {
        self.logarithm(eigenvalue).exp()
    }

    pub fn two_sided(self, eigenvalue_gap: f64) -> Complex {
        (self.logarithm(0.0) + self.logarithm(eigenvalue_gap)).exp()
    }
}

/// What one tick multiplies an eigenvector's amplitude by, beside the branch in which the clock
/// stands still.
pub fn tick_factor(clock: Clock, copies: Option<u64>, eigenvalue: f64) -> Complex {
    Tick { time: clock.tick(), copies }.one_sided(eigenvalue)
}

/// A tick's factor for each clock bit: bit b controls 2ᵇ ticks.
fn by_bit(factor: Complex, clock: Clock) -> Vec<Complex> {
    std::iter::successors(Some(factor), |factor| Some(factor * factor))
        .take(clock.qubits as usize)
        .collect()
}

impl Channel {
    /// Without `copies_per_tick` this is the closed form of exact evolution.
    pub fn new(
        eigenvalues: Vec<f64>,
        clock: Clock,
        cutoff: usize,
        copies_per_tick: Option<u64>,
        progress: Progress,
    ) -> Self {
        let tick = Tick { time: clock.tick(), copies: copies_per_tick };
        let window = Window::new(clock, cutoff);
        let factors: Vec<Vec<Complex>> =
            eigenvalues.iter().map(|&lambda| by_bit(tick.one_sided(lambda), clock)).collect();
        let rank = eigenvalues.len();
        let mut coherence = DMatrix::zeros(rank, rank);
        for i in 0..rank {
            progress("Solving the swap channel", (i * i) as f64 / (rank * rank) as f64);
            for j in 0..i {
                let both = by_bit(tick.two_sided(eigenvalues[i] - eigenvalues[j]), clock);
                coherence[(i, j)] = window.kept_coherence(&factors[i], &factors[j], &both).re;
                coherence[(j, i)] = coherence[(i, j)];
            }
        }
        let one_sided = (0..clock.qubits as usize)
            .map(|bit| factors.iter().map(|factors| factors[bit]).collect())
            .collect();
        Self {
            eigenvalues,
            window,
            one_sided,
            survival: by_bit(tick.two_sided(0.0), clock),
            coherence,
        }
    }

    pub fn run(&self, encoding: &Encoding, row: usize) -> Run {
        let (mut output, clock_readings) = self.output(&encoding.overlaps(row));
        // V = XᵀUΣ⁻¹, so a column's probability is a sum over the subjects that have it.
        let sigma = &encoding.spectrum.values;
        let left = &encoding.spectrum.left;
        for (i, j) in (0..sigma.len()).flat_map(|j| (0..sigma.len()).map(move |i| (i, j))) {
            output[(i, j)] /= sigma[i] * sigma[j];
        }
        let columns = &encoding.unfolding.transposed;
        let factors = [output * left.transpose(), left.transpose()];
        let mut sums = [vec![0.0; sigma.len()], vec![0.0; sigma.len()]];
        let weight = |column| {
            for (sum, factor) in sums.iter_mut().zip(&factors) {
                sum.fill(0.0);
                columns.add_row_times(column, factor, sum);
            }
            dot(&sums[0], &sums[1])
        };
        let weights: Vec<f64> = (0..columns.height()).map(weight).collect();
        Run { clock_readings, ..Run::from_weights(&encoding.unfolding.pairs, &weights) }
    }

    /// The real part of the input register's state after step 8, in ρ's eigenbasis and with the
    /// success probability as its trace; and the probability of each clock reading after step 4.
    pub fn output(&self, overlaps: &[f64]) -> (DMatrix<f64>, Vec<f64>) {
        let start: Vec<Complex> = overlaps.iter().map(|beta| Complex::from(beta * beta)).collect();
        let total = |populations: Vec<Complex>| {
            populations.iter().map(|population| population.re).sum::<f64>()
        };
        let readings: Vec<f64> = (0..self.window.size())
            .map(|reading| {
                total(self.populations(&start, &|bit| self.window.entry(bit, reading, reading)))
                    .max(0.0)
            })
            .collect();

        // Uncomputing with the clock at k keeps the share survivalᵏ of the populations and replaces
        // the rest by ρ.
        let mut survivors = vec![0.0; start.len()];
        self.window.for_each_term(&self.survival, &mut |scale, weights| {
            let populations = self.populations(&start, weights);
            survivors
                .iter_mut()
                .zip(populations)
                .for_each(|(sum, population)| *sum += (scale * population).re);
        });
        let replaced =
            readings[self.window.cutoff()..].iter().sum::<f64>() - survivors.iter().sum::<f64>();

        let entry = |i: usize, j: usize| {
            if i == j {
                survivors[i] + replaced * self.eigenvalues[i]
            } else {
                overlaps[i] * overlaps[j] * self.coherence[(i, j)]
            }
        };
        (DMatrix::from_fn(start.len(), start.len(), entry), readings)
    }

    /// The diagonal in ρ's eigenbasis after step 3, with each clock qubit's four blocks summed
    /// under `weights`.
    fn populations(
        &self,
        start: &[Complex],
        weights: &dyn Fn(usize) -> BlockWeights,
    ) -> Vec<Complex> {
        let mut populations = start.to_vec();
        for (bit, (one_sided, survival)) in self.one_sided.iter().zip(&self.survival).enumerate() {
            let BlockWeights { neither, left, right, both } = weights(bit);
            let inflow = both * (1.0 - survival) * populations.iter().sum::<Complex>();
            let unmoved = neither + both * survival;
            for ((population, factor), lambda) in
                populations.iter_mut().zip(one_sided).zip(&self.eigenvalues)
            {
                *population = *population * (unmoved + left * factor + right * factor.conj())
                    + inflow * lambda;
            }
        }
        populations
    }
}

/// The side of the square of readings that [`Channel`] sums over.
pub fn summed_readings(readings: f64, cutoff: f64) -> f64 {
    cutoff.min(readings - cutoff)
}

/// e^(−iSΔ) between a register and the qubits after it, where `control` is 1.
///
/// A swap of two qubits is −1 on the singlet and +1 on the other Bell states, so S is the parity of
/// the singlets. The flag holds that parity for a moment. In a branch where it was already 1 the
/// sign comes out wrong, but that has failed.
pub fn partial_swap(
    register: std::ops::Range<u32>,
    control: u32,
    flag: u32,
    angle: f64,
) -> Vec<Gate> {
    let count_singlet = |own: u32| {
        let other = own + register.len() as u32;
        [
            Gate::not(other, Pattern::one(own)),
            Gate::hadamard(own),
            Gate::not(flag, Pattern::one(own).and(other, true)),
        ]
    };
    let parity: Vec<Gate> = register.clone().flat_map(count_singlet).collect();
    let turns = [(-angle, false), (angle, true)]
        .map(|(angle, odd)| Gate::phase(angle, Pattern::one(control).and(flag, odd)));
    [&parity[..], &turns, &inverse(&parity)].concat()
}
