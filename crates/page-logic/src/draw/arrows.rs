//! A grid of amplitudes, each as an arrow on a dial.

use super::canvas::{Canvas, fitted, text_width, wrapped};
use ketgraph_base::text;
use ketgraph_messages::figure::{Arrows, Mark};

const LARGEST_CELL: f64 = 60.0;
/// A row has room for a label of two lines.
const LEAST_ROW: f64 = 32.0;
const LINE: f64 = 14.0;
const HEAD: f64 = 5.0;
/// Between an arrow's shaft and each side of its head, in radians.
const HEAD_ANGLE: f64 = 0.5;

pub fn draw(canvas: &mut Canvas, arrows: &Arrows) {
    canvas.legend(arrows.legend.iter().map(|(name, tone)| (name.as_str(), Mark::Line, *tone)));
    let longest = arrows.rows.iter().map(|label| text_width(label)).fold(0.0, f64::max);
    let label_width = longest.max(text_width(&arrows.column_title)).min(0.3 * canvas.width);
    let left = label_width + 8.0;
    let cell = ((canvas.width - left) / arrows.columns.len().max(1) as f64).min(LARGEST_CELL);
    let row_height = cell.max(LEAST_ROW);
    let heading = canvas.bottom + 12.0;
    let across = |column: usize| left + cell * (column as f64 + 0.5);
    let down = |row: usize| heading + 10.0 + row_height * (row as f64 + 0.5);

    canvas.text("end soft", [label_width, heading], &fitted(&arrows.column_title, label_width));
    for (column, (label, _)) in arrows.columns.iter().enumerate() {
        canvas.text("middle soft", [across(column), heading], &fitted(label, cell));
    }
    for (row, label) in arrows.rows.iter().enumerate() {
        let lines = wrapped(label, label_width, 2);
        let first = down(row) - LINE * (lines.len() - 1) as f64 / 2.0;
        for (place, line) in lines.iter().enumerate() {
            canvas.text("end", [label_width, first + LINE * place as f64], line);
        }
    }
    for (row, column, length, phase) in arrows.cells() {
        let (label, tone) = &arrows.columns[column];
        let tip = format!(
            "{}, {} {label}: length {}, phase {:.0}°",
            arrows.rows[row],
            arrows.column_title,
            text::number(length),
            phase.to_degrees()
        );
        let centre = [across(column), down(row)];
        let radius = cell / 2.0 - 1.5;
        canvas.tipped(&tip, |canvas| {
            canvas.circle("well dial", centre, radius);
            arrow(canvas, tone.name(), centre, radius * length / arrows.full_length, phase);
        });
    }
    canvas.bottom = down(arrows.rows.len()) - row_height / 2.0 + 4.0;
}

fn arrow(canvas: &mut Canvas, class: &str, from: [f64; 2], length: f64, phase: f64) {
    if length < 0.3 {
        return;
    }
    let moved =
        |[x, y]: [f64; 2], by: f64, angle: f64| [x + by * angle.cos(), y - by * angle.sin()];
    let tip = moved(from, length, phase);
    let side = |turn: f64| moved(tip, -HEAD.min(0.6 * length), phase + turn);
    canvas.line(class, &[from, tip, side(HEAD_ANGLE), tip, side(-HEAD_ANGLE)]);
}
