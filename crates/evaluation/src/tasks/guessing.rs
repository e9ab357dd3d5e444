//! One share of a search: an engine's guesses about some subjects, sifted.

use super::scope::Scope;
use super::sieve::{LEAST_ANSWERS, Sieve};
use crate::chances::{Guess, Rating, Tally};
use crate::classical::Objection;
use foldhash::{HashMap, HashSet};
use ketgraph_algorithm::engines::{PreparedEngine, Scores, Wanted};
use ketgraph_graph::{Graph, Triple, TwoWay, run_of, sorted_once};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A floor lies this far below the weakest guess that is kept, so that equally strong ones still
/// compete.
const JUST_BELOW: f64 = 1.0 - 1e-6;
/// In a search of so few subjects, every predicate is tried.
const FEW_SUBJECTS: usize = 16;
/// A guess with this chance is likely to be true.
pub const LIKELY: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rated {
    pub guess: Guess,
    /// None where no chances have been measured.
    pub chance: Option<f64>,
}

impl Rated {
    /// Likeliest first, and of equally likely ones the strongest.
    pub fn order(&self) -> impl Ord + use<> {
        (Reverse(self.chance.map(f64::to_bits)), self.guess.order())
    }

    fn is_long_shot(&self) -> bool {
        self.chance.is_some_and(|chance| chance < LIKELY)
    }
}

/// Which guesses make the list.
#[derive(Clone, Serialize, Deserialize)]
pub struct Selection {
    /// Without one, guesses go by their strength.
    pub rating: Option<Arc<Rating>>,
    pub most: usize,
    /// Of the guesses about one subject that are not likely.
    pub most_of_a_subject: usize,
    /// The last of the list so far, once that is full.
    pub to_beat: Option<Rated>,
    pub scope: Scope,
}

