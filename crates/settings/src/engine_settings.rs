//! The settings that engines take.

use ketgraph_base::choice::{Choice, choice};
use serde::{Deserialize, Serialize};

choice! {
    /// Named as in the table of settings, which a test holds.
    EngineSetting {
        Threshold = "tau",
        Clock = "clock",
        Copies = "copies",
        Scheme = "scheme",
        Range = "range",
Runs = "runs",
        Passes = "passes",
        Knee = "knee",
        Steepness = "steepness",
        PredicateKnee = "predicate-knee",
        PredicateSteepness = "predicate-steepness",
        Exclusion = "exclusion",
        Weighting = "weighting",
        Degree = "degree",
        Samples = "samples",
    }
}

/// None stands for a setting that was not given, and that the engine works out from the graph.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct EngineSettings {
    /// τ.
    pub threshold: Option<f64>,
    /// n.
    pub clock_qubits: u32,
    /// M.
    pub copies_per_tick: u64,
    pub scheme: SwapScheme,
    /// Λ.
    pub clock_range: Option<f64>,
    /// None for the closed form of the swaps.
    pub runs: Option<u64>,
    pub passes: u32,
    /// a.
    pub knee: Option<f64>,
    /// q.
    pub steepness: Option<f64>,
    /// b.
    pub predicate_knee: Option<f64>,
    pub predicate_steepness: Option<f64>,
    pub exclusion: Option<f64>,
    pub weighting: Option<f64>,
    pub degree: u32,
    pub samples: u64,
    pub seed: u64,
}

impl EngineSettings {
    /// With τ multiplied by each factor.
    pub fn with_thresholds(self, factors: &[f64]) -> Vec<Self> {
        factors
            .iter()
            .map(|factor| Self {
                threshold: self.threshold.map(|tau| rounded(factor * tau)),
                ..self
            })
            .collect()
    }

    /// The values of those that have a number, each with its name.
    pub fn values(&self, settings: &[EngineSetting]) -> Vec<(&'static str, f64)> {
        let value = |setting| match setting {
            EngineSetting::Threshold => self.threshold,
            EngineSetting::Clock => Some(self.clock_qubits.into()),
            EngineSetting::Copies => Some(self.copies_per_tick as f64),
            EngineSetting::Range => self.clock_range,
            EngineSetting::Runs => self.runs.map(|runs| runs as f64),
            EngineSetting::Passes => Some(self.passes.into()),
            EngineSetting::Knee => self.knee,
            EngineSetting::Steepness => self.steepness,
            EngineSetting::PredicateKnee => self.predicate_knee,
            EngineSetting::PredicateSteepness => self.predicate_steepness,
            EngineSetting::Exclusion => self.exclusion,
            EngineSetting::Weighting => self.weighting,
            EngineSetting::Degree => Some(self.degree.into()),
            EngineSetting::Samples => Some(self.samples as f64),
            EngineSetting::Scheme => None,
        };
        settings.iter().filter_map(|&setting| Some((setting.name(), value(setting)?))).collect()
    }
}

/// Two digits are all that a choice on validation can tell.
pub fn rounded(value: f64) -> f64 {
    ketgraph_base::text::to_digits(value, 2)
}

choice! {
    /// Lemma A8's swap, or Lemma A9's.
    SwapScheme { Plain = "plain", Weighted = "weighted" }
}
