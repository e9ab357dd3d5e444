//! A graph with some of its facts taken away, or others added.

use super::{Graph, GraphBuilder, Split, Triple, sorted_once};

impl Graph {
    /// These facts alone, and only the labels that they use. None if no training fact is among
    /// them.
    pub fn part(&self, is_kept: impl Fn(Triple) -> bool) -> Option<Self> {
        let mut builder = GraphBuilder::default();
        for split in Split::ALL {
            let kept = self.facts(split).iter().filter(|&&fact| is_kept(fact));
            kept.for_each(|&fact| builder.add(split, self.labels_of(fact)));
        }
        let mut part = builder.finish().ok()?.0;
        for (labels, all) in
            [(&mut part.entities, &self.entities), (&mut part.predicates, &self.predicates)]
        {
            let names: foldhash::HashMap<&str, &str> = all.names().collect();
            labels.name_with(|label| names.get(label).copied());
            labels.remember(all);
        }
        let symmetric = self.symmetric.iter().map(|&predicate| self.predicates.whole(predicate));
        part.symmetric = symmetric.filter_map(|label| part.predicates.id_of(label)).collect();
        part.add_lives(self.lives());
        Some(part)
    }

    /// These sorted facts join training, whether they were held out or unknown.
    pub fn knowing(&self, facts: &[Triple]) -> Self {
        let mut splits = self.splits.clone();
        splits.iter_mut().for_each(|split| split.retain(|fact| facts.binary_search(fact).is_err()));
        splits[Split::Train as usize] = sorted_once([self.train(), facts].concat());
        self.with_splits(splits)
    }

    /// These sorted facts leave training, unless it has no others.
    pub fn forgetting(&self, facts: &[Triple]) -> Self {
        let mut splits = self.splits.clone();
        if self.train().iter().any(|fact| facts.binary_search(fact).is_err()) {
            splits[Split::Train as usize].retain(|fact| facts.binary_search(fact).is_err());
        }
        self.with_splits(splits)
    }
}
