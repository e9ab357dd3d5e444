//! What the page needs to know about a graph before it can ask a question.

use super::Lab;
use crate::graph::{Labels, Split, Triple};
use crate::study::sample;
use rand::seq::SliceRandom;
use serde::{Deserialize, Serialize};

const MOST_HELD_OUT: usize = 300;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub entities: Labels,
    pub predicates: Labels,
    /// Training, validation and test facts.
    pub split_sizes: [usize; 3],
    /// Subject and predicate of held-out facts, in a seeded random order.
    pub held_out: Vec<(u32, u32)>,
    pub validated_threshold: bool,
}

impl Lab {
    pub(super) fn overview(&self) -> Overview {
        let mut held_out: Vec<_> =
            sample(&self.held_out(), MOST_HELD_OUT).iter().map(|fact| (fact.subject, fact.predicate)).collect();
        held_out.shuffle(&mut crate::random::seeded(0));
        Overview {
            entities: self.graph.entities.clone(),
            predicates: self.graph.predicates.clone(),
            split_sizes: Split::ALL.map(|split| self.graph.facts(split).len()),
            held_out,
            validated_threshold: self.default_threshold.validated,
        }
    }

    fn answerable(&self, split: Split) -> impl Iterator<Item = Triple> {
        let has_row = |fact: &Triple| self.encoding.unfolding.row_of(fact.subject).is_some();
        self.graph
            .facts(split)
            .iter()
            .copied()
            .filter(has_row)
            .filter(move |&fact| self.graph.split_of(fact) == Some(split))
    }

    /// Test facts, which played no part in choosing τ; validation facts only if there are none.
    fn held_out(&self) -> Vec<Triple> {
        let test: Vec<_> = self.answerable(Split::Test).collect();
        if test.is_empty() { self.answerable(Split::Valid).collect() } else { test }
    }

    /// The question to show when it is not fully given: one with a held-out answer where possible, whether or not
    /// the algorithm gets it right.
    pub(super) fn first_fact_about(&self, subject: Option<u32>) -> Triple {
        let mut facts = [Split::Test, Split::Valid, Split::Train].into_iter().flat_map(|split| self.answerable(split));
        facts.find(|fact| subject.is_none_or(|subject| subject == fact.subject)).unwrap_or(self.graph.train()[0])
    }
}
