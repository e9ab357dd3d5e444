//! The likeliest missing facts of a whole graph, as the page shows them.

use super::{EngineInUse, TrackRecord};
use crate::graph::Status;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MissingFacts {
    /// Strongest first.
    pub facts: Vec<MissingFact>,
    pub engine: EngineInUse,
    /// How many entities have been asked about so far.
    pub searched: usize,
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MissingFact {
    /// Subject, predicate and object.
    pub ids: [u32; 3],
    pub strength: f64,
    pub status: Status,
    pub track_record: Option<TrackRecord>,
}