/// Which guesses are given back.
#[derive(Clone, Serialize, Deserialize)]
pub enum Keep {
    Likeliest(Selection),
    /// These sorted facts, if they are guessed.
    Only(Vec<Triple>),
    /// None, but all are counted.
    Counts,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Guessing {
    pub subjects: Vec<u32>,
    pub keep: Keep,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Guesses {
    pub kept: Vec<Rated>,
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

    /// Puts them in order. Of a link that goes both ways, the likelier direction is kept.
    pub fn keep_likeliest(&mut self, most: usize, two_way: &TwoWay) {
        self.kept.sort_unstable_by_key(Rated::order);
        let mut links = HashSet::default();
        self.kept.retain(|rated| links.insert(two_way.as_link(rated.guess.fact)));
        self.kept.truncate(most);
    }

    /// One subject's long shots must not fill the list.
    fn thin_out(&mut self, most_of_a_subject: usize) {
        self.kept.sort_unstable_by_key(Rated::order);
        let mut listed = HashMap::<u32, usize>::default();
        self.kept.retain(|rated| {
            let count = listed.entry(rated.guess.fact.subject).or_default();
            *count += 1;
            *count <= most_of_a_subject || !rated.is_long_shot()
        });
    }

    /// Of the guesses about the subject that was asked last, one after which `thin_out` keeps none.
    fn last_kept_about(&self, subject: u32, most_of_a_subject: usize) -> Option<Rated> {
        let own = self.kept.iter().rev().take_while(|rated| rated.guess.fact.subject == subject);
        let mut own: Vec<Rated> = own.copied().take_while(|rated| rated.chance.is_some()).collect();
        own.sort_unstable_by_key(Rated::order);
        own.into_iter().skip(most_of_a_subject - 1).find(Rated::is_long_shot)
    }

    fn note(&mut self, objection: Objection) {
        *self.set_aside.entry(objection).or_default() += 1;
    }
}

impl Selection {
    /// No weaker answer to this question can beat `last`.
    fn floor(&self, question: (u32, u32), last: Rated, sieve: Sieve) -> f64 {
        let floor = match (&self.rating, sieve.contexts, last.chance) {
            (Some(rating), Some(contexts), Some(chance)) => {
                rating.strength_below(contexts, question, chance)
            }
            _ => last.guess.strength,
        };
        JUST_BELOW * floor
    }

    /// Sifting an answer's rivals is slow, and they can only lower its chance.
    fn are_all_beaten(&self, answers: &[Guess], last: Rated, sieve: Sieve) -> bool {
        let (Some(rating), Some(contexts), Some(to_beat)) =
            (&self.rating, sieve.contexts, last.chance)
        else {
            return false;
        };
        rating.alone(contexts, answers).into_iter().all(|chance| chance < JUST_BELOW * to_beat)
    }

    fn offer(&self, question: (u32, u32), strengths: &Scores, sieve: Sieve, guesses: &mut Guesses) {
        let of_subject = guesses.last_kept_about(question.0, self.most_of_a_subject);
        let to_beat = self.to_beat.into_iter().chain(of_subject).min_by_key(Rated::order);
        let floor = to_beat.map_or(0.0, |last| self.floor(question, last, sieve));
        let is_wanted =
            |guess: Guess| guess.strength > floor && self.scope.holds(sieve.graph, guess.fact);
        // With chances, `thin_out` keeps only a few of a subject's long shots.
        let most =
            if self.rating.is_some() { self.most_of_a_subject.min(self.most) } else { self.most };
        let wanted = sieve.strongest_new(question, strengths, most.max(LEAST_ANSWERS), is_wanted);
        if wanted.is_empty()
            || to_beat.is_some_and(|last| self.are_all_beaten(&wanted, last, sieve))
        {
            return;
        }
        let chances = self.rating.as_ref().map(|rating| sieve.chances(rating, question, strengths));
        for guess in wanted {
            let object = guess.fact.object;
            let is_sifted = chances.as_ref().is_some_and(|chances| chances.has_contender(object));
            if !is_sifted && let Some(objection) = sieve.objection(guess.fact) {
                guesses.note(objection);
                continue;
            }
            let rated = Rated { guess, chance: chances.as_ref().map(|chances| chances.of(object)) };
            if to_beat.is_none_or(|last| rated.order() < last.order()) {
                guesses.kept.push(rated);
            }
        }
    }
}

impl Guessing {
    /// `seen` is the engine's graph.
    pub fn perform(
        &self,
        seen: &Graph,
        engine: &PreparedEngine,
        sieve: Sieve,
        two_way: &TwoWay,
    ) -> Guesses {
        let graph = sieve.graph;
        let scope =
            if let Keep::Likeliest(selection) = &self.keep { Some(&selection.scope) } else { None };
        let predicates = scope
            .map_or_else(|| graph.predicates.ids().collect(), |scope| scope.predicates.clone());
        let against_question =
            |subject, predicate| sieve.rules?.objection_to_question(subject, predicate);
        let is_asked = |subject, predicate| match &self.keep {
            Keep::Only(facts) => {
                !run_of(facts, (subject, predicate), |fact| (fact.subject, fact.predicate))
                    .is_empty()
            }
            Keep::Likeliest(_) | Keep::Counts => true,
        };
        let wanted = Wanted {
            predicates: &predicates,
            is_exhaustive: scope
                .and_then(|scope| scope.subjects.as_ref())
                .is_some_and(|subjects| subjects.len() <= FEW_SUBJECTS),
            question: &|subject, predicate| {
                is_asked(subject, predicate) && against_question(subject, predicate).is_none()
            },
            fact: &|fact| {
                scope.is_none_or(|scope| scope.holds(graph, fact))
                    && sieve.rejected.binary_search(&fact).is_err()
                    && graph.train().binary_search(&fact).is_err()
                    && sieve.objection(fact).is_none()
            },
        };

        // A subject costs a pass over the whole graph, which one with no room for any fact is spared.
        let mut guesses = Guesses::default();
        let mut rows = Vec::new();
        for subject in sorted_once(self.subjects.clone()) {
            let objections: Option<Vec<Objection>> =
                predicates.iter().map(|&predicate| against_question(subject, predicate)).collect();
            match objections.map(|objections| objections.into_iter().min()) {
                None => rows.extend(engine.row_of(subject)),
                Some(Some(objection)) => guesses.note(objection),
                Some(None) => {}
            }
        }
        engine.runner.guess(seen, &rows, &wanted, &mut |subject, predicate, strengths| {
            self.offer((subject, predicate), &strengths, sieve, &mut guesses);
        });
        if let Keep::Likeliest(selection) = &self.keep {
            guesses.thin_out(selection.most_of_a_subject);
            guesses.keep_likeliest(selection.most, two_way);
            guesses.kept.shrink_to_fit();
        }
        guesses
    }

    fn offer(&self, question: (u32, u32), strengths: &Scores, sieve: Sieve, guesses: &mut Guesses) {
        match &self.keep {
            Keep::Likeliest(selection) => selection.offer(question, strengths, sieve, guesses),
            Keep::Only(facts) => {
                let mut hidden = sieve.strongest_new(question, strengths, LEAST_ANSWERS, |_| true);
                hidden.retain(|guess| {
                    facts.binary_search(&guess.fact).is_ok()
                        && sieve.objection(guess.fact).is_none()
                });
                guesses.kept.extend(hidden.into_iter().map(|guess| Rated { guess, chance: None }));
            }
            Keep::Counts => {
                let Some(contexts) = sieve.contexts else { return };
                let stratum_of = contexts.of_guesses(question.0, question.1);
                for guess in sieve.contenders(question, strengths) {
                    guesses.tally.count(stratum_of(guess.fact), guess.strength);
                }
            }
        }
    }
}
