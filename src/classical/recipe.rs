//! Which model to train, and how. The defaults were chosen on the validation splits of Kinship and FB15k-237.

use super::form::Form;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    TensorSvd,
    DistMult,
    ComplEx,
    Rescal,
    Tucker,
    ComplexN3,
}

impl Kind {
    pub const ALL: [Self; 6] =
        [Self::TensorSvd, Self::DistMult, Self::ComplEx, Self::Rescal, Self::Tucker, Self::ComplexN3];
    pub const NAMES: [&'static str; 6] = ["tensor-svd", "distmult", "complex", "rescal", "tucker", "complex-n3"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    pub(super) fn form(self) -> Form {
        match self {
            Self::TensorSvd | Self::DistMult => Form::Diagonal,
            Self::ComplEx | Self::ComplexN3 => Form::Complex,
            Self::Rescal | Self::Tucker => Form::Matrix,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recipe {
    pub kind: Kind,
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

impl Recipe {
    pub fn for_graph(kind: Kind, entities: usize, facts: usize) -> Self {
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
            (Kind::TensorSvd, true) => {
                Self { rank: 128, epochs: 2 * small.epochs, gamma: 3e-5, decay: 0.004, zero_weight: 0.2, ..small }
            }
            (Kind::DistMult, true) => Self { decay: 0.003, ..small },
            (Kind::ComplEx, true) => Self { rank: 100, decay: 0.003, ..small },
            (Kind::Rescal, true) => Self { rank: 40, decay: 0.03, rate: 0.3, ..small },
            (Kind::Tucker, true) => Self { rank: 40, decay: 0.01, ..small },
            (Kind::ComplexN3, true) => Self { rank: 256, epochs: 18, batch: 1500, decay: 0.02, ..small },
            (Kind::ComplexN3, false) => {
                Self { epochs: 10, rate: 0.1, decay: 0.02, negatives: 256, relation_weight: 0.25, ..large }
            }
            (_, false) => large,
        }
    }
}
