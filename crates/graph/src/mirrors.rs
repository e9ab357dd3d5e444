//! A fact's mirror is (b, p, a) for (a, p, b). In training, it gives a held-out fact away.

use super::{Graph, Split, Triple, sorted_once};
use ketgraph_base::text::{count, counted};

impl Graph {
    fn mirrors_in_training(&self, split: Split) -> impl Iterator<Item = Triple> {
        let mirrors = self.facts(split).iter().map(|fact| fact.transposed());
        mirrors.filter(|mirror| {
            mirror.subject != mirror.object && self.train().binary_search(mirror).is_ok()
        })
    }

    /// None if no held-out fact has its mirror in training.
    pub fn mirror_warning(&self) -> Option<String> {
        let share = |(split, noun)| {
            let mirrored =
                Some(self.mirrors_in_training(split).count()).filter(|&mirrored| mirrored > 0)?;
            Some(format!(
                "{} of {}",
                count(mirrored as f64),
                counted(self.facts(split).len(), noun)
            ))
        };
        let shares: Vec<String> = [(Split::Test, "test fact"), (Split::Valid, "validation fact")]
            .into_iter()
            .filter_map(share)
            .collect();
        (!shares.is_empty()).then(|| {
            format!(
                "Held out while their mirror, (b, p, a) for (a, p, b), is in training, which flatters the scores: {}.",
                shares.join(" and ")
            )
        })
    }

    /// Moves each such mirror into the split of its held-out fact, unless that would leave no
    /// training fact.
    pub fn with_mirrors_held_out(mut self) -> Self {
        for split in [Split::Test, Split::Valid] {
            let mirrors = sorted_once(self.mirrors_in_training(split).collect());
            if mirrors.len() < self.train().len() {
                self.splits[Split::Train as usize]
                    .retain(|fact| mirrors.binary_search(fact).is_err());
                self.splits[split as usize] = sorted_once([self.facts(split), &mirrors].concat());
            }
        }
        self
    }
}
