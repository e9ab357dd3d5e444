//! An engine with every setting decided.

use crate::engines::{Dataset, Engine, EngineSettings, Fit, PreparedEngine};
use crate::error::Result;
use crate::graph::Side;
use crate::progress::Progress;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    pub engine: Engine,
    pub settings: EngineSettings,
    pub source: Source,
    /// Of an engine whose weights are fitted, once they are.
    pub fit: Option<Arc<Fit>>,
}

/// Where the settings that were not given came from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Source {
    /// The engine's own rule, with nothing further to choose.
    Default,
    /// A choice on validation, or a fit, is still to come.
    FirstGuess,
    Validation,
}

impl Decision {
    pub fn unfitted(engine: Engine, settings: EngineSettings, source: Source) -> Self {
        Self { engine, settings, source, fit: None }
    }

    /// For an engine with weights: on which facts they were fitted.
    pub fn fit_note(&self) -> Option<String> {
        let note = match (&self.fit, self.source) {
            (Some(fit), _) => fit.in_words(),
            (None, Source::FirstGuess) => "Until it is fitted, it has its usual weights.".into(),
            (None, _) => "This graph is too small to fit on, so it has its usual weights.".into(),
        };
        self.engine.simulator().is_fitted().then_some(note)
    }

    /// `dataset` is that of the side.
    pub fn prepare(&self, dataset: &Dataset, side: Side, progress: Progress) -> Result<Arc<PreparedEngine>> {
        let fit = self.fit.as_ref().map(|fit| fit.facing(side));
        self.engine.prepare_fitted(dataset, &self.settings, fit, progress)
    }
}
