//! The clock register of phase estimation (steps 3 and 4): how its readings map to eigenvalues.

use super::Encoding;
use std::f64::consts::{PI, TAU};

/// The default range is this many times the largest eigenvalue, so that its peak does not wrap
/// round to zero.
pub const HEADROOM: f64 = 1.25;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clock {
    /// n.
    pub qubits: u32,
    /// Λ: reading y estimates the eigenvalue yΛ / K.
    pub range: f64,
}

impl Clock {
    /// Up to here [`Self::mean`] is quick enough to take for every singular value.
    pub const MOST_AVERAGED_QUBITS: u32 = 14;

    /// Taking Λ from λ₁ is a convenience that a real machine lacks: it knows only λ ≤ 1.
    pub fn for_graph(encoding: &Encoding, qubits: u32, range: Option<f64>) -> Self {
        Self { qubits, range: range.unwrap_or_else(|| HEADROOM * encoding.eigenvalues()[0]) }
    }

    /// K = 2ⁿ, as a float so that an absurd clock can be sized and refused.
    pub fn readings(self) -> f64 {
        2f64.powi(self.qubits as i32)
    }

    /// K, once the size has been checked.
    pub fn size(self) -> usize {
        1 << self.qubits
    }

    /// t₀.
    pub fn tick(self) -> f64 {
        TAU / self.range
    }

    /// Where an eigenvalue falls among the readings.
    pub fn position(self, eigenvalue: f64) -> f64 {
        self.readings() * eigenvalue / self.range
    }

    /// c: the lowest reading that is kept (steps 5 and 6). K keeps none.
    pub fn cutoff(self, lowest_eigenvalue: f64) -> f64 {
        (self.position(lowest_eigenvalue) * (1.0 - 1e-13)).ceil().min(self.readings())
    }

    /// The mean of a function of the reading, for an eigenvector.
    pub fn mean(self, eigenvalue: f64, of_reading: impl Fn(usize) -> f64) -> f64 {
        (0..self.size())
            .map(|reading| self.reading_probability(eigenvalue, reading) * of_reading(reading))
            .sum()
    }

    /// P(y | λ) when the evolution is exact.
    pub fn reading_probability(self, eigenvalue: f64, reading: usize) -> f64 {
        let half_turn = PI * (self.position(eigenvalue) - reading as f64) / self.readings();
        (0..self.qubits).map(|bit| (half_turn * f64::from(1 << bit)).cos().powi(2)).product()
    }
}

/// The settings of steps 3 to 8.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PhaseEstimation {
    pub clock: Clock,
    /// c: the lowest reading that is kept.
    pub cutoff: usize,
    /// M. None for exact evolution.
    pub copies_per_tick: Option<u64>,
}

impl PhaseEstimation {
    /// The probability that an eigenvector passes the comparator, with exact evolution. It is also
    /// the eigenvector's gain in the branch where the clock returns to 0.
    pub fn passing(self, eigenvalue: f64) -> f64 {
        self.clock.mean(eigenvalue, |reading| f64::from(reading >= self.cutoff))
    }

    /// [`Self::passing`] for each eigenvalue; none if the clock is too long for that.
    pub fn gains(self, eigenvalues: &[f64]) -> Option<Vec<f64>> {
        (self.clock.qubits <= Clock::MOST_AVERAGED_QUBITS)
            .then(|| eigenvalues.iter().map(|&eigenvalue| self.passing(eigenvalue)).collect())
    }
}
