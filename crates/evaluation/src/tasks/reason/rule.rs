//! The rule that a reason applies. Any predicate in it may be a reciprocal one.

use super::{Facts, LONGEST_NAME};
use ketgraph_base::text;
use ketgraph_graph::{Graph, Pair, Triple};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Members {
    One(u32),
    Having(Pair),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Rule {
    Link { known: u32, predicate: u32 },
    Walk { first: u32, second: u32, predicate: u32 },
    Groups { subjects: Members, predicate: u32, objects: Members },
}

impl Members {
    /// Sorted.
    pub fn all(self, facts: &Facts) -> Vec<u32> {
        match self {
            Self::One(entity) => vec![entity],
            Self::Having(pair) => facts.holders(pair),
        }
    }
}

fn clause(graph: &Graph, subject: &str, predicate: u32, object: &str) -> String {
    let count = graph.predicates.count() as u32;
    let name = text::shortened(graph.predicates.shown(predicate % count), LONGEST_NAME);
    if predicate < count {
        format!("{subject} {name} {object}")
    } else {
        format!("{object} {name} {subject}")
    }
}

impl Rule {
    pub fn in_words(self, graph: &Graph) -> String {
        let name = |entity| text::shortened(graph.entities.shown(entity), LONGEST_NAME);
        let mut premises = Vec::new();
        let conclusion = match self {
            Self::Link { known, predicate } => {
                premises.push(clause(graph, "X", known, "Y"));
                clause(graph, "X", predicate, "Y")
            }
            Self::Walk { first, second, predicate } => {
                premises.extend([clause(graph, "X", first, "Y"), clause(graph, "Y", second, "Z")]);
                clause(graph, "X", predicate, "Z")
            }
            Self::Groups { subjects, predicate, objects } => {
                let mut term = |members, variable: &str| match members {
                    Members::One(entity) => name(entity),
                    Members::Having(pair) => {
                        premises.push(clause(graph, variable, pair.predicate, &name(pair.object)));
                        variable.into()
                    }
                };
                clause(graph, &term(subjects, "X"), predicate, &term(objects, "Y"))
            }
        };
        format!("If {}, then {conclusion}.", premises.join(" and "))
    }

    /// What it concludes, whether that is known or not. A fact may come more than once.
    pub fn conclusions<'a>(self, facts: &'a Facts) -> Box<dyn Iterator<Item = Triple> + 'a> {
        match self {
            Self::Link { known, predicate } => {
                Box::new(facts.with_predicate(known).map(move |fact| Triple { predicate, ..fact }))
            }
            Self::Walk { first, second, predicate } => {
                let onward = move |step: Triple| {
                    let ends = facts.answers(step.object, second).iter();
                    ends.map(move |end| Triple {
                        subject: step.subject,
                        predicate,
                        object: end.object,
                    })
                };
                Box::new(
                    facts
                        .with_predicate(first)
                        .flat_map(onward)
                        .filter(|fact| fact.subject != fact.object),
                )
            }
            Self::Groups { subjects, predicate, objects } => {
                let objects = objects.all(facts);
                let of_subject = move |subject| {
                    objects.clone().into_iter().map(move |object| Triple {
                        subject,
                        predicate,
                        object,
                    })
                };
                Box::new(subjects.all(facts).into_iter().flat_map(of_subject))
            }
        }
    }
}
