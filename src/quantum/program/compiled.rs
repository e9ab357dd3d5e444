//! A program in the gates that a device has, and what a device with errors makes of it.

use super::{MOST_GATES, Program, Step};
use crate::error::{Error, Result};
use crate::graph::Pair;
use crate::sim::Gate;
use crate::sim::compile::{as_cnot, compile};
use crate::sim::noise::DensityMatrix;
use crate::sim::qasm::Version;
use crate::text;

/// The probability that a CNOT leaves its qubits wholly mixed, and that a bit is misread.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Errors {
    pub gate: f64,
    pub readout: f64,
}

/// In CNOTs and one-qubit gates alone.
pub struct Compiled(pub Program);

impl Compiled {
    pub fn of(mut program: Program) -> Result<Self> {
        let too_long = || {
            Error::Unavailable(format!(
                "In CNOTs and one-qubit gates this circuit may pass the limit of {} gates. Choose qsvt at a low degree, on a \
                 small graph such as tiny.",
                text::count(MOST_GATES)
            ))
        };
        let mut gates_left = MOST_GATES as usize;
        for step in &mut program.steps {
            if let Step::Gates(gates) = step {
                *gates = compile(gates, gates_left / 2).ok_or_else(too_long)?;
                gates_left = gates_left.checked_sub(gates.len()).ok_or_else(too_long)?;
            }
        }
        Ok(Self(program))
    }

    pub fn gates(&self) -> impl Iterator<Item = &Gate> {
        self.0.steps.iter().flat_map(|step| if let Step::Gates(gates) = step { &gates[..] } else { &[] })
    }

    pub fn cnots(&self) -> usize {
        self.gates().filter_map(as_cnot).count()
    }

    /// As OpenQASM 2, with `legend` as comments.
    pub fn qasm(&self, legend: &[String]) -> String {
        let cnots = format!("{}.", text::counted(self.cnots(), "CNOT"));
        self.0.written(Version::Two, &[legend, &[cnots]].concat())
    }

    /// Entries of the density matrix, times the gates that visit them.
    pub fn noisy_work(&self) -> f64 {
        4f64.powi(self.0.qubits() as i32) * self.0.gate_count() as f64
    }

    /// The probability that a shot seems to pass and shows each (predicate, object), even one that has no label.
    pub fn run_noisy(&self, errors: Errors) -> Vec<(Pair, f64)> {
        let mut state = DensityMatrix::new(self.0.qubits());
        for step in &self.0.steps {
            match step {
                Step::Gates(gates) => state.run(gates, errors.gate),
                Step::Reset(qubits) => qubits.clone().for_each(|qubit| state.reset(qubit)),
                Step::PostSelect(qubits) => {
                    qubits.clone().for_each(|qubit| state.post_select_zero(qubit, errors.readout))
                }
                Step::Comment(_) => {}
            }
        }
        let registers = self.0.input_registers();
        let read = state.read(self.0.input..self.0.input + registers.input_qubits(), errors.readout);
        (0..).map(|address| registers.triple_at(address).pair()).zip(read).collect()
    }
}
