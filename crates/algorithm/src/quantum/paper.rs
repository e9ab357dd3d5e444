//! The paper's circuit, described once. The engines, the bench, the exports and the counts of gates
//! all take it from here.
//!
//! Its nine blocks are the [`Step`]s, in their order. From the lowest qubit up it has the clock,
//! the flag and the input register, and then a copy of ρ if it evolves by swaps.

mod clock_gates;
#[cfg(test)]
mod tests;

pub use clock_gates::{BitOrder, ClockGates};
pub use ketgraph_settings::blocks::Step;

use super::evolution::eigenvector_tree;
use super::instruction::{Instruction, Instructions};
use super::swap::partial_swap;
use super::{Clock, Encoding, PhaseEstimation};
use ketgraph_base::choice::Choice;
use ketgraph_sim::{Gate, Pattern, inverse};
use std::ops::Range;

/// The two ways to wire the circuit, which give the same answers.
#[derive(Clone, Copy, PartialEq)]
pub enum Wiring {
    /// With the fewest gates and qubits. A reading lies in the clock backward, and swaps borrow the
    /// flag.
    Compact,
    /// Each block makes sense wherever it stands. A reading lies in its usual order, and swaps have
    /// a spare qubit.
    Modular,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub fn sign(self) -> f64 {
        match self {
            Self::Forward => 1.0,
            Self::Backward => -1.0,
        }
    }

    /// The clock's bits, in the order in which they control an evolution.
    pub fn bits(self, clock: Clock) -> Vec<u32> {
        match self {
            Self::Forward => (0..clock.qubits).collect(),
            Self::Backward => (0..clock.qubits).rev().collect(),
        }
    }
}

/// What one block does.
pub enum Effect {
    Gates(Vec<Gate>),
    /// Bit j of the clock controls e^(∓iρ t₀ 2ʲ) on the input register.
    Evolve(Direction),
    /// The shot has failed unless this qubit reads 0.
    Keep(u32),
}

#[derive(Clone, Copy)]
pub struct PaperCircuit<'a> {
    pub encoding: &'a Encoding,
    /// The subject's.
    pub row: usize,
    pub estimation: PhaseEstimation,
    pub wiring: Wiring,
}

impl<'a> PaperCircuit<'a> {
    pub fn compact(encoding: &'a Encoding, row: usize, estimation: PhaseEstimation) -> Self {
        Self { encoding, row, estimation, wiring: Wiring::Compact }
    }

    pub fn flag(self) -> u32 {
        self.estimation.clock.qubits
    }

    pub fn input(self) -> Range<u32> {
        self.flag() + 1..self.flag() + 1 + self.encoding.registers.input_qubits()
    }

    /// A copy of ρ is a whole |χ⟩, whose subject register is ignored.
    fn copy(self) -> Range<u32> {
        self.input().end..self.input().end + self.encoding.registers.tensor_qubits()
    }

    /// Names and sizes, from the lowest qubit up.
    pub fn registers(self) -> Vec<(&'static str, u32)> {
        let [object, predicate] = self.encoding.registers.named_input();
        let mut registers =
            vec![("clock", self.estimation.clock.qubits), ("flag", 1), object, predicate];
        if self.estimation.copies_per_tick.is_some() {
            registers.push(("copy", self.encoding.registers.tensor_qubits()));
            registers.extend((self.wiring == Wiring::Modular).then_some(("spare", 1)));
        }
        registers
    }

    fn clock_gates(self) -> ClockGates {
        let order = match self.wiring {
            Wiring::Compact => BitOrder::Reversed,
            Wiring::Modular => BitOrder::Usual,
        };
        ClockGates { qubits: self.estimation.clock.qubits, order }
    }

    pub fn effect(self, step: Step) -> Effect {
        let clock = self.clock_gates();
        match step {
            Step::Load => Effect::Gates(
                self.encoding.tree.gates(self.encoding.subtree(self.row), self.input().start),
            ),
            Step::Spread | Step::Unspread => Effect::Gates(clock.spread()),
            Step::Evolve => Effect::Evolve(Direction::Forward),
            Step::Fourier => Effect::Gates(clock.fourier()),
            Step::Flag => Effect::Gates(clock.flag_below(self.estimation.cutoff)),
            Step::Keep => Effect::Keep(self.flag()),
            Step::Unfourier => Effect::Gates(inverse(&clock.fourier())),
            Step::Unevolve => Effect::Evolve(Direction::Backward),
        }
    }

