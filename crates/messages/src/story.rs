//! The run that the front page's story tells, on a graph that is small enough to draw whole.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Story {
    /// The rows of the table.
    pub subjects: Vec<String>,
    pub columns: Vec<StoryColumn>,
    /// Row by row.
    pub is_known: Vec<bool>,
    /// The fact that is hidden and asked for.
    pub asked_row: usize,
    pub hidden_column: usize,
    /// Strongest first.
    pub patterns: Vec<StoryPattern>,
    /// By column, the amplitudes of the asked row.
    pub loaded: Vec<f64>,
    /// By threshold, lowest first.
    pub runs: Vec<StoryRun>,
    /// The one that the shots are taken from.
    pub usual_run: usize,
    /// The column that each shot showed. None if it was lost at the flag.
    pub shots: Vec<Option<usize>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StoryColumn {
    pub predicate: String,
    pub object: String,
    /// Its basis state of the input register, from the highest qubit down.
    pub bits: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StoryPattern {
    /// σ.
    pub strength: f64,
    /// The columns on which it lies most.
    pub main_columns: Vec<usize>,
    /// Row by row, what it gives to the table: σ u vᵀ.
    pub parts: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StoryRun {
    pub threshold: f64,
    /// By pattern, its probability of passing the flag.
    pub passing: Vec<f64>,
    /// By column, given that the shot has passed.
    pub probabilities: Vec<f64>,
}
