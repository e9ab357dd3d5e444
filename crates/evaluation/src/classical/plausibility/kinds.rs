//! Kinds of thing that never go together: a mother is no husband, and a herb is no unit.
//!
//! An entity's kinds are its roles, such as "is the object of mother", and its common facts, such
//! as "is a herb". Two kinds exclude each other if chance alone would have put many entities in
//! both, and hardly any is.

use super::are_few;
use foldhash::{HashMap, HashMapExt};
use ketgraph_graph::{Graph, Triple, sorted_once};
use std::cmp::Reverse;

/// Only the commonest are looked at.
const MOST_KINDS: usize = 512;
/// How many entities chance must have put in both kinds.
const LEAST_EXPECTED: f64 = 8.0;

/// The predicate may be a reciprocal one. Without an object it is a role.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct EntityKind {
    predicate: u32,
    object: Option<u32>,
}

/// Of the subject.
fn kinds_of(fact: Triple) -> [EntityKind; 2] {
    [None, Some(fact.object)].map(|object| EntityKind { predicate: fact.predicate, object })
}

#[derive(Clone, Copy, Default)]
struct KindSet([u64; MOST_KINDS / 64]);

impl KindSet {
    fn insert(&mut self, place: usize) {
        self.0[place / 64] |= 1 << (place % 64);
    }

    fn contains(&self, place: usize) -> bool {
        self.0[place / 64] >> (place % 64) & 1 == 1
    }

    fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(other.0).any(|(own, other)| own & other != 0)
    }
}

pub struct Kinds {
    predicates: u32,
    places: HashMap<EntityKind, usize>,
    /// By entity.
    held: Vec<KindSet>,
    /// By kind.
    excluded: Vec<KindSet>,
}

impl Kinds {
    pub fn of(graph: &Graph) -> Self {
        let predicates = graph.predicates.count() as u32;
        let both_ways = graph.train().iter().flat_map(|&fact| [fact, fact.reciprocal(predicates)]);
        let members = sorted_once(
            both_ways.flat_map(|fact| kinds_of(fact).map(|kind| (kind, fact.subject))).collect(),
        );
        let kinds = members.chunk_by(|left, right| left.0 == right.0);
        let mut kinds: Vec<_> =
            kinds.filter(|members| members.len() as f64 >= LEAST_EXPECTED).collect();
        kinds.sort_by_key(|members| Reverse(members.len()));
        kinds.truncate(MOST_KINDS);

        let mut places = HashMap::new();
        let mut held = vec![KindSet::default(); graph.entities.count()];
        let mut lists = vec![Vec::<u16>::new(); graph.entities.count()];
        for (place, members) in kinds.iter().enumerate() {
            places.insert(members[0].0, place);
            for &(_, entity) in *members {
                held[entity as usize].insert(place);
                lists[entity as usize].push(place as u16);
            }
        }
        let excluded_by = |members: &&[(EntityKind, u32)]| {
            let mut in_both = vec![0; kinds.len()];
            members
                .iter()
                .flat_map(|member| &lists[member.1 as usize])
                .for_each(|&other| in_both[usize::from(other)] += 1);
            let mut excluded = KindSet::default();
            for (place, other) in kinds.iter().enumerate() {
                let expected =
                    members.len() as f64 * other.len() as f64 / graph.entities.count() as f64;
                if expected >= LEAST_EXPECTED && are_few(in_both[place], expected as usize) {
                    excluded.insert(place);
                }
            }
            excluded
        };
        Self { predicates, places, excluded: kinds.iter().map(excluded_by).collect(), held }
    }

    pub fn forbids(&self, fact: Triple) -> bool {
        let clashes = |fact: Triple| {
            let held = &self.held[fact.subject as usize];
            let is_excluded =
                |&place: &usize| !held.contains(place) && self.excluded[place].meets(held);
            kinds_of(fact).iter().any(|kind| self.places.get(kind).is_some_and(is_excluded))
        };
        clashes(fact) || clashes(fact.reciprocal(self.predicates))
    }
}
