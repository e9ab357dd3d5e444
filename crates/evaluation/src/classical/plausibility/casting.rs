//! Roles that a kind of thing never has: a sum of money takes part in no project, and a daughter is
//! nobody's son.

use ketgraph_graph::{Graph, Role, Roles, sorted_once};

/// A role shows what its holders never do only if it has this many.
const LEAST_HOLDERS: usize = 5;
/// Two roles exclude each other if nothing has both, and chance alone would be this unlikely to
/// keep them apart among the holders of a third.
const BY_CHANCE: f64 = 0.01;
/// Fewer holders of a role cannot show that.
const LEAST_SHARED: usize = 3;

pub struct Casting {
    roles: Roles,
    /// By the index of a role, the sorted ones that exclude it.
    exclusive: Vec<Vec<Role>>,
    /// By entity, whether it is a number or a date, and no subject.
    is_value: Vec<bool>,
    /// By predicate, whether any of its subjects looks like one. Some graphs number their things.
    has_numbered_subjects: Vec<bool>,
}

/// Such as 12.5, $3,000, 40%, 1828-05-01 or 3 May 1828.
fn looks_like_value(label: &str) -> bool {
    const MONTHS: [&str; 12] = [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];
    const UNITS: [&str; 6] = ["st", "nd", "rd", "th", "million", "billion"];
    let is_of_value = |word: &str| {
        let word = word.to_lowercase();
        UNITS.contains(&&*word)
            || word.len() >= 3 && MONTHS.iter().any(|month| month.starts_with(&word))
    };
    let mut words =
        label.split(|symbol: char| !symbol.is_alphabetic()).filter(|word| !word.is_empty());
    let has_digit = label.contains(|symbol: char| symbol.is_ascii_digit());
    has_digit && words.all(is_of_value)
}

/// The roles that chance alone would have given to some holder of this one, though none has them.
fn avoided_by(role: Role, roles: &Roles) -> Vec<Role> {
    let mut is_settled = vec![false; roles.all().count()];
    is_settled[role.index()] = true;
    for companion in roles.companions(role, 1) {
        is_settled[companion.role.index()] = true;
    }
    let mut avoided = Vec::new();
    for common in roles.companions(role, LEAST_SHARED) {
        let log_missing = (1.0 - common.shared as f64 / roles.holders(common.role) as f64).ln();
        for other in roles.companions(common.role, LEAST_SHARED) {
            if !is_settled[other.role.index()] && other.shared as f64 * log_missing < BY_CHANCE.ln()
            {
                is_settled[other.role.index()] = true;
                avoided.push(other.role);
            }
        }
    }
    avoided
}

fn exclusive_roles(roles: &Roles) -> Vec<Vec<Role>> {
    let mut exclusive = vec![Vec::new(); roles.all().count()];
    for role in roles.all() {
        for other in avoided_by(role, roles) {
            exclusive[role.index()].push(other);
            exclusive[other.index()].push(role);
        }
    }
    exclusive.into_iter().map(sorted_once).collect()
}

impl Casting {
    pub fn of(graph: &Graph) -> Self {
        let roles = Roles::of(graph);
        let mut is_value: Vec<bool> =
            graph.entities.ids().map(|id| looks_like_value(graph.entities.shown(id))).collect();
        let mut has_numbered_subjects = vec![false; graph.predicates.count()];
        for fact in graph.train().iter().filter(|fact| is_value[fact.subject as usize]) {
            has_numbered_subjects[fact.predicate as usize] = true;
        }
        for fact in graph.train() {
            is_value[fact.subject as usize] = false;
        }
        Self { exclusive: exclusive_roles(&roles), roles, is_value, has_numbered_subjects }
    }

    pub fn is_value_as_subject(&self, subject: u32, predicate: u32) -> bool {
        self.is_value[subject as usize] && !self.has_numbered_subjects[predicate as usize]
    }

    pub fn forbids(&self, entity: u32, role: Role) -> bool {
        let roles = &self.roles;
        if roles.has(entity, role) || roles.holders(role) == 0 {
            return false;
        }
        let own = roles.of_entity(entity);
        let is_of_another_kind = own.iter().all(|&held| roles.overlap(held, role) == 0)
            && own.iter().any(|&held| roles.holders(held) >= LEAST_HOLDERS);
        let excluding = &self.exclusive[role.index()];
        is_of_another_kind || own.iter().any(|held| excluding.binary_search(held).is_ok())
    }
}
