//! The chance that a guess is true.
//!
//! Suppose that a share m of a predicate's true facts is missing at random. Then for every known
//! fact of some strength, m / (1 − m) missing ones have that strength too. The trial tells how many
//! known facts and how many guesses have it, and so what part of those guesses is true. The owner's
//! verdicts measure that part directly, and count for more as they come.

mod bands;
mod share;
#[cfg(test)]
mod tests;

use crate::tasks::guessing::{Guess, Guesses, JUST_BELOW};
use crate::tasks::tally::{Level, Trial};
use bands::Band;
use ketgraph_graph::Graph;
use share::{Belief, Estimates};
use std::cmp::Reverse;

const LEAST_HIDDEN: usize = 30;

/// What the owner of a graph says is missing, in place of the estimate.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StatedShares {
    pub overall: Option<f64>,
    pub by_predicate: Vec<(u32, f64)>,
}

/// A guess whose truth the owner has told.
pub struct Outcome {
    pub guess: Guess,
    pub is_true: bool,
}

/// Where a predicate's missing share comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basis {
    Stated,
    OwnFacts,
    /// Its own facts tell too little, and it takes the share of the other predicates.
    OtherPredicates,
    /// No predicate tells enough.
    Assumed,
}

#[derive(Clone)]
pub struct PredicateChances {
    /// A link without direction counts once.
    pub known: usize,
    /// Guesses that the owner has accepted, and that are missing no more.
    accepted: usize,
    /// Of its true facts.
    pub missing_share: f64,
    pub basis: Basis,
    /// From the strongest down: the least level of a band, and its chance. The last band has no
    /// lower end.
    steps: Vec<(Level, f64)>,
}

impl PredicateChances {
    fn new(known: usize, bands: &[Band], belief: &Belief, basis: Basis) -> Self {
        let chance = |band: &Band| belief.mean(|share| band.chance(share));
        let weighted: Vec<(f64, f64)> =
            bands.iter().map(|band| (chance(band), band.guesses + 0.5)).collect();
        // Rounded, so that the order of a list does not hang on the last digits.
        let rounded =
            isotonic_regression(&weighted).into_iter().map(|chance| (chance * 1e4).round() / 1e4);
        let steps = bands.iter().map(|band| band.least).zip(rounded).collect();
        let accepted = bands.iter().map(|band| band.accepted).sum();
        Self { known, accepted, missing_share: belief.mean(|share| share), basis, steps }
    }

    pub fn expected_missing(&self) -> f64 {
        (self.known as f64 * self.missing_share / (1.0 - self.missing_share) - self.accepted as f64)
            .max(0.0)
    }

    fn at(&self, strength: f64) -> f64 {
        let level = Level::of(strength);
        self.steps
            .iter()
            .find(|step| level >= step.0)
            .or(self.steps.last())
            .map_or(0.0, |step| step.1)
    }

    /// The strength below which a guess would come after this one.
    fn floor(&self, chance: f64, strength: f64) -> f64 {
        let least = |place: usize| {
            if place + 1 == self.steps.len() { 0.0 } else { self.steps[place].0.least_strength() }
        };
        let last =
            |passes: &dyn Fn(f64) -> bool| self.steps.iter().rposition(|step| passes(step.1));
        let likelier = last(&|own| own > chance).map_or(f64::INFINITY, least);
        let as_likely = last(&|own| own >= chance).map_or(f64::INFINITY, least);
        JUST_BELOW * likelier.min(as_likely.max(strength))
    }
}

/// Pools each weaker band that did better by chance with the one before it. Each is a value and its
/// weight.
fn isotonic_regression(bands: &[(f64, f64)]) -> Vec<f64> {
    struct Pool {
        value: f64,
        weight: f64,
        bands: usize,
    }
    let mut pools: Vec<Pool> = Vec::new();
    for &(value, weight) in bands {
        let mut pool = Pool { value, weight, bands: 1 };
        while let Some(before) = pools.pop_if(|before| before.value < pool.value) {
            let weight = before.weight + pool.weight;
            let value = (before.value * before.weight + pool.value * pool.weight) / weight;
            pool = Pool { value, weight, bands: before.bands + pool.bands };
        }
        pools.push(pool);
    }
    pools.iter().flat_map(|pool| std::iter::repeat_n(pool.value, pool.bands)).collect()
}

#[derive(Clone)]
pub struct Chances {
    pub predicates: Vec<PredicateChances>,
}

impl Chances {
    /// None if the trial hid too few facts.
    pub fn new(
        graph: &Graph,
        trial: &Trial,
        stated: &StatedShares,
        outcomes: &[Outcome],
    ) -> Option<Self> {
        if trial.hidden < LEAST_HIDDEN {
            return None;
        }
        let mut known = vec![0; graph.predicates.count()];
        graph.links().for_each(|fact| known[fact.predicate as usize] += 1);
        let mut bands: Vec<Vec<Band>> =
            graph.predicates.ids().map(|predicate| bands::of(trial, predicate)).collect();
        for outcome in outcomes {
            bands::record(&mut bands[outcome.guess.fact.predicate as usize], outcome);
        }
        let estimates = Estimates::new(trial, &bands);
        let of_predicate = |predicate: u32| {
            let own =
                stated.by_predicate.iter().rfind(|entry| entry.0 == predicate).map(|entry| entry.1);
            let (belief, basis) = match own.or(stated.overall) {
                Some(share) => (Belief::certain(share), Basis::Stated),
                None => estimates.of_predicate(predicate),
            };
            PredicateChances::new(
                known[predicate as usize],
                &bands[predicate as usize],
                &belief,
                basis,
            )
        };
        Some(Self { predicates: graph.predicates.ids().map(of_predicate).collect() })
    }

    pub fn of(&self, guess: Guess) -> f64 {
        self.predicates[guess.fact.predicate as usize].at(guess.strength)
    }

    pub fn expected_missing(&self) -> f64 {
        self.predicates.iter().map(PredicateChances::expected_missing).sum()
    }

    /// Of all true facts.
    pub fn missing_share(&self) -> f64 {
        let known: usize =
            self.predicates.iter().map(|predicate| predicate.known + predicate.accepted).sum();
        self.expected_missing() / (self.expected_missing() + known as f64)
    }

    /// Keeps the likeliest, in order, and gives each predicate's floor. Of equally likely ones the
    /// stronger comes first.
    pub fn keep_likeliest(&self, guesses: &mut Guesses, most: usize) -> Vec<f64> {
        guesses
            .kept
            .sort_by_cached_key(|&guess| (Reverse(self.of(guess).to_bits()), guess.order()));
        guesses.kept.truncate(most);
        let Some(&last) = guesses.kept.get(most - 1) else { return Vec::new() };
        self.predicates
            .iter()
            .map(|predicate| predicate.floor(self.of(last), last.strength))
            .collect()
    }
}
