//! What the training facts show of each predicate, and the guesses that would go against it.
//!
//! Real data has a few mistakes, so a rule may have a few exceptions. No rule applies to a training
//! fact itself.

mod counts;
mod cycles;
mod disjoint;
mod kinds;
mod links;
#[cfg(test)]
mod tests;

use ketgraph_graph::{Graph, Triple};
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
            .or_else(|| self.cycles.forbids(graph, fact).then_some(Objection::Cycle));
        objection.filter(|_| graph.train().binary_search(&fact).is_err())
    }

    /// Whether its subjects usually have at most one object, or two.
    pub fn limits_objects(&self, predicate: u32) -> bool {
        self.counts.limits_objects(predicate)
    }

    pub fn allows(&self, fact: Triple) -> bool {
        self.objection(fact).is_none()
    }
}
