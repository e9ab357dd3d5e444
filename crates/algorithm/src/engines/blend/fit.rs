//! The weights under which the shots most often show the hidden facts.
//!
//! Each predicate's parameters are shared ones plus a difference, which a penalty shrinks toward 0.
//! The size of that penalty is chosen by fitting on most of the facts and measuring the likelihood
//! of the rest.

mod likelihood;
mod solver;
mod units;

use super::branch::{BRANCHES, Weights};
use super::evidence::Evidence;
use likelihood::{Likelihood, PARAMETERS};
use units::Units;

/// From the strongest down, as each fit starts from the one before.
const SHRINKAGES: [f64; 4] = [30.0, 10.0, 3.0, 1.0];
/// One fact in this many is kept back while the shrinkage is chosen.
const KEPT_BACK: u32 = 4;
const TRIAL_ITERATIONS: u64 = 30;
const LAST_ITERATIONS: u64 = 60;
/// A predicate's scale leans on that of all predicates as if it had this many more questions.
const SCALE_PRIOR: f64 = 3.0;

/// For each of the `predicates`, which count the reciprocals too.
pub fn weights(evidence: &[Evidence], predicates: usize) -> Vec<Weights> {
    let Some(units) = Units::of(evidence, predicates) else {
        return vec![Weights::usual(); predicates];
    };
    let mut start = vec![0.0; (predicates + 1) * PARAMETERS];
    start[..BRANCHES].copy_from_slice(&units.start());
    let (shrinkage, start) = best_shrinkage(evidence, &units, start);
    let likelihood = Likelihood::new(evidence.iter().collect(), &units, shrinkage);
    let weights = likelihood.weights(&likelihood.maximise(start, LAST_ITERATIONS));
    rescaled(weights, evidence)
}

/// With the parameters that it gave.
fn best_shrinkage(evidence: &[Evidence], units: &Units, start: Vec<f64>) -> (f64, Vec<f64>) {
    // Both questions of a fact go the same way.
    let is_kept_back =
        |one: &&Evidence| one.fact.subject.wrapping_add(one.fact.object).is_multiple_of(KEPT_BACK);
    let (kept_back, fitted): (Vec<&Evidence>, Vec<&Evidence>) =
        evidence.iter().partition(is_kept_back);
    let mut best = (SHRINKAGES[0], start);
    let mut least_loss = f64::INFINITY;
    for shrinkage in SHRINKAGES {
        let likelihood = Likelihood::new(fitted.clone(), units, shrinkage);
        let parameters = likelihood.maximise(best.1.clone(), TRIAL_ITERATIONS);
        let weights = likelihood.weights(&parameters);
        let loss: f64 = kept_back
            .iter()
            .map(|one| likelihood::shot(one, &weights[one.fact.predicate as usize]).loss)
            .sum();
        if loss >= least_loss {
            break;
        }
        least_loss = loss;
        best = (shrinkage, parameters);
    }
    best
}

/// The likelihood fixes each predicate's weights and gains only up to a factor. A flag's largest
/// gain is 1. And a question with a missing answer gets a squared length of about 1, so that
/// amplitudes mean much the same under every predicate.
fn rescaled(mut all: Vec<Weights>, evidence: &[Evidence]) -> Vec<Weights> {
    let mut totals = vec![0.0; all.len()];
    let mut counts = vec![0.0; all.len()];
    for one in evidence {
        let predicate = one.fact.predicate as usize;
        totals[predicate] += likelihood::shot(one, &all[predicate]).total;
        counts[predicate] += 1.0;
    }
    let usual = totals.iter().sum::<f64>() / evidence.len() as f64;
    for ((weights, total), count) in all.iter_mut().zip(totals).zip(counts) {
        let scale = ((count + SCALE_PRIOR) / (total + SCALE_PRIOR * usual)).sqrt() as f32;
        let largest_gain = weights.gains.into_iter().fold(f32::MIN_POSITIVE, f32::max);
        weights.gains = weights.gains.map(|gain| gain / largest_gain);
        weights.branches = weights.branches.map(|weight| weight * scale * largest_gain);
    }
    all
}

#[cfg(test)]
pub fn probability(evidence: &Evidence, weights: &Weights) -> f64 {
    (-likelihood::shot(evidence, weights).loss).exp() - f64::from(likelihood::FLOOR)
}

/// At a point near the start: the loss's slopes, and its central differences.
#[cfg(test)]
pub fn slopes_and_differences(evidence: &[Evidence], predicates: usize) -> (Vec<f64>, Vec<f64>) {
    const STEP: f64 = 2e-4;
    let units = Units::of(evidence, predicates).unwrap();
    let likelihood = Likelihood::new(evidence.iter().collect(), &units, 3.0);
    let mut point: Vec<f64> =
        (0..(predicates + 1) * PARAMETERS).map(|place| 0.05 * (place as f64).sin()).collect();
    point.iter_mut().zip(units.start()).for_each(|(value, start)| *value += start);
    let moved = |place: usize, step: f64| {
        let mut point = point.clone();
        point[place] += step;
        likelihood.loss(&point).0
    };
    let differences =
        (0..point.len()).map(|place| (moved(place, STEP) - moved(place, -STEP)) / (2.0 * STEP));
    (likelihood.loss(&point).1, differences.collect())
}
