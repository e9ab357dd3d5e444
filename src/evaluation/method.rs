//! What can be scored.

use crate::choice::Choice;
use crate::classical::ModelKind;
use crate::engines::Engine;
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
