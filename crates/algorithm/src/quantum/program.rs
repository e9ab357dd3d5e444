//! A whole run spelled out in standard gates, for export.

mod amplified;
mod compiled;
mod qasm;

pub use super::Instruction;
pub use compiled::Compiled;
pub use ketgraph_settings::Errors;

use super::Registers;
use super::paper::{PaperCircuit, Step};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;

pub const MOST_GATES: f64 = 1e6;
/// A [`Pattern`](ketgraph_sim::Pattern) has no more bits in a browser.
pub const MOST_QUBITS: u32 = 31;

/// The register of a circuit without a graph.
pub const BARE_REGISTER: &str = "q";

pub struct Program {
    /// Names and sizes, from the lowest qubit up.
    pub registers: Vec<(&'static str, u32)>,
    /// The lowest qubit of the input register.
    pub input: u32,
    pub instructions: Vec<Instruction>,
}

/// To be called before the gates are made.
pub fn check_size(gates: f64, qubits: u32, instead: &str) -> Result<()> {
    if gates <= MOST_GATES && qubits <= MOST_QUBITS {
        return Ok(());
    }
    Err(Error::Unavailable(format!(
        "This circuit has {} gates on {qubits} qubits, and an export may have {} gates on {MOST_QUBITS}. {instead}",
        text::count(gates),
        text::count(MOST_GATES)
    )))
}

impl Program {
    pub const SHORTER_CLOCK: &str =
        "Lower the clock qubits and the copies, on a small graph: cafe fits with 2 and 20.";

    /// Steps 2 to 8. The flag is measured last, as some devices can measure nowhere else.
    pub fn of_paper(circuit: PaperCircuit) -> Self {
        let heading = |step| match step {
            Step::Load => Some("Load the subject's row."),
            Step::Spread => Some("Wind the clock."),
            Step::Fourier => Some("Read it, and raise the flag below the threshold."),
            Step::Unfourier => Some("Uncompute the clock."),
            _ => None,
        };
        let mut steps = Step::all();
        steps.sort_by_key(|&step| step == Step::Keep);
        let mut instructions = Vec::new();
        for step in steps {
            instructions.extend(heading(step).map(Instruction::comment));
            instructions.extend(circuit.instructions(step));
        }
        Self { registers: circuit.registers(), input: circuit.input().start, instructions }
    }

    pub fn gate_count(&self) -> usize {
        self.instructions.iter().map(|instruction| instruction.gates().len()).sum()
    }

    pub fn qubits(&self) -> u32 {
        self.registers.iter().map(|register| register.1).sum()
    }

    /// How many bits a shot reads.
    pub fn measured_qubits(&self) -> u32 {
        self.failure_bits() as u32 + self.input_registers().input_qubits()
    }

    fn failure_bits(&self) -> usize {
        self.instructions
            .iter()
            .map(
                |instruction| {
                    if let Instruction::PostSelect(qubits) = instruction { qubits.len() } else { 0 }
                },
            )
            .sum()
    }

    /// The sizes of the input register's parts, which may hold reciprocal predicates too.
    pub fn input_registers(&self) -> Registers {
        let size = |name| {
            self.registers
                .iter()
                .find(|register| register.0 == name)
                .map_or(0, |register| register.1)
        };
        let [entity_qubits, predicate_qubits] = Registers::INPUT_NAMES.map(size);
        Registers { entity_qubits, predicate_qubits }
    }

    /// Gate by gate, for a program without resets whose input register comes first. Gives the
    /// weight of each outcome.
    pub fn run(&self, registers: Registers) -> (Vec<ketgraph_graph::Pair>, Vec<f64>) {
        let mut state = ketgraph_sim::StateVector::new(self.qubits());
        for instruction in &self.instructions {
            match instruction {
                Instruction::Gates(gates) => state.run(gates),
                Instruction::PostSelect(qubits) => {
                    qubits.clone().for_each(|qubit| state.post_select_zero(qubit))
                }
                Instruction::Comment(_) | Instruction::Measure { .. } | Instruction::Reset(_) => {}
            }
        }
        let outcome = |address: usize| {
            (registers.triple_at(address as u128).pair(), state.amplitude(address).norm_sqr())
        };
        (0..1 << registers.input_qubits()).map(outcome).unzip()
    }
}
