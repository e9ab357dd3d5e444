//! An engine with every setting decided.

use crate::engines::{Engine, EngineSettings};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    pub engine: Engine,
    pub settings: EngineSettings,
    pub source: Source,
}

/// Where the settings that were not given came from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Source {
    /// The engine's own rule, with nothing further to choose.
    Default,
    /// A choice on validation is still to come.
    FirstGuess,
    Validation,
}
