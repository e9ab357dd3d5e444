//! Rules that every training fact of a predicate keeps, and the guesses that would break them.

use crate::graph::{Graph, Triple};
use foldhash::{HashMap, HashMapExt};

/// One fact shows no habit.
const LEAST_FACTS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Objection {
    SelfLink,
    SecondObject,
    SecondSubject,
}

impl Objection {
    pub fn reason(self) -> &'static str {
        match self {
            Self::SelfLink => "nothing links to itself this way",
            Self::SecondObject => "no subject has a second object",
            Self::SecondSubject => "no object has a second subject",
        }
    }
}

/// Of one predicate.
#[derive(Default)]
struct Habits {
    has_self_link: bool,
    /// Each subject's object, where none has two.
    only_object: Option<HashMap<u32, u32>>,
    /// Each object's subject, where none has two.
    only_subject: Option<HashMap<u32, u32>>,
}

pub struct Plausibility(Vec<Habits>);

/// None if some key has two values.
fn function(links: impl ExactSizeIterator<Item = (u32, u32)>) -> Option<HashMap<u32, u32>> {
    let (count, mut map) = (links.len(), HashMap::new());
    map.extend(links);
    (map.len() == count && count >= LEAST_FACTS).then_some(map)
}

impl Plausibility {
    pub fn of(graph: &Graph) -> Self {
        let mut links = vec![Vec::new(); graph.predicates.count()];
        graph.train().iter().for_each(|fact| links[fact.predicate as usize].push((fact.subject, fact.object)));
        let habits = |links: Vec<(u32, u32)>| Habits {
            has_self_link: links.iter().any(|(subject, object)| subject == object),
            only_object: function(links.iter().copied()),
            only_subject: function(links.iter().map(|&(subject, object)| (object, subject))),
        };
        Self(links.into_iter().map(habits).collect())
    }

    /// There is never one to a training fact.
    pub fn objection(&self, Triple { subject, predicate, object }: Triple) -> Option<Objection> {
        let habits = &self.0[predicate as usize];
        let has_another = |only: &Option<HashMap<u32, u32>>, key, value| {
            only.as_ref().and_then(|only| only.get(&key)).is_some_and(|&known| known != value)
        };
        if subject == object && !habits.has_self_link {
            Some(Objection::SelfLink)
        } else if has_another(&habits.only_object, subject, object) {
            Some(Objection::SecondObject)
        } else {
            has_another(&habits.only_subject, object, subject).then_some(Objection::SecondSubject)
        }
    }

    pub fn allows(&self, fact: Triple) -> bool {
        self.objection(fact).is_none()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::{fact, graph_of, random_graph};

    #[test]
    fn each_rule_holds_only_where_training_keeps_it() {
        let graph = graph_of("a in x, b in x, a heads x, b heads y, a likes a, a likes b, b likes a, c once x");
        let objection = |text| Plausibility::of(&graph).objection(fact(&graph, text));
        assert_eq!(objection("c in c"), Some(Objection::SelfLink));
        assert_eq!(objection("a in y"), Some(Objection::SecondObject));
        assert_eq!(objection("c heads x"), Some(Objection::SecondSubject));
        assert_eq!(["c in x", "b likes b", "a likes c", "c once y"].map(objection), [None; 4]);
    }

    #[test]
    fn no_training_fact_is_set_aside() {
        for seed in 0..100 {
            let graph = random_graph(seed, 2 + seed as u32 % 20, 4, 1 + seed as usize % 30);
            let rules = Plausibility::of(&graph);
            assert!(graph.train().iter().all(|&fact| rules.allows(fact)));
        }
    }
}
