//! Typed settings.

use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_settings::{self as table, EngineChoice, Setting};
use unicode_normalization::UnicodeNormalization;

/// A way to run a question. The first three are the paper's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The whole algorithm, evolving by partial swaps with a finite number of copies of ρ.
    Swap,
    /// The paper's circuit with perfect evolution, so that only the clock is finite.
    Circuit,
    /// The exact projection that the circuit aims at.
    Ideal,
    /// A smooth filter with a clock, on each register in turn.
    TwoSided,
    /// A polynomial like the step at the threshold, with no clock.
    Qsvt,
    /// Three smooth filters, for graphs of any size.
    Smooth,
    /// A sum of branches with weights that are fitted to the graph.
    Blend,
    /// A classical sampler that reads the same memory.
    Sampled,
    /// The best on validation of those that need no fitted weights.
    Auto,
    /// [`Self::Blend`], unless validation prefers another.
    Best,
}

impl Engine {
    fn choice(self) -> EngineChoice {
        EngineChoice::Named(match self {
            Self::Swap => table::Engine::Swap,
            Self::Circuit => table::Engine::Circuit,
            Self::Ideal => table::Engine::Ideal,
            Self::TwoSided => table::Engine::TwoSided,
            Self::Qsvt => table::Engine::Qsvt,
            Self::Smooth => table::Engine::Smooth,
            Self::Blend => table::Engine::Blend,
            Self::Sampled => table::Engine::Sampled,
            Self::Auto => return EngineChoice::Auto,
            Self::Best => return EngineChoice::Best,
        })
    }
}

/// The held-out facts to score.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// Those on which settings may be chosen.
    Validation,
    /// Those that no choice has seen.
    Test,
}

/// What is not set has the same default as in the command. Values are checked when the settings are
/// used.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Settings(Vec<(String, String)>);

impl Settings {
    /// Every setting at its default.
    pub fn new() -> Self {
        Self::default()
    }

    /// Any setting of the command, by the name of its flag and its value as text: `.set("knee",
    /// "7")`.
    pub fn set(mut self, name: &str, value: &str) -> Self {
        self.0.push((name.into(), value.into()));
        self
    }

    fn with(self, setting: &Setting, value: impl ToString) -> Self {
        self.set(setting.key, &value.to_string())
    }

    /// How the algorithm is simulated.
    pub fn engine(self, engine: Engine) -> Self {
        self.with(&table::ENGINE, engine.choice().name())
    }

    /// τ. Singular values below it are treated as noise and projected away.
    pub fn threshold(self, threshold: f64) -> Self {
        self.with(&table::TAU, threshold)
    }

    /// Each one more reads the eigenvalues twice as finely.
    pub fn clock_qubits(self, qubits: u32) -> Self {
        self.with(&table::CLOCK, qubits)
    }

    /// The copies of ρ that [`Engine::Swap`] uses up in each tick of the clock.
    pub fn copies_per_tick(self, copies: u64) -> Self {
        self.with(&table::COPIES, copies)
    }

    /// How often the whole circuit is run.
    pub fn shots(self, shots: u64) -> Self {
        self.with(&table::SHOTS, shots)
    }

    /// The same seed gives the same random draws.
    pub fn seed(self, seed: u64) -> Self {
        self.with(&table::SEED, seed)
    }

    /// How many missing facts are listed.
    pub fn top(self, facts: usize) -> Self {
        self.with(&table::TOP, facts)
    }

    /// Which held-out facts are scored.
    pub fn split(self, split: Split) -> Self {
        let split = match split {
            Split::Validation => ketgraph_graph::Split::Valid,
            Split::Test => ketgraph_graph::Split::Test,
        };
        self.with(&table::SPLIT, split.name())
    }

    /// When a graph is opened: the share of its facts to hide, half for validation and half for
    /// testing.
    pub fn holdout(self, share: f64) -> Self {
        self.with(&table::HOLDOUT, share)
    }

    /// Labels are compared in their composed form, in which the readers keep them.
    pub(crate) fn checked(&self) -> Result<table::Settings> {
        let composed = self.0.iter().map(|(name, value)| (name, value.nfc().collect::<String>()));
        let (settings, problems) = table::Settings::from_pairs(composed);
        problems.into_iter().next().map_or(Ok(settings), Err)
    }
}
