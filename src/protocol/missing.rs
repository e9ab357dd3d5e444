//! The likeliest missing facts of a whole graph, as the page shows them.

use crate::engines::Engine;
use crate::graph::Status;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MissingFacts {
    /// Likeliest first.
    pub facts: Vec<MissingFact>,
    pub verdict: String,
    /// Of all true facts; and by predicate, with those that lack most first.
    pub missing_share: Option<f64>,
    pub predicates: Vec<PredicateShare>,
    pub engine: Engine,
    pub fit_note: Option<String>,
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
    pub chance: Option<f64>,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PredicateShare {
    pub predicate: u32,
    pub expected_missing: f64,
    pub missing_share: f64,
    /// Where the share comes from, in words.
    pub basis: String,
}
