//! What the graph already has around a guess.
//!
//! Equally strong guesses are not equally likely. If links go missing by whole pairs, only guesses
//! between unlinked things are true, and if by blank cells, only those that fill one.

use ketgraph_graph::{Folds, Graph, Role, Roles, Triple, run_of, sorted_once};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A predicate is usual for a kind of thing if this share of them has it.
const MOST_OF_A_KIND: f64 = 0.6;
/// A role with fewer holders says nothing of what is usual.
const LEAST_HOLDERS: usize = 8;
/// Counts trail off if this share of a predicate's subjects has one object, and the mean is this high.
const WITH_ONE: f64 = 0.25;
const HIGH_MEAN: f64 = 1.8;
/// The share of a predicate's subjects that have no more than its usual count of objects.
const WITHIN_USUAL_COUNT: f64 = 0.97;
/// A subject that is past the usual count may still lack this many objects for each known one.
const ROOM_PAST_USUAL: f64 = 0.5;

/// What the subject has under the guess's predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Answers {
    Some,
    None,
    /// None, although most things of its kind have one.
    Blank,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Context {
    pub answers: Answers,
    /// Whether any known fact joins the guess's two ends.
    pub is_linked: bool,
}

impl Context {
    pub const ALL: [Self; 6] = [
        Self { answers: Answers::Some, is_linked: false },
        Self { answers: Answers::Some, is_linked: true },
        Self { answers: Answers::None, is_linked: false },
        Self { answers: Answers::None, is_linked: true },
        Self { answers: Answers::Blank, is_linked: false },
        Self { answers: Answers::Blank, is_linked: true },
    ];
}

/// Guesses whose strengths can be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Stratum {
    pub predicate: u32,
    pub context: Context,
}

/// Of one predicate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Blanks {
    /// The things that lack it, although most of their kind have it.
    pub lacking: usize,
    /// The things that have it.
    pub having: usize,
}

impl Blanks {
    pub fn share(self) -> f64 {
        self.lacking as f64 / (self.lacking + self.having).max(1) as f64
    }
}

pub struct Contexts {
    graph: Arc<Graph>,
    roles: Roles,
    /// The training facts, sorted by their ends.
    links: Vec<Triple>,
    /// By predicate.
    counts: Vec<Counts>,
}

/// How many objects the subjects of one predicate have.
struct Counts {
    usual: usize,
    /// Some have many and more have few. Then having none is the end of a scale, and no blank.
    trail_off: bool,
}

impl Counts {
    fn of(mut counts: Vec<usize>) -> Self {
        counts.sort_unstable();
        let subjects = counts.len() as f64;
        let with_one = counts.partition_point(|&count| count == 1) as f64;
        let facts = counts.iter().sum::<usize>() as f64;
        Self {
            usual: counts.get((WITHIN_USUAL_COUNT * subjects) as usize).copied().unwrap_or(1),
            trail_off: with_one >= WITH_ONE * subjects && facts >= HIGH_MEAN * subjects,
        }
    }
}

fn ends(fact: &Triple) -> [u32; 2] {
    [fact.subject.min(fact.object), fact.subject.max(fact.object)]
}

fn counts(graph: &Graph) -> Vec<Counts> {
    let question = |fact: &Triple| (fact.subject, fact.predicate);
    let mut counts = vec![Vec::new(); graph.predicates.count()];
    for answers in graph.train().chunk_by(|left, right| question(left) == question(right)) {
        counts[answers[0].predicate as usize].push(answers.len());
    }
    counts.into_iter().map(Counts::of).collect()
}

impl Contexts {
    pub fn of(graph: Arc<Graph>) -> Self {
        let mut links = graph.train().to_vec();
        links.sort_unstable_by_key(ends);
        Self { roles: Roles::of(&graph), links, counts: counts(&graph), graph }
    }

    pub fn of_guess(&self, fact: Triple) -> Stratum {
        self.of_guesses(fact.subject, fact.predicate)(fact)
    }

