//! Collects labelled facts in any order and numbers them.

use super::numbering::natural_order;
use super::{Graph, Labels, Split, Triple, sorted_once};
use foldhash::HashMap;
use ketgraph_base::error::{Error, Result};
use std::collections::BTreeMap;

#[derive(Default)]
struct Numbering(HashMap<Box<str>, u32>);

impl Numbering {
    fn id(&mut self, label: &str) -> u32 {
        if let Some(&id) = self.0.get(label) {
            return id;
        }
        let id = self.0.len() as u32;
        self.0.insert(label.into(), id);
        id
    }

    /// The sorted labels, and each provisional number's place among them.
    fn sorted(&self) -> (Labels, Vec<u32>) {
        let mut labels = vec![""; self.0.len()];
        for (label, &id) in &self.0 {
            labels[id as usize] = label;
        }
        let mut order: Vec<usize> = (0..labels.len()).collect();
        order.sort_unstable_by(|&left, &right| natural_order(labels[left], labels[right]));
        let mut places = vec![0; order.len()];
        for (place, &id) in order.iter().enumerate() {
            places[id] = place as u32;
        }
        (Labels::new(&order.iter().map(|&id| labels[id]).collect::<Vec<_>>()), places)
    }
}

#[derive(Default)]
pub struct GraphBuilder {
    entities: Numbering,
    predicates: Numbering,
    splits: [Vec<Triple>; 3],
}

impl GraphBuilder {
    pub fn add(&mut self, split: Split, [subject, predicate, object]: [&str; 3]) {
        let subject = self.entities.id(subject);
        let object = self.entities.id(object);
        self.splits[split as usize].push(Triple {
            subject,
            predicate: self.predicates.id(predicate),
            object,
        });
    }

    pub fn has_entity(&self, label: &str) -> bool {
        self.entities.0.contains_key(label)
    }

    /// The newest fact of a split, with the numbers that its labels have until the graph is finished.
    pub fn newest(&self, split: Split) -> Option<Triple> {
        self.splits[split as usize].last().copied()
    }

    /// Adds a fact that [`Self::newest`] gave, the other way round.
    pub fn add_mirror(&mut self, split: Split, fact: Triple) {
        self.splits[split as usize].push(fact.transposed());
    }

    /// By the numbers that [`Self::newest`] gives.
    pub fn facts_by_predicate(&self) -> Vec<usize> {
        let mut counts = vec![0; self.predicates.0.len()];
        for fact in self.splits.iter().flatten() {
            counts[fact.predicate as usize] += 1;
        }
        counts
    }

    /// Facts added so far, repeats included.
    pub fn added(&self) -> usize {
        self.splits.iter().map(Vec::len).sum()
    }

    /// The graph, and how many facts repeated an earlier one of their split.
    pub fn finish(self) -> Result<(Graph, usize)> {
        if self.splits[Split::Train as usize].is_empty() {
            return Err(Error::Unavailable("There is no training fact to learn from.".into()));
        }
        let added = self.added();
        let (entities, entity_places) = self.entities.sorted();
        let (predicates, predicate_places) = self.predicates.sorted();
        let renumbered = |triple: Triple| Triple {
            subject: entity_places[triple.subject as usize],
            predicate: predicate_places[triple.predicate as usize],
            object: entity_places[triple.object as usize],
        };
        let splits =
            self.splits.map(|facts| sorted_once(facts.into_iter().map(renumbered).collect()));
        let duplicates = added - splits.iter().map(Vec::len).sum::<usize>();
        Ok((
            Graph { entities, predicates, splits, symmetric: Vec::new(), lives: BTreeMap::new() },
            duplicates,
        ))
    }
}
