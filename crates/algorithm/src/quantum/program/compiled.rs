//! A program in the gates that a device has, and what a device with errors makes of it.

use super::{Instruction, MOST_GATES, Program};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use ketgraph_graph::Pair;
use ketgraph_settings::Errors;
use ketgraph_sim::Gate;
use ketgraph_sim::compile::{as_cnot, compile};
use ketgraph_sim::noise::DensityMatrix;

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
        for instruction in &mut program.instructions {
            if let Instruction::Gates(gates) = instruction {
                *gates = compile(gates, gates_left / 2).ok_or_else(too_long)?;
                gates_left = gates_left.checked_sub(gates.len()).ok_or_else(too_long)?;
            }
        }
        Ok(Self(program))
    }

    pub fn gates(&self) -> impl Iterator<Item = &Gate> {
        self.0.instructions.iter().flat_map(Instruction::gates)
    }

    pub fn cnots(&self) -> usize {
        self.gates().filter_map(as_cnot).count()
    }

    /// Entries of the density matrix, times the gates that visit them.
    pub fn noisy_work(&self) -> f64 {
        4f64.powi(self.0.qubits() as i32) * self.0.gate_count() as f64
    }

    /// The probability that a shot seems to pass and shows each (predicate, object), even one that
    /// has no label.
    pub fn run_noisy(&self, errors: Errors) -> Vec<(Pair, f64)> {
        let mut state = DensityMatrix::new(self.0.qubits());
        for instruction in &self.0.instructions {
            match instruction {
                Instruction::Gates(gates) => state.run(gates, errors.gate),
                Instruction::Reset(qubits) => qubits.clone().for_each(|qubit| state.reset(qubit)),
                Instruction::PostSelect(qubits) => {
                    qubits.clone().for_each(|qubit| state.post_select_zero(qubit, errors.readout))
                }
                Instruction::Comment(_) | Instruction::Measure { .. } => {}
            }
        }
        let registers = self.0.input_registers();
        let read =
            state.read(self.0.input..self.0.input + registers.input_qubits(), errors.readout);
        (0..).map(|address| registers.triple_at(address).pair()).zip(read).collect()
    }
}
