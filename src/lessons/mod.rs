//! A lesson, or a stage's text, ready to be shown. `docs/teaching.md` describes the Markdown that it is made from.

#[cfg(any(feature = "workers", test))]
mod facts;
#[cfg(any(feature = "workers", test))]
mod parse;
#[cfg(any(feature = "page", test))]
pub mod progress;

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
    /// A statistic's key.
    pub statistic: String,
    pub below: bool,
    pub limit: f64,
}

#[cfg(any(feature = "page", test))]
impl Check {
    /// The statistic that it looks at, and whether that passes.
    pub fn apply<'a>(&self, report: &'a crate::figure::Report) -> Option<(&'a crate::figure::Statistic, bool)> {
        let statistic = report.statistics.iter().find(|statistic| statistic.key == self.statistic)?;
        Some((statistic, if self.below { statistic.value < self.limit } else { statistic.value > self.limit }))
    }
}
