//! One share of a check: how given facts fare among the other answers to their questions.

use super::ranking::score_of;
use super::reason::{Reason, reasons};
use super::sieve::{Sieve, WEAKEST_GUESS};
use crate::chances::{Guess, Rating};
use crate::classical::Objection;
use ketgraph_algorithm::engines::{Dataset, PreparedEngine, Scores, Wanted};
use ketgraph_algorithm::rank::{Noise, Rank};
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_graph::{Side, Triple, run_of, sorted_once};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// An alternative is looked for among this many of the strongest answers.
const MOST_RIVALS: usize = 20;

#[derive(Clone, Serialize, Deserialize)]
pub struct Judging {
    /// Both are sorted. The engine does not see the known facts that are `hidden`.
    pub facts: Vec<Triple>,
    pub hidden: Vec<Triple>,
    pub with_reasons: bool,
    pub rating: Option<Arc<Rating>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Judgement {
    pub guess: Guess,
    /// Among the objects that are no other known answer.
    pub rank: f64,
    pub objection: Option<Objection>,
    /// As the list of missing facts would give it, and 0 without a rating.
    pub chance: f64,
    /// None if nothing leads to the fact, or no reasons were wanted.
    pub reason: Option<Reason>,
    pub alternative: Option<Alternative>,
}

/// The strongest plausible answer that is ahead of the judged fact.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternative {
    pub guess: Guess,
    pub reason: Reason,
}

impl Judging {
    /// In the order of the facts. The sieve's graph is the whole one.
    pub fn perform(&self, seen: &Dataset, engine: &PreparedEngine, sieve: Sieve) -> Vec<Judgement> {
        let asked = |subject, predicate| {
            run_of(&self.facts, (subject, predicate), |fact| (fact.subject, fact.predicate))
        };
        let wanted = Wanted {
            predicates: &sorted_once(self.facts.iter().map(|fact| fact.predicate).collect()),
            is_exhaustive: true,
            question: &|subject, predicate| !asked(subject, predicate).is_empty(),
            fact: &|_| true,
        };
        let rows =
            sorted_once(self.facts.iter().filter_map(|fact| engine.row_of(fact.subject)).collect());
        // An engine offers nothing for a question on which it has no amplitude.
        let mut judgements: Vec<Judgement> =
            self.facts.iter().map(|&fact| judge(fact, &Vec::new(), sieve)).collect();
        engine.runner.guess(
            &seen.graph,
            &rows,
            &wanted,
            &mut |subject, predicate, mut strengths| {
                strengths.retain(|entry| entry.1 > WEAKEST_GUESS);
                let question = (subject, predicate);
                let chances =
                    self.rating.as_ref().map(|rating| sieve.chances(rating, question, &strengths));
                for &fact in asked(subject, predicate) {
                    let chance = chances.as_ref().map_or(0.0, |chances| chances.of(fact.object));
                    judgements[self.facts.partition_point(|&other| other < fact)] =
                        Judgement { chance, ..judge(fact, &strengths, sieve) };
                }
            },
        );
        if self.with_reasons {
            explain(&mut judgements, seen, engine);
        }
        judgements
    }
}

fn judge(fact: Triple, strengths: &Scores, Sieve { graph, rules, .. }: Sieve) -> Judgement {
    let strength = score_of(strengths, fact.object);
    let known = graph.known_answers(fact.subject, fact.predicate);
    let is_rival = |&(object, _): &(u32, f64)| {
        object != fact.object && known.binary_search(&Triple { object, ..fact }).is_err()
    };
    let rivals: Scores = strengths.iter().copied().filter(is_rival).collect();

    let mut rank = Rank::of(strength, Noise::ITERATIVE);
    for rival in &rivals {
        rank.meet(rival.1, 1);
    }
    let no_rivals = known.len() + usize::from(known.binary_search(&fact).is_err());
    rank.meet(0.0, (graph.entities.count() - no_rivals - rivals.len()) as i64);

    let ahead = largest_first(rivals.into_iter().filter(|rival| rival.1 > strength));
    let mut ahead = ahead
        .into_iter()
        .take(MOST_RIVALS)
        .map(|(object, strength)| Guess { fact: Triple { object, ..fact }, strength });
    let alternative = ahead.find(|guess| rules.is_none_or(|rules| rules.allows(guess.fact)));
    Judgement {
        guess: Guess { fact, strength },
        rank: rank.value(),
        objection: rules.and_then(|rules| rules.objection(fact)),
        chance: 0.0,
        reason: None,
        alternative: alternative.map(|guess| Alternative { guess, reason: Reason::default() }),
    }
}

fn explain(judgements: &mut [Judgement], seen: &Dataset, engine: &PreparedEngine) {
    let mut facts = Vec::new();
    let mut places = Vec::new();
    for Judgement { guess, reason, alternative, .. } in judgements {
        if guess.strength > 0.0 {
            facts.push(guess.fact);
            places.push(reason.insert(Reason::default()));
        }
        if let Some(Alternative { guess, reason }) = alternative {
            facts.push(guess.fact);
            places.push(reason);
        }
    }
    places
        .into_iter()
        .zip(reasons(seen, seen, Side::Object, engine, &facts))
        .for_each(|(place, reason)| *place = reason);
}
