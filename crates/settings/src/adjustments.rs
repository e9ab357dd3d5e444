//! How the owner wants a graph to be seen.

use super::{Edits, LabelList};
use ketgraph_base::error::{Error, Result};
use ketgraph_graph::Graph;

pub struct Adjustments {
    pub ignored: LabelList,
    pub symmetric: LabelList,
    pub edits: Edits,
}

impl Adjustments {
    /// Whether the graph to work on has other facts than the edited one.
    pub fn reshape(&self) -> bool {
        !self.ignored.0.is_empty() || !["", LabelList::NONE].contains(&self.symmetric.0.as_str())
    }

    /// The predicates without a direction.
    pub fn undirected(&self, graph: &Graph) -> Result<Vec<u32>> {
        match self.symmetric.0.as_str() {
            LabelList::ALL => Ok(graph.predicates.ids().collect()),
            LabelList::NONE => Ok(Vec::new()),
            _ => self.symmetric.predicates(graph),
        }
    }

    pub fn apply(&self, graph: Graph) -> Result<Graph> {
        let ignored = self.ignored.predicates(&graph)?;
        let undirected = self.undirected(&graph)?;
        let graph = graph.with_symmetric(undirected).with_edits(&self.edits.0)?;
        if ignored.is_empty() {
            return Ok(graph);
        }
        let rest = graph.part(|fact| ignored.binary_search(&fact.predicate).is_err());
        rest.ok_or_else(|| {
            Error::Unavailable("No fact is left without those predicates. Leave fewer out.".into())
        })
    }
}
