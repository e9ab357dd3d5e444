//! Roles that a kind of thing never has: a sum of money takes part in no project, and a daughter is
//! nobody's son.

use foldhash::HashSet;
use ketgraph_graph::{Graph, Role, Roles};

/// A role shows what its holders never do only if it has this many.
const LEAST_HOLDERS: usize = 5;
/// Two roles exclude each other if nothing has both, and chance alone would be this unlikely to
/// keep them apart among the holders of a third.
const BY_CHANCE: f64 = 0.01;
/// Fewer holders of a role cannot show that.
const LEAST_SHARED: usize = 3;

pub struct Casting {
    roles: Roles,
    /// In both orders.
    exclusive: HashSet<[Role; 2]>,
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

fn exclusive_roles(roles: &Roles) -> HashSet<[Role; 2]> {
    let mut exclusive = HashSet::default();
    for (common, companions) in roles.companions(LEAST_SHARED) {
        let all = roles.holders(common) as f64;
        let counted = companions.into_iter().map(|role| (role, roles.overlap(common, role) as f64));
        let counted: Vec<(Role, f64)> = counted.collect();
        for &(first, with_first) in &counted {
            let log_missing_first = (1.0 - with_first / all).ln();
            for &(second, with_second) in &counted {
                if with_second * log_missing_first < BY_CHANCE.ln()
                    && roles.overlap(first, second) == 0
                {
                    exclusive.extend([[first, second], [second, first]]);
                }
            }
        }
    }
    exclusive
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
        is_of_another_kind || own.iter().any(|&held| self.exclusive.contains(&[held, role]))
    }
}
