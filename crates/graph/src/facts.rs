//! Facts by label numbers, and the graph that holds them.

use super::family::Life;
use super::{Labels, Side, Status};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// One fact, by label numbers. Subjects and objects share the entity list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Triple {
    pub subject: u32,
    pub predicate: u32,
    pub object: u32,
}

/// What a measurement of the input register shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Pair {
    pub predicate: u32,
    pub object: u32,
}

impl Triple {
    pub fn new(subject: u32, pair: Pair) -> Self {
        Self { subject, predicate: pair.predicate, object: pair.object }
    }

    pub fn pair(self) -> Pair {
        Pair { predicate: self.predicate, object: self.object }
    }

    pub fn ids(self) -> [u32; 3] {
        [self.subject, self.predicate, self.object]
    }

    /// The same fact read backward, under a predicate of its own that comes after all `predicates`.
    pub fn reciprocal(self, predicates: u32) -> Self {
        Self { predicate: self.predicate + predicates, ..self.transposed() }
    }

    /// With the end that is asked for in the object's place.
    pub fn facing(self, side: Side) -> Self {
        if side == Side::Subject { self.transposed() } else { self }
    }

    pub fn transposed(self) -> Self {
        Self { subject: self.object, predicate: self.predicate, object: self.subject }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Split {
    Train,
    Valid,
    Test,
}

impl Choice for Split {
    fn all() -> Vec<Self> {
        Self::ALL.into()
    }

    fn name(self) -> &'static str {
        self.name()
    }
}

impl Split {
    pub const ALL: [Self; 3] = [Self::Train, Self::Valid, Self::Test];

    pub fn name(self) -> &'static str {
        ["train", "valid", "test"][self as usize]
    }
}

/// Labels and facts are sorted, so the same facts in any order make an equal graph. Training is
/// never empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Graph {
    pub entities: Labels,
    pub predicates: Labels,
    pub(super) splits: [Vec<Triple>; 3],
    /// The predicates without direction, sorted. Each of their facts is there both ways, in one
    /// split.
    pub(super) symmetric: Vec<u32>,
    /// By entity, where a family tree gave dates.
    pub(super) lives: BTreeMap<u32, Life>,
}

impl Graph {
    pub fn facts(&self, split: Split) -> &[Triple] {
        &self.splits[split as usize]
    }

    pub fn train(&self) -> &[Triple] {
        self.facts(Split::Train)
    }

    /// Every fact once, sorted, whichever splits hold it.
    pub fn all_facts(&self) -> Vec<Triple> {
        sorted_once(self.splits.concat())
    }

    /// With the same labels.
    pub(super) fn with_splits(&self, splits: [Vec<Triple>; 3]) -> Self {
        Self {
            entities: self.entities.clone(),
            predicates: self.predicates.clone(),
            splits,
            symmetric: self.symmetric.clone(),
            lives: self.lives.clone(),
        }
    }

    /// With subjects and objects exchanged.
    pub fn transposed(&self) -> Self {
        let splits = self
            .splits
            .each_ref()
            .map(|facts| sorted_once(facts.iter().map(|fact| fact.transposed()).collect()));
        self.with_splits(splits)
    }

    pub fn training_only(&self) -> Self {
        let splits = [self.train().to_vec(), Vec::new(), Vec::new()];
        self.with_splits(splits)
    }

    /// The first split that holds this fact.
    pub fn split_of(&self, triple: Triple) -> Option<Split> {
        Split::ALL.into_iter().find(|&split| self.facts(split).binary_search(&triple).is_ok())
    }

    pub fn status(&self, triple: Triple) -> Status {
        match self.split_of(triple) {
            Some(Split::Train) => Status::Known,
            Some(_) => Status::HeldOut,
            None => Status::Guess,
        }
    }

    pub fn has_held_out_facts(&self) -> bool {
        !self.facts(Split::Valid).is_empty() || !self.facts(Split::Test).is_empty()
    }

