//! Settings as the code that computes gets them: typed, and with a record of which ones were read.

use super::blocks::Block;
use super::value::Value;
use super::{
    CLOCK, ENGINE, Engine, EngineChoice, EngineSetting, EngineSettings, Origin, SEED, Setting,
    Settings, TrainingSettings,
};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_graph::Side;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Its readers are declared by the table: `config.shots()` and so on. A command warns of each flag
/// that it never read.
#[derive(Clone, Debug, Default)]
pub struct Config {
    settings: Settings,
    /// The keys that the code has set for itself, so that reading them says nothing of the user's
    /// values.
    replaced: Vec<&'static str>,
    /// Shared with every copy.
    read: Arc<Mutex<BTreeSet<&'static str>>>,
}

impl From<&Settings> for Config {
    fn from(settings: &Settings) -> Self {
        Self { settings: settings.clone(), ..Self::default() }
    }
}

impl Config {
    pub(crate) fn get<T: Value>(&self, setting: &Setting) -> T {
        self.note_reading([setting.key]);
        self.settings.get(setting)
    }

    fn record(&self) -> MutexGuard<'_, BTreeSet<&'static str>> {
        self.read.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn note_reading(&self, keys: impl IntoIterator<Item = &'static str>) {
        self.record().extend(keys.into_iter().filter(|key| !self.replaced.contains(key)));
    }

    pub fn has_read(&self, setting: &Setting) -> bool {
        self.record().contains(setting.key)
    }

    /// For a result that is kept from an earlier time, and so rests on what was read then.
    pub fn note_readings_of(&self, earlier: &Self) {
        let keys = earlier.record().clone();
        self.note_reading(keys);
    }

    /// All of them, as text. This reads every one.
    pub fn written(&self) -> &Settings {
        self.note_reading(super::all().map(|setting| setting.key));
        &self.settings
    }

    /// Whether both have the same values in these groups. This reads none.
    pub fn agrees_with(&self, other: &Self, groups: &[&[&Setting]]) -> bool {
        let compared = groups.concat();
        self.settings.only(&compared) == other.settings.only(&compared)
    }

    /// With a value of the code's own choosing, which must suit the setting's type.
    pub fn with(&self, setting: &Setting, value: impl ToString) -> Self {
        let mut changed = self.without(&[setting]);
        changed.settings.put(setting.key, value.to_string());
        changed
    }

    /// With these at their defaults.
    pub fn without(&self, settings: &[&Setting]) -> Self {
        let mut changed = self.clone();
        changed.settings.clear_all(settings);
        changed.replaced.extend(settings.iter().map(|setting| setting.key));
        changed
    }

    pub fn with_engine(&self, engine: EngineChoice) -> Self {
        self.with(&ENGINE, engine.name())
    }

    /// See [`Settings::for_guessing`].
    pub fn for_guessing(&self) -> Self {
        Self { settings: self.settings.clone().for_guessing(), ..self.clone() }
    }

    /// Whether it was given, and is not at its default. This does not read it.
    pub fn has(&self, setting: &Setting) -> bool {
        self.settings.chosen(setting).is_some()
    }

    /// Neither an engine nor a clock was asked for, so `ideal` may stand in where the default
    /// engine does not fit.
    pub fn engine_is_default(&self) -> bool {
        self.settings.chosen(&ENGINE).is_none() && self.settings.chosen(&CLOCK).is_none()
    }

    /// For code that looks only at those that are `taken`.
    pub fn engine_settings(&self, taken: &[EngineSetting]) -> EngineSettings {
        self.note_reading(taken.iter().map(|setting| setting.name()));
        EngineSettings::from(&self.settings)
    }

    /// Where the engine is still to be chosen, any engine's settings may turn out to matter.
    pub fn settings_of(&self, choice: EngineChoice) -> EngineSettings {
        let engines = match choice {
            EngineChoice::Named(engine) => vec![engine],
            EngineChoice::Auto | EngineChoice::Best => Engine::all(),
        };
        if engines.iter().any(|engine| engine.about().origin == Origin::Classical) {
            self.note_reading([SEED.key]);
        }
        let taken: Vec<_> =
            engines.iter().flat_map(|engine| engine.about().settings).copied().collect();
        self.engine_settings(&taken)
    }

    /// For a model that looks only at the settings with these keys.
    pub fn training_settings(
        &self,
        taken: impl IntoIterator<Item = &'static str>,
    ) -> TrainingSettings {
        self.note_reading(taken);
        TrainingSettings::from(&self.settings)
    }

    /// The entity that the question is about.
    pub fn named_entity(&self) -> Option<String> {
        self.entity_at(self.asked().side().other())
    }

    /// The answer that is to be explained.
    pub fn opened_answer(&self) -> Option<String> {
        self.entity_at(self.asked().side())
    }

    fn entity_at(&self, side: Side) -> Option<String> {
        match side {
            Side::Subject => self.subject(),
            Side::Object => self.object(),
        }
    }

    /// Of a sequence that ends at `last`.
    pub fn frame_up_to(&self, last: u64) -> u64 {
        self.frame().map_or(last, |frame| frame.min(last))
    }

    /// What stands on the bench.
    pub fn circuit(&self) -> Result<Vec<Block>> {
        Block::circuit(self.blocks().as_deref(), self.qubits().is_some())
    }
}
