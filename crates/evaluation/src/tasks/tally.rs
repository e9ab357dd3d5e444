//! How many facts of each predicate have about each strength.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const LEVELS_IN_A_DOUBLING: f64 = 16.0;

/// A narrow range of strengths. A higher level is stronger.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Level(pub i16);

impl Level {
    pub fn of(strength: f64) -> Self {
        // Rounding to the nearest keeps a strength such as 1 or ½, which many facts have, away from
        // an edge.
        Self((strength.log2() * LEVELS_IN_A_DOUBLING).round() as i16)
    }

    pub fn least_strength(self) -> f64 {
        ((f64::from(self.0) - 0.5) / LEVELS_IN_A_DOUBLING).exp2()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally(BTreeMap<(u32, Level), u32>);

impl Tally {
    pub fn count(&mut self, predicate: u32, strength: f64) {
        *self.0.entry((predicate, Level::of(strength))).or_default() += 1;
    }

    pub fn sum<'a>(tallies: impl Iterator<Item = &'a Self>) -> Self {
        let mut sum = BTreeMap::new();
        tallies
            .flat_map(|tally| &tally.0)
            .for_each(|(&key, count)| *sum.entry(key).or_default() += count);
        Self(sum)
    }

    /// From the strongest level down.
    pub fn of_predicate(&self, predicate: u32) -> impl Iterator<Item = (Level, u32)> {
        let levels = self.0.range((predicate, Level(i16::MIN))..=(predicate, Level(i16::MAX)));
        levels.rev().map(|(key, &count)| (key.1, count))
    }
}

/// How strong known facts are when they are hidden, and how strong the guesses are. The chances
/// rest on it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    /// The hidden facts that were guessed.
    pub recalled: Tally,
    pub hidden: usize,
    /// Those that are no known fact.
    pub guesses: Tally,
    /// Of the known facts, and of the entities.
    pub share_hidden: f64,
    pub share_searched: f64,
    /// By predicate: whether a guess is allowed only where its subject lacks one of its one or two
    /// objects.
    pub fills_gaps: Vec<bool>,
    pub warning: Option<String>,
}
