//! What the page knows about a graph: before it is opened, and after.

use ketgraph_graph::Labels;
use ketgraph_settings::{Engine, ModelKind};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub findings: ketgraph_graph::reading::Findings,
    /// Their whole labels.
    pub predicates: Vec<String>,
    /// The summary and a fingerprint by which links know the graph again; or why there is no graph.
    pub outcome: Result<(Summary, String), String>,
}

/// A graph in a few numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub entities: usize,
    pub predicates: usize,
    /// Distinct facts over all splits.
    pub facts: usize,
    pub split_sizes: [usize; 3],
    pub tensor_qubits: u32,
    /// At the default settings: each engine, its qubits, and whether it can be simulated.
    pub engines: Vec<(Engine, u32, bool)>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub entities: Labels,
    pub predicates: Labels,
    /// The predicates without direction; and those that are guessed only if asked for. Both are
    /// sorted.
    pub symmetric: Vec<u32>,
    pub describing: Vec<u32>,
    /// Training, validation and test facts.
    pub split_sizes: [usize; 3],
    /// Subject, predicate and object of some held-out facts, in a seeded random order.
    pub held_out: Vec<[u32; 3]>,
    /// The whole graph as the `data` of a link, if it is small enough.
    pub in_link: Option<String>,
    /// About what working on the graph takes; and what each engine adds with 1, 2, 3, … clock
    /// qubits.
    pub graph_bytes: f64,
    pub bytes_by_clock: Vec<(Engine, Vec<f64>)>,
    /// The keys of each engine's settings.
    pub engine_settings: Vec<(Engine, Vec<String>)>,
    /// The key and default of each model's settings on this graph.
    pub model_settings: Vec<(ModelKind, Vec<(String, f64)>)>,
}

impl Overview {
    pub fn labels_of(&self, [subject, predicate, object]: [u32; 3]) -> [&str; 3] {
        [
            self.entities.whole(subject),
            self.predicates.whole(predicate),
            self.entities.whole(object),
        ]
    }

    /// As people see them.
    pub fn names_of(&self, [subject, predicate, object]: [u32; 3]) -> [&str; 3] {
        [
            self.entities.shown(subject),
            self.predicates.shown(predicate),
            self.entities.shown(object),
        ]
    }
}
