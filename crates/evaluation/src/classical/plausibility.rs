//! What the training facts show of each predicate, and the guesses that would go against it.
//!
//! Real data has a few mistakes, so a rule may have a few exceptions. No rule applies to a training
//! fact itself.

mod casting;
mod counts;
mod cycles;
mod disjoint;
mod kinds;
mod links;
mod lives;
#[cfg(test)]
mod tests;

use ketgraph_graph::{Graph, Role, Triple};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The share of its cases that may break a rule.
const TOLERANCE: f64 = 0.03;

fn are_few(exceptions: usize, cases: usize) -> bool {
    exceptions as f64 <= TOLERANCE * cases as f64
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Objection {
    SelfLink,
    Disjoint,
    SecondObject,
    SecondSubject,
    TooManyObjects,
    TooManySubjects,
    OtherLink,
    Kind,
    Cycle,
    Dates,
    ValueAsSubject,
    Role,
    /// By the graph's owner, and not by a rule.
    Rejected,
}

impl Objection {
    pub fn reason(self) -> &'static str {
        match self {
            Self::SelfLink => "nothing links to itself this way",
            Self::Disjoint => "the graph declares these classes disjoint",
            Self::SecondObject => "the subject already has one, and no other has two",
            Self::SecondSubject => "the object already has one, and no other has two",
            Self::TooManyObjects => "the subject already has as many as any usually has",
            Self::TooManySubjects => "the object already has as many as any usually has",
            Self::OtherLink => "the two are linked in a way that never goes with this one",
            Self::Kind => "it would join two kinds that never go together",
            Self::Cycle => "it would close a circle, which this predicate never does",
            Self::Dates => "their years of birth and death rule it out",
            Self::ValueAsSubject => "a number or a date is no subject",
            Self::Role => "nothing of that kind ever has this role",
            Self::Rejected => "you rejected it",
        }
    }
}

pub struct Plausibility {
    graph: Arc<Graph>,
    /// By predicate.
    allows_self_links: Vec<bool>,
    disjoint: disjoint::Disjoint,
    counts: counts::Counts,
    links: links::Links,
    kinds: kinds::Kinds,
    cycles: cycles::Cycles,
    casting: casting::Casting,
}

impl Plausibility {
    pub fn of(graph: Arc<Graph>) -> Self {
        let mut by_predicate = vec![Vec::new(); graph.predicates.count()];
        for &fact in graph.train() {
            by_predicate[fact.predicate as usize].push(fact);
        }
        let allows_self_links = |facts: &Vec<Triple>| {
            let subjects = facts.chunk_by(|left, right| left.subject == right.subject).count();
            !are_few(facts.iter().filter(|fact| fact.subject == fact.object).count(), subjects)
        };
        Self {
            allows_self_links: by_predicate.iter().map(allows_self_links).collect(),
            disjoint: disjoint::Disjoint::of(&graph),
            counts: counts::Counts::of(&by_predicate),
            links: links::Links::of(&graph),
            kinds: kinds::Kinds::of(&graph),
            cycles: cycles::Cycles::of(&by_predicate),
            casting: casting::Casting::of(&graph),
            graph,
        }
    }

    pub fn objection(&self, fact: Triple) -> Option<Objection> {
        let graph = &*self.graph;
        let is_self_link =
            fact.subject == fact.object && !self.allows_self_links[fact.predicate as usize];
        let objection = is_self_link
            .then_some(Objection::SelfLink)
            .or_else(|| self.disjoint.forbids(graph, fact).then_some(Objection::Disjoint))
            .or_else(|| self.counts.objection(fact))
            .or_else(|| self.links.forbids(fact).then_some(Objection::OtherLink))
            .or_else(|| self.kinds.forbids(fact).then_some(Objection::Kind))
            .or_else(|| self.cycles.forbids(graph, fact).then_some(Objection::Cycle))
            .or_else(|| lives::forbid(graph, fact).then_some(Objection::Dates))
            .or_else(|| self.objection_to_question(fact.subject, fact.predicate))
            .or_else(|| {
                self.casting
                    .forbids(fact.object, Role::ObjectOf(fact.predicate))
                    .then_some(Objection::Role)
            });
        objection.filter(|_| graph.train().binary_search(&fact).is_err())
    }

    /// One that holds against every new object of this subject and predicate.
    pub fn objection_to_question(&self, subject: u32, predicate: u32) -> Option<Objection> {
        if self.casting.is_value_as_subject(subject, predicate) {
            Some(Objection::ValueAsSubject)
        } else if self.casting.forbids(subject, Role::SubjectOf(predicate)) {
            Some(Objection::Role)
        } else {
            self.counts.objection_to_subject(subject, predicate)
        }
    }

    /// Whether its subjects usually have at most one object, or two.
    pub fn limits_objects(&self, predicate: u32) -> bool {
        self.counts.limits_objects(predicate)
    }

    pub fn allows(&self, fact: Triple) -> bool {
        self.objection(fact).is_none()
    }
}
