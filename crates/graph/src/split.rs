//! Holding facts out for validation and testing.

use super::{Graph, Split, Triple, sorted_once};
use ketgraph_base::random::seeded;
use ketgraph_base::text;
use rand::seq::SliceRandom;

/// How the subject of a hidden fact must stay in training.
#[derive(Clone, Copy, PartialEq)]
enum Stays {
    AsSubject,
    AtEitherEnd,
}

impl Graph {
    /// Pools all facts and hides up to `share` of them. Every entity and predicate stays in
    /// training. So does a fact of every subject, or most engines could not be asked about it,
    /// unless that leaves nothing to hide, as in a chain. The text says so if fewer could be hidden.
    pub fn with_holdout(self, share: f64, seed: u64) -> (Self, Option<String>) {
        self.holding_out(share, seed, false)
    }

    /// The same, but a fact and its mirror go to one split.
    pub fn with_holdout_of_mirrors_together(self, share: f64, seed: u64) -> (Self, Option<String>) {
        self.holding_out(share, seed, true)
    }

    fn holding_out(self, share: f64, seed: u64, joins_mirrors: bool) -> (Self, Option<String>) {
        let wanted = (share * self.all_facts().len() as f64).round() as usize;
        let mut splits = self.dealt(wanted, seed, joins_mirrors, Stays::AsSubject);
        if splits[Split::Test as usize].is_empty() {
            splits = self.dealt(wanted, seed, joins_mirrors, Stays::AtEitherEnd);
        }
        let hidden = splits[Split::Valid as usize].len() + splits[Split::Test as usize].len();
        let shortfall = match hidden {
            _ if share == 0.0 => None,
            0 => Some("No fact could be held out with every entity kept in training. Questions still work.".into()),
            _ if hidden < wanted.max(10) => Some(format!(
                "Only {} could be held out with every entity kept in training, so scores will be rough.",
                text::counted(hidden, "fact")
            )),
            _ => None,
        };
        (Self { splits, ..self }, shortfall)
    }

    fn dealt(
        &self,
        wanted: usize,
        seed: u64,
        joins_mirrors: bool,
        stays: Stays,
    ) -> [Vec<Triple>; 3] {
        let sorted = self.all_facts();
        let mirror_of = |fact: Triple| {
            let is_joined = joins_mirrors || self.is_symmetric(fact.predicate);
            Some(fact.transposed()).filter(|mirror| {
                is_joined && *mirror != fact && sorted.binary_search(mirror).is_ok()
            })
        };
        let mut facts = sorted.clone();
        facts.shuffle(&mut seeded(seed));
        let mut as_subject = vec![0u32; self.entities.count()];
        let mut as_object = vec![0u32; self.entities.count()];
        let mut as_predicate = vec![0u32; self.predicates.count()];
        for fact in &facts {
            as_subject[fact.subject as usize] += 1;
            as_predicate[fact.predicate as usize] += 1;
            as_object[fact.object as usize] += 1;
        }
        let mut hidden = 0;
        let mut splits = [Vec::new(), Vec::new(), Vec::new()];
        let leaders = facts
            .iter()
            .copied()
            .filter(|&fact| mirror_of(fact).is_none_or(|mirror| fact < mirror));
        let mut groups_hidden = 0;
        for fact in leaders {
            let [subject, predicate, object] = fact.ids().map(|id| id as usize);
            let group = || [fact].into_iter().chain(mirror_of(fact));
            let object_stays = match mirror_of(fact) {
                Some(_) => as_subject[object] > 1,
                None => as_subject[object] + as_object[object] > 1,
            };
            let stays_as_object = stays == Stays::AtEitherEnd
                && subject != object
                && mirror_of(fact).is_none()
                && as_object[subject] > 0;
            let spare = (as_subject[subject] > 1 || stays_as_object)
                && as_predicate[predicate] as usize > group().count()
                && object_stays;
            if hidden >= wanted || !spare {
                splits[0].extend(group());
                continue;
            }
            for fact in group() {
                as_subject[fact.subject as usize] -= 1;
                as_predicate[predicate] -= 1;
                as_object[fact.object as usize] -= 1;
                splits[2 - groups_hidden % 2].push(fact);
                hidden += 1;
            }
            groups_hidden += 1;
        }
        splits.map(sorted_once)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{graph_of, random_graph};
    use crate::{Split, sorted_once};

    #[test]
    fn splits_are_disjoint_complete_and_keep_every_label_in_training() {
        for seed in 0..200 {
            let whole = random_graph(seed, 2 + seed as u32 % 30, 3, 1 + seed as usize);
            let (graph, _) = whole.clone().with_holdout(0.4, seed);
            assert_eq!(graph.all_facts(), whole.train());
            assert_eq!(
                Split::ALL.iter().map(|&split| graph.facts(split).len()).sum::<usize>(),
                whole.train().len()
            );
            let entities = sorted_once(
                graph.train().iter().flat_map(|fact| [fact.subject, fact.object]).collect(),
            );
            assert_eq!(entities.len(), graph.entities.count());
            assert_eq!(
                sorted_once(graph.train().iter().map(|fact| fact.predicate).collect()).len(),
                graph.predicates.count()
            );
            assert_eq!(graph, whole.with_holdout(0.4, seed).0);
        }
    }

    #[test]
    fn a_chain_spares_its_middle_and_a_star_says_that_it_has_nothing_to_spare() {
        let chain = graph_of("a p b, b p c, c p d").with_holdout(0.5, 1).0;
        assert_eq!(chain.facts(Split::Test), [crate::testing::fact(&chain, "b p c")]);
        let (star, shortfall) = graph_of("a p b, a p c, a p d").with_holdout(0.5, 1);
        assert_eq!(star.train().len(), 3);
        assert!(shortfall.unwrap().starts_with("No fact could be held out"));
    }
}
