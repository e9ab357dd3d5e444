//! Steps 2 to 9 with exact evolution, in the subject's Krylov space: for a graph too large for a
//! state vector.
//!
//! Steps 3 to 8 multiply eigenvector i by a number gₖ(λᵢ) in the branch where the clock ends at k.
//! Tracing the clock out adds the squares of the branches.

use super::{Clock, Encoding, Run};
use crate::spectrum::{Basis, Branches, KrylovSpace};
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_sim::Complex;
use std::f64::consts::{PI, TAU};
use std::sync::{Arc, Mutex};

/// The space's small matrix is decomposed whole at each check.
const MOST_STEPS: f64 = 800.0;
/// Numbers in its vectors: 480 MB.
const MOST_ENTRIES: f64 = 6e7;

/// The steps that surely suffice for a gain that turns by `angle` between the middle of the
/// spectrum and either end. Its Chebyshev series dies away just past that degree.
pub fn steps_for(angle: f64) -> f64 {
    (angle + 8.0 * angle.cbrt() + 10.0).ceil()
}

/// The same for phase estimation, where the largest eigenvalue is `share` of the clock's range.
pub fn steps_for_clock(qubits: u32, share: f64) -> f64 {
    steps_for(PI * share * (2f64.powi(qubits as i32) - 1.0))
}

/// What a space of that many steps would need, if that is too much.
pub fn excess(steps: f64, subjects: usize) -> Option<String> {
    let steps = steps.min(subjects as f64);
    (steps > MOST_STEPS || steps * subjects as f64 > MOST_ENTRIES).then(|| {
        let vectors = text::number(steps);
        let numbers = text::count(subjects as f64);
        format!("the subject's Krylov space could need {vectors} vectors of {numbers} numbers")
    })
}

/// About how many multiplications a run takes. Most stop at half of the steps that surely suffice.
pub fn work(steps: f64, branches: f64, subjects: usize, facts: f64) -> f64 {
    let steps = steps.min(subjects as f64) / 2.0;
    (steps + branches) * (6.0 * facts + 2.0 * steps * subjects as f64)
}

/// Runs one filter on one row after another.
pub struct KrylovRunner {
    encoding: Arc<Encoding>,
    most_steps: usize,
    /// The pictures of a run need its space again.
    last: Mutex<Option<(usize, Arc<KrylovSpace>)>>,
}

impl KrylovRunner {
    pub fn new(encoding: Arc<Encoding>, most_steps: f64) -> Self {
        let most_steps = encoding.unfolding.subjects.len().min(most_steps as usize);
        Self { encoding, most_steps, last: Mutex::default() }
    }

    pub fn space(&self, row: usize, branches: Branches, progress: Progress) -> Arc<KrylovSpace> {
        // Taking the last one out frees it before the next is built.
        let last =
            self.last.lock().ok().and_then(|mut last| last.take()).filter(|last| last.0 == row);
        let space = match last {
            Some((_, space)) => space,
            None => Arc::new(KrylovSpace::of_row(
                &self.encoding.unfolding,
                row,
                branches,
                self.most_steps,
                progress,
            )),
        };
        if let Ok(mut last) = self.last.lock() {
            *last = Some((row, space.clone()));
        }
        space
    }

    /// With a clock, the run also has its readings.
    pub fn run(
        &self,
        row: usize,
        branches: Branches,
        clock: Option<Clock>,
        progress: Progress,
    ) -> Run {
        let space = self.space(row, branches, progress);
        let encoding = &self.encoding;
        let unfolding = &encoding.unfolding;
        let overlaps = encoding.overlaps_in(&*space, row);
        let norm_squared = unfolding.row_norm(row).powi(2);
        let weights: Vec<f64> =
            space.squared_rows(unfolding, branches).iter().map(|sum| sum / norm_squared).collect();
        let probability = |clock: Clock, reading| -> f64 {
            let part = |(sigma, beta): (&f64, &f64)| {
                beta * beta
                    * clock.reading_probability(sigma * sigma / encoding.norm_squared, reading)
            };
            space.values().iter().zip(&overlaps).map(part).sum()
        };
        let readings = clock
            .map(|clock| (0..clock.size()).map(|reading| probability(clock, reading)).collect());
        Run {
            clock_readings: readings.unwrap_or_default(),
            ..Run::from_weights(&unfolding.pairs, &weights)
        }
    }
}

/// The gains gₖ of phase estimation, the comparator and uncomputation.
pub struct ClockBranches {
    clock: Clock,
    /// ‖X‖².
    norm_squared: f64,
    /// The projector on the kept readings, between clock values 0, 1, 2, … apart.
    projector: Vec<Complex>,
}

impl ClockBranches {
    pub fn new(clock: Clock, cutoff: usize, norm_squared: f64) -> Self {
        let entry = |gap: usize| {
            let term = |reading: usize| {
                Complex::cis(TAU * (reading * gap % clock.size()) as f64 / clock.readings())
            };
            (cutoff..clock.size()).map(term).sum::<Complex>() / clock.readings()
        };
        Self { clock, norm_squared, projector: (0..clock.size()).map(entry).collect() }
    }

    /// Branch K − 1 − k is the conjugate of branch k, so the real and imaginary parts of half of
    /// them serve for all.
    pub fn at(&self, sigma: f64) -> Vec<f64> {
        let eigenvalue = sigma * sigma / self.norm_squared;
        let mut sums = vec![Complex::ZERO];
        for (gap, entry) in self.projector.iter().enumerate().skip(1) {
            sums.push(
                sums[gap - 1] + entry * Complex::cis(-eigenvalue * self.clock.tick() * gap as f64),
            );
        }
        let size = self.clock.size();
        let scale = (2.0 / self.clock.readings()).sqrt();
        let gains = (0..size / 2)
            .map(|value| (self.projector[0] + sums[size - 1 - value] + sums[value].conj()) * scale);
        gains.flat_map(|gain| [gain.re, gain.im]).collect()
    }
}
