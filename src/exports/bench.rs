//! A circuit of blocks as OpenQASM 3.

use super::circuit::numbered_labels;
use crate::error::{Error, Result};
use crate::quantum::Registers;
use crate::quantum::bench::{Bench, Block, Instruction};
use crate::quantum::program::{MOST_GATES, MOST_QUBITS};
use crate::question::Query;
use crate::sim::qasm::{Qasm, Version};
use crate::text;

pub fn bench_qasm(bench: &Bench, query: Option<&Query>) -> Result<String> {
    let registers = bench.registers_for(&bench.actions);
    let qubits: u32 = registers.iter().map(|register| register.1).sum();
    let instructions = || bench.actions.iter().flat_map(|action| bench.instructions(action));
    if qubits > MOST_QUBITS || instructions().nth(MOST_GATES as usize).is_some() {
        return Err(Error::Unavailable(format!(
            "An export may have {} gates on {MOST_QUBITS} qubits, and this circuit has more. Take fewer clock qubits and \
             swaps, or a graph as small as cafe.",
            text::count(MOST_GATES)
        )));
    }
    let mut qasm = Qasm::new(Version::Three, &registers);
    qasm.comment(
        "Ketgraph's bench. Keep the shots in which every bit of `failed` is 0. Bit 0 is the least significant.",
    );
    if let Some(query) = query {
        qasm.comment(&format!("The row of: {}", query.graph.entities.whole(query.subject)));
        qasm.comment("Exact evolution has the eigenvectors of rho built in. It shows the steps, not their cost.");
        numbered_labels(&query.graph).iter().for_each(|line| qasm.comment(line));
    }
    let post_selections = instructions().filter(|instruction| matches!(instruction, Instruction::PostSelect(_)));
    qasm.declare_bits("failed", post_selections.count());
    let mut failures = 0;
    for (place, action) in bench.actions.iter().enumerate() {
        qasm.comment(&Block { action: action.clone(), is_on: true }.to_string());
        for instruction in bench.instructions(action) {
            match instruction {
                Instruction::Gate(gate) => qasm.gates(&[gate]),
                Instruction::Reset(qubits) => qasm.reset(qubits),
                Instruction::Measure(qubits) => read(&mut qasm, &format!("seen_{place}"), qubits),
                Instruction::PostSelect(qubit) => {
                    qasm.measure(qubit..qubit + 1, "failed", failures);
                    failures += 1;
                }
            }
        }
    }
    let mut lowest = 0;
    for (name, size) in registers {
        if query.is_none() || Registers::INPUT_NAMES.contains(&name) {
            read(&mut qasm, &format!("{name}_read"), lowest..lowest + size);
        }
        lowest += size;
    }
    Ok(qasm.finish())
}

fn read(qasm: &mut Qasm, bits: &str, qubits: std::ops::Range<u32>) {
    qasm.declare_bits(bits, qubits.len());
    qasm.measure(qubits, bits, 0);
}
