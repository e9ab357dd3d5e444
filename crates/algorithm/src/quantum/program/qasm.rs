//! A program as OpenQASM.

use super::{BARE_REGISTER, Instruction, Program};
use crate::quantum::Registers;
use ketgraph_sim::qasm::{Qasm, Version};
use std::ops::Range;

/// The bits that post-selections write.
const FAILED: &str = "failed";

impl Program {
    /// With `legend` as comments at the top. Version 2 is only for a compiled program.
    pub fn qasm(&self, version: Version, legend: &[String]) -> String {
        let mut qasm = Qasm::new(version, &self.registers);
        for line in legend {
            qasm.comment(line);
        }
        let mut undeclared_failure_bits = self.failure_bits();
        let mut post_selected = 0;
        for instruction in &self.instructions {
            // Whatever is measured first, these are the first bits.
            if matches!(instruction, Instruction::Measure { .. } | Instruction::PostSelect(_)) {
                qasm.declare_bits(FAILED, std::mem::take(&mut undeclared_failure_bits));
            }
            match instruction {
                Instruction::Comment(comment) => qasm.comment(comment),
                Instruction::Gates(gates) => qasm.gates(gates),
                Instruction::Reset(qubits) => qasm.reset(qubits.clone()),
                Instruction::Measure { qubits, bits } => read(&mut qasm, bits, qubits.clone()),
                Instruction::PostSelect(qubits) => {
                    qasm.measure(qubits.clone(), FAILED, post_selected);
                    post_selected += qubits.len();
                }
            }
        }
        let mut lowest = 0;
        for &(name, size) in &self.registers {
            if name == BARE_REGISTER || Registers::INPUT_NAMES.contains(&name) {
                read(&mut qasm, &format!("{name}_read"), lowest..lowest + size);
            }
            lowest += size;
        }
        qasm.finish()
    }
}

fn read(qasm: &mut Qasm, bits: &str, qubits: Range<u32>) {
    qasm.declare_bits(bits, qubits.len());
    qasm.measure(qubits, bits, 0);
}
