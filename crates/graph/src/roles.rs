//! The roles that things have, and which roles go together. They stand in for kinds of thing.

use super::{Graph, Triple};
use std::mem::take;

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

    /// Its place in a list of all roles.
    pub fn index(self) -> usize {
        match self {
            Self::SubjectOf(predicate) => 2 * predicate as usize,
            Self::ObjectOf(predicate) => 2 * predicate as usize + 1,
        }
    }
}

/// A role that some holders of another have too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Companion {
    pub role: Role,
    /// How many things have both.
    pub shared: usize,
}

pub struct Roles {
    /// Each list is sorted.
    by_entity: Vec<Vec<Role>>,
    /// By the index of a role.
    holders: Vec<usize>,
    /// Likewise. Each list is sorted, and lacks the role itself.
    companions: Vec<Vec<Companion>>,
}

fn roles_by_entity(graph: &Graph) -> Vec<Vec<Role>> {
    let mut by_entity = vec![Vec::new(); graph.entities.count()];
    for (entity, role) in graph.train().iter().flat_map(|&fact| Role::in_fact(fact)) {
        by_entity[entity as usize].push(role);
    }
    for own in &mut by_entity {
        own.sort_unstable();
        own.dedup();
        if own.len() > MOST_ROLES {
            own.clear();
        }
        own.shrink_to_fit();
    }
    by_entity
}

/// `by_role` has, for each role, all the roles of each of its holders.
fn companions_by_role(by_role: &[Vec<&[Role]>]) -> Vec<Vec<Companion>> {
    let mut companions = Vec::new();
    // Each pass leaves these at 0 again, so that a graph of many predicates needs only one list.
    let mut counts = vec![0; by_role.len()];
    for (index, holders) in by_role.iter().enumerate() {
        let mut met = Vec::new();
        for &role in holders.iter().copied().flatten().filter(|role| role.index() != index) {
            if counts[role.index()] == 0 {
                met.push(role);
            }
            counts[role.index()] += 1;
        }
        met.sort_unstable();
        let counted = |role: Role| Companion { role, shared: take(&mut counts[role.index()]) };
        companions.push(met.into_iter().map(counted).collect());
    }
    companions
}

impl Roles {
    pub fn of(graph: &Graph) -> Self {
        let by_entity = roles_by_entity(graph);
        let mut by_role = vec![Vec::<&[Role]>::new(); 2 * graph.predicates.count()];
        for own in &by_entity {
            for role in own {
                by_role[role.index()].push(own);
            }
        }
        Self {
            companions: companions_by_role(&by_role),
            holders: by_role.iter().map(Vec::len).collect(),
            by_entity,
        }
    }

    /// In the order of their indices.
    pub fn all(&self) -> impl Iterator<Item = Role> + use<> {
        let predicates = 0..self.holders.len() as u32 / 2;
        predicates.flat_map(|predicate| [Role::SubjectOf(predicate), Role::ObjectOf(predicate)])
    }

    pub fn of_entity(&self, entity: u32) -> &[Role] {
        &self.by_entity[entity as usize]
    }

    pub fn has(&self, entity: u32, role: Role) -> bool {
        self.of_entity(entity).binary_search(&role).is_ok()
    }

    pub fn holders(&self, role: Role) -> usize {
        self.holders[role.index()]
    }

    /// How many things have both roles.
    pub fn overlap(&self, first: Role, second: Role) -> usize {
        if first == second {
            return self.holders(first);
        }
        let companions = &self.companions[first.index()];
        let place = companions.binary_search_by_key(&second, |companion| companion.role);
        place.map_or(0, |place| companions[place].shared)
    }

    /// The other roles that at least so many of this one's holders have.
    pub fn companions(&self, role: Role, least_shared: usize) -> impl Iterator<Item = Companion> {
        let companions = self.companions[role.index()].iter().copied();
        companions.filter(move |companion| companion.shared >= least_shared)
    }
}

#[cfg(test)]
mod tests {
    use super::{Role, Roles};
    use crate::generated::family_tree;

    #[test]
    fn an_overlap_is_the_number_of_things_with_both_roles() {
        let graph = family_tree(3, 4);
        let roles = Roles::of(&graph);
        let has = |entity: u32, role: Role| {
            graph.train().iter().any(|&fact| Role::in_fact(fact).contains(&(entity, role)))
        };
        let holders_of = |role| graph.entities.ids().filter(|&id| has(id, role)).collect();
        let holders: Vec<Vec<u32>> = roles.all().map(holders_of).collect();
        assert_eq!(holders.len(), 2 * graph.predicates.count());
        for first in roles.all() {
            for second in roles.all() {
                let both = holders[first.index()]
                    .iter()
                    .filter(|entity| holders[second.index()].contains(entity));
                assert_eq!(roles.overlap(first, second), both.count());
            }
        }
    }
}
