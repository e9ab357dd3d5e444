//! The simplest guess there is: the objects that occur most often with the predicate, whatever the
//! subject.

use ketgraph_graph::{Graph, Pair};

pub struct Counts(Vec<Vec<(u32, f64)>>);

impl Counts {
    pub fn of(graph: &Graph) -> Self {
        let mut pairs: Vec<Pair> = graph.train().iter().map(|fact| fact.pair()).collect();
        pairs.sort_unstable();
        let mut counts = vec![Vec::new(); graph.predicates.count()];
        for run in pairs.chunk_by(Pair::eq) {
            counts[run[0].predicate as usize].push((run[0].object, run.len() as f64));
        }
        Self(counts)
    }

    /// In order, each with its count.
    pub fn objects(&self, predicate: u32) -> &[(u32, f64)] {
        &self.0[predicate as usize]
    }
}
