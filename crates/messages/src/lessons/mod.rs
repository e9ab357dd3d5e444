//! A lesson, or a stage's text, ready to be shown. `docs/teaching.md` describes the Markdown that
//! it is made from.

mod check;

pub use check::{Check, Finding};

use crate::figure::Report;
use ketgraph_settings::{self as settings, Settings, Study};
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

impl Lesson {
    /// Says which reading or figure it names that none of these reports of its study has.
    pub fn unknown_name(&self, reports: &[&Report]) -> Option<String> {
        let has_reading = |key: &str| {
            reports.iter().flat_map(|report| &report.statistics).any(|own| own.key == key)
        };
        let has_figure =
            |id: &str| reports.iter().flat_map(|report| &report.figures).any(|own| own.id == id);
        let mut keys = self.blocks.iter().flat_map(|block| match block {
            Block::Task { check, .. } => &check.0[..],
            _ => &[],
        });
        if let Some(unknown) =
            keys.find(|own| settings::named(&own.key).is_none() && !has_reading(&own.key))
        {
            return Some(format!("This study has no reading called “{}”.", unknown.key));
        }
        let unknown = self.figures.iter().find(|id| !has_figure(id))?;
        Some(format!("This study has no figure called “{unknown}”."))
    }
}

/// How closely a teacher's lesson is looked at.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Vetting {
    Text,
    /// Also runs the lesson's study, to see that it has the readings that the tasks check.
    Readings,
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

impl Block {
    pub fn is_exercise(&self) -> bool {
        !matches!(self, Self::Prose(_) | Self::Solution(_))
    }
}

impl NumberQuestion {
    /// None if it is no number. People write both 1,000 for a thousand and 1,414 for √2, so either
    /// reading counts.
    pub fn is_answered_by(&self, typed: &str) -> Option<bool> {
        const ROUNDING: f64 = 1e-9;
        let plain = typed.replace('−', "-").replace(['°', '%', ' '], "");
        let whole_part = plain.split('.').next().unwrap_or_default().trim_start_matches('-');
        let is_grouped = !whole_part.starts_with(['0', ','])
            && whole_part.split(',').skip(1).all(|group| group.len() == 3);
        let readings = [Some(plain.replace(',', ".")), is_grouped.then(|| plain.replace(',', ""))];
        let numbers =
            readings.into_iter().flatten().filter_map(|reading| reading.parse::<f64>().ok());
        numbers.map(|number| (number - self.answer).abs() <= self.tolerance + ROUNDING).max()
    }
}

/// Each term with its definition.
pub fn glossary() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("../../../../www/text/glossary.txt")
        .lines()
        .filter_map(|line| line.split_once(": "))
}

#[cfg(test)]
mod tests {
    use super::NumberQuestion;

    #[test]
    fn a_comma_may_group_thousands_or_begin_decimals() {
        let answers = |answer, typed| {
            NumberQuestion { question: String::new(), answer, tolerance: 0.0 }.is_answered_by(typed)
        };
        assert_eq!(
            [answers(1000.0, "1,000"), answers(1.414, "1,414"), answers(-0.5, "−0,5")],
            [Some(true); 3]
        );
        assert_eq!(
            [answers(15.0, "1,5"), answers(500.0, "0,500"), answers(1.0, "one")],
            [Some(false), Some(false), None]
        );
    }
}
