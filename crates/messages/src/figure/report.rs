//! What every study gives back: figures, numbers and notes.

use super::Figure;
use ketgraph_settings::{Setting, Settings};
use serde::{Deserialize, Serialize};

/// One number about a run. Links, lessons and the command's JSON call these `readings`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Statistic {
    pub key: String,
    pub label: String,
    pub value: f64,
    pub shown: String,
}

/// A button that changes some settings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub label: String,
    pub changes: Settings,
}

impl Offer {
    pub fn new(label: impl Into<String>, changes: &[(&Setting, String)]) -> Self {
        let pairs = changes.iter().map(|(setting, value)| (setting.key, value));
        Self { label: label.into(), changes: Settings::from_pairs(pairs).0 }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// What the figures come to, in a sentence or two.
    pub verdict: Option<String>,
    pub figures: Vec<Figure>,
    pub statistics: Vec<Statistic>,
    pub notes: Vec<String>,
    pub offers: Vec<Offer>,
    /// Where the pictures form a sequence: what its frames count, and the last one.
    pub frames: Option<(String, u64)>,
    /// HTML that the page shows in place of the figures and statistics. Users' text in it is
    /// escaped.
    pub markup: Option<String>,
}
