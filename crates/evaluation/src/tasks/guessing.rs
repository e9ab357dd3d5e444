//! One share of a search: an engine's guesses about some subjects, sifted.

use super::scope::Scope;
use super::tally::Tally;
use crate::classical::{Objection, Plausibility};
use foldhash::HashSet;
use ketgraph_algorithm::engines::{PreparedEngine, Scores, Wanted};
use ketgraph_graph::{Graph, Triple, run_of, sorted_once};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A guess below this strength is rounding noise.
pub const WEAKEST_GUESS: f64 = 1e-6;
/// A floor lies this far below the weakest guess that is kept, so that equally strong ones still
/// compete.
pub const JUST_BELOW: f64 = 1.0 - 1e-6;
/// Of one question's new answers, at least this many of the strongest are looked at.
pub const LEAST_ANSWERS: usize = 100;
/// In a search of so few subjects, every predicate is tried.
const FEW_SUBJECTS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guess {
    pub fact: Triple,
    /// The size of its entry in the filtered tensor.
    pub strength: f64,
}

impl Guess {
    /// Strongest first. Those that are equal but for rounding come in the order of their facts.
    pub fn order(&self) -> impl Ord + use<> {
        (Reverse((self.strength as f32).to_bits()), self.fact)
    }
}

/// Which guesses are given back.
#[derive(Clone, Serialize, Deserialize)]
pub enum Keep {
    /// The `most` strongest of each predicate, and none below that predicate's floor.
    Strongest { most: usize, floors: Vec<f64> },
    /// None, but these sorted facts are counted if they are guessed.
    Only(Vec<Triple>),
    /// None, but all are counted.
    Counts,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Guessing {
    pub subjects: Vec<u32>,
    pub keep: Keep,
    /// Without one, any fact may be guessed.
    pub scope: Option<Scope>,
    /// Sorted.
    pub rejected: Vec<Triple>,
}

/// What decides whether a guess is new and plausible.
#[derive(Clone, Copy)]
pub struct Sieve<'a> {
    pub graph: &'a Graph,
    pub rules: Option<&'a Plausibility>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Guesses {
    pub kept: Vec<Guess>,
    pub tally: Tally,
    /// How many were set aside for each reason.
    pub set_aside: BTreeMap<Objection, usize>,
}

impl Guesses {
    pub fn add(&mut self, other: Self) {
        self.kept.extend(other.kept);
        for (objection, count) in other.set_aside {
            *self.set_aside.entry(objection).or_default() += count;
        }
    }

    /// Keeps the strongest of all, in order, and gives each predicate's floor.
    pub fn keep_strongest(&mut self, most: usize, graph: &Graph) -> Vec<f64> {
        self.kept.sort_unstable_by_key(Guess::order);
        self.kept.truncate(most);
        let weakest = self.kept.get(most - 1).map_or(0.0, |last| last.strength * JUST_BELOW);
        vec![weakest; graph.predicates.count()]
    }

    /// Of a link without direction, the stronger direction is kept.
    pub fn keep_of_each_predicate(&mut self, most: usize, graph: &Graph) {
        self.kept.sort_unstable_by_key(|guess| (guess.fact.predicate, guess.order()));
        let mut links = HashSet::default();
        self.kept.retain(|guess| {
            !graph.is_symmetric(guess.fact.predicate) || links.insert(graph.as_link(guess.fact))
        });
        let runs = self.kept.chunk_by(|left, right| left.fact.predicate == right.fact.predicate);
        self.kept = runs.flat_map(|run| run.iter().copied().take(most)).collect();
    }
}

impl Guessing {
    pub fn of_any_fact(subjects: Vec<u32>, keep: Keep) -> Self {
        Self { subjects, keep, scope: None, rejected: Vec::new() }
    }

    /// `seen` is the engine's graph.
    pub fn perform(
        &self,
        seen: &Graph,
        engine: &PreparedEngine,
        Sieve { graph, rules }: Sieve,
    ) -> Guesses {
        let question = |fact: &Triple| (fact.subject, fact.predicate);
        let is_known = |fact: Triple| graph.train().binary_search(&fact).is_ok();
        let scope = self.scope.as_ref();
        let wanted = Wanted {
            predicates: &scope
                .map_or_else(|| graph.predicates.ids().collect(), |scope| scope.predicates.clone()),
            is_exhaustive: scope
                .and_then(|scope| scope.subjects.as_ref())
                .is_some_and(|subjects| subjects.len() <= FEW_SUBJECTS),
            question: &|subject, predicate| match &self.keep {
                Keep::Only(facts) => !run_of(facts, (subject, predicate), question).is_empty(),
                Keep::Strongest { .. } | Keep::Counts => true,
            },
            fact: &|fact| {
                self.may_list(graph, fact)
                    && !is_known(fact)
                    && rules.is_none_or(|rules| rules.allows(fact))
            },
        };
        let subjects = sorted_once(self.subjects.clone());
        let rows: Vec<usize> =
            subjects.into_iter().filter_map(|subject| engine.row_of(subject)).collect();
        let mut guesses = Guesses::default();
        engine.runner.guess(seen, &rows, &wanted, &mut |subject, predicate, strengths| {
            for (object, strength) in self.strongest_new(graph, subject, predicate, strengths) {
                let fact = Triple { subject, predicate, object };
                if matches!(&self.keep, Keep::Only(facts) if facts.binary_search(&fact).is_err()) {
                    continue;
                }
                match rules.and_then(|rules| rules.objection(fact)) {
                    Some(objection) => *guesses.set_aside.entry(objection).or_default() += 1,
                    None => guesses.kept.push(Guess { fact, strength }),
                }
            }
        });
        match self.keep {
            Keep::Strongest { most, .. } => guesses.keep_of_each_predicate(most, graph),
            Keep::Only(_) | Keep::Counts => {
                guesses
                    .kept
                    .drain(..)
                    .for_each(|guess| guesses.tally.count(guess.fact.predicate, guess.strength));
                guesses.kept.shrink_to_fit();
            }
        }
        guesses
    }

    fn may_list(&self, graph: &Graph, fact: Triple) -> bool {
        self.scope.as_ref().is_none_or(|scope| scope.holds(graph, fact))
            && self.rejected.binary_search(&fact).is_err()
    }

    fn strongest_new(
        &self,
        graph: &Graph,
        subject: u32,
        predicate: u32,
        mut strengths: Scores,
    ) -> Scores {
        let (most, floor) = match &self.keep {
            Keep::Strongest { most, floors } => {
                (*most, floors.get(predicate as usize).copied().unwrap_or(0.0))
            }
            Keep::Only(_) | Keep::Counts => (0, 0.0),
        };
        let known = graph.known_answers(subject, predicate);
        let is_wanted =
            |fact: Triple| known.binary_search(&fact).is_err() && self.may_list(graph, fact);
        strengths.retain(|&(object, strength)| {
            strength > floor.max(WEAKEST_GUESS) && is_wanted(Triple { subject, predicate, object })
        });
        let most = most.max(LEAST_ANSWERS);
        if strengths.len() > most {
            strengths.select_nth_unstable_by_key(most, |&(object, strength)| {
                (Reverse((strength as f32).to_bits()), object)
            });
            strengths.truncate(most);
        }
        strengths
    }
}
