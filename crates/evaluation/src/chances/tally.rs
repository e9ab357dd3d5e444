//! What the trial counts: how many facts of each stratum have about each strength.

use super::context::{Blanks, Stratum};
use ketgraph_graph::Loss;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub const LEVELS_IN_A_DOUBLING: f64 = 16.0;

/// Strengths are compared on this logarithmic scale.
pub fn level_of(strength: f64) -> f64 {
    strength.log2() * LEVELS_IN_A_DOUBLING
}

/// Counts, by whole levels.
pub type Levels = BTreeMap<i16, u32>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally(pub(super) BTreeMap<Stratum, Levels>);

impl Tally {
    pub fn count(&mut self, stratum: Stratum, strength: f64) {
        // Rounding to the nearest keeps a strength such as 1 or ½, which many facts have, away from
        // an edge.
        let level = level_of(strength).round() as i16;
        *self.0.entry(stratum).or_default().entry(level).or_default() += 1;
    }

    pub fn add(&mut self, other: &Self) {
        for (&stratum, levels) in &other.0 {
            add_levels(self.0.entry(stratum).or_default(), levels);
        }
    }
}

pub fn add_levels(sum: &mut Levels, levels: &Levels) {
    for (&level, count) in levels {
        *sum.entry(level).or_default() += count;
    }
}

/// Known facts that were hidden in one way, and guessed again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Recall {
    pub loss: Loss,
    /// By predicate.
    pub hidden: Vec<usize>,
    /// Of the known facts.
    pub share_hidden: f64,
    /// The hidden facts that were guessed at all.
    pub recalled: Tally,
}

/// How strong known facts are when they are hidden, and how strong the guesses are. The chances
/// rest on it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    /// The first hid its facts singly.
    pub recalls: Vec<Recall>,
    /// Those that are no known fact.
    pub guesses: Tally,
    /// Of the entities.
    pub share_searched: f64,
    /// By predicate.
    pub blanks: Vec<Blanks>,
    pub warning: Option<String>,
}
