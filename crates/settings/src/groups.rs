//! The groups of settings that are read whole.

use super::LabelList;

#[derive(Clone, Debug, PartialEq)]
pub struct ScopeSettings {
    pub subjects: LabelList,
    pub predicates: LabelList,
    pub objects: LabelList,
    pub among: LabelList,
    pub never_guessed: LabelList,
    pub also_guessed: LabelList,
}

/// What the user chose. None leaves the default for the model and the graph's size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TrainingSettings {
    pub rank: Option<usize>,
    pub epochs: Option<usize>,
    pub batch: Option<usize>,
    pub rate: Option<f32>,
    pub gamma: Option<f32>,
    pub subsample: Option<f32>,
    pub decay: Option<f32>,
    pub negatives: Option<usize>,
    pub zero_weight: Option<f32>,
    pub relation_weight: Option<f32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TheorySettings {
    /// r.
    pub truncation: usize,
    /// τ.
    pub projection: Option<f64>,
    /// ε̃.
    pub noise: f64,
    /// ε₁.
    pub tail: f64,
    /// δ.
    pub failure: f64,
}
