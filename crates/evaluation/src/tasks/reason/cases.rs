//! Counting the cases of a rule among the known facts. The guess itself is a case in which the rule
//! has not held yet.

use foldhash::HashMap;
use ketgraph_graph::{Graph, Pair, Triple, run_of, sorted_once};
use serde::{Deserialize, Serialize};
use std::sync::{Mutex, PoisonError};

/// Past this many walks, the subjects so far stand in for all.
const MOST_WALKS: usize = 300_000;
/// Of the facts that two entities share, only the rarest are considered as the reason that they are
/// alike.
const MOST_SHARED: usize = 12;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cases {
    pub held: usize,
    pub all: usize,
    pub is_sample: bool,
}

impl Cases {
    fn of(outcomes: impl Iterator<Item = bool>) -> Self {
        outcomes.fold(Self::default(), |cases, held| Self {
            held: cases.held + usize::from(held),
            all: cases.all + 1,
            ..cases
        })
    }
}

/// The training facts and their reciprocals.
pub struct Facts {
    sorted: Vec<Triple>,
    predicates: u32,
    /// By predicate, the entities that have it.
    subjects: Vec<Vec<u32>>,
    /// Many guesses have the same rule.
    walks: Mutex<HashMap<[u32; 3], Cases>>,
}

impl Facts {
    pub fn of(graph: &Graph) -> Self {
        let predicates = graph.predicates.count() as u32;
        let sorted = sorted_once(
            graph.train().iter().flat_map(|&fact| [fact, fact.reciprocal(predicates)]).collect(),
        );
        let mut subjects = vec![Vec::new(); 2 * predicates as usize];
        for run in sorted.chunk_by(|left, right| {
            (left.subject, left.predicate) == (right.subject, right.predicate)
        }) {
            subjects[run[0].predicate as usize].push(run[0].subject);
        }
        Self { sorted, predicates, subjects, walks: Mutex::default() }
    }

    /// The same fact, read from its other end.
    pub fn mirror(&self, fact: Triple) -> Triple {
        Triple {
            predicate: (fact.predicate + self.predicates) % (2 * self.predicates),
            ..fact.transposed()
        }
    }

    pub fn has(&self, fact: Triple) -> bool {
        self.sorted.binary_search(&fact).is_ok()
    }

    pub fn with_predicate(&self, predicate: u32) -> impl Iterator<Item = Triple> {
        let subjects = self.subjects[predicate as usize].iter();
        subjects.flat_map(move |&subject| self.answers(subject, predicate)).copied()
    }

    pub fn answers(&self, subject: u32, predicate: u32) -> &[Triple] {
        run_of(&self.sorted, (subject, predicate), |fact| (fact.subject, fact.predicate))
    }

    fn toward(&self, pair: Pair) -> &[Triple] {
        self.answers(pair.object, self.mirror(Triple::new(0, pair)).predicate)
    }

    /// The entities that have this pair, sorted.
    pub fn holders(&self, pair: Pair) -> Vec<u32> {
        self.toward(pair).iter().map(|fact| fact.object).collect()
    }

    pub fn rarest_shared(&self, first: u32, second: u32) -> Vec<Pair> {
        let own = run_of(&self.sorted, first, |fact| fact.subject).iter().map(|fact| fact.pair());
        let mut shared: Vec<Pair> =
            own.filter(|&pair| self.has(Triple::new(second, pair))).collect();
        shared.sort_by_cached_key(|&pair| self.toward(pair).len());
        shared.truncate(MOST_SHARED);
        shared
    }

    /// A case is any subject with any object. Both lists are sorted.
    pub fn between(&self, subjects: &[u32], predicate: u32, objects: &[u32]) -> Cases {
        if subjects.len() > objects.len() {
            return self.between(
                objects,
                (predicate + self.predicates) % (2 * self.predicates),
                subjects,
            );
        }
        let facts = subjects.iter().flat_map(|&subject| self.answers(subject, predicate));
        let held = facts.filter(|fact| objects.binary_search(&fact.object).is_ok()).count();
        Cases { held, all: subjects.len().saturating_mul(objects.len()), is_sample: false }
    }

    /// A case is an entity that has the predicate.
    pub fn of_object(&self, pair: Pair) -> Cases {
        Cases {
            held: self.toward(pair).len(),
            all: self.subjects[pair.predicate as usize].len(),
            is_sample: false,
        }
    }

    pub fn of_self_link(&self, predicate: u32) -> Cases {
        let subjects = self.subjects[predicate as usize].iter();
        Cases::of(subjects.map(|&subject| self.has(Triple { subject, predicate, object: subject })))
    }

    /// A case is a fact with the `known` predicate.
    pub fn of_link(&self, known: u32, predicate: u32) -> Cases {
        Cases::of(self.with_predicate(known).map(|fact| self.has(Triple { predicate, ..fact })))
    }

    /// With the ends and the predicates of this walk.
    pub fn walks_between(&self, first: Triple, second: Triple) -> usize {
        let middles = self.answers(first.subject, first.predicate).iter().map(|step| step.object);
        middles.filter(|&subject| self.has(Triple { subject, ..second })).count()
    }

    /// A case is two different entities that such a walk joins, however many do.
    pub fn of_walk(&self, first: u32, second: u32, predicate: u32) -> Cases {
        let mut counted = self.walks.lock().unwrap_or_else(PoisonError::into_inner);
        *counted
            .entry([first, second, predicate])
            .or_insert_with(|| self.count_walks(first, second, predicate))
    }

    fn count_walks(&self, first: u32, second: u32, predicate: u32) -> Cases {
        let mut cases = Cases::default();
        let mut walks = 0;
        for &subject in &self.subjects[first as usize] {
            if walks > MOST_WALKS {
                return Cases { is_sample: true, ..cases };
            }
            let onward = self
                .answers(subject, first)
                .iter()
                .flat_map(|step| self.answers(step.object, second));
            let ends: Vec<u32> =
                onward.map(|step| step.object).filter(|&end| end != subject).collect();
            walks += ends.len();
            let ends = sorted_once(ends);
            cases.all += ends.len();
            cases.held += self
                .answers(subject, predicate)
                .iter()
                .filter(|fact| ends.binary_search(&fact.object).is_ok())
                .count();
        }
        cases
    }
}
