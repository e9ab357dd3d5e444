//! The map of a graph: which kinds of thing its predicates join, or the neighbourhood of some
//! entities.

mod clusters;
mod edges;
mod grid;
mod kinds;
mod layout;
mod neighbourhood;
#[cfg(test)]
mod tests;

use ketgraph_graph::Graph;
use ketgraph_messages::{Map, MapRequest};

/// What the request says of entities that the graph lacks is passed over: it was made for the graph
/// before this one.
pub fn of(graph: &Graph, request: &MapRequest) -> Map {
    let is_entity = |id: &u32| graph.entities.ids().contains(id);
    let is_fact = |[subject, predicate, object]: &[u32; 3]| {
        is_entity(subject) && is_entity(object) && graph.predicates.ids().contains(predicate)
    };
    let mut request = request.clone();
    request.opened.retain(is_entity);
    request.lit.retain(is_fact);
    request.guesses.retain(is_fact);
    if request.is_overview() { kinds::map(graph) } else { neighbourhood::map(graph, &request) }
}
