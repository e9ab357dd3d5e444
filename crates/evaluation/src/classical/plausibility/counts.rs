//! The largest usual number of objects for a subject, and of subjects for an object: one capital,
//! two parents.

use super::{Objection, are_few};
use foldhash::HashSet;
use ketgraph_graph::Triple;

/// One fact shows no habit.
const LEAST_WITH_ONE: usize = 2;
/// A higher limit shows only where many have reached it.
const LEAST_AT_LIMIT: usize = 10;

/// For one end of one predicate.
#[derive(Default)]
struct Limit {
    most: usize,
    /// The entities that have reached it.
    full: HashSet<u32>,
}

impl Limit {
    /// `ends` has an entity for each fact.
    fn of(mut ends: Vec<u32>) -> Self {
        ends.sort_unstable();
        let runs = || ends.chunk_by(|left, right| left == right);
        let mut entities_with = vec![0; runs().map(<[u32]>::len).max().unwrap_or(0) + 1];
        runs().for_each(|run| entities_with[run.len()] += 1);
        let mut above = runs().count();
        for (most, &at_limit) in entities_with.iter().enumerate().skip(1) {
            above -= at_limit;
            let least = if most == 1 { LEAST_WITH_ONE } else { LEAST_AT_LIMIT };
            if at_limit >= least && are_few(above, at_limit) {
                return Self {
                    most,
                    full: runs().filter(|run| run.len() >= most).map(|run| run[0]).collect(),
                };
            }
        }
        Self::default()
    }
}

struct Limits {
    objects: Limit,
    subjects: Limit,
}

/// By predicate.
pub struct Counts(Vec<Limits>);

impl Counts {
    pub fn of(by_predicate: &[Vec<Triple>]) -> Self {
        let limits = |facts: &Vec<Triple>| Limits {
            objects: Limit::of(facts.iter().map(|fact| fact.subject).collect()),
            subjects: Limit::of(facts.iter().map(|fact| fact.object).collect()),
        };
        Self(by_predicate.iter().map(limits).collect())
    }

    pub fn limits_objects(&self, predicate: u32) -> bool {
        (1..=2).contains(&self.0[predicate as usize].objects.most)
    }

    pub fn objection_to_subject(&self, subject: u32, predicate: u32) -> Option<Objection> {
        let objects = &self.0[predicate as usize].objects;
        let objection =
            if objects.most == 1 { Objection::SecondObject } else { Objection::TooManyObjects };
        objects.full.contains(&subject).then_some(objection)
    }

    pub fn objection(&self, fact: Triple) -> Option<Objection> {
        let subjects = &self.0[fact.predicate as usize].subjects;
        let objection =
            if subjects.most == 1 { Objection::SecondSubject } else { Objection::TooManySubjects };
        let to_object = subjects.full.contains(&fact.object).then_some(objection);
        self.objection_to_subject(fact.subject, fact.predicate).or(to_object)
    }
}
