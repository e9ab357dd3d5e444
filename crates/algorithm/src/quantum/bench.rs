//! The paper's circuit as blocks that may stand in any order, among plain gates and measurements.
//!
//! From the lowest qubit up: the clock, the flag, the input register. Bare qubits are a clock with
//! nothing above it.

mod gates;
mod input;
mod one_run;
mod state;
mod swaps;
#[cfg(test)]
mod tests;

pub use input::Input;
pub use ketgraph_settings::Basis;
pub use ketgraph_settings::blocks::{
    Action, Block, GateKind, MOST_BLOCKS, MOST_DEGREES, MOST_SWAPS, PlainGate, Register, Step,
    Target,
};
pub use one_run::OneRun;
pub use state::{NOISE, State, apply_gate};

use super::{Encoding, PhaseEstimation, Run};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use ketgraph_graph::Pair;
use ketgraph_sim::Complex;
use std::ops::Range;
use std::sync::Arc;

/// Patterns times their facts times the patterns again: about a second.
const MOST_PATTERN_WORK: f64 = 2e9;

/// The row of a graph that is asked about.
#[derive(Clone)]
pub struct Subject {
    pub encoding: Arc<Encoding>,
    pub row: usize,
    pub estimation: PhaseEstimation,
}

pub struct Bench {
    pub clock_qubits: u32,
    pub subject: Option<Subject>,
    pub input: Input,
    /// Of the blocks that are on.
    pub actions: Vec<Action>,
}

impl Bench {
    pub fn bare(qubits: u32, blocks: &[Block]) -> Result<Self> {
        let bench = Self {
            clock_qubits: qubits,
            subject: None,
            input: Input::none(),
            actions: actions(blocks, None),
        };
        bench.actions.iter().try_for_each(|action| bench.check(action))?;
        Ok(bench)
    }

    /// Evolution whose block names no swaps is as the subject's `estimation` has it.
    pub fn on_graph(subject: Subject, blocks: &[Block]) -> Result<Self> {
        let encoding = subject.encoding.clone();
        let row = subject.row;
        let rank = encoding.spectrum.values.len() as f64;
        if !encoding.spectrum.complete
            || rank * rank * encoding.unfolding.pairs.len() as f64 > MOST_PATTERN_WORK
        {
            return Err(Error::TooLarge {
                needs: "the bench holds every pattern of a graph, and this one has too many".into(),
                instead: "Load only its densest part, of a few hundred entities.".into(),
            });
        }
        let mut bench = Self {
            clock_qubits: subject.estimation.clock.qubits,
            actions: actions(blocks, subject.estimation.copies_per_tick),
            subject: Some(subject),
            input: Input::none(),
        };
        bench.actions.iter().try_for_each(|action| bench.check(action))?;
        let (basis, inputs) = if bench.stays_among_patterns() {
            (Basis::Patterns, rank + 1.0)
        } else {
            (Basis::Facts, 2f64.powi(encoding.registers.input_qubits() as i32))
        };
        state::check_size(inputs * 2f64.powi(bench.input_qubits().start as i32))?;
        bench.input = Input::new(&encoding, row, basis);
        Ok(bench)
    }

    pub fn input_qubits(&self) -> Range<u32> {
        match &self.subject {
            Some(subject) => {
                self.clock_qubits + 1
                    ..self.clock_qubits + 1 + subject.encoding.registers.input_qubits()
            }
            None => self.clock_qubits..self.clock_qubits,
        }
    }

    pub fn qubits_of(&self, target: Target) -> Range<u32> {
        match target {
            Target::Qubit(qubit) => qubit..qubit.saturating_add(1),
            Target::Register(Register::Clock) => 0..self.clock_qubits,
            Target::Register(Register::Flag) => self.clock_qubits..self.clock_qubits + 1,
            Target::Register(Register::Input) => self.input_qubits(),
        }
    }

    /// One more than the highest qubit that it acts on.
    pub fn reach(&self, action: &Action) -> u32 {
        match action {
            Action::Measure(target) | Action::Discard(target) => self.qubits_of(*target).end,
            Action::Gate(gate) => gate.qubits().max().unwrap_or_default().saturating_add(1),
            Action::Step { step: Step::Load | Step::Evolve | Step::Unevolve, .. } => {
                self.input_qubits().end
            }
            Action::Step { step: Step::Flag | Step::Keep, .. } => self.clock_qubits + 1,
            Action::Step { .. } => self.clock_qubits,
        }
    }

    fn check(&self, action: &Action) -> Result<()> {
        let needs_graph = match action {
            Action::Step { step, .. } => {
                matches!(step, Step::Load | Step::Flag | Step::Keep) || step.evolves()
            }
            Action::Measure(target) | Action::Discard(target) => {
                matches!(target, Target::Register(Register::Flag | Register::Input))
            }
            Action::Gate(_) => false,
        };
        let qubits = self.input_qubits().end;
        let problem = match &self.subject {
            None if needs_graph => "needs a graph, and these are bare qubits".into(),
            _ if self.reach(action) > qubits => {
                format!(
                    "names a qubit that is not there: the {} are numbered from 0",
                    text::counted(qubits as usize, "qubit")
                )
            }
            _ => return Ok(()),
        };
        let block = Block { action: action.clone(), is_on: true };
        Err(Error::Unavailable(format!("The block “{block}” {problem}.")))
    }

