//! The roles that things have, and which roles go together. They stand in for kinds of thing.

use super::{Graph, Triple, sorted_once};
use foldhash::HashMap;

/// A thing with more roles than this is of no one kind, and is left out.
const MOST_ROLES: usize = 200;

/// Being the subject of a predicate, or its object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    SubjectOf(u32),
    ObjectOf(u32),
}

impl Role {
    /// Each end of the fact, with its role.
    pub fn in_fact(fact: Triple) -> [(u32, Self); 2] {
        [
            (fact.subject, Self::SubjectOf(fact.predicate)),
            (fact.object, Self::ObjectOf(fact.predicate)),
        ]
    }
}

pub struct Roles {
    /// Each list is sorted.
    by_entity: Vec<Vec<Role>>,
    /// How many things have both roles. The lesser role comes first.
    overlaps: HashMap<[Role; 2], usize>,
}

impl Roles {
    pub fn of(graph: &Graph) -> Self {
        let held =
            sorted_once(graph.train().iter().flat_map(|&fact| Role::in_fact(fact)).collect());
        let mut by_entity = vec![Vec::new(); graph.entities.count()];
        let mut overlaps = HashMap::default();
        for own in held.chunk_by(|left, right| left.0 == right.0) {
            if own.len() > MOST_ROLES {
                continue;
            }
            for (place, &(entity, role)) in own.iter().enumerate() {
                by_entity[entity as usize].push(role);
                for &(_, other) in &own[place..] {
                    *overlaps.entry([role, other]).or_default() += 1;
                }
            }
        }
        Self { by_entity, overlaps }
    }

    pub fn of_entity(&self, entity: u32) -> &[Role] {
        &self.by_entity[entity as usize]
    }

    pub fn has(&self, entity: u32, role: Role) -> bool {
        self.of_entity(entity).binary_search(&role).is_ok()
    }

    pub fn holders(&self, role: Role) -> usize {
        self.overlap(role, role)
    }

    pub fn overlap(&self, first: Role, second: Role) -> usize {
        self.overlaps.get(&[first.min(second), first.max(second)]).copied().unwrap_or(0)
    }

    /// For each role, the others that at least so many of its holders have.
    pub fn companions(&self, least_holders: usize) -> HashMap<Role, Vec<Role>> {
        let mut companions = HashMap::<Role, Vec<Role>>::default();
        for (&[first, second], &holders) in &self.overlaps {
            if first != second && holders >= least_holders {
                companions.entry(first).or_default().push(second);
                companions.entry(second).or_default().push(first);
            }
        }
        companions
    }
}
