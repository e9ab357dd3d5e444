//! An engine made ready for one graph.

use super::{Dataset, Engine, EngineSettings, Fit, Origin, Runner};
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use std::sync::Arc;

pub struct PreparedEngine {
    pub engine: Engine,
    pub settings: EngineSettings,
    pub fit: Option<Fit>,
    pub runner: Box<dyn Runner>,
}

impl Dataset {
    /// The last one is kept, so a new subject costs only its own run. What the settings leave open
    /// gets a first guess.
    pub fn prepare(
        &self,
        engine: Engine,
        given: &EngineSettings,
        progress: Progress,
    ) -> Result<Arc<PreparedEngine>> {
        self.prepare_fitted(engine, given, None, progress)
    }

    pub fn prepare_fitted(
        &self,
        engine: Engine,
        given: &EngineSettings,
        fit: Option<Fit>,
        progress: Progress,
    ) -> Result<Arc<PreparedEngine>> {
        let simulator = self.simulator(engine);
        let settings = simulator.complete(self, given, progress);
        // Only these draw at random before the shots.
        let draws = engine.about().origin == Origin::Classical || settings.runs.is_some();
        let serves = |last: &PreparedEngine| {
            last.engine == engine
                && engine.settings_used(&last.settings) == engine.settings_used(&settings)
                && last.fit == fit
                && last.settings.scheme == settings.scheme
                && (!draws || last.settings.seed == settings.seed)
        };
        self.try_cached(serves, || {
            simulator.check(self, &settings, progress)?;
            let mut runner = simulator.prepare(self, &settings, progress)?;
            if let (Some(trained), Some(fit)) = (runner.as_trained(), &fit) {
                runner = trained.with_fit(fit.clone());
            }
            Ok(PreparedEngine { engine, settings, fit: fit.clone(), runner })
        })
    }
}

impl PreparedEngine {
    /// With the circuit for this predicate, where each has its own.
    pub fn for_predicate(self: Arc<Self>, predicate: Option<u32>) -> Arc<Self> {
        let (Some(trained), Some(predicate)) = (self.runner.as_trained(), predicate) else {
            return self;
        };
        let runner = trained.for_predicate(predicate);
        Arc::new(Self {
            engine: self.engine,
            settings: self.settings,
            fit: self.fit.clone(),
            runner,
        })
    }

    pub fn row_of(&self, subject: u32) -> Option<usize> {
        self.runner.subjects().binary_search(&subject).ok()
    }
}
