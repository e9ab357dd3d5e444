//! What the owner's verdicts tell: of the missing share, and directly of guesses like the judged one.

use super::belief::{Belief, POINTS, share_at};
use super::context::Stratum;
use super::curve::{ChanceCurve, isotonic_regression, odds};
use super::tally::LEVELS_IN_A_DOUBLING;
use std::array::from_fn;

/// The trial's word on a guess weighs as much as this many verdicts on guesses like it.
const TRIAL_WEIGHT: f64 = 8.0;
/// Owners make slips too, so no verdict is less likely than this.
const SURPRISE: f64 = 0.04;

/// A guess whose truth the owner has told.
#[derive(Clone, Copy)]
pub struct Outcome {
    pub stratum: Stratum,
    pub level: f64,
    pub is_true: bool,
}

/// An outcome, as it bears on one way of losing facts.
pub struct Witness {
    pub is_true: bool,
    pub known_per_guess: f64,
    /// Its chance by the other ways.
    pub otherwise: f64,
}

/// Of each share. None without any witness.
pub fn likelihood(witnesses: &[Witness]) -> Option<Belief> {
    let logarithm = |witness: &Witness, share: f64| {
        let chance = (odds(share) * witness.known_per_guess).max(witness.otherwise);
        let chance = chance.clamp(SURPRISE, 1.0 - SURPRISE);
        if witness.is_true { chance.ln() } else { (1.0 - chance).ln() }
    };
    let logarithms: [f64; POINTS] =
        from_fn(|point| witnesses.iter().map(|witness| logarithm(witness, share_at(point))).sum());
    (!witnesses.is_empty()).then(|| Belief::of_logarithms(logarithms))
}

/// The curve, drawn toward the outcomes of its stratum near each strength.
pub fn corrected(curve: &ChanceCurve, outcomes: &[Outcome]) -> ChanceCurve {
    let point = |level: f64| {
        let mut sum = TRIAL_WEIGHT * curve.at(level);
        let mut weight = TRIAL_WEIGHT;
        for outcome in outcomes {
            let nearness = (-(2.0 * (outcome.level - level) / LEVELS_IN_A_DOUBLING).powi(2)).exp();
            sum += nearness * f64::from(outcome.is_true);
            weight += nearness;
        }
        (sum / weight, weight)
    };
    let points: Vec<(f64, f64)> = curve.levels().map(point).collect();
    ChanceCurve::through(curve.levels().zip(isotonic_regression(&points)).collect())
}
