//! What the owner of a graph has said of a guess.

use serde::{Deserialize, Serialize};

/// Project files and the browser's storage hold it under these names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    /// The whole labels of subject, predicate and object.
    pub fact: [String; 3],
    pub accepted: bool,
    /// The rest is what the page showed when the verdict was given.
    pub chance: Option<f64>,
    #[serde(default)]
    pub reason: String,
    #[serde(default)]
    pub engine: String,
    #[serde(default)]
    pub strength: f64,
}
