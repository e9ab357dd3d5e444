//! The three filters as a circuit, and what it costs.
//!
//! From the lowest qubit up: the input register, a work register for the other side of each tree,
//! and the sign qubit. The last two must read 0 after each filter, and then serve the next.

use super::filters::Filters;
use crate::quantum::Registers;
use crate::quantum::program::{self, Instruction, Program};
use crate::quantum::qsvt::{self, Filtered, Polynomial, Transformation};
use crate::quantum::resources::Resources;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::SILENT;
use ketgraph_base::text;

/// ε: how far each polynomial may be from its filter.
pub const ACCURACY: f64 = 1e-6;
/// Up to here phases are found in seconds.
const MOST_EXPORTED_DEGREE: f64 = 2000.0;

/// `registers` include the reciprocals' qubit.
pub fn qubits(registers: Registers) -> u32 {
    registers.input_qubits() + registers.input_qubits().max(2 * registers.entity_qubits) + 1
}

/// The knees as shares of ‖X‖, which is what a polynomial sees.
fn scaled_knees(filters: &Filters) -> [f64; 2] {
    [filters.knee, filters.predicate_knee].map(|knee| knee / filters.tensor.norm_squared.sqrt())
}

/// Of the polynomial for the entities, and of the one for the predicates.
pub fn degrees(filters: &Filters) -> [f64; 2] {
    scaled_knees(filters).map(|knee| Polynomial::smooth_degree(knee, ACCURACY))
}

pub fn resources(filters: &Filters, subject: u32) -> Resources {
    let [entities, predicates] = degrees(filters);
    let [by_subject, by_predicate] = filters.tensor.whole_loads();
    let row = filters.tensor.row_tree(subject);
    let gates =
        2.0 * qsvt::gate_count(entities, by_subject) + qsvt::gate_count(predicates, by_predicate);
    Resources {
        qram_calls: 1.0 + 2.0 * qsvt::qram_calls(entities) + qsvt::qram_calls(predicates),
        gates: row.gate_count(row.root()) as f64 + gates,
        ..Resources::default()
    }
}

/// The filter with this knee, as phases.
pub fn transformation(filters: &Filters, knee: f64, instead: &str) -> Result<Transformation> {
    let scaled_knee = knee / filters.tensor.norm_squared.sqrt();
    let degree = Polynomial::smooth_degree(scaled_knee, ACCURACY);
    if degree > MOST_EXPORTED_DEGREE {
        let [degree, most] = [degree, MOST_EXPORTED_DEGREE].map(text::count);
        return Err(Error::Unavailable(format!(
            "A polynomial of degree {degree} is past an export's limit of {most}. {instead}"
        )));
    }
    Transformation::new(Polynomial::smooth(scaled_knee, ACCURACY), SILENT)
}

pub fn program(filters: &Filters, subject: u32) -> Result<Program> {
    let tensor = &*filters.tensor;
    let instead = "Raise the knees, on a small graph such as cafe.";
    let registers = tensor.registers;
    let total = qubits(tensor.registers);
    program::check_size(resources(filters, subject).gates, total, instead)?;
    let entities = transformation(filters, filters.knee, instead)?;
    let predicates = transformation(filters, filters.predicate_knee, instead)?;
    let [by_subject, by_predicate] = tensor.trees();

    let object = registers.entity_qubits;
    let input = registers.input_qubits();
    let sign = total - 1;
    let work = |count: u32| input..input + count;
    // Each filter: where its tree's column register and row register lie, and which of them holds
    // the state.
    let passes = [
        (
            "Filter (predicate, object).",
            &entities,
            &by_subject,
            0..input,
            work(object),
            Filtered::Columns,
        ),
        ("Filter the object.", &entities, &by_subject, work(input), 0..object, Filtered::Rows),
        (
            "Filter the predicate.",
            &predicates,
            &by_predicate,
            work(2 * object),
            object..input,
            Filtered::Rows,
        ),
    ];
    let row = tensor.row_tree(subject);
    let mut instructions = vec![
        Instruction::comment(
            "A predicate past the listed ones is one of them read backward. Drop those shots too.",
        ),
        Instruction::Gates(row.gates(row.root(), 0)),
    ];
    for (comment, transformation, tree, columns, rows, filtered) in passes {
        let gates = transformation.gates(tree, columns.len() as u32, filtered);
        let places: Vec<u32> = columns.chain(rows).chain([sign]).collect();
        let gates = gates.into_iter().map(|gate| gate.moved(&places)).collect();
        instructions.extend([
            Instruction::comment(comment),
            Instruction::Gates(gates),
            Instruction::PostSelect(input..total),
        ]);
    }
    let [object, predicate] = registers.named_input();
    Ok(Program {
        registers: vec![object, predicate, ("work", sign - input), ("flag", 1)],
        input: 0,
        instructions,
    })
}
