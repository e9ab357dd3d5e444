//! What can be scored.

use super::Engine;
use ketgraph_base::choice::{Choice, choice};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum EngineChoice {
    Named(Engine),
    /// The best on validation of those that need no fit.
    Auto,
    /// `blend`, unless validation prefers another.
    Best,
}

impl Choice for EngineChoice {
    fn all() -> Vec<Self> {
        Engine::all().into_iter().map(Self::Named).chain([Self::Auto, Self::Best]).collect()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Named(engine) => engine.name(),
            Self::Auto => "auto",
            Self::Best => "best",
        }
    }
}

choice! {
    /// A classical model that is trained.
    ModelKind {
        TensorSvd = "tensor-svd",
        DistMult = "distmult",
        ComplEx = "complex",
        Rescal = "rescal",
        Tucker = "tucker",
        ComplexN3 = "complex-n3",
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Engine(EngineChoice),
    /// How often each object occurs with the predicate.
    Counts,
    /// (b, p, a) wherever (a, p, b) is known.
    Mirror,
    Model(ModelKind),
    /// Tensor SVD with strictly orthonormal factors.
    Orthonormal,
}

impl Choice for Method {
    fn all() -> Vec<Self> {
        let engines = EngineChoice::all().into_iter().map(Self::Engine);
        engines
            .chain([Self::Counts, Self::Mirror])
            .chain(ModelKind::all().into_iter().map(Self::Model))
            .chain([Self::Orthonormal])
            .collect()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Engine(choice) => choice.name(),
            Self::Counts => "counts",
            Self::Mirror => "mirror",
            Self::Orthonormal => "orthonormal-svd",
            Self::Model(kind) => kind.name(),
        }
    }
}

/// How many of a split's facts are ranked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sample {
    Affordable,
    Facts(usize),
    All,
}

impl Sample {
    /// None where that depends on the work.
    pub fn count(self) -> Option<usize> {
        match self {
            Self::Affordable => None,
            Self::Facts(count) => Some(count),
            Self::All => Some(usize::MAX),
        }
    }
}
