//! A circuit, one gate to a column.

use super::canvas::{Canvas, text_width};
use ketgraph_messages::figure::Circuit;

const COLUMN: f64 = 27.0;
const ROW: f64 = 30.0;

pub fn draw(canvas: &mut Canvas, circuit: &Circuit) {
    let left = 8.0 + circuit.wires.iter().map(|name| text_width(name)).fold(0.0, f64::max);
    let right = canvas.width - 2.0;
    let count = circuit.gates.len();
    let columns = (((right - left) / COLUMN) as usize).min(count);
    let first = circuit.cursor.saturating_sub(columns / 2).min(count - columns);
    let across = |gate: usize| left + (gate - first) as f64 * COLUMN;
    let down = |wire: usize| (wire as f64 + 0.6) * ROW;
    for (wire, name) in circuit.wires.iter().enumerate() {
        canvas.text("end soft", [left - 6.0, down(wire)], name);
        canvas.line("axis", &[[left, down(wire)], [right, down(wire)]]);
    }
    for (place, gate) in circuit.gates.iter().enumerate().skip(first).take(columns) {
        let x = across(place) + COLUMN / 2.0;
        let y = down(gate.target);
        let tone = if place < circuit.cursor { "blue" } else { "grey" };
        canvas.tipped(&gate.tip, |canvas| match gate.control {
            Some(control) => {
                canvas.circle(&format!("box {tone}"), [x, y], 7.0);
                canvas.line(
                    &format!("{tone} thin"),
                    &[
                        [x, down(control)],
                        [x, y + 7.0],
                        [x, y - 7.0],
                        [x, y],
                        [x - 7.0, y],
                        [x + 7.0, y],
                    ],
                );
                canvas.circle(tone, [x, down(control)], 3.5);
            }
            None => {
                canvas.rounded_rectangle(
                    &format!("box {tone}"),
                    [x - 11.0, y - 11.0],
                    [x + 11.0, y + 11.0],
                );
                canvas.text("middle", [x, y], &gate.name);
            }
        });
    }
    let cursor = across(circuit.cursor);
    let floor = down(circuit.wires.len()) - 8.0;
    canvas.line("red", &[[cursor, 0.0], [cursor, floor]]);
    // A strip for the whole circuit shows which part is in view.
    let along = |gate: usize| left + (right - left) * gate as f64 / count.max(1) as f64;
    canvas.rectangle("well", [left, floor + 6.0], [right, floor + 12.0]);
    canvas.rectangle("blue", [along(first), floor + 6.0], [along(first + columns), floor + 12.0]);
    canvas.text("end soft", [left - 6.0, floor + 9.0], "in view");
    canvas.bottom = floor + 22.0;
}
