//! Settings by name. One table of [`knobs`] serves the command's flags, the page's controls and its links.

pub mod knobs;

use crate::error::{Error, Result};
use crate::quantum::Engine;
use crate::text;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

pub struct Knob {
    /// The flag's and the link parameter's name.
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    /// Empty where the value is worked out from the graph.
    pub default: &'static str,
}

pub enum Kind {
    Text,
    Whole(RangeInclusive<f64>),
    Real(RangeInclusive<f64>),
    Choice(&'static [&'static str]),
    /// Names with commas between, each of which this function allows.
    List(fn(&str) -> bool),
}

impl Knob {
    /// The value as it is stored, or why it is not allowed.
    fn checked(&self, given: &str) -> Result<String> {
        let number_in = |range: &RangeInclusive<f64>| given.trim().parse().ok().filter(|value| range.contains(value));
        let span = |range: &RangeInclusive<f64>| match *range.end() {
            f64::MAX => format!("of at least {}", text::number(*range.start())),
            end => format!("from {} to {}", text::number(*range.start()), text::number(end)),
        };
        let (value, expected) = match &self.kind {
            Kind::Text => return Ok(given.into()),
            Kind::List(allows) => {
                let names: Vec<&str> = given.split(',').map(str::trim).filter(|name| !name.is_empty()).collect();
                let unknown = names.iter().find(|name| !allows(name));
                return unknown.map_or(Ok(names.join(",")), |name| {
                    Err(Error::bad_setting(self.key, "a list of known names", name))
                });
            }
            Kind::Whole(range) => (
                number_in(range).filter(|value: &f64| value.fract() == 0.0).map(|value| (value as u64).to_string()),
                format!("a whole number {}", span(range)),
            ),
            Kind::Real(range) => (number_in(range).map(|_| given.trim().into()), format!("a number {}", span(range))),
            Kind::Choice(choices) => {
                (choices.contains(&given).then(|| given.into()), format!("one of {}", choices.join(", ")))
            }
        };
        value.ok_or_else(|| Error::bad_setting(self.key, expected, given))
    }
}

/// The values that were chosen, each checked against its knob.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings(Vec<(String, String)>);

impl Settings {
    /// Takes what it can, and says what was wrong with the rest.
    pub fn from_pairs<K: AsRef<str>, V: AsRef<str>>(pairs: impl IntoIterator<Item = (K, V)>) -> (Self, Vec<Error>) {
        let mut settings = Self::default();
        let problems = pairs.into_iter().filter_map(|(key, value)| match knobs::named(key.as_ref()) {
            Some(knob) => settings.set(knob, value.as_ref()).err(),
            None => Some(Error::Unavailable(format!("There is no setting called “{}”.", text::excerpt(key.as_ref())))),
        });
        let problems = problems.collect();
        (settings, problems)
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    pub fn set(&mut self, knob: &Knob, value: &str) -> Result<()> {
        let value = knob.checked(value)?;
        match self.0.iter_mut().find(|entry| entry.0 == knob.key) {
            Some(entry) => entry.1 = value,
            None => self.0.push((knob.key.into(), value)),
        }
        Ok(())
    }

    pub fn with(&self, knob: &Knob, value: impl ToString) -> Result<Self> {
        let mut changed = self.clone();
        changed.set(knob, &value.to_string())?;
        Ok(changed)
    }

    pub fn clear(&mut self, knob: &Knob) {
        self.0.retain(|entry| entry.0 != knob.key);
    }

    /// Drops the settings that only make sense for one graph.
    pub fn leave_graph(&mut self) {
        [
            &knobs::SUBJECT,
            &knobs::PREDICATE,
            &knobs::TAU,
            &knobs::OBJECT,
            &knobs::RANGE,
            &knobs::PROJECTION,
            &knobs::KNEE,
            &knobs::PREDICATE_KNEE,
            &knobs::EXCLUSION,
        ]
        .iter()
        .for_each(|knob| self.clear(knob));
    }

    pub fn only(&self, knobs: &[&Knob]) -> Self {
        Self(knobs.iter().filter_map(|knob| Some((knob.key.into(), self.chosen(knob)?.into()))).collect())
    }

    pub fn chosen(&self, knob: &Knob) -> Option<&str> {
        self.pairs().find(|pair| pair.0 == knob.key).map(|pair| pair.1)
    }

    pub fn text(&self, knob: &Knob) -> &str {
        self.chosen(knob).unwrap_or(knob.default)
    }

    /// None if it was not chosen and has no fixed default.
    pub fn optional(&self, knob: &Knob) -> Option<f64> {
        self.text(knob).parse().ok()
    }

    pub fn real(&self, knob: &Knob) -> f64 {
        self.optional(knob).unwrap_or_default()
    }

    pub fn whole(&self, knob: &Knob) -> u64 {
        self.real(knob) as u64
    }

    pub fn lists(&self, knob: &Knob, name: &str) -> bool {
        self.text(knob).split(',').any(|listed| listed == name)
    }

    pub fn engine(&self) -> Engine {
        Engine::named(self.text(&knobs::ENGINE)).unwrap_or(Engine::Swap)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bad_values_are_named_and_good_ones_kept() {
        let pairs = [("copies", "1e7"), ("clock", "2.5"), ("tau", "NaN"), ("engine", "warp"), ("colour", "red")];
        let (settings, problems) = Settings::from_pairs(pairs);
        assert_eq!(settings.pairs().collect::<Vec<_>>(), [("copies", "10000000")]);
        assert_eq!(problems.len(), 4);
        assert_eq!(problems[0].to_string(), "clock must be a whole number from 1 to 64, not “2.5”.");
    }

    #[test]
    fn every_default_is_allowed_and_every_key_is_used_once() {
        for knob in knobs::all() {
            assert!(knob.default.is_empty() || knob.checked(knob.default).is_ok(), "{}", knob.key);
            assert_eq!(knobs::all().filter(|other| other.key == knob.key).count(), 1, "{}", knob.key);
        }
    }
}
