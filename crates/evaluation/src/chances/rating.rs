//! Giving the answers to one question their chances.

use super::Guess;
use super::context::{Context, Contexts, Stratum};
use super::curve::ChanceCurve;
use super::tally::{LEVELS_IN_A_DOUBLING, level_of};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Chances are rounded to this, so that the order of a list does not hang on the last digits.
const STEP: f64 = 1e-4;

/// Something for each stratum.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ByStratum<T> {
    pub(super) seen: BTreeMap<Stratum, T>,
    /// For the strata that the trial never met.
    pub(super) unseen: BTreeMap<Context, T>,
}

impl<T> ByStratum<T> {
    pub(super) fn get(&self, stratum: Stratum) -> Option<&T> {
        self.seen.get(&stratum).or_else(|| self.unseen.get(&stratum.context))
    }

    pub(super) fn map<U>(&self, change: impl Fn(&T) -> U) -> ByStratum<U> {
        ByStratum {
            seen: self.seen.iter().map(|(&stratum, value)| (stratum, change(value))).collect(),
            unseen: self.unseen.iter().map(|(&context, value)| (context, change(value))).collect(),
        }
    }
}

/// The cautious chances, which are all that a task needs.
pub type Rating = ByStratum<ChanceCurve>;

impl Rating {
    /// For the new and plausible answers to one question. Together they get no more than the room
    /// that the subject has left.
    pub fn of_answers(&self, contexts: &Contexts, answers: &[Guess]) -> Vec<f64> {
        let Some(first) = answers.first() else { return Vec::new() };
        let alone = |guess: &Guess| {
            let curve = self.get(contexts.of_guess(guess.fact));
            curve.map_or(0.0, |curve| curve.at(level_of(guess.strength)))
        };
        let chances: Vec<f64> = answers.iter().map(alone).collect();
        let room = contexts.room(first.fact.subject, first.fact.predicate);
        let scale = (room / chances.iter().sum::<f64>()).min(1.0);
        chances.into_iter().map(|chance| (scale * chance / STEP).floor() * STEP).collect()
    }

    /// A strength below which no guess with this predicate has this chance.
    pub fn strength_below(&self, predicate: u32, chance: f64) -> f64 {
        let curves =
            Context::ALL.into_iter().filter_map(|context| self.get(Stratum { predicate, context }));
        let levels = curves.filter_map(|curve| curve.level_below(chance));
        (levels.fold(f64::INFINITY, f64::min) / LEVELS_IN_A_DOUBLING).exp2()
    }
}
