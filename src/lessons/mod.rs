//! A lesson, or a stage's text, ready to be shown. `docs/teaching.md` describes the Markdown that it is made from.

mod check;
#[cfg(any(feature = "workers", test))]
mod exercises;
#[cfg(any(feature = "workers", test))]
mod facts;
#[cfg(any(feature = "workers", test))]
mod markup;
#[cfg(any(feature = "workers", test))]
mod parse;
#[cfg(any(feature = "page", test))]
pub mod progress;
#[cfg(any(feature = "workers", test))]
pub mod variants;

pub use check::Check;
#[cfg(feature = "page")]
pub use check::Finding;

use crate::settings::{Settings, Study};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    pub settings: Settings,
    /// The study whose pictures and numbers stand beside the text.
    pub study: Option<Study>,
    /// The ids of the figures to show; all if there are none.
    pub figures: Vec<String>,
    /// The keys of the settings to offer.
    pub controls: Vec<String>,
    pub blocks: Vec<Block>,
}

/// Every string but a key is HTML.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Prose(String),
    Prediction(Prediction),
    Task { text: String, check: Check, solution: Settings },
    Number(NumberQuestion),
    Solution(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Prediction {
    pub question: String,
    pub options: Vec<PredictionOption>,
    /// Whether the pictures would give the answer away, and so wait for a choice.
    pub hides_pictures: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PredictionOption {
    pub text: String,
    pub is_right: bool,
    pub explanation: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NumberQuestion {
    pub question: String,
    pub answer: f64,
    pub tolerance: f64,
}

#[cfg(any(feature = "page", test))]
impl Block {
    pub fn is_exercise(&self) -> bool {
        !matches!(self, Self::Prose(_) | Self::Solution(_))
    }
}

/// Each term with its definition.
pub fn glossary() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("../../www/text/glossary.txt").lines().filter_map(|line| line.split_once(": "))
}
