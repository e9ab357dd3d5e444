//! The state of the qubits part of the way through the paper's circuit.

use super::error::{Error, public};
use super::graph::Graph;
use super::question::Question;
use super::settings::{Engine, Settings};
use ketgraph_base::progress::SILENT;
use ketgraph_settings::blocks;
use ketgraph_sim::StateVector;
use ketgraph_studies::question::{self, Effort, Query};
use std::ops::Range;

/// A block of the paper's circuit. They run in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Loads the subject's facts into the input register.
    Load,
    /// Puts the clock into every reading at once.
    Spread,
    /// Evolves the input under ρ, for as long as the clock says.
    Evolve,
    /// Turns the clock's phases into readings of the eigenvalues.
    Fourier,
    /// Raises the flag where the reading is below the threshold.
    Flag,
    /// Keeps the part of the state in which the flag is down.
    Keep,
    /// Undoes [`Self::Fourier`].
    Unfourier,
    /// Undoes [`Self::Evolve`].
    Unevolve,
    /// Undoes [`Self::Spread`].
    Unspread,
}

impl Step {
    fn block(self) -> blocks::Step {
        match self {
            Self::Load => blocks::Step::Load,
            Self::Spread => blocks::Step::Spread,
            Self::Evolve => blocks::Step::Evolve,
            Self::Fourier => blocks::Step::Fourier,
            Self::Flag => blocks::Step::Flag,
            Self::Keep => blocks::Step::Keep,
            Self::Unfourier => blocks::Step::Unfourier,
            Self::Unevolve => blocks::Step::Unevolve,
            Self::Unspread => blocks::Step::Unspread,
        }
    }
}

/// Some qubits that hold one number.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Register {
    /// `clock`, `flag`, `object` or `predicate`.
    pub name: &'static str,
    /// Qubit 0 is the least significant bit of an amplitude's index.
    pub qubits: Range<u32>,
}

/// A state vector. It is not rescaled, so from [`Step::Keep`] on its squared length is the
/// probability of success.
pub struct State {
    vector: StateVector,
    registers: Vec<Register>,
}

impl Graph {
    /// Runs the paper's circuit gate by gate, with exact evolution, up to and including this step.
    ///
    /// The registers `object` and `predicate` hold places in [`Self::entities`] and
    /// [`Self::predicates`].
    pub fn state_after(
        &self,
        step: Step,
        question: &Question,
        settings: &Settings,
    ) -> Result<State, Error> {
        let config = self.config(&question.added_to(settings).engine(Engine::Circuit))?;
        let simulate = || {
            let question = question::Question::named(self.analysis.graph(), &config)?;
            Query::new(&self.analysis.evaluator, question, &config, Effort::Numbers, SILENT)?
                .state_after(step.block(), SILENT)
        };
        let (vector, sizes) = simulate().map_err(public)?;
        let mut registers = Vec::new();
        let mut lowest = 0;
        for (name, size) in sizes {
            registers.push(Register { name, qubits: lowest..lowest + size });
            lowest += size;
        }
        Ok(State { vector, registers })
    }
}

impl State {
    /// From the lowest qubit up.
    pub fn registers(&self) -> &[Register] {
        &self.registers
    }

    /// The real and the imaginary part of each amplitude, in the order of the basis states.
    pub fn amplitudes(&self) -> Vec<[f64; 2]> {
        let qubits = self.registers.last().map_or(0, |register| register.qubits.end);
        let amplitudes = (0..1 << qubits).map(|index| self.vector.amplitude(index));
        amplitudes.map(|amplitude| [amplitude.re, amplitude.im]).collect()
    }
}
