//! What is inside each block.
//!
//! Swaps need more qubits above the input register: a copy of ρ, and one spare.

use super::{Action, Bench, GateKind, PlainGate, Step, Subject};
use crate::quantum::evolution::eigenvector_tree;
use crate::quantum::swap::partial_swap;
use crate::sim::{Gate, Operation, Pattern, fourier, inverse};
use std::ops::Range;

#[derive(Clone)]
pub enum Instruction {
    Gate(Gate),
    Measure(Range<u32>),
    Reset(Range<u32>),
    /// The shot has failed unless this qubit reads 0.
    PostSelect(u32),
}

type Instructions<'a> = Box<dyn Iterator<Item = Instruction> + 'a>;

impl PlainGate {
    pub(super) fn gates(&self) -> Vec<Gate> {
        let angle = f64::from(self.degrees).to_radians();
        let target = self.targets[0];
        let gates = match self.kind {
            GateKind::Hadamard => vec![Gate::hadamard(target)],
            GateKind::Not => vec![Gate::not(target, Pattern::ALWAYS)],
            GateKind::Sign => vec![Gate::sign_flip(Pattern::one(target))],
            GateKind::Phase => vec![Gate::phase(angle, Pattern::one(target))],
            GateKind::Rotation => vec![Gate::single(Operation::rotation(angle / 2.0), target)],
            // e^(−iSΔ) turns the singlet by Δ and all else by −Δ. The first two gates take the singlet to |11⟩.
            GateKind::Swap => {
                let other = self.targets[1];
                let there = [Gate::not(other, Pattern::one(target)), Gate::hadamard(target)];
                let singlet = Pattern::one(target).and(other, true);
                let turns = [Gate::phase(-angle, Pattern::ALWAYS), Gate::phase(2.0 * angle, singlet)];
                [&there[..], &turns, &inverse(&there)].concat()
            }
        };
        let controls = self.controls.iter().fold(Pattern::ALWAYS, |pattern, &control| pattern.and(control, true));
        gates.into_iter().map(|gate| gate.controlled(controls)).collect()
    }
}

/// With the swaps that put the reading's bits back in order.
fn fourier_transform(clock: &[u32]) -> Vec<Gate> {
    let mirrored = clock.iter().zip(clock.iter().rev()).take(clock.len() / 2);
    let swap = |(&low, &high): (&u32, &u32)| {
        [[low, high], [high, low], [low, high]].map(|[control, target]| Gate::not(target, Pattern::one(control)))
    };
    fourier::transform(clock).into_iter().chain(mirrored.flat_map(swap)).collect()
}

impl Bench {
    /// None for a block that is more than a short list of gates.
    pub fn gates(&self, action: &Action) -> Option<Vec<Gate>> {
        let clock: Vec<u32> = (0..self.clock_qubits).collect();
        Some(match action {
            Action::Gate(gate) => gate.gates(),
            Action::Step { step: Step::Spread | Step::Unspread, .. } => clock.into_iter().map(Gate::hadamard).collect(),
            Action::Step { step: Step::Fourier, .. } => fourier_transform(&clock),
            Action::Step { step: Step::Unfourier, .. } => inverse(&fourier_transform(&clock)),
            Action::Step { step: Step::Flag, .. } => {
                fourier::flag_below(&clock, self.clock_qubits, self.subject.as_ref()?.estimation.cutoff)
            }
            Action::Step { step: Step::Load, .. } => {
                let Subject { encoding, row, .. } = self.subject.as_ref()?;
                encoding.tree.gates(encoding.subtree(*row), self.input_qubits().start)
            }
            _ => return None,
        })
    }

    /// Names and sizes, from the lowest qubit up, of the registers that these actions need.
    pub fn registers_for(&self, actions: &[Action]) -> Vec<(&'static str, u32)> {
        let Some(subject) = &self.subject else { return vec![("q", self.clock_qubits)] };
        let sizes = subject.encoding.registers;
        let mut registers = [[("clock", self.clock_qubits), ("flag", 1)], sizes.named_input()].concat();
        if actions.iter().any(|action| matches!(action, Action::Step { swaps: Some(_), .. })) {
            registers.extend([("copy", sizes.tensor_qubits()), ("spare", 1)]);
        }
        registers
    }

    /// They are made as they are taken, since there may be billions. The caller has checked the number of qubits.
    pub fn instructions<'a>(&'a self, action: &Action) -> Instructions<'a> {
        let single = |instruction| -> Instructions { Box::new(std::iter::once(instruction)) };
        match (action, &self.subject) {
            (&Action::Measure(target), _) => single(Instruction::Measure(self.qubits_of(target))),
            (&Action::Discard(target), _) => single(Instruction::Reset(self.qubits_of(target))),
            (Action::Step { step: Step::Keep, .. }, _) => single(Instruction::PostSelect(self.clock_qubits)),
            (&Action::Step { step, swaps }, Some(subject)) if step.evolves() => {
                let is_forward = step == Step::Evolve;
                let time = subject.estimation.clock.tick() * if is_forward { 1.0 } else { -1.0 };
                let bits = (0..self.clock_qubits)
                    .map(move |turn| if is_forward { turn } else { self.clock_qubits - 1 - turn });
                Box::new(bits.flat_map(move |bit| match swaps {
                    Some(swaps) => self.by_swaps(subject, bit, time / swaps as f64, swaps),
                    None => self.by_eigenvectors(subject, bit, time),
                }))
            }
            _ => Box::new(self.gates(action).into_iter().flatten().map(Instruction::Gate)),
        }
    }

    /// Each eigenvector is unloaded, turned as |0…0⟩, and loaded again.
    fn by_eigenvectors<'a>(&'a self, subject: &'a Subject, bit: u32, tick: f64) -> Instructions<'a> {
        let turn = move |(index, eigenvalue): (usize, &f64)| {
            let tree = eigenvector_tree(&subject.encoding, index);
            let load = tree.gates(tree.root(), self.input_qubits().start);
            let unloaded = Pattern::register(self.input_qubits(), 0).and(bit, true);
            [inverse(&load), vec![Gate::phase(-eigenvalue * tick * f64::from(1 << bit), unloaded)], load].concat()
        };
        Box::new(self.input.eigenvalues.iter().enumerate().flat_map(turn).map(Instruction::Gate))
    }

    fn by_swaps(&self, subject: &Subject, bit: u32, angle: f64, swaps: u64) -> Instructions<'_> {
        let input = self.input_qubits();
        let spare = input.end + subject.encoding.registers.tensor_qubits();
        let tree = &subject.encoding.tree;
        let gates = [tree.gates(tree.root(), input.end), partial_swap(input.clone(), bit, spare, angle)].concat();
        let round: Vec<_> =
            gates.into_iter().map(Instruction::Gate).chain([Instruction::Reset(input.end..spare)]).collect();
        Box::new((0..swaps.saturating_mul(1 << bit)).flat_map(move |_| round.clone()))
    }
}
