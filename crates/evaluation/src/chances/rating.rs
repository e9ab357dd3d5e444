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
    /// The chances that the answers to one question would have without their rivals.
    pub fn alone(&self, contexts: &Contexts, answers: &[Guess]) -> Vec<f64> {
        let Some(first) = answers.first() else { return Vec::new() };
        let stratum_of = contexts.of_guesses(first.fact.subject, first.fact.predicate);
        let alone = |guess: &Guess| {
            let curve = self.get(stratum_of(guess.fact));
            curve.map_or(0.0, |curve| curve.at(level_of(guess.strength)))
        };
        answers.iter().map(alone).collect()
    }

    /// For the new and plausible answers to one question. Together they get no more than the room
    /// that the subject has left.
    pub fn of_answers(&self, contexts: &Contexts, answers: &[Guess]) -> Vec<f64> {
        let Some(first) = answers.first() else { return Vec::new() };
        let chances = self.alone(contexts, answers);
        let room = contexts.room(first.fact.subject, first.fact.predicate);
        let scale = (room / chances.iter().sum::<f64>()).min(1.0);
        chances.into_iter().map(|chance| (scale * chance / STEP).floor() * STEP).collect()
    }

    /// A strength below which no answer to this question has this chance.
    pub fn strength_below(
        &self,
        contexts: &Contexts,
        (subject, predicate): (u32, u32),
        chance: f64,
    ) -> f64 {
        if contexts.room(subject, predicate) < chance {
            return f64::INFINITY;
        }
        let answers = contexts.answers(subject, predicate);
        let possible = Context::ALL.into_iter().filter(|context| context.answers == answers);
        let curves = possible.filter_map(|context| self.get(Stratum { predicate, context }));
        let levels = curves.filter_map(|curve| curve.level_below(chance));
        (levels.fold(f64::INFINITY, f64::min) / LEVELS_IN_A_DOUBLING).exp2()
    }
}
