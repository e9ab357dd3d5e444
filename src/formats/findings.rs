//! What reading found out on the way, whether or not it ended in a graph.

use crate::settings::{Knob, Settings};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Delimited,
    NTriples,
    NQuads,
    Turtle,
    Json,
    JsonLines,
    Xlsx,
}

impl Format {
    const ALL: [Self; 7] =
        [Self::Delimited, Self::NTriples, Self::NQuads, Self::Turtle, Self::Json, Self::JsonLines, Self::Xlsx];
    pub const NAMES: [&'static str; 7] = ["delimited", "ntriples", "nquads", "turtle", "json", "jsonl", "xlsx"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.name() == name)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FileLayout {
    pub name: String,
    /// The value, guessed or given, of each reading setting that applies to this file.
    pub understood: Settings,
    pub first_facts: Vec<[String; 3]>,
}

/// A change of one reading setting that would probably mend a problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fix {
    pub label: String,
    pub key: String,
    pub value: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub files: Vec<FileLayout>,
    pub warnings: Vec<String>,
    pub fixes: Vec<Fix>,
    pub duplicates: usize,
    pub skipped_rows: usize,
    /// The settings that came in a project file.
    pub saved_settings: Option<Settings>,
}

impl Findings {
    pub fn offer(&mut self, label: &str, knob: &Knob, value: &str) {
        if self.fixes.iter().all(|fix| fix.key != knob.key || fix.value != value) {
            self.fixes.push(Fix { label: label.into(), key: knob.key.into(), value: value.into() });
        }
    }
}
