//! Which model to train, and how. The defaults were chosen on the validation splits of Kinship and
//! FB15k-237.

use super::form::Form;
use super::{ModelKind, TrainingSettings};
use ketgraph_graph::Graph;

impl Form {
    pub(super) fn of(kind: ModelKind) -> Self {
        match kind {
            ModelKind::TensorSvd | ModelKind::DistMult => Self::Diagonal,
            ModelKind::ComplEx | ModelKind::ComplexN3 => Self::Complex,
            ModelKind::Rescal | ModelKind::Tucker => Self::Matrix,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hyperparameters {
    pub kind: ModelKind,
    /// R. A complex embedding has twice as many numbers.
    pub rank: usize,
    pub epochs: usize,
    /// Facts a step.
    pub batch: usize,
    pub rate: f32,
    /// γ, the weight of Tensor SVD's orthonormality penalty.
    pub gamma: f32,
    /// p: Tensor SVD's target for a fact is 1 / p.
    pub subsample: f32,
    /// The weight of N3 in `complex-n3`, and of the embeddings' squared length in the other models.
    pub decay: f32,
    /// Entities drawn as wrong answers for each group of facts; 0 takes every one.
    pub negatives: usize,
    /// Squared error: what one zero counts beside one fact.
    pub zero_weight: f32,
    /// Cross-entropy: what predicting the predicate counts beside predicting the object.
    pub relation_weight: f32,
    pub seed: u64,
}

/// Above this many entities nearly every cell is an easy zero, and sampled negatives do better.
const SMALL_GRAPH: usize = 1000;

impl Hyperparameters {
    pub fn for_graph(kind: ModelKind, graph: &Graph) -> Self {
        let entities = graph.entities.count();
        let facts = graph.train().len();
        let small = Self {
            kind,
            rank: 64,
            epochs: (3_000_000 / facts.max(1)).clamp(20, 300),
            batch: facts.min(20_000),
            rate: 0.1,
            gamma: 1e-4,
            subsample: 0.9,
            decay: 0.0,
            negatives: 0,
            zero_weight: 0.3,
            relation_weight: 1.0,
            seed: 1,
        };
        let large = Self {
            rank: 32,
            epochs: 20,
            batch: facts.div_ceil(32),
            rate: 0.3,
            negatives: 32,
            zero_weight: 0.04,
            ..small
        };
        match (kind, entities <= SMALL_GRAPH) {
            (ModelKind::TensorSvd, true) => Self {
                rank: 128,
                epochs: 2 * small.epochs,
                gamma: 3e-5,
                decay: 0.004,
                zero_weight: 0.2,
                ..small
            },
            (ModelKind::DistMult, true) => Self { decay: 0.003, ..small },
            (ModelKind::ComplEx, true) => Self { rank: 100, decay: 0.003, ..small },
            (ModelKind::Rescal, true) => Self { rank: 40, decay: 0.03, rate: 0.3, ..small },
            (ModelKind::Tucker, true) => Self { rank: 40, decay: 0.01, ..small },
            (ModelKind::ComplexN3, true) => {
                Self { rank: 256, epochs: 18, batch: 1500, decay: 0.02, ..small }
            }
            (ModelKind::ComplexN3, false) => Self {
                epochs: 10,
                rate: 0.1,
                decay: 0.02,
                negatives: 256,
                relation_weight: 0.25,
                ..large
            },
            (_, false) => large,
        }
    }
}

impl Hyperparameters {
    pub fn with(self, chosen: &TrainingSettings, seed: u64) -> Self {
        Self {
            kind: self.kind,
            rank: chosen.rank.unwrap_or(self.rank),
            epochs: chosen.epochs.unwrap_or(self.epochs),
            batch: chosen.batch.unwrap_or(self.batch),
            rate: chosen.rate.unwrap_or(self.rate),
            gamma: chosen.gamma.unwrap_or(self.gamma),
            subsample: chosen.subsample.unwrap_or(self.subsample),
            decay: chosen.decay.unwrap_or(self.decay),
            negatives: chosen.negatives.unwrap_or(self.negatives),
            zero_weight: chosen.zero_weight.unwrap_or(self.zero_weight),
            relation_weight: chosen.relation_weight.unwrap_or(self.relation_weight),
            seed,
        }
    }

    /// Those that have a bearing on this model, by the keys of their settings.
    pub fn values(&self) -> Vec<(&'static str, f64)> {
        let paper = self.kind == ModelKind::TensorSvd;
        let modern = self.kind == ModelKind::ComplexN3;
        let all = [
            ("rank", self.rank as f32, true),
            ("gamma", self.gamma, paper),
            ("p", self.subsample, paper),
            ("epochs", self.epochs as f32, true),
            ("rate", self.rate, true),
            ("decay", self.decay, true),
            ("negatives", self.negatives as f32, true),
            ("zero-weight", self.zero_weight, !modern),
            ("relation-weight", self.relation_weight, modern),
            ("batch", self.batch as f32, true),
        ];
        // Through text, so that 0.1 does not become 0.10000000149.
        let widened = |value: f32| value.to_string().parse().unwrap_or(f64::from(value));
        all.into_iter()
            .filter(|entry| entry.2)
            .map(|(key, value, _)| (key, widened(value)))
            .collect()
    }
}