    /// Whether the input register is loaded at most once, and only evolves afterwards.
    fn stays_among_patterns(&self) -> bool {
        let on_input =
            self.actions.iter().filter(|action| self.reach(action) > self.input_qubits().start);
        on_input.enumerate().all(|(place, action)| match action {
            Action::Step { step, .. } => (*step == Step::Load) == (place == 0),
            _ => false,
        })
    }

    pub fn start(&self) -> State {
        State::new(1 << self.input_qubits().start, self.input.size)
    }

    pub fn apply(&self, state: &mut State, action: &Action) -> Result<()> {
        let mask = |target| self.qubits_of(target).map(|qubit| 1usize << qubit).sum();
        let readings = 1 << self.clock_qubits;
        match (action, &self.subject) {
            (&Action::Measure(target), _) => state.decohere(mask(target), 0)?,
            (&Action::Discard(target), _) => state.decohere(mask(target), mask(target))?,
            (Action::Step { step: Step::Load, .. }, Some(subject))
                if self.input.held_in == Basis::Patterns =>
            {
                load_patterns(state, &subject.encoding.overlaps(subject.row));
            }
            (&Action::Step { step, swaps }, Some(subject)) if step.evolves() => {
                let clock = subject.estimation.clock;
                let direction = if step == Step::Evolve { 1.0 } else { -1.0 };
                let time = |branch: usize| direction * clock.tick() * (branch % readings) as f64;
                match swaps {
                    Some(swaps) => swaps::evolve(state, &self.input, clock, swaps, direction)?,
                    None => {
                        self.input.evolve(state, &Vec::from_iter((0..state.branches).map(time)))
                    }
                }
            }
            // Its gates come to this exchange.
            (Action::Step { step: Step::Flag, .. }, Some(subject)) => state.transform(|vector| {
                for branches in vector.chunks_mut(2 * readings) {
                    (0..subject.estimation.cutoff)
                        .for_each(|reading| branches.swap(reading, reading + readings));
                }
            }),
            (Action::Step { step: Step::Keep, .. }, _) => state.transform(|vector| {
                vector
                    .chunks_mut(2 * readings)
                    .for_each(|branches| branches[readings..].fill(Complex::ZERO));
            }),
            _ => {
                let gates = self.gates(action).unwrap_or_default();
                state.transform(|vector| {
                    for gate in &gates {
                        apply_gate(vector, gate);
                    }
                });
            }
        }
        Ok(())
    }

    pub fn end(&self) -> Result<State> {
        let mut state = self.start();
        self.actions.iter().try_for_each(|action| self.apply(&mut state, action))?;
        Ok(state)
    }

    /// Measures the input register. An address that `has_labels` denies is an outcome that is not
    /// listed.
    pub fn outcomes(
        &self,
        subject: &Subject,
        state: &State,
        has_labels: impl Fn(Pair) -> bool,
    ) -> Run {
        let by_address = self.input.probabilities(state, Basis::Facts).into_iter();
        let by_pair = by_address.map(|(address, weight)| {
            (subject.encoding.registers.triple_at(address as u128).pair(), weight)
        });
        let (listed, unlisted): (Vec<_>, Vec<_>) = by_pair.partition(|entry| has_labels(entry.0));
        let (pairs, weights): (Vec<Pair>, Vec<f64>) = listed.into_iter().unzip();
        Run::with_unlisted(&pairs, &weights, unlisted.iter().map(|entry| entry.1).sum())
    }

    /// The swaps of a tick, if this is the paper's whole circuit with swaps.
    pub fn swaps_of_whole_circuit(&self) -> Option<u64> {
        let place = Step::all().iter().position(|step| step.evolves())?;
        let Action::Step { swaps, .. } = *self.actions.get(place)? else { return None };
        swaps.filter(|_| self.actions == actions(&Block::all_nine(swaps), None))
    }
}

fn actions(blocks: &[Block], usual_swaps: Option<u64>) -> Vec<Action> {
    let action = |block: &Block| match block.action {
        Action::Step { step, swaps: None } if step.evolves() => {
            Action::Step { step, swaps: usual_swaps }
        }
        _ => block.action.clone(),
    };
    blocks.iter().filter(|block| block.is_on).map(action).collect()
}

fn load_patterns(state: &mut State, overlaps: &[f64]) {
    let branches = state.branches;
    state.transform(|vector| {
        let (empty, patterns) = vector.split_at_mut(branches);
        for (amplitudes, overlap) in patterns.chunks_mut(branches).zip(overlaps) {
            amplitudes
                .iter_mut()
                .zip(&*empty)
                .for_each(|(amplitude, before)| *amplitude = before * overlap.abs());
        }
        empty.fill(Complex::ZERO);
    });
}
