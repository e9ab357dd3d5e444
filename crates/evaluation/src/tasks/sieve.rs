//! What decides whether a guess is new and plausible, and how likely it is among its rivals.

use crate::chances::{Contexts, Guess, Rating};
use crate::classical::{Objection, Plausibility};
use ketgraph_algorithm::engines::Scores;
use ketgraph_graph::{Graph, Triple};
use std::cmp::Reverse;

/// A guess below this strength is rounding noise.
pub const WEAKEST_GUESS: f64 = 1e-6;
/// Of one question's new answers, at least this many of the strongest are looked at.
pub const LEAST_ANSWERS: usize = 100;

#[derive(Clone, Copy)]
pub struct Sieve<'a> {
    pub graph: &'a Graph,
    pub rules: Option<&'a Plausibility>,
    /// Where chances are wanted.
    pub contexts: Option<&'a Contexts>,
    /// Sorted.
    pub rejected: &'a [Triple],
}

impl Sieve<'_> {
    pub fn objection(&self, fact: Triple) -> Option<Objection> {
        self.rules?.objection(fact)
    }

    /// The `most` strongest of a question's answers that are neither known nor rejected, and that are
    /// wanted. They come in no order.
    pub fn strongest_new(
        &self,
        (subject, predicate): (u32, u32),
        strengths: &Scores,
        most: usize,
        is_wanted: impl Fn(Guess) -> bool,
    ) -> Vec<Guess> {
        let known = self.graph.known_answers(subject, predicate);
        let is_new = |fact| {
            known.binary_search(&fact).is_err() && self.rejected.binary_search(&fact).is_err()
        };
        let guess = |&(object, strength): &(u32, f64)| Guess {
            fact: Triple { subject, predicate, object },
            strength,
        };
        let guesses = strengths.iter().filter(|entry| entry.1 > WEAKEST_GUESS).map(guess);
        let mut guesses: Vec<Guess> =
            guesses.filter(|&guess| is_wanted(guess) && is_new(guess.fact)).collect();
        if guesses.len() > most {
            guesses.select_nth_unstable_by_key(most, |guess| {
                (Reverse((guess.strength as f32).to_bits()), guess.fact.object)
            });
            guesses.truncate(most);
        }
        guesses
    }

    /// The answers that the trial counts, and that share the question's room.
    pub fn contenders(&self, question: (u32, u32), strengths: &Scores) -> Vec<Guess> {
        let mut guesses = self.strongest_new(question, strengths, LEAST_ANSWERS, |_| true);
        guesses.retain(|guess| self.objection(guess.fact).is_none());
        guesses.sort_unstable_by_key(|guess| guess.fact);
        guesses
    }

    /// An answer that is no contender has a chance of 0.
    pub fn chances(
        &self,
        rating: &Rating,
        question: (u32, u32),
        strengths: &Scores,
    ) -> AnswerChances {
        let contenders = self.contenders(question, strengths);
        let chances = self.contexts.map(|contexts| rating.of_answers(contexts, &contenders));
        let objects = contenders.iter().map(|guess| guess.fact.object);
        AnswerChances(objects.zip(chances.unwrap_or_default()).collect())
    }
}

/// By object.
pub struct AnswerChances(Vec<(u32, f64)>);

impl AnswerChances {
    fn place_of(&self, object: u32) -> Option<usize> {
        self.0.binary_search_by_key(&object, |entry| entry.0).ok()
    }

    pub fn has_contender(&self, object: u32) -> bool {
        self.place_of(object).is_some()
    }

    pub fn of(&self, object: u32) -> f64 {
        self.place_of(object).map_or(0.0, |place| self.0[place].1)
    }
}
