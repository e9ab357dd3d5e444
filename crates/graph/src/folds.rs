//! Hiding a small part of the training facts at a time, so that each can be asked about as if it
//! were missing.

use super::{Graph, Split, Triple, sorted_once};
use ketgraph_base::random::seeded;
use rand::seq::SliceRandom;

/// Folds are small, so that the graph without one behaves like the whole.
pub const FOLDS: usize = 20;
/// With fewer facts, a predicate may be written both ways by chance.
const LEAST_BOTH_WAYS: usize = 20;
/// The share of its links that must have nothing else between their ends.
const SOLE_LINKS: f64 = 0.9;

/// Facts that are hidden together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Alone(Triple),
    Between([u32; 2]),
}

fn ends(fact: Triple) -> [u32; 2] {
    [fact.subject.min(fact.object), fact.subject.max(fact.object)]
}

impl Graph {
    /// The graph without one fold of its training facts, and those facts. They join its validation
    /// split, and it has no test split.
    pub fn without_fold(&self, fold: usize) -> (Self, Vec<Triple>) {
        let both_ways = self.written_both_ways();
        let group = |&fact: &Triple| {
            if both_ways[fact.predicate as usize] || self.is_symmetric(fact.predicate) {
                Group::Between(ends(fact))
            } else {
                Group::Alone(fact)
            }
        };
        let mut groups = sorted_once(self.train().iter().map(group).collect());
        groups.shuffle(&mut seeded(0));
        // Training is never empty, so the first group of a graph that has only one stays.
        let chosen = groups.iter().copied().skip(fold).step_by(FOLDS).take(groups.len() - 1);
        let chosen = sorted_once(chosen.collect());
        let (hidden, kept): (Vec<Triple>, Vec<Triple>) =
            self.train().iter().partition(|fact| chosen.binary_search(&group(fact)).is_ok());
        let valid = sorted_once([&hidden, self.facts(Split::Valid)].concat());
        let splits = [kept, valid, Vec::new()];
        (self.with_splits(splits), hidden)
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
            let mut all = Vec::new();
            for (without, hidden) in (0..FOLDS).map(|fold| graph.without_fold(fold)) {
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
            let hidden = graph.without_fold(3).1;
            hidden.iter().all(|fact| hidden.iter().any(|other| other.subject == fact.object))
        };
        assert!(is_whole(graph_of(&facts)));
        assert!(!is_whole(graph_of(&format!("{facts}, x parent y, y child z"))));
    }
}
