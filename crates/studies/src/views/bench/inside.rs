//! A block opened into its gates.

use super::names;
use ketgraph_algorithm::quantum::Instruction;
use ketgraph_algorithm::quantum::bench::{Action, Bench};
use ketgraph_algorithm::quantum::program::MOST_QUBITS;
use ketgraph_base::text;
use ketgraph_sim::{Gate, Operation, Pattern};
use maud::{Markup, html};

const MOST_DRAWN: usize = 80;
/// In pixels.
const ROW: u32 = 22;
const COLUMN: u32 = 40;
const LABELS: u32 = 84;

/// One column of the drawing.
struct Symbol {
    text: String,
    targets: std::ops::Range<u32>,
    controls: Pattern,
}

fn gate_symbol(gate: &Gate) -> Symbol {
    match *gate {
        Gate::Phase { factor, on } => {
            let degrees = (10.0 * factor.arg().to_degrees()).round() / 10.0;
            Symbol { text: format!("{}°", text::number(degrees)), targets: 0..0, controls: on }
        }
        Gate::Mix { operation, target, controls } => {
            let text = match operation {
                Operation::Hadamard => "H",
                Operation::Not => "X",
                Operation::Rotation { .. } => "Ry",
            };
            Symbol { text: text.into(), targets: target..target + 1, controls }
        }
    }
}

fn symbols(instruction: Instruction) -> Vec<Symbol> {
    let plain = |text: &str, targets| {
        vec![Symbol { text: text.into(), targets, controls: Pattern::ALWAYS }]
    };
    match instruction {
        Instruction::Comment(_) => Vec::new(),
        Instruction::Gates(gates) => gates.iter().map(gate_symbol).collect(),
        Instruction::Measure { qubits, .. } => plain("read", qubits),
        Instruction::Reset(qubits) => plain("|0⟩", qubits),
        Instruction::PostSelect(qubits) => plain("0?", qubits),
    }
}

fn column(place: u32, symbol: &Symbol, qubits: u32) -> Markup {
    let x = LABELS + place * COLUMN + COLUMN / 2;
    let y = |qubit: u32| (qubit + 1) * ROW + ROW / 2;
    let controls = || (0..qubits).filter(|qubit| symbol.controls.mask >> qubit & 1 == 1);
    let touched = || controls().chain(symbol.targets.clone());
    html! {
        @if let Some((top, bottom)) = touched().min().zip(touched().max()) { path d={ "M" (x) " " (y(top)) "V" (y(bottom)) } {} }
        @for qubit in controls() { circle.on[symbol.controls.value >> qubit & 1 == 1] cx=(x) cy=(y(qubit)) r="4" {} }
        @if symbol.targets.is_empty() { text x=(x) y=(ROW / 2) { (symbol.text) } }
        @for qubit in symbol.targets.clone() {
            rect x=(x - 15) y=(y(qubit) - 9) width="30" height="18" rx="3" {}
            text x=(x) y=(y(qubit)) { (symbol.text) }
        }
    }
}

pub fn draw(bench: &Bench, action: &Action) -> Markup {
    let registers = bench.registers_for(std::slice::from_ref(action));
    let wires: Vec<String> = registers
        .iter()
        .flat_map(|&(name, size)| (0..size).map(move |place| format!("{name} {place}")))
        .collect();
    let qubits = wires.len() as u32;
    if qubits > MOST_QUBITS {
        return html! { p.message { "These gates need " (qubits) " qubits, and " (MOST_QUBITS) " can be drawn. Take a graph as small as cafe." } };
    }
    let symbols: Vec<Symbol> =
        bench.instructions(0, action).flat_map(symbols).take(MOST_DRAWN + 1).collect();
    let drawn = &symbols[..symbols.len().min(MOST_DRAWN)];
    let width = LABELS + COLUMN * (drawn.len() as u32 + 1);
    let name = format!("The gates of {}", names::block(action));
    html! {
        div.bench-gates tabindex="0" role="group" aria-label=(name) {
            svg width=(width) height=(ROW * (qubits + 1)) aria-hidden="true" {
                @for (row, wire) in (1..).zip(&wires) {
                    @let y = row * ROW + ROW / 2;
                    text.wire-name x="0" y=(y) { (wire) }
                    path.qubit d={ "M" (LABELS) " " (y) "H" (width) } {}
                }
                @for (place, symbol) in (0..).zip(drawn) { (column(place, symbol, qubits)) }
            }
        }
        p.help {
            @if symbols.len() > MOST_DRAWN { "The first " (MOST_DRAWN) " gates. " } @else { (text::counted(symbols.len(), "gate")) ". " }
            "A gate acts only where its full dots are 1 and its hollow ones 0. An angle above a column turns those arrows."
            @if matches!(action, Action::Step { step, swaps: None } if step.evolves()) {
                " Exact evolution has the patterns built in, which a real machine would not know. The paper evolves by swaps."
            }
        }
    }
}
