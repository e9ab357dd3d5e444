//! Predicates without direction, such as "is married to".

use super::{Graph, Split, Triple, sorted_once};

/// With fewer facts, a predicate may be written both ways by chance.
const LEAST_TWO_WAY: usize = 6;

/// The predicates that have no direction, or whose every fact is written both ways.
pub struct TwoWay(Vec<bool>);

impl TwoWay {
    pub fn of(graph: &Graph) -> Self {
        let mut facts = vec![0; graph.predicates.count()];
        let mut are_mirrored = vec![true; graph.predicates.count()];
        for fact in graph.train().iter().filter(|fact| fact.subject != fact.object) {
            let predicate = fact.predicate as usize;
            facts[predicate] += 1;
            are_mirrored[predicate] =
                are_mirrored[predicate] && graph.train().binary_search(&fact.transposed()).is_ok();
        }
        let is_two_way = |predicate: u32| {
            let place = predicate as usize;
            graph.is_symmetric(predicate) || are_mirrored[place] && facts[place] >= LEAST_TWO_WAY
        };
        Self(graph.predicates.ids().map(is_two_way).collect())
    }

    /// The fact, and its mirror if its predicate goes both ways.
    pub fn directions(&self, fact: Triple) -> impl Iterator<Item = Triple> + use<> {
        let has_mirror = self.0[fact.predicate as usize] && fact.subject != fact.object;
        [fact].into_iter().chain(has_mirror.then(|| fact.transposed()))
    }

    /// The one fact that stands for all of its [`Self::directions`].
    pub fn as_link(&self, fact: Triple) -> Triple {
        self.directions(fact).min().unwrap_or(fact)
    }
}

impl Graph {
    pub fn is_symmetric(&self, predicate: u32) -> bool {
        self.symmetric.binary_search(&predicate).is_ok()
    }

    /// The fact, and its mirror if its predicate has no direction.
    pub fn directions(&self, fact: Triple) -> impl Iterator<Item = Triple> + use<> {
        let has_mirror = self.is_symmetric(fact.predicate) && fact.subject != fact.object;
        [fact].into_iter().chain(has_mirror.then(|| fact.transposed()))
    }

    /// The one fact that stands for all of its [`Self::directions`].
    pub fn as_link(&self, fact: Triple) -> Triple {
        self.directions(fact).min().unwrap_or(fact)
    }

    /// The training facts, with each link without direction once.
    pub fn links(&self) -> impl Iterator<Item = Triple> {
        self.train().iter().copied().filter(|&fact| self.as_link(fact) == fact)
    }

    /// Every fact of these predicates gets its mirror. A link that is held out in one direction is
    /// held out in both, unless that would leave no training fact.
    pub fn with_symmetric(mut self, predicates: Vec<u32>) -> Self {
        self.symmetric = sorted_once(predicates);
        if self.symmetric.is_empty() {
            return self;
        }
        let both_ways = |split| {
            sorted_once(self.facts(split).iter().flat_map(|&fact| self.directions(fact)).collect())
        };
        let [mut train, mut valid, test] = Split::ALL.map(both_ways);
        let repeats = |fact: &Triple, later: &[Triple]| {
            self.is_symmetric(fact.predicate) && later.binary_search(fact).is_ok()
        };
        valid.retain(|fact| !repeats(fact, &test));
        let stays = |fact: &Triple| !repeats(fact, &valid) && !repeats(fact, &test);
        if train.iter().any(stays) {
            train.retain(stays);
        }
        self.splits = [train, valid, test];
        self
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::random_graph;
    use crate::{FOLDS, Loss};

    #[test]
    fn both_directions_are_always_in_one_split() {
        for seed in 0..40 {
            let split_first = random_graph(seed, 12, 2, 40 + seed as usize)
                .with_holdout(0.3, seed)
                .0
                .with_symmetric(vec![0]);
            let split_later = split_first.training_only().with_holdout(0.3, seed).0;
            let folded =
                split_first.without_fold(Loss::ALL[seed as usize % 3], seed as usize % FOLDS).0;
            for graph in [split_first, split_later, folded] {
                for fact in graph.all_facts().into_iter().filter(|fact| fact.predicate == 0) {
                    assert_eq!(
                        graph.split_of(fact),
                        graph.split_of(fact.transposed()),
                        "seed {seed}"
                    );
                }
            }
        }
    }
}