    /// One block in standard gates. The caller has checked the number of qubits.
    pub fn instructions(self, step: Step) -> Instructions<'a> {
        match self.effect(step) {
            Effect::Gates(gates) => Instruction::Gates(gates).alone(),
            Effect::Keep(flag) => Instruction::PostSelect(flag..flag + 1).alone(),
            Effect::Evolve(direction) => {
                let tick = direction.sign() * self.estimation.clock.tick();
                let by_bit = move |bit| match self.estimation.copies_per_tick {
                    Some(copies) => self.by_swaps(bit, tick / copies as f64, copies),
                    None => self.by_eigenvectors(bit, tick),
                };
                Box::new(direction.bits(self.estimation.clock).into_iter().flat_map(by_bit))
            }
        }
    }

    /// e^(−iρt) turns each eigenvector alone: unload it, turn |0…0⟩, and load it again.
    fn by_eigenvectors(self, bit: u32, tick: f64) -> Instructions<'a> {
        let turn = move |(index, eigenvalue): (usize, f64)| {
            let tree = eigenvector_tree(self.encoding, index);
            let load = tree.gates(tree.root(), self.input().start);
            let unloaded = Pattern::register(self.input(), 0).and(bit, true);
            let phase = Gate::phase(-eigenvalue * tick * f64::from(1 << bit), unloaded);
            Instruction::Gates([inverse(&load), vec![phase], load].concat())
        };
        Box::new(self.encoding.eigenvalues().into_iter().enumerate().map(turn))
    }

    fn by_swaps(self, bit: u32, angle: f64, copies_per_tick: u64) -> Instructions<'a> {
        let spare = match self.wiring {
            Wiring::Compact => self.flag(),
            Wiring::Modular => self.copy().end,
        };
        let tree = &self.encoding.tree;
        let with_fresh_copy = [
            Instruction::Gates(tree.gates(tree.root(), self.copy().start)),
            Instruction::Gates(partial_swap(self.input(), bit, spare, angle)),
            Instruction::Reset(self.copy()),
        ];
        Box::new(
            (0..copies_per_tick.saturating_mul(1 << bit))
                .flat_map(move |_| with_fresh_copy.clone()),
        )
    }

    /// The copies of ρ that a shot uses up.
    pub fn copies(self) -> f64 {
        2.0 * self.copies_of_one_evolution()
    }

    fn copies_of_one_evolution(self) -> f64 {
        (self.estimation.clock.readings() - 1.0)
            * self.estimation.copies_per_tick.unwrap_or(0) as f64
    }

    /// Without making them, so at any size. An exact evolution is not among them: see
    /// [`Self::eigenvector_gates`].
    pub fn gate_count(self) -> f64 {
        let clock = self.clock_gates();
        let [row_load, whole_load] = self.encoding.load_gates(self.row);
        let partial_swap = 6.0 * f64::from(self.encoding.registers.input_qubits()) + 2.0;
        let of_step = |step| match step {
            Step::Load => row_load,
            Step::Spread | Step::Unspread => f64::from(clock.qubits),
            Step::Evolve | Step::Unevolve => {
                self.copies_of_one_evolution() * (whole_load + partial_swap)
            }
            Step::Fourier | Step::Unfourier => clock.fourier_count(),
            Step::Flag => clock.flag_count(),
            Step::Keep => 0.0,
        };
        Step::all().into_iter().map(of_step).sum()
    }

    /// The gates of both exact evolutions, with every eigenvector spelled out.
    pub fn eigenvector_gates(self) -> f64 {
        let trees = (0..self.encoding.spectrum.values.len())
            .map(|index| eigenvector_tree(self.encoding, index));
        let for_each_bit: usize = trees.map(|tree| 2 * tree.gate_count(tree.root()) + 1).sum();
        2.0 * f64::from(self.estimation.clock.qubits) * for_each_bit as f64
    }
}
