//! What a task asks for: conditions on a study's readings, or on its settings.

use crate::figure::{Report, Statistic};
use ketgraph_base::text;
use ketgraph_settings::{self as settings, Settings};
use serde::{Deserialize, Serialize};

/// All must hold.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Check(pub Vec<Condition>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Condition {
    /// Of a statistic, or else of a setting.
    pub key: String,
    pub is_below: bool,
    pub limit: f64,
}

impl Check {
    /// Such as `peak > 0.7 and clock < 7`.
    pub fn parse(written: &str) -> Option<Self> {
        let condition = |written: &str| {
            let (key, limit) = written.split_once(['<', '>'])?;
            Some(Condition {
                key: key.trim().into(),
                is_below: written.contains('<'),
                limit: limit.trim().parse().ok()?,
            })
        };
        written.split(" and ").map(condition).collect::<Option<_>>().map(Self)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub passes: bool,
    /// The numbers that were looked at.
    pub shown: String,
}

impl Condition {
    pub fn number(&self, report: &Report, settings: &Settings) -> Option<Statistic> {
        let of_setting = || {
            let setting = settings::named(&self.key)?;
            let value = settings.text(setting).parse().ok()?;
            Some(Statistic {
                key: self.key.clone(),
                label: setting.label.into(),
                value,
                shown: text::number(value),
            })
        };
        report
            .statistics
            .iter()
            .find(|statistic| statistic.key == self.key)
            .cloned()
            .or_else(of_setting)
    }
}

impl Check {
    /// `settings` are those that the report was made with.
    pub fn apply(&self, report: &Report, settings: &Settings) -> Finding {
        let mut passes = true;
        let mut sentences = Vec::new();
        for condition in &self.0 {
            let number = condition.number(report, settings);
            let holds = |value| {
                if condition.is_below { value < condition.limit } else { value > condition.limit }
            };
            passes &= number.as_ref().is_some_and(|number| holds(number.value));
            let absent = || "These settings give no number to check.".into();
            sentences.push(
                number.map_or_else(absent, |number| format!("{}: {}.", number.label, number.shown)),
            );
        }
        sentences.dedup();
        Finding { passes, shown: sentences.join(" ") }
    }
}
