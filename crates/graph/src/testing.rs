//! Small graphs for the tests of every crate.

use super::{Graph, GraphBuilder, Split, Triple};
pub use ketgraph_base::testing::assert_close;
use rand::Rng;

/// Training facts written as `"a likes b, b likes c"`.
pub fn graph_of(facts: &str) -> Graph {
    let mut builder = GraphBuilder::default();
    for fact in facts.split(',') {
        builder.add(Split::Train, fact.split_whitespace().collect::<Vec<_>>().try_into().unwrap());
    }
    builder.finish().unwrap().0
}

/// One fact, written as `"a likes b"`.
pub fn fact(graph: &Graph, text: &str) -> Triple {
    let [subject, predicate, object] = text.split(' ').collect::<Vec<_>>().try_into().unwrap();
    let [subject, object] = [subject, object].map(|label| graph.entity(label).unwrap());
    Triple { subject, predicate: graph.predicate(predicate).unwrap(), object }
}

pub fn random_graph(seed: u64, entities: u32, predicates: u32, facts: usize) -> Graph {
    let mut random = ketgraph_base::random::seeded(seed);
    let mut pick = |count| random.random_range(0..count);
    let facts: Vec<_> = (0..facts)
        .map(|_| format!("e{} p{} e{}", pick(entities), pick(predicates), pick(entities)))
        .collect();
    graph_of(&facts.join(","))
}
