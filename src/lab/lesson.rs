//! A lesson, or a stage's text, ready to be shown. `docs/teaching.md` describes the Markdown that it is made from.

#[cfg(any(feature = "workers", test))]
mod parse;
#[cfg(test)]
mod tests;

use super::Reading;
use crate::settings::Settings;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    pub settings: Settings,
    /// The study whose pictures and numbers stand beside the text.
    pub study: String,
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
    /// Each option with whether it is right.
    Prediction {
        question: String,
        options: Vec<(String, bool)>,
    },
    Task {
        text: String,
        check: Check,
        solution: Settings,
    },
    Solution(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Check {
    pub reading: String,
    pub below: bool,
    pub limit: f64,
}

impl Check {
    pub fn find<'a>(&self, readings: &'a [Reading]) -> Option<&'a Reading> {
        readings.iter().find(|reading| reading.key == self.reading)
    }

    pub fn passes(&self, reading: &Reading) -> bool {
        if self.below { reading.value < self.limit } else { reading.value > self.limit }
    }
}
