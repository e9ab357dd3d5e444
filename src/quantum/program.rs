//! A whole run spelled out in standard gates, for export.

mod amplified;
mod compiled;

pub use compiled::{Compiled, Errors};

use super::circuit::{clock_register, comparator, hadamards};
use super::{Encoding, PhaseEstimation, Registers};
use crate::error::{Error, Result};
use crate::sim::qasm::{Qasm, Version};
use crate::sim::{Gate, fourier, inverse};
use crate::text;
use std::ops::Range;

pub const MOST_GATES: f64 = 1e6;
/// A [`Pattern`](crate::sim::Pattern) has no more bits in a browser.
pub const MOST_QUBITS: u32 = 31;

#[derive(Clone)]
pub enum Step {
    Comment(&'static str),
    Gates(Vec<Gate>),
    /// Throws a copy of ρ away. The two steps before it load the copy, and swap with it.
    Reset(Range<u32>),
    /// Measures these qubits. The shot has failed unless all read 0.
    PostSelect(Range<u32>),
}

pub struct Program {
    /// Names and sizes, from the lowest qubit up.
    pub registers: Vec<(&'static str, u32)>,
    /// The lowest qubit of the input register.
    pub input: u32,
    pub steps: Vec<Step>,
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
    pub const SHORTER_CLOCK: &str = "Lower the clock qubits and the copies, on a small graph: cafe fits with 2 and 20.";

    /// Steps 2 to 8. `evolve` gives the evolution that one clock bit controls, forward for 1 and backward for −1.
    pub fn phase_estimation(
        encoding: &Encoding,
        row: usize,
        estimation: PhaseEstimation,
        copy_qubits: u32,
        evolve: &dyn Fn(u32, f64) -> Vec<Step>,
    ) -> Self {
        let PhaseEstimation { clock, cutoff, .. } = estimation;
        let input = clock.qubits + 1;
        let transform = fourier::transform(&clock_register(clock));
        let mut steps = vec![
            Step::Comment("Load the subject's row."),
            Step::Gates(encoding.tree.gates(encoding.subtree(row), input)),
            Step::Comment("Wind the clock."),
            Step::Gates(hadamards(clock)),
        ];
        steps.extend((0..clock.qubits).flat_map(|bit| evolve(bit, 1.0)));
        steps.extend([
            Step::Comment("Read it, and raise the flag below the threshold."),
            Step::Gates(transform.clone()),
            Step::Gates(comparator(clock, cutoff)),
            Step::Comment("Uncompute the clock."),
            Step::Gates(inverse(&transform)),
        ]);
        steps.extend((0..clock.qubits).rev().flat_map(|bit| evolve(bit, -1.0)));
        steps.extend([Step::Gates(hadamards(clock)), Step::PostSelect(clock.qubits..input)]);
        let [object, predicate] = encoding.registers.named_input();
        let registers = vec![("clock", clock.qubits), ("flag", 1), object, predicate, ("copy", copy_qubits)];
        Self { registers, input, steps }
    }

    pub fn gate_count(&self) -> usize {
        self.steps.iter().map(|step| if let Step::Gates(gates) = step { gates.len() } else { 0 }).sum()
    }

    pub fn qubits(&self) -> u32 {
        self.registers.iter().map(|register| register.1).sum()
    }

    /// How many bits a shot reads.
    pub fn measured_qubits(&self) -> u32 {
        self.failure_bits() as u32 + self.input_registers().input_qubits()
    }

    fn failure_bits(&self) -> usize {
        self.steps.iter().map(|step| if let Step::PostSelect(qubits) = step { qubits.len() } else { 0 }).sum()
    }

    /// The sizes of the input register's parts, which may hold reciprocal predicates too.
    pub fn input_registers(&self) -> Registers {
        let size = |name| self.registers.iter().find(|register| register.0 == name).map_or(0, |register| register.1);
        let [entity_qubits, predicate_qubits] = Registers::INPUT_NAMES.map(size);
        Registers { entity_qubits, predicate_qubits }
    }

    /// As OpenQASM 3, with `legend` as comments.
    pub fn qasm(&self, legend: &[String]) -> String {
        self.written(Version::Three, legend)
    }

    fn written(&self, version: Version, legend: &[String]) -> String {
        let mut qasm = Qasm::new(version, &self.registers);
        legend.iter().for_each(|line| qasm.comment(line));
        qasm.comment(&format!(
            "{} gates. Keep the shots in which every bit of `failed` is 0. Bit 0 is the least significant.",
            text::count(self.gate_count() as f64)
        ));
        let flags = self.failure_bits();
        let mut measured = 0;
        for step in &self.steps {
            match step {
                Step::Comment(comment) => qasm.comment(comment),
                Step::Gates(gates) => qasm.gates(gates),
                Step::Reset(qubits) => qasm.reset(qubits.clone()),
                Step::PostSelect(qubits) => {
                    if measured == 0 {
                        qasm.declare_bits("failed", flags);
                    }
                    qasm.measure(qubits.clone(), "failed", measured);
                    measured += qubits.len();
                }
            }
        }
        let mut lowest = self.input;
        for &(name, size) in self.registers.iter().filter(|register| Registers::INPUT_NAMES.contains(&register.0)) {
            let bits = format!("{name}_read");
            qasm.declare_bits(&bits, size as usize);
            qasm.measure(lowest..lowest + size, &bits, 0);
            lowest += size;
        }
        qasm.finish()
    }

    /// Gate by gate, for a program without resets whose input register comes first. Gives the weight of each outcome.
    pub fn run(&self, registers: Registers) -> (Vec<crate::graph::Pair>, Vec<f64>) {
        let mut state = crate::sim::StateVector::new(self.qubits());
        for step in &self.steps {
            match step {
                Step::Gates(gates) => state.run(gates),
                Step::PostSelect(qubits) => qubits.clone().for_each(|qubit| state.post_select_zero(qubit)),
                Step::Comment(_) | Step::Reset(_) => {}
            }
        }
        let outcome =
            |address: usize| (registers.triple_at(address as u128).pair(), state.amplitude(address).norm_sqr());
        (0..1 << registers.input_qubits()).map(outcome).unzip()
    }
}
