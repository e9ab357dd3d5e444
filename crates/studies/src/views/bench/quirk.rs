//! A small pure circuit as an address of Quirk, Craig Gidney's simulator.

use ketgraph_algorithm::quantum::Instruction;
use ketgraph_algorithm::quantum::bench::Bench;
use ketgraph_sim::{Gate, Operation, Pattern};
use serde_json::{Value, json};
use std::f64::consts::PI;

/// Quirk's own limit.
const MOST_QUBITS: u32 = 16;
const MOST_GATES: usize = 400;
const SYMBOLS_PER_COLUMN: usize = 5;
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

/// Quirk draws a gate with a formula wider than its column, and does not tidy a link, so empty
/// columns follow it.
fn formula_columns(id: &str, argument: f64, target: u32, controls: Pattern) -> Vec<Vec<Value>> {
    let formula = format!("{argument:.10}");
    let formula = formula.trim_end_matches('0').trim_end_matches('.');
    let width = (formula.len() + 1).div_ceil(SYMBOLS_PER_COLUMN);
    let mut columns = vec![column(target, json!({ "id": id, "arg": formula }), controls)];
    columns.resize(width, Vec::new());
    columns
}

/// Quirk's gate turns the arrows in which its qubit is 1.
fn phase_columns(half_turns: f64, on: Pattern) -> Vec<Vec<Value>> {
    let turn = |target| formula_columns("Z^ft", half_turns, target, on);
    let turn_zeros = |target| {
        let flip = vec![column(target, json!("X"), Pattern::ALWAYS)];
        [flip.clone(), turn(target), flip].concat()
    };
    match on {
        Pattern::ALWAYS => [turn_zeros(0), turn(0)].concat(),
        Pattern { value: 0, mask } => turn_zeros(mask.trailing_zeros()),
        Pattern { value, .. } => turn(value.trailing_zeros()),
    }
}

fn gate_columns(gate: &Gate) -> Vec<Vec<Value>> {
    match *gate {
        Gate::Mix { operation, target, controls } => match operation {
            Operation::Hadamard => vec![column(target, json!("H"), controls)],
            Operation::Not => vec![column(target, json!("X"), controls)],
            Operation::Rotation { cos, sin } => {
                formula_columns("Ryft", 2.0 * sin.atan2(cos), target, controls)
            }
        },
        Gate::Phase { factor, on } => phase_columns(factor.arg() / PI, on),
    }
}

/// None for what would make the state mixed.
fn columns(instruction: Instruction) -> Option<Vec<Vec<Value>>> {
    Some(match instruction {
        Instruction::Measure { .. } | Instruction::Reset(_) => return None,
        Instruction::Comment(_) => Vec::new(),
        Instruction::PostSelect(qubits) => {
            qubits.map(|qubit| column(qubit, json!("|0⟩⟨0|"), Pattern::ALWAYS)).collect()
        }
        Instruction::Gates(gates) => gates.iter().flat_map(gate_columns).collect(),
    })
}

pub fn address(bench: &Bench) -> Option<String> {
    if bench.actions.is_empty() {
        return None;
    }
    let program = bench.program_within(MOST_GATES, MOST_QUBITS)?;
    let columns =
        program.instructions.into_iter().map(columns).collect::<Option<Vec<_>>>()?.concat();
    let escaped = |byte: u8| {
        if byte.is_ascii_alphanumeric() { char::from(byte).into() } else { format!("%{byte:02X}") }
    };
    Some(
        json!({ "cols": columns })
            .to_string()
            .bytes()
            .map(escaped)
            .fold(ADDRESS.into(), |address, piece| address + &piece),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formula_gets_room_and_a_global_phase_is_kept() {
        // 0.3333333333 has 12 symbols, so Quirk draws it ⌈13 / 5⌉ = 3 columns wide.
        let turn = json!([{ "id": "Z^ft", "arg": "0.3333333333" }]);
        let expected = json!([["X"], turn, [], [], ["X"], turn, [], []]);
        assert_eq!(json!(phase_columns(1.0 / 3.0, Pattern::ALWAYS)), expected);
    }
}
