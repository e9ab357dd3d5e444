//! A list for the owner of a graph, in words, with what can be done about each row.

use ketgraph_graph::changes::Change;
use ketgraph_settings::{OwnersTask, Settings};
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum SheetRequest {
    /// What to do first.
    Health,
    Duplicates,
    /// Those that have these words.
    Facts(String),
    Rules(Settings),
    /// The held-out score before and after the changes.
    Gain,
}

/// It has labels and no numbers of them, so it can stay on the page while the graph changes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub verdict: String,
    pub offers: Vec<Offer>,
    pub rows: Vec<SheetRow>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SheetRow {
    /// They are set like a subject, a predicate and an object, and tell the row from all others.
    pub words: [String; 3],
    pub note: String,
    pub folds: Vec<Fold>,
    pub offers: Vec<Offer>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fold {
    pub title: String,
    pub lines: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub label: String,
    pub action: Action,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Action {
    Make(Change),
    /// The owner first types its labels.
    Fill(Change),
    Open(OwnersTask),
    /// About the thing with this label.
    ShowGuesses(String),
}

impl Offer {
    pub fn new(label: impl Into<String>, action: Action) -> Self {
        Self { label: label.into(), action }
    }
}
