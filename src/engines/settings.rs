//! The settings that engines take.

use super::SwapScheme;
use serde::{Deserialize, Serialize};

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
            .map(|factor| Self { threshold: self.threshold.map(|tau| rounded(factor * tau)), ..self })
            .collect()
    }

    /// The values that these keys have, where they have one.
    pub fn values(&self, keys: &[&'static str]) -> Vec<(&'static str, f64)> {
        let value = |key| match key {
            "tau" => self.threshold,
            "clock" => Some(self.clock_qubits.into()),
            "copies" => Some(self.copies_per_tick as f64),
            "range" => self.clock_range,
            "passes" => Some(self.passes.into()),
            "knee" => self.knee,
            "steepness" => self.steepness,
            "predicate-knee" => self.predicate_knee,
            "predicate-steepness" => self.predicate_steepness,
            "exclusion" => self.exclusion,
            "weighting" => self.weighting,
            "degree" => Some(self.degree.into()),
            "samples" => Some(self.samples as f64),
            _ => None,
        };
        keys.iter().filter_map(|&key| Some((key, value(key)?))).collect()
    }
}

/// Two digits are all that a choice on validation can tell.
pub fn rounded(value: f64) -> f64 {
    format!("{value:.1e}").parse().unwrap_or(value)
}
