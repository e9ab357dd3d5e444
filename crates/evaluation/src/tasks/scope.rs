//! The facts that a search may list.

use ketgraph_graph::{Graph, Triple};
use serde::{Deserialize, Serialize};

/// Every list is sorted, and None stands for all.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scope {
    pub subjects: Option<Vec<u32>>,
    pub predicates: Vec<u32>,
    pub objects: Option<Vec<u32>>,
    /// The predicates whose literals and schema triples are wanted too.
    pub with_descriptions: Vec<u32>,
}

fn admits(ids: Option<&Vec<u32>>, id: u32) -> bool {
    ids.is_none_or(|ids| ids.binary_search(&id).is_ok())
}

impl Scope {
    pub fn has_subject(&self, entity: u32) -> bool {
        admits(self.subjects.as_ref(), entity)
    }

    pub fn has_predicate(&self, predicate: u32) -> bool {
        admits(Some(&self.predicates), predicate)
    }

    /// Whether it names subjects or objects.
    pub fn names_entities(&self) -> bool {
        self.subjects.is_some() || self.objects.is_some()
    }

    pub fn holds(&self, graph: &Graph, fact: Triple) -> bool {
        admits(self.objects.as_ref(), fact.object)
            && self.has_subject(fact.subject)
            && self.has_predicate(fact.predicate)
            && (admits(Some(&self.with_descriptions), fact.predicate)
                || !graph.is_description(fact))
    }
}
