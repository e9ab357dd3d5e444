//! A small pure circuit as an address of Quirk, Craig Gidney's simulator.

use crate::quantum::bench::{Bench, Instruction};
use crate::sim::{Gate, Operation, Pattern};
use serde_json::{Value, json};
use std::f64::consts::PI;

/// Quirk's own limit.
const MOST_QUBITS: u32 = 16;
const MOST_GATES: usize = 400;
const ADDRESS: &str = "https://algassert.com/quirk#circuit=";

fn column(target: u32, gate: Value, controls: Pattern) -> Vec<Value> {
    let height = (controls.mask | 1 << target).ilog2() + 1;
    let cell = |qubit: u32| match (controls.mask >> qubit & 1, controls.value >> qubit & 1) {
        _ if qubit == target => gate.clone(),
        (0, _) => json!(1),
        (_, 0) => json!("◦"),
        _ => json!("•"),
    };
    (0..height).map(cell).collect()
}

/// None for what would make the state mixed.
fn columns(instruction: Instruction) -> Option<Vec<Vec<Value>>> {
    let formula = |id: &str, argument: f64| json!({ "id": id, "arg": format!("{argument:.10}") });
    Some(match instruction {
        Instruction::Measure(_) | Instruction::Reset(_) => return None,
        Instruction::PostSelect(qubit) => vec![column(qubit, json!("|0⟩⟨0|"), Pattern::ALWAYS)],
        Instruction::Gate(Gate::Mix { operation, target, controls }) => {
            let gate = match operation {
                Operation::Hadamard => json!("H"),
                Operation::Not => json!("X"),
                Operation::Rotation { cos, sin } => formula("Ryft", 2.0 * sin.atan2(cos)),
            };
            vec![column(target, gate, controls)]
        }
        // A turn of every arrow cannot be seen.
        Instruction::Gate(Gate::Phase { on: Pattern::ALWAYS, .. }) => Vec::new(),
        Instruction::Gate(Gate::Phase { factor, on }) => {
            let target = if on.value == 0 { on.mask } else { on.value }.trailing_zeros();
            let flip = Vec::from_iter((on.value == 0).then(|| column(target, json!("X"), Pattern::ALWAYS)));
            [flip.clone(), vec![column(target, formula("Z^ft", factor.arg() / PI), on)], flip].concat()
        }
    })
}

pub fn address(bench: &Bench) -> Option<String> {
    let qubits: u32 = bench.registers_for(&bench.actions).iter().map(|register| register.1).sum();
    if qubits > MOST_QUBITS || bench.actions.is_empty() {
        return None;
    }
    let instructions: Vec<_> =
        bench.actions.iter().flat_map(|action| bench.instructions(action)).take(MOST_GATES + 1).collect();
    if instructions.len() > MOST_GATES {
        return None;
    }
    let columns = instructions.into_iter().map(columns).collect::<Option<Vec<_>>>()?.concat();
    let escaped =
        |byte: u8| if byte.is_ascii_alphanumeric() { char::from(byte).into() } else { format!("%{byte:02X}") };
    Some(
        json!({ "cols": columns })
            .to_string()
            .bytes()
            .map(escaped)
            .fold(ADDRESS.into(), |address, piece| address + &piece),
    )
}
