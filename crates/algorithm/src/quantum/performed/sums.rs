//! Runs added up, with what their standard errors need.

use super::PerformedRun;
use crate::quantum::Run;
use ketgraph_graph::Pair;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Sums over the runs of a value v, of v², and of v times another value.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Moments {
    sum: f64,
    squares: f64,
    products: f64,
}

impl Moments {
    fn of(value: f64, other: f64) -> Self {
        Self { sum: value, squares: value * value, products: value * other }
    }

    fn add(&mut self, more: Self) {
        self.sum += more.sum;
        self.squares += more.squares;
        self.products += more.products;
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct RunSums {
    pub swaps: u64,
    pub exchanges: u64,
    /// Of each run in turn: see [`PerformedRun::shot`].
    pub shots: Vec<Option<usize>>,
    success: Moments,
    /// The weight of all outcomes with the asked predicate.
    asked: Moments,
    /// By column, each with `asked` as its other value.
    columns: Vec<Moments>,
    clock_readings: Vec<f64>,
}

impl RunSums {
    /// `asked` are the columns that step 10 keeps.
    pub fn of(run: PerformedRun, asked: Range<usize>) -> Self {
        let asked_weight = run.weights.get(asked).map_or(0.0, |weights| weights.iter().sum());
        Self {
            swaps: run.swaps,
            exchanges: run.exchanges,
            shots: vec![run.shot],
            success: Moments::of(run.success_probability, 0.0),
            asked: Moments::of(asked_weight, 0.0),
            columns: run.weights.iter().map(|&weight| Moments::of(weight, asked_weight)).collect(),
            clock_readings: run.clock_readings,
        }
    }

    pub fn followed_by(mut self, more: Self) -> Self {
        self.swaps += more.swaps;
        self.exchanges += more.exchanges;
        self.shots.extend(more.shots);
        self.success.add(more.success);
        self.asked.add(more.asked);
        self.columns.resize(self.columns.len().max(more.columns.len()), Moments::default());
        for (sums, more) in self.columns.iter_mut().zip(more.columns) {
            sums.add(more);
        }
        self.clock_readings.resize(self.clock_readings.len().max(more.clock_readings.len()), 0.0);
        for (sum, more) in self.clock_readings.iter_mut().zip(more.clock_readings) {
            *sum += more;
        }
        self
    }

    pub fn runs(&self) -> f64 {
        self.shots.len() as f64
    }

    /// About, in bytes.
    pub fn size(&self) -> usize {
        size_of_val(&self.columns[..])
    }

    /// Each run counts by its probability of passing the flag.
    pub fn mean(&self, pairs: &[Pair]) -> Run {
        let weights: Vec<f64> = self.columns.iter().map(|sums| sums.sum / self.runs()).collect();
        let clock_readings = self.clock_readings.iter().map(|sum| sum / self.runs()).collect();
        Run { clock_readings, ..Run::from_weights(pairs, &weights) }
    }

    /// From the sum of the squared deviations. None for a single run.
    fn standard_error(&self, deviations: f64) -> Option<f64> {
        let runs = self.runs();
        (runs > 1.0).then(|| (deviations.max(0.0) / (runs - 1.0) / runs).sqrt())
    }

    pub fn success_error(&self) -> Option<f64> {
        self.standard_error(self.success.squares - self.success.sum.powi(2) / self.runs())
    }

    /// Of a column's probability among the asked ones. That is a ratio of two means, so this is by
    /// the delta method.
    pub fn answer_error(&self, column: usize) -> Option<f64> {
        let own = self.columns.get(column).filter(|_| self.asked.sum > 0.0)?;
        let ratio = own.sum / self.asked.sum;
        let deviations =
            own.squares - 2.0 * ratio * own.products + ratio * ratio * self.asked.squares;
        Some(self.standard_error(deviations)? * self.runs() / self.asked.sum)
    }
}
