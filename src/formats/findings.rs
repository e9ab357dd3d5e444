//! What reading found out on the way, whether or not it ended in a graph.

use crate::engines::Engine;
use crate::settings::Settings;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FileLayout {
    pub name: String,
    /// The key and the value, guessed or given, of each read option that applies to this file.
    pub understood: Vec<(String, String)>,
    pub first_facts: Vec<[String; 3]>,
}

/// A change of one read option that would probably mend a problem.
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

#[cfg(feature = "simulation")]
impl Findings {
    pub fn offer(&mut self, label: &str, setting: &crate::settings::Setting, value: &str) {
        if self.fixes.iter().all(|fix| fix.key != setting.key || fix.value != value) {
            self.fixes.push(Fix { label: label.into(), key: setting.key.into(), value: value.into() });
        }
    }
}

/// A graph in a few numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub entities: usize,
    pub predicates: usize,
    /// Distinct facts over all splits.
    pub facts: usize,
    pub split_sizes: [usize; 3],
    pub tensor_qubits: u32,
    /// At the default settings: each engine, its qubits, and whether it can be simulated.
    pub engines: Vec<(Engine, u32, bool)>,
}