    /// A subject's training facts.
    pub fn known_about(&self, subject: u32) -> &[Triple] {
        run_of(self.train(), subject, |fact| fact.subject)
    }

    /// Those with this predicate.
    pub fn known_answers(&self, subject: u32, predicate: u32) -> &[Triple] {
        run_of(self.known_about(subject), predicate, |fact| fact.predicate)
    }

    /// Whether this is the first split that holds the fact, and its subject has a training fact.
    pub fn is_answerable(&self, fact: Triple, split: Split) -> bool {
        !self.known_about(fact.subject).is_empty() && self.split_of(fact) == Some(split)
    }

    /// A reciprocal fact as it was written; any other unchanged.
    pub fn as_written(&self, fact: Triple) -> Triple {
        match fact.predicate.checked_sub(self.predicates.count() as u32) {
            Some(predicate) => Triple { predicate, ..fact.transposed() },
            None => fact,
        }
    }

    /// "Rome · capital of · Italy".
    pub fn fact_name(&self, triple: Triple) -> String {
        format!("{} · {}", self.entities.shown(triple.subject), self.pair_name(triple.pair()))
    }

    pub fn entity(&self, label: &str) -> Result<u32> {
        look_up(&self.entities, "entity", label)
    }

    pub fn predicate(&self, label: &str) -> Result<u32> {
        look_up(&self.predicates, "predicate", label)
    }

    /// None if the graph lacks one of these whole labels.
    pub fn fact_with(&self, [subject, predicate, object]: [&str; 3]) -> Option<Triple> {
        Some(Triple {
            subject: self.entities.id_of(subject)?,
            predicate: self.predicates.id_of(predicate)?,
            object: self.entities.id_of(object)?,
        })
    }

    pub fn labels_of(&self, triple: Triple) -> [&str; 3] {
        [
            self.entities.whole(triple.subject),
            self.predicates.whole(triple.predicate),
            self.entities.whole(triple.object),
        ]
    }

    /// As people see them.
    pub fn names_of(&self, triple: Triple) -> [&str; 3] {
        [
            self.entities.shown(triple.subject),
            self.predicates.shown(triple.predicate),
            self.entities.shown(triple.object),
        ]
    }

    pub fn pair_name(&self, pair: Pair) -> String {
        format!("{} · {}", self.predicates.shown(pair.predicate), self.entities.shown(pair.object))
    }
}

fn look_up(labels: &Labels, kind: &'static str, label: &str) -> Result<u32> {
    labels.find(label).ok_or_else(|| Error::UnknownLabel {
        kind,
        given: label.into(),
        nearest: labels.nearest(label).map(String::from),
    })
}

pub fn sorted_once<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

/// The run of a sorted list in which `key` equals `wanted`.
pub fn run_of<T, K: Ord>(sorted: &[T], wanted: K, key: impl Fn(&T) -> K) -> &[T] {
    let rest = &sorted[sorted.partition_point(|item| key(item) < wanted)..];
    // Most runs are short, so their end is looked for nearby first.
    let mut reach = 1;
    while rest.get(reach).is_some_and(|item| key(item) == wanted) {
        reach *= 2;
    }
    let near = &rest[..reach.min(rest.len())];
    &near[..near.partition_point(|item| key(item) == wanted)]
}

#[cfg(test)]
mod tests {
    use super::run_of;
    use ketgraph_base::random::seeded;
    use rand::Rng;

    #[test]
    fn a_run_is_what_a_filter_finds() {
        let mut random = seeded(1);
        for length in 0..200 {
            let keys = random.random_range(1..8);
            let mut items: Vec<(u32, usize)> =
                (0..length).map(|place| (random.random_range(0..keys), place)).collect();
            items.sort_unstable();
            for wanted in 0..=keys {
                let filtered: Vec<_> =
                    items.iter().copied().filter(|item| item.0 == wanted).collect();
                assert_eq!(run_of(&items, wanted, |item| item.0), filtered);
            }
        }
    }
}
