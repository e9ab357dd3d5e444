//! An engine made ready for one graph.

use super::{Dataset, Engine, EngineSetting, EngineSettings, Fit, Origin, Runner};
use crate::choice::Choice;
use crate::error::Result;
use crate::progress::Progress;
use std::sync::Arc;

pub struct PreparedEngine {
    pub engine: Engine,
    pub settings: EngineSettings,
    pub fit: Option<Fit>,
    pub runner: Box<dyn Runner>,
}

impl Engine {
    /// Those that are algorithms, and so have calls to count.
    pub fn with_costs() -> Vec<Self> {
        Self::all().into_iter().filter(|engine| engine.simulator().growth_in_kappa().is_some()).collect()
    }

    /// The value of each setting that has a bearing on this engine.
    pub fn settings_used(self, settings: &EngineSettings) -> Vec<(&'static str, f64)> {
        settings.values(self.settings())
    }

    pub fn has_threshold(self) -> bool {
        self.settings().contains(&EngineSetting::Threshold)
    }

    pub fn has_clock(self) -> bool {
        self.settings().contains(&EngineSetting::Clock)
    }

    /// The last one is kept, so a new subject costs only its own run. What the settings leave open gets a first guess.
    pub fn prepare(self, dataset: &Dataset, given: &EngineSettings, progress: Progress) -> Result<Arc<PreparedEngine>> {
        self.prepare_fitted(dataset, given, None, progress)
    }

    pub fn prepare_fitted(
        self,
        dataset: &Dataset,
        given: &EngineSettings,
        fit: Option<Fit>,
        progress: Progress,
    ) -> Result<Arc<PreparedEngine>> {
        let simulator = self.simulator();
        let settings = simulator.complete(dataset, given, progress);
        // Only a classical engine draws at random before the shots.
        let draws = self.about().origin == Origin::Classical;
        let serves = |last: &PreparedEngine| {
            (last.engine, self.settings_used(&last.settings)) == (self, self.settings_used(&settings))
                && last.fit == fit
                && last.settings.scheme == settings.scheme
                && (!draws || last.settings.seed == settings.seed)
        };
        dataset.try_cached(serves, || {
            simulator.check(dataset, &settings, progress)?;
            let unfitted = simulator.prepare(dataset, &settings, progress)?;
            let runner = fit.clone().and_then(|fit| unfitted.with_fit(fit)).unwrap_or(unfitted);
            Ok(PreparedEngine { engine: self, settings, fit: fit.clone(), runner })
        })
    }
}

impl PreparedEngine {
    /// With the circuit for this predicate, where each has its own.
    pub fn for_predicate(self: Arc<Self>, predicate: Option<u32>) -> Arc<Self> {
        match predicate.and_then(|predicate| self.runner.for_predicate(predicate)) {
            Some(runner) => {
                Arc::new(Self { engine: self.engine, settings: self.settings, fit: self.fit.clone(), runner })
            }
            None => self,
        }
    }

    pub fn row_of(&self, subject: u32) -> Option<usize> {
        self.runner.subjects().binary_search(&subject).ok()
    }
}
