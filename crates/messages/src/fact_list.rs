//! Missing facts, checked statements or suspected mistakes, as the page shows them.

use crate::sheet::Offer;
use ketgraph_base::text;
use ketgraph_graph::Status;
use ketgraph_settings::Engine;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FactList {
    pub facts: Vec<ListedFact>,
    pub verdict: String,
    /// Of all true facts; and by predicate, with those that lack most first.
    pub missing_share: Option<f64>,
    pub predicates: Vec<PredicateShare>,
    pub engine: Engine,
    pub fit_note: Option<String>,
    /// Of a search.
    pub extent: Option<Extent>,
    /// Whether no search, fit or trial is still to change it.
    pub is_final: bool,
    pub notes: Vec<String>,
}

/// How many entities have been asked about so far.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Extent {
    pub searched: usize,
    pub of: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ListedFact {
    /// Subject, predicate and object.
    pub ids: [u32; 3],
    pub strength: f64,
    pub status: Status,
    pub is_set_aside: bool,
    /// The cautious end of its range, and the other.
    pub chance: Option<f64>,
    pub highest_chance: Option<f64>,
    /// Whether the owner is invited to judge it, to narrow the ranges.
    pub is_telling: bool,
    pub reason: String,
    /// The known facts that the reason cites.
    pub because: Vec<[u32; 3]>,
    /// A likelier fact. Then the reason is for that one.
    pub alternative: Option<[u32; 3]>,
    /// The ways to mend a suspected mistake.
    pub offers: Vec<Offer>,
}

impl ListedFact {
    pub fn is_long_shot(&self) -> bool {
        const LEAST_CHANCE: f64 = 0.1;
        self.highest_chance.is_some_and(|chance| chance < LEAST_CHANCE)
    }

    /// The high end of its range, where that is worth saying.
    pub fn chance_at_most(&self) -> Option<f64> {
        text::high_end(self.chance?, self.highest_chance?)
    }
}

impl PredicateShare {
    /// "12", or "up to 40".
    pub fn missing_in_words(&self) -> String {
        match self.most_missing.filter(|&most| most >= 0.5) {
            Some(most) => format!("up to {}", text::count(most)),
            None => text::count(self.expected_missing),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PredicateShare {
    pub predicate: u32,
    pub expected_missing: f64,
    /// Where only a bound is known.
    pub most_missing: Option<f64>,
    pub missing_share: f64,
    /// Where the share comes from, in words.
    pub basis: String,
}
