//! The tensor that `smooth` filters: every fact, forward and backward, with a weight.

use crate::quantum::Registers;
use crate::quantum::qram::QramTree;
use crate::spectrum::SparseMatrix;
use crate::spectrum::gram::Gram;
use ketgraph_graph::{Graph, Pair, Triple};
use std::sync::OnceLock;

pub struct Tensor {
    /// β: a fact's weight is (facts with its subject and predicate × facts with its predicate and
    /// object)^−β. The weights are scaled to a mean square of 1, so that a knee means about the
    /// same at any β.
    pub weighting: f64,
    pub registers: Registers,
    /// Predicates from this one on are reciprocals.
    pub own_predicates: u32,
    /// The entities that have a fact.
    pub subjects: Vec<u32>,
    pub pairs: Vec<Pair>,
    /// Xᵀ: a row for each of the `pairs`, and a column for each entity.
    pub columns: SparseMatrix,
    /// The squared length of each entity's row of X.
    pub row_weights: Vec<f64>,
    /// ‖X‖².
    pub norm_squared: f64,
    /// A fact and its reciprocal weigh the same, so this serves subjects and objects alike.
    pub entity_gram: Gram,
    pub predicate_gram: Gram,
    whole_loads: OnceLock<[f64; 2]>,
}

impl Tensor {
    pub fn new(graph: &Graph, weighting: f64) -> Self {
        let entities = graph.entities.count();
        let own_predicates = graph.predicates.count() as u32;
        let mut facts: Vec<Triple> = graph
            .train()
            .iter()
            .flat_map(|&fact| [fact, fact.reciprocal(own_predicates)])
            .collect();
        facts.sort_unstable_by_key(|fact| (fact.predicate, fact.object, fact.subject));
        let by_pair = || facts.chunk_by(|left, right| left.pair() == right.pair());
        let (pairs, sizes): (Vec<Pair>, Vec<usize>) =
            by_pair().map(|column| (column[0].pair(), column.len())).unzip();

        // The facts with this subject and predicate make up the column of the reciprocal fact.
        let mirror_size = |fact: &Triple| {
            let mirror = Pair {
                predicate: (fact.predicate + own_predicates) % (2 * own_predicates),
                object: fact.subject,
            };
            sizes[pairs.partition_point(|&pair| pair < mirror)]
        };
        let weight = |column: &[Triple], fact| {
            (column.len() as f64 * mirror_size(fact) as f64).powf(-weighting)
        };
        let mut weights: Vec<f64> = by_pair()
            .flat_map(|column| column.iter().map(move |fact| weight(column, fact)))
            .collect();
        let scale = (weights.len() as f64
            / weights.iter().map(|weight| weight * weight).sum::<f64>())
        .sqrt();
        weights.iter_mut().for_each(|weight| *weight *= scale);

        let places =
            sizes.iter().enumerate().flat_map(|(column, &size)| std::iter::repeat_n(column, size));
        let entries = places
            .zip(&facts)
            .zip(&weights)
            .map(|((column, fact), &weight)| (column, fact.subject as usize, weight));
        let columns = SparseMatrix::new(pairs.len(), entities, entries);
        let mut row_weights = vec![0.0; entities];
        columns.entries().for_each(|(_, subject, weight)| row_weights[subject] += weight * weight);
        Self {
            weighting,
            registers: Registers::of(graph).with_reciprocals(),
            own_predicates,
            subjects: graph
                .entities
                .ids()
                .filter(|&entity| row_weights[entity as usize] > 0.0)
                .collect(),
            norm_squared: facts.len() as f64,
            predicate_gram: predicate_gram(
                facts.into_iter().zip(weights).collect(),
                2 * own_predicates as usize,
            ),
            entity_gram: Gram::new(&columns),
            whole_loads: OnceLock::new(),
            pairs,
            columns,
            row_weights,
        }
    }

    pub fn entities(&self) -> usize {
        self.row_weights.len()
    }

    /// Every fact and reciprocal fact, with its weight.
    pub fn entries(&self) -> impl Iterator<Item = (Triple, f64)> {
        self.columns.entries().map(|(column, subject, weight)| {
            (Triple::new(subject as u32, self.pairs[column]), weight)
        })
    }

    /// Those that are not reciprocal, which come first.
    pub fn forward_entries(&self) -> impl Iterator<Item = (Triple, f64)> {
        self.entries().take_while(|entry| entry.0.predicate < self.own_predicates)
    }

    /// In the order of the pairs.
    pub fn row(&self, subject: u32) -> impl Iterator<Item = (Pair, f64)> {
        self.entries()
            .filter(move |entry| entry.0.subject == subject)
            .map(|(fact, weight)| (fact.pair(), weight))
    }

    pub fn row_tree(&self, subject: u32) -> QramTree {
        let entries = self
            .row(subject)
            .map(|(pair, weight)| (self.registers.pair_address(pair).into(), weight));
        QramTree::new(self.registers.input_qubits(), entries)
    }

    /// The tensor with a row for each subject, and with a row for each predicate.
    pub fn trees(&self) -> [QramTree; 2] {
        let entity_qubits = self.registers.entity_qubits;
        let by_subject = |fact: Triple| self.registers.address(fact);
        let by_predicate = |fact: Triple| {
            (u128::from(fact.predicate) << entity_qubits | u128::from(fact.subject))
                << entity_qubits
                | u128::from(fact.object)
        };
        [&by_subject as &dyn Fn(Triple) -> u128, &by_predicate].map(|address| {
            let mut entries: Vec<_> =
                self.entries().map(|(fact, weight)| (address(fact), weight)).collect();
            entries.sort_unstable_by_key(|entry| entry.0);
            QramTree::new(self.registers.tensor_qubits(), entries.into_iter())
        })
    }

    /// The gates that load each of [`Self::trees`].
    pub fn whole_loads(&self) -> [f64; 2] {
        *self
            .whole_loads
            .get_or_init(|| self.trees().map(|tree| tree.gate_count(tree.root()) as f64))
    }
}

/// Of the unfolding with a column for each (subject, object).
fn predicate_gram(mut entries: Vec<(Triple, f64)>, predicates: usize) -> Gram {
    entries.sort_unstable_by_key(|(fact, _)| (fact.subject, fact.object, fact.predicate));
    let links = entries.chunk_by(|left, right| {
        (left.0.subject, left.0.object) == (right.0.subject, right.0.object)
    });
    let placed = links.clone().enumerate().flat_map(|(column, link)| {
        link.iter().map(move |(fact, weight)| (column, fact.predicate as usize, *weight))
    });
    Gram::new(&SparseMatrix::new(links.count(), predicates, placed))
}
