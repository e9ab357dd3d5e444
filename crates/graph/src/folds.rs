//! Hiding a small part of the training facts at a time, so that each can be asked about as if it
//! were missing.

use super::{Graph, Split, Triple, sorted_once};
use ketgraph_base::random::seeded;
use rand::seq::SliceRandom;
use serde::{Deserialize, Serialize};

/// Folds are small, so that the graph without one behaves like the whole.
pub const FOLDS: usize = 20;
/// With fewer facts, a predicate may be written both ways by chance.
const LEAST_BOTH_WAYS: usize = 20;
/// The share of its links that must have nothing else between their ends.
const SOLE_LINKS: f64 = 0.9;

/// A way in which facts go missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Loss {
    /// One fact at a time.
    Single,
    /// All links between two things at once.
    Pair,
    /// All objects of one subject and predicate at once, as in a table's blank cell.
    Group,
}

impl Loss {
    pub const ALL: [Self; 3] = [Self::Single, Self::Pair, Self::Group];
}

/// Facts that are hidden together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Lump {
    Alone(Triple),
    Between([u32; 2]),
    Answers { subject: u32, predicate: u32 },
}

fn ends(fact: Triple) -> [u32; 2] {
    [fact.subject.min(fact.object), fact.subject.max(fact.object)]
}

/// A graph's training facts, dealt into [`FOLDS`] folds.
pub struct Folds<'a> {
    graph: &'a Graph,
    loss: Loss,
    /// By predicate.
    both_ways: Vec<bool>,
    shuffled: Vec<Lump>,
}

impl<'a> Folds<'a> {
    pub fn of(graph: &'a Graph, loss: Loss) -> Self {
        let both_ways = graph.written_both_ways();
        let mut folds = Self { graph, loss, both_ways, shuffled: Vec::new() };
        folds.shuffled = sorted_once(graph.train().iter().map(|&fact| folds.lump(fact)).collect());
        folds.shuffled.shuffle(&mut seeded(0));
        folds
    }

    fn lump(&self, fact: Triple) -> Lump {
        let is_mutual =
            self.both_ways[fact.predicate as usize] || self.graph.is_symmetric(fact.predicate);
        match self.loss {
            Loss::Single if !is_mutual => Lump::Alone(fact),
            Loss::Single | Loss::Pair => Lump::Between(ends(fact)),
            Loss::Group => Lump::Answers { subject: fact.subject, predicate: fact.predicate },
        }
    }

    /// Whether hiding the first fact hides the other too.
    pub fn hides_with(&self, fact: Triple, other: Triple) -> bool {
        self.graph.directions(other).any(|other| self.lump(other) == self.lump(fact))
    }

    /// Sorted.
    pub fn facts(&self, fold: usize) -> Vec<Triple> {
        // Training is never empty, so the first lump of a graph that has only one stays.
        let spare = self.shuffled.len() - 1;
        let chosen = self.shuffled.iter().copied().skip(fold).step_by(FOLDS).take(spare);
        let chosen = sorted_once(chosen.collect());
        let is_chosen = |fact: &Triple| chosen.binary_search(&self.lump(*fact)).is_ok();
        self.graph.train().iter().copied().filter(is_chosen).collect()
    }
}

impl Graph {
    /// The graph without one fold of its training facts, and those facts. They join its validation
    /// split, and it has no test split.
    pub fn without_fold(&self, loss: Loss, fold: usize) -> (Self, Vec<Triple>) {
        let chosen = Folds::of(self, loss).facts(fold);
        let mut hidden =
            sorted_once(chosen.iter().flat_map(|&fact| self.directions(fact)).collect());
        if hidden.len() == self.train().len() {
            hidden.clear();
        }
        let kept = self.train().iter().copied().filter(|fact| hidden.binary_search(fact).is_err());
        let valid = sorted_once([&hidden, self.facts(Split::Valid)].concat());
        (self.with_splits([kept.collect(), valid, Vec::new()]), hidden)
    }

    /// For each predicate, whether every link of it is written in both directions, as "spouse" or
    /// "parent" and "child" often are. Where such a link is missing both its facts are, so hiding
    /// one alone would be too easy a trial.
    fn written_both_ways(&self) -> Vec<bool> {
        #[derive(Clone, Default)]
        struct Count {
            facts: usize,
            answered: usize,
            sole: usize,
        }
        let mut facts: Vec<Triple> =
            self.train().iter().copied().filter(|fact| fact.subject != fact.object).collect();
        facts.sort_unstable_by_key(|&fact| (ends(fact), fact.subject));
        let mut counts = vec![Count::default(); self.predicates.count()];
        for link in facts.chunk_by(|&left, &right| ends(left) == ends(right)) {
            let is_answered = link[0].subject != link[link.len() - 1].subject;
            for fact in link {
                let count = &mut counts[fact.predicate as usize];
                count.facts += 1;
                count.answered += usize::from(is_answered);
                count.sole += usize::from(link.len() == 2);
            }
        }
        let qualifies = |count: Count| {
            count.facts >= LEAST_BOTH_WAYS
                && count.answered == count.facts
                && count.sole as f64 >= SOLE_LINKS * count.facts as f64
        };
        counts.into_iter().map(qualifies).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{graph_of, random_graph};

    #[test]
    fn the_folds_hide_each_training_fact_once_and_no_test_fact_survives() {
        for seed in 0..30 {
            let graph = random_graph(seed, 12, 3, 5 + 10 * seed as usize).with_holdout(0.2, seed).0;
            let loss = Loss::ALL[seed as usize % 3];
            let mut all = Vec::new();
            for (without, hidden) in (0..FOLDS).map(|fold| graph.without_fold(loss, fold)) {
                assert_eq!(sorted_once([without.train(), &hidden].concat()), graph.train());
                assert!(
                    graph.facts(Split::Test).iter().all(|&fact| without.split_of(fact).is_none())
                );
                all.extend(hidden);
            }
            all.sort_unstable();
            assert_eq!(all, graph.train());
        }
    }

    #[test]
    fn links_that_are_always_written_both_ways_are_hidden_whole() {
        let both = |one: usize| format!("a{one} parent b{one}, b{one} child a{one}");
        let facts = (0..30).map(both).collect::<Vec<_>>().join(",");
        let is_whole = |graph: Graph| {
            let hidden = graph.without_fold(Loss::Single, 3).1;
            hidden.iter().all(|fact| hidden.iter().any(|other| other.subject == fact.object))
        };
        assert!(is_whole(graph_of(&facts)));
        assert!(!is_whole(graph_of(&format!("{facts}, x parent y, y child z"))));
    }
}
