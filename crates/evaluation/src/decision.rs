//! An engine with every setting decided.

use ketgraph_algorithm::engines::{Dataset, Fit, PreparedEngine};
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_graph::Side;
use ketgraph_settings::{Engine, EngineSettings};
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

    /// `dataset` is that of the side.
    pub fn prepare(
        &self,
        dataset: &Dataset,
        side: Side,
        progress: Progress,
    ) -> Result<Arc<PreparedEngine>> {
        let fit = self.fit.as_ref().map(|fit| fit.facing(side));
        dataset.prepare_fitted(self.engine, &self.settings, fit, progress)
    }
}
