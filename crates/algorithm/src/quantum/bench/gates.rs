//! What is inside each block.

use super::{Action, Bench, Block, GateKind, PlainGate, Step};
use crate::quantum::paper::{BitOrder, ClockGates, Effect, PaperCircuit, Wiring};
use crate::quantum::program::{BARE_REGISTER, MOST_GATES, MOST_QUBITS, Program};
use crate::quantum::{Instruction, Instructions, PhaseEstimation};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use ketgraph_sim::{Gate, Operation, Pattern, inverse};

pub(super) fn plain_gates(gate: &PlainGate) -> Vec<Gate> {
    let angle = f64::from(gate.degrees).to_radians();
    let target = gate.targets[0];
    let gates = match gate.kind {
        GateKind::Hadamard => vec![Gate::hadamard(target)],
        GateKind::Not => vec![Gate::not(target, Pattern::ALWAYS)],
        GateKind::Sign => vec![Gate::sign_flip(Pattern::one(target))],
        GateKind::Phase => vec![Gate::phase(angle, Pattern::one(target))],
        GateKind::Rotation => vec![Gate::single(Operation::rotation(angle / 2.0), target)],
        // e^(−iSΔ) turns the singlet by Δ and all else by −Δ. The first two gates take the singlet
        // to |11⟩.
        GateKind::Swap => {
            let other = gate.targets[1];
            let there = [Gate::not(other, Pattern::one(target)), Gate::hadamard(target)];
            let singlet = Pattern::one(target).and(other, true);
            let turns = [Gate::phase(-angle, Pattern::ALWAYS), Gate::phase(2.0 * angle, singlet)];
            [&there[..], &turns, &inverse(&there)].concat()
        }
    };
    let controls =
        gate.controls.iter().fold(Pattern::ALWAYS, |pattern, &control| pattern.and(control, true));
    gates.into_iter().map(|gate| gate.controlled(controls)).collect()
}

impl Bench {
    /// With so many swaps in each tick, or with exact evolution. None on bare qubits.
    fn paper_circuit(&self, copies_per_tick: Option<u64>) -> Option<PaperCircuit<'_>> {
        let subject = self.subject.as_ref()?;
        let estimation = PhaseEstimation { copies_per_tick, ..subject.estimation };
        Some(PaperCircuit {
            encoding: &subject.encoding,
            row: subject.row,
            estimation,
            wiring: Wiring::Modular,
        })
    }

    /// None for a block that is more than a short list of gates.
    pub fn gates(&self, action: &Action) -> Option<Vec<Gate>> {
        let step = match action {
            Action::Gate(gate) => return Some(plain_gates(gate)),
            Action::Measure(_) | Action::Discard(_) => return None,
            Action::Step { step, .. } => *step,
        };
        let Some(circuit) = self.paper_circuit(None) else { return self.on_bare_qubits(step) };
        match circuit.effect(step) {
            Effect::Gates(gates) => Some(gates),
            Effect::Evolve(_) | Effect::Keep(_) => None,
        }
    }

    fn on_bare_qubits(&self, step: Step) -> Option<Vec<Gate>> {
        let clock = ClockGates { qubits: self.clock_qubits, order: BitOrder::Usual };
        match step {
            Step::Spread | Step::Unspread => Some(clock.spread()),
            Step::Fourier => Some(clock.fourier()),
            Step::Unfourier => Some(inverse(&clock.fourier())),
            _ => None,
        }
    }

    /// Names and sizes, from the lowest qubit up, of the registers that these actions need.
    pub fn registers_for(&self, actions: &[Action]) -> Vec<(&'static str, u32)> {
        let swaps = actions.iter().find_map(|action| match action {
            Action::Step { swaps, .. } => *swaps,
            _ => None,
        });
        self.paper_circuit(swaps)
            .map_or(vec![(BARE_REGISTER, self.clock_qubits)], PaperCircuit::registers)
    }

    /// Of the action at this place. The caller has checked the number of qubits.
    pub fn instructions(&self, place: usize, action: &Action) -> Instructions<'_> {
        if let Action::Step { step, swaps } = *action
            && let Some(circuit) = self.paper_circuit(swaps)
        {
            return circuit.instructions(step);
        }
        let instruction = match *action {
            Action::Measure(target) => Instruction::Measure {
                qubits: self.qubits_of(target),
                bits: format!("seen_{place}"),
            },
            Action::Discard(target) => Instruction::Reset(self.qubits_of(target)),
            _ => Instruction::Gates(self.gates(action).unwrap_or_default()),
        };
        instruction.alone()
    }

    /// Refuses a circuit that is too long to export.
    pub fn program(&self) -> Result<Program> {
        self.program_within(MOST_GATES as usize, MOST_QUBITS).ok_or_else(|| {
            Error::Unavailable(format!(
                "An export may have {} gates on {MOST_QUBITS} qubits, and this circuit has more. Take fewer clock qubits \
                 and swaps, or a graph as small as cafe.",
                text::count(MOST_GATES)
            ))
        })
    }

    /// A measurement counts as a gate.
    pub fn program_within(&self, most_gates: usize, most_qubits: u32) -> Option<Program> {
        let registers = self.registers_for(&self.actions);
        let mut program =
            Program { registers, input: self.input_qubits().start, instructions: Vec::new() };
        if program.qubits() > most_qubits {
            return None;
        }
        let mut gates_left = most_gates;
        for (place, action) in self.actions.iter().enumerate() {
            let block = Block { action: action.clone(), is_on: true };
            program.instructions.push(Instruction::Comment(block.to_string()));
            for instruction in self.instructions(place, action) {
                gates_left = gates_left.checked_sub(instruction.gates().len().max(1))?;
                program.instructions.push(instruction);
            }
        }
        Some(program)
    }
}
