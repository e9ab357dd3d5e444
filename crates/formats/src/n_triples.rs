//! Writing facts as N-Triples.

use ketgraph_graph::vocabulary::is_literal;
use ketgraph_graph::{Graph, Split, Triple};
use oxrdf::{BlankNode, Literal, NamedNode};

fn iri(label: &str) -> Option<String> {
    NamedNode::new(label).ok().map(|node| node.to_string())
}

fn node(graph: &Graph, entity: u32) -> Option<String> {
    let label = graph.entities.whole(entity);
    match label.strip_prefix("_:") {
        // The readers' own names for `[]` are no valid ones.
        Some(name) => Some(if BlankNode::new(name).is_ok() {
            label.into()
        } else {
            format!("_:anonymous.{entity}")
        }),
        None if is_literal(label) => {
            label.parse::<Literal>().ok().map(|literal| literal.to_string())
        }
        None => iri(label),
    }
}

/// None if the fact is no RDF triple.
pub fn line(graph: &Graph, fact: Triple) -> Option<String> {
    let subject = node(graph, fact.subject).filter(|subject| !is_literal(subject))?;
    Some(format!(
        "{subject} {} {} .",
        iri(graph.predicates.whole(fact.predicate))?,
        node(graph, fact.object)?
    ))
}

/// A table's `rdf:type` is a valid IRI by chance, so predicates must be whole ones.
pub fn is_rdf(graph: &Graph) -> bool {
    let is_whole =
        |label: &str| (label.contains("://") || label.starts_with("urn:")) && iri(label).is_some();
    let mut facts = Split::ALL.into_iter().flat_map(|split| graph.facts(split));
    graph.predicates.ids().all(|predicate| is_whole(graph.predicates.whole(predicate)))
        && graph.entities.ids().all(|entity| node(graph, entity).is_some())
        && facts.all(|fact| !is_literal(graph.entities.whole(fact.subject)))
}