    /// The same for many guesses at one question, whose common part is worked out once.
    pub fn of_guesses(&self, subject: u32, predicate: u32) -> impl Fn(Triple) -> Stratum {
        let answers = self.answers(subject, predicate);
        move |fact| {
            let is_linked = self.links.binary_search_by_key(&ends(&fact), ends).is_ok();
            Stratum { predicate, context: Context { answers, is_linked } }
        }
    }

    pub fn answers(&self, subject: u32, predicate: u32) -> Answers {
        if self.graph.known_answers(subject, predicate).is_empty() {
            self.lack_of_answers(subject, predicate)
        } else {
            Answers::Some
        }
    }

    fn lack_of_answers(&self, subject: u32, predicate: u32) -> Answers {
        if self.is_usual_for(subject, predicate) { Answers::Blank } else { Answers::None }
    }

    /// The one that a known fact would be guessed in, if it alone were lost as the folds lose it.
    pub fn of_hidden(&self, fact: Triple, folds: &Folds) -> Stratum {
        let any_stays =
            |facts: &[Triple]| facts.iter().any(|&other| !folds.hides_with(fact, other));
        let answers = if any_stays(self.graph.known_answers(fact.subject, fact.predicate)) {
            Answers::Some
        } else {
            self.lack_of_answers(fact.subject, fact.predicate)
        };
        let is_linked = any_stays(run_of(&self.links, ends(&fact), ends));
        Stratum { predicate: fact.predicate, context: Context { answers, is_linked } }
    }

    /// The share of the first role's holders that have the second.
    fn coverage(&self, role: Role, other: Role) -> f64 {
        self.roles.overlap(role, other) as f64 / self.roles.holders(role) as f64
    }

    /// Whether most things with the subject's other roles have the predicate.
    fn is_usual_for(&self, subject: u32, predicate: u32) -> bool {
        let wanted = Role::SubjectOf(predicate);
        let mut sum = 0.0;
        let mut count = 0.0;
        for &role in self.roles.of_entity(subject) {
            if role != wanted && self.roles.holders(role) >= LEAST_HOLDERS {
                sum += self.coverage(role, wanted);
                count += 1.0;
            }
        }
        count > 0.0 && sum / count >= MOST_OF_A_KIND && !self.graph.is_symmetric(predicate)
    }

    /// By predicate.
    pub fn blanks(&self) -> Vec<Blanks> {
        let usual_with = |role| {
            let companions = self.roles.companions(role, LEAST_HOLDERS / 2);
            let others = companions.map(|companion| companion.role);
            others.filter(|&other| self.coverage(role, other) >= MOST_OF_A_KIND).collect()
        };
        let usual_with: Vec<Vec<Role>> = self.roles.all().map(usual_with).collect();
        let having = |predicate| self.roles.holders(Role::SubjectOf(predicate));
        let none_lacking = |predicate| Blanks { lacking: 0, having: having(predicate) };
        let mut blanks: Vec<Blanks> = self.graph.predicates.ids().map(none_lacking).collect();
        for entity in self.graph.entities.ids() {
            let own = self.roles.of_entity(entity);
            let expected = own.iter().flat_map(|role| &usual_with[role.index()]);
            for role in sorted_once(expected.copied().collect()) {
                if let Role::SubjectOf(predicate) = role
                    && !self.roles.has(entity, role)
                    && !self.counts[predicate as usize].trail_off
                    && self.is_usual_for(entity, predicate)
                {
                    blanks[predicate as usize].lacking += 1;
                }
            }
        }
        blanks
    }

    /// How many more objects the subject can have under the predicate.
    pub fn room(&self, subject: u32, predicate: u32) -> f64 {
        let known = self.graph.known_answers(subject, predicate).len();
        let usual = self.counts[predicate as usize].usual;
        (usual.saturating_sub(known) as f64).max(ROOM_PAST_USUAL * known as f64)
    }
}
