//! Results, cut down to what the page shows.

use crate::figure::run_picture::RunPicture;
use crate::figure::{Figure, Offer, Statistic};
use ketgraph_graph::{Side, Status};
use ketgraph_settings::Engine;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    /// The one that the question names.
    pub entity: u32,
    pub predicate: u32,
    pub asked: Side,
    pub engine: EngineInUse,
    pub candidates: Vec<Candidate>,
    pub statistics: Vec<Statistic>,
    pub figures: Vec<Figure>,
    /// None if the run was refused.
    pub picture: Option<RunPicture>,
    pub notes: Vec<String>,
    /// To perform the swaps, in place of their closed form.
    pub runs_on_offer: Vec<Offer>,
    /// Whether only runs can answer with swaps.
    pub needs_runs: bool,
    /// Where a hard threshold does not suit the graph.
    pub better_engine: Option<Engine>,
    /// σ₁, for an engine with a threshold.
    pub largest_value: Option<f64>,
    /// Whether `ideal` can follow a dragged τ at once.
    pub has_quick_preview: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EngineInUse {
    pub engine: Engine,
    /// By key, with those that were worked out from the graph.
    pub settings: Vec<(String, f64)>,
    /// Where those came from, as a sentence.
    pub source: String,
    /// For an engine with weights: on which facts they were fitted.
    pub fit_note: Option<String>,
    pub is_first_guess: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    pub entity: u32,
    /// Among the outcomes with the asked predicate.
    pub probability: f64,
    pub shots: u64,
    pub status: Status,
    /// Its place among all answers, and among those that are not known facts. None without any
    /// amplitude.
    pub places: Option<(usize, usize)>,
    /// Why it is set aside, if it is.
    pub objection: Option<String>,
    /// That it is true. None for a known fact, and until it has been measured.
    pub chance: Option<f64>,
}
