//! The values that a link, a project file or the flags have chosen, as checked text.

use super::value::Value;
use super::{LabelList, Setting, named};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use serde::{Deserialize, Serialize};

/// In the order in which they were set, which a link keeps.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Settings(Vec<(String, String)>);

/// The order makes no difference to what they mean.
impl PartialEq for Settings {
    fn eq(&self, other: &Self) -> bool {
        let is_within =
            |one: &Self, other: &Self| one.0.iter().all(|entry| other.0.contains(entry));
        is_within(self, other) && is_within(other, self)
    }
}

impl Settings {
    /// Takes what it can, and says what was wrong with the rest.
    pub fn from_pairs<K: AsRef<str>, V: AsRef<str>>(
        pairs: impl IntoIterator<Item = (K, V)>,
    ) -> (Self, Vec<Error>) {
        let mut settings = Self::default();
        let problems = pairs.into_iter().filter_map(|(key, value)| match named(key.as_ref()) {
            Some(setting) => settings.set(setting, value.as_ref()).err(),
            None => Some(Error::Unavailable(format!(
                "There is no setting called “{}”.",
                text::excerpt(key.as_ref())
            ))),
        });
        let problems = problems.collect();
        (settings, problems)
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    pub fn set(&mut self, setting: &Setting, value: &str) -> Result<()> {
        self.put(setting.key, setting.checked(value)?);
        Ok(())
    }

    pub(crate) fn put(&mut self, key: &str, value: String) {
        match self.0.iter_mut().find(|entry| entry.0 == key) {
            Some(entry) => entry.1 = value,
            None => self.0.push((key.into(), value)),
        }
    }

    /// With what a newly opened file gets, wherever nothing else is chosen.
    pub fn for_guessing(mut self) -> Self {
        for (setting, value) in
            [(&super::ENGINE, "best"), (&super::PLAUSIBLE, "yes"), (&super::ROUNDS, "auto")]
        {
            if self.chosen(setting).is_none() {
                self.put(setting.key, value.into());
            }
        }
        self
    }

    /// For scoring, giving shots means scoring by them, and an engine stands for the method.
    pub fn for_scoring(mut self) -> Self {
        if self.chosen(&super::SHOTS).is_some() && self.chosen(&super::SCORES).is_none() {
            self.put(super::SCORES.key, "shots".into());
        }
        if let (Some(engine), None) = (self.chosen(&super::ENGINE), self.chosen(&super::METHOD)) {
            self.put(super::METHOD.key, engine.into());
        }
        self
    }

    pub fn chosen(&self, setting: &Setting) -> Option<&str> {
        self.pairs().find(|pair| pair.0 == setting.key).map(|pair| pair.1)
    }

    pub fn text(&self, setting: &Setting) -> &str {
        self.chosen(setting).unwrap_or(setting.default)
    }

    /// For the table's readers.
    pub(crate) fn get<T: Value>(&self, setting: &Setting) -> T {
        let text =
            self.chosen(setting).or(Some(setting.default).filter(|default| !default.is_empty()));
        // Values are checked as they are set, and a test parses every choice, limit and default in
        // the table.
        T::parse(text).unwrap_or_else(|| {
            panic!("the table's row for {} does not match its field", setting.key)
        })
    }

    /// A setting of labels, whichever it is.
    pub fn labels(&self, setting: &Setting) -> LabelList {
        LabelList(self.text(setting).into())
    }

    /// Lays the other's values over these.
    pub fn overlay(&mut self, other: &Self) {
        other.pairs().for_each(|(key, value)| self.put(key, value.into()));
    }

    pub fn only(&self, settings: &[&Setting]) -> Self {
        Self(
            settings
                .iter()
                .filter_map(|setting| Some((setting.key.into(), self.chosen(setting)?.into())))
                .collect(),
        )
    }
}

impl Settings {
    pub fn clear(&mut self, setting: &Setting) {
        self.0.retain(|entry| entry.0 != setting.key);
    }

    pub fn clear_all(&mut self, settings: &[&Setting]) {
        for setting in settings {
            self.clear(setting);
        }
    }

    /// An empty value clears it.
    pub fn set_or_clear(&mut self, setting: &Setting, value: &str) -> Result<()> {
        if value.is_empty() {
            self.clear(setting);
            return Ok(());
        }
        self.set(setting, value)
    }

    /// Makes these settings what they are in the other, whether they are chosen there or not.
    pub fn copy_from(&mut self, other: &Self, settings: &[&Setting]) {
        for setting in settings {
            match other.chosen(setting) {
                Some(value) => self.put(setting.key, value.into()),
                None => self.clear(setting),
            }
        }
    }
}
