//! Settings as typed structs: the only form in which they reach the code that computes.

use super::value::Value;
use super::{
    Asked, BadRows, CLOCK, ENGINE, FinalDot, Format, Literals, Machine, Mirrors, ScoreBy, Separator, Settings, Truth,
};
use crate::choice::Choice;
use crate::classical::TrainingSettings;
use crate::engines::EngineSettings;
use crate::error::Result;
use crate::evaluation::missing::StatedShares;
use crate::evaluation::{EngineChoice, Method, Sample, Scoring};
use crate::graph::{Graph, Side, Split};
use crate::quantum::bench::{Basis, Block};
use crate::quantum::program::Errors;

#[derive(Clone, Debug, PartialEq)]
pub struct Config {
    pub question: QuestionSettings,
    pub run: RunSettings,
    pub guesses: GuessSettings,
    pub scope: super::ScopeSettings,
    pub engine: EngineSettings,
    /// Neither an engine nor a clock was asked for, so `ideal` may stand in where the default engine does not fit.
    pub engine_is_default: bool,
    pub scoring: ScoringSettings,
    pub training: TrainingSettings,
    pub theory: TheorySettings,
    pub pictures: PictureSettings,
    pub bench: BenchSettings,
    pub assumptions: Assumptions,
    pub hardware: HardwareSettings,
}

impl From<&Settings> for Config {
    fn from(settings: &Settings) -> Self {
        Self {
            question: settings.into(),
            run: settings.into(),
            guesses: settings.into(),
            scope: settings.into(),
            engine: settings.into(),
            engine_is_default: settings.chosen(&ENGINE).is_none() && settings.chosen(&CLOCK).is_none(),
            scoring: settings.into(),
            training: settings.into(),
            theory: settings.into(),
            pictures: settings.into(),
            bench: settings.into(),
            assumptions: settings.into(),
            hardware: settings.into(),
        }
    }
}

impl Config {
    pub fn with_engine(&self, engine: EngineChoice) -> Self {
        Self { run: RunSettings { engine, ..self.run }, engine_is_default: false, ..self.clone() }
    }

    pub fn scoring(&self) -> Scoring {
        Scoring {
            split: self.scoring.split,
            sample: self.scoring.facts.unwrap_or(Sample::Affordable),
            shots: (self.scoring.scores == ScoreBy::Shots).then_some(self.run.shots),
            plausible: self.run.plausible,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct QuestionSettings {
    pub subject: Option<String>,
    pub predicate: Option<String>,
    pub object: Option<String>,
    pub asked: Asked,
}

impl QuestionSettings {
    /// The entity that the question names, and the answer that is opened.
    pub fn ends(&self) -> [Option<&str>; 2] {
        match self.asked.side() {
            Side::Object => [&self.subject, &self.object].map(Option::as_deref),
            Side::Subject => [&self.object, &self.subject].map(Option::as_deref),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RunSettings {
    pub engine: EngineChoice,
    pub rounds: Rounds,
    pub shots: u64,
    pub plausible: bool,
}

/// Of amplitude amplification.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rounds {
    Exactly(u64),
    /// As many as the shots need to show the best guess.
    Enough,
}

impl Value for Rounds {
    fn parse(text: Option<&str>) -> Option<Self> {
        if text == Some("auto") { Some(Self::Enough) } else { u64::parse(text).map(Self::Exactly) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct GuessSettings {
    pub top: Option<usize>,
    pub missing_share: Option<f64>,
    pub predicate_shares: super::Shares,
}

impl GuessSettings {
    pub fn stated(&self, graph: &Graph) -> Result<StatedShares> {
        let numbered = |(label, share): &(String, f64)| Ok((graph.predicate(label)?, *share));
        let by_predicate = self.predicate_shares.0.iter().map(numbered).collect::<Result<_>>()?;
        Ok(StatedShares { overall: self.missing_share, by_predicate })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScoringSettings {
    pub method: Method,
    pub scores: ScoreBy,
    pub split: Split,
    pub facts: Option<Sample>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TheorySettings {
    /// r.
    pub truncation: usize,
    /// τ.
    pub projection: Option<f64>,
    /// ε̃.
    pub noise: f64,
    /// ε₁.
    pub tail: f64,
    /// δ.
    pub failure: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PictureSettings {
    pub frame: Option<u64>,
    pub vector: Option<String>,
    /// From 1.
    pub component: usize,
    pub swaps: u64,
}

impl PictureSettings {
    /// Of a sequence that ends at `last`.
    pub fn frame(&self, last: u64) -> u64 {
        self.frame.map_or(last, |frame| frame.min(last))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct BenchSettings {
    pub blocks: Option<String>,
    /// Bare ones, in place of the graph.
    pub qubits: Option<u32>,
    pub after: Option<usize>,
    pub basis: Basis,
    pub outcome: Option<String>,
    pub is_opened: bool,
    pub palette: Option<String>,
}

impl BenchSettings {
    pub fn circuit(&self) -> Result<Vec<Block>> {
        Block::circuit(self.blocks.as_deref(), self.qubits.is_some())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Assumptions {
    pub target: Option<f64>,
    pub growth: f64,
    pub layer_seconds: f64,
    pub classical_seconds: f64,
    pub sweeps: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HardwareSettings {
    pub qasm: u32,
    pub machine: Machine,
    pub gate_error: Option<f64>,
    pub readout_error: Option<f64>,
    pub router_error: f64,
}

impl HardwareSettings {
    /// The machine's, where they are not given.
    pub fn errors(&self) -> Errors {
        let Errors { gate, readout } = self.machine.errors();
        Errors { gate: self.gate_error.unwrap_or(gate), readout: self.readout_error.unwrap_or(readout) }
    }
}

impl Machine {
    pub fn errors(self) -> Errors {
        let (infidelity, readout) = match self {
            Self::Perfect => (0.0, 0.0),
            Self::Boston => (0.0013, 0.005),
            Self::Torino => (0.0042, 0.023),
        };
        // A calibration gives the mean infidelity. Two wholly mixed qubits are still right a quarter of the time.
        Errors { gate: infidelity * 4.0 / 3.0, readout }
    }
}

/// None is left to the reader's guess.
pub struct ReadOptions {
    pub member: Option<String>,
    pub format: Option<Format>,
    pub encoding: Option<String>,
    pub separator: Option<Separator>,
    pub header: Option<bool>,
    pub columns: Option<String>,
    pub name_columns: Option<String>,
    pub skipped_columns: Option<String>,
    pub link_name: Option<String>,
    pub kinds: Option<String>,
    /// Counted from 1, like the next.
    pub weight_column: Option<usize>,
    pub truth_column: Option<usize>,
    pub least_weight: Option<f64>,
    pub truth: Option<Truth>,
    pub final_dot: Option<FinalDot>,
    pub sheet: Option<String>,
    pub literals: Literals,
    pub base: String,
    pub bad_rows: BadRows,
}

pub struct ShapeOptions {
    pub holdout: Option<f64>,
    pub split_seed: u64,
    pub mirrors: Mirrors,
    pub densest: Option<usize>,
}

impl Value for Sample {
    fn parse(text: Option<&str>) -> Option<Self> {
        if text == Some("all") { Some(Self::All) } else { usize::parse(text).map(Self::Facts) }
    }
}

impl Choice for Split {
    fn all() -> Vec<Self> {
        Self::ALL.into()
    }

    fn name(self) -> &'static str {
        self.name()
    }
}
