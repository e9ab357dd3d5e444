//! What every engine returns: the exact distribution of step 9's measurement.

use ketgraph_graph::{Pair, run_of};

/// A success probability below this is rounding noise.
const IMPOSSIBLE: f64 = 1e-13;
/// So is an outcome below this, in any engine.
const NOISE: f64 = 1e-16;

/// The probability of each (predicate, object), given success. Sorted by pair; zeros are left out.
#[derive(Clone, Debug, Default)]
pub struct Outcomes(pub Vec<(Pair, f64)>);

impl Outcomes {
    pub fn probability(&self, pair: Pair) -> f64 {
        self.0.binary_search_by_key(&pair, |entry| entry.0).map_or(0.0, |index| self.0[index].1)
    }

    pub fn with_predicate(&self, predicate: u32) -> &[(Pair, f64)] {
        run_of(&self.0, predicate, |entry| entry.0.predicate)
    }

    /// The objects that come with a predicate, and their probabilities.
    pub fn objects(&self, predicate: u32) -> Vec<(u32, f64)> {
        self.with_predicate(predicate)
            .iter()
            .map(|&(pair, probability)| (pair.object, probability))
            .collect()
    }

    /// The distribution after step 10.
    pub fn given(&self, predicate: u32) -> Self {
        let kept = self.with_predicate(predicate);
        let total: f64 = kept.iter().map(|entry| entry.1).sum();
        Self(kept.iter().map(|&(pair, probability)| (pair, probability / total)).collect())
    }

    /// Total variation distance; none if either run can never succeed.
    pub fn distance(&self, other: &Self) -> Option<f64> {
        let excess = self
            .0
            .iter()
            .map(|&(pair, probability)| (probability - other.probability(pair)).max(0.0));
        (!self.0.is_empty() && !other.0.is_empty()).then(|| excess.sum())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Run {
    /// The probability that the flag reads 0 in step 7.
    pub success_probability: f64,
    pub outcomes: Outcomes,
    /// The probability of each clock reading after step 4; empty for an engine without a clock.
    pub clock_readings: Vec<f64>,
    /// The probability, given success, of outcomes that were not worked out one by one: those of
    /// predicates that were not asked for. It is above 0 only on a large graph.
    pub unlisted: f64,
    /// Whether the weight of those is only estimated. The probability of succeeding with a listed
    /// outcome is exact.
    pub success_is_estimate: bool,
    /// The sorted pairs whose amplitude is negative. None where the run has only probabilities.
    pub negative: Option<Vec<Pair>>,
}

impl Run {
    /// `weights` are the joint probabilities of success and each of the sorted `pairs`.
    pub fn from_weights(pairs: &[Pair], weights: &[f64]) -> Self {
        Self::with_unlisted(pairs, weights, 0.0)
    }

    pub fn with_unlisted(pairs: &[Pair], weights: &[f64], unlisted_weight: f64) -> Self {
        let success = weights.iter().sum::<f64>() + unlisted_weight;
        if success < IMPOSSIBLE {
            return Self::default();
        }
        let possible = pairs.iter().zip(weights).filter(|&(_, &weight)| weight > NOISE * success);
        let outcomes = Outcomes(possible.map(|(&pair, weight)| (pair, weight / success)).collect());
        Self {
            success_probability: success.min(1.0),
            outcomes,
            unlisted: unlisted_weight / success,
            ..Self::default()
        }
    }

    pub fn from_amplitudes(pairs: &[Pair], amplitudes: &[f64]) -> Self {
        let weights: Vec<f64> = amplitudes.iter().map(|amplitude| amplitude * amplitude).collect();
        Self::from_weights(pairs, &weights).signed_by(pairs, amplitudes)
    }

    pub fn signed_by(self, pairs: &[Pair], amplitudes: &[f64]) -> Self {
        let negative =
            pairs.iter().zip(amplitudes).filter(|entry| *entry.1 < 0.0).map(|entry| *entry.0);
        Self { negative: Some(negative.collect()), ..self }
    }
}
