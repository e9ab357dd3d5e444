//! Part 3: a stem for each pattern, at its strength; behind them the clock's readings; and the cut.

use super::key;
use crate::draw::canvas::{Canvas, fitted, text_width};
use crate::draw::{DragScale, Scale};
use ketgraph_base::text;
use ketgraph_messages::figure::Axis;
use ketgraph_messages::figure::run_picture::{Cut, Pattern, Patterns};

const TOP: f64 = 34.0;
const FLOOR: f64 = 122.0;

pub fn draw(canvas: &mut Canvas, data: &Patterns, drag_scale: &mut Option<DragScale>) -> String {
    let x =
        Scale::new(&Axis::default(), &mut [0.0, data.end].into_iter(), [6.0, canvas.width - 6.0]);
    let tallest = data
        .patterns
        .iter()
        .map(|pattern| pattern.amplitude)
        .chain(data.clock.iter().map(|reading| reading[1]))
        .fold(1e-9, f64::max);
    let y = |amplitude: f64| FLOOR - (FLOOR - TOP) * amplitude / tallest;
    let (Cut::Threshold(at) | Cut::Knee(at)) = data.cut;

    let edge = x.pixel(at);

    canvas.rectangle("band", [0.0, 16.0], [edge, FLOOR]);
    canvas.group(&[("class", "clock")], |canvas| {
        for &[sigma, amplitude] in data.clock.iter().filter(|reading| reading[0] <= data.end) {
            let centre = x.pixel(sigma);
            let top = y(amplitude);
            canvas.rectangle("purple", [centre - 2.2, top], [centre + 2.2, FLOOR]);
        }
    });
    canvas.line("axis", &[[0.0, FLOOR], [canvas.width, FLOOR]]);
    let head = |pattern: &Pattern| [x.pixel(pattern.sigma), y(pattern.amplitude)];
    for (place, pattern) in data.patterns.iter().enumerate().rev() {
        let holds: Vec<String> = pattern.holds.iter().map(|&ids| key(ids)).collect();
        let name = if pattern.name.is_empty() { "A pattern" } else { &pattern.name };
        let [sigma, amplitude] = [pattern.sigma, pattern.amplitude].map(text::number);
        let tip = format!(
            "{name}: strength σ {sigma}, amplitude {amplitude}, {} kept",
            text::percent(pattern.gain.max(0.0))
        );
        let is = format!("pattern{place}");
        let sigma = pattern.sigma.to_string();
        canvas.group(
            &[
                ("data-tip", &tip),
                ("data-is", &is),
                ("data-holds", &holds.join(" ")),
                ("data-sigma", &sigma),
            ],
            |canvas| {
                let [x, top] = head(pattern);
                let tone = if pattern.gain < 0.5 { "grey" } else { "blue" };
                canvas.line(&format!("{tone} thin"), &[[x, FLOOR], [x, top]]);
                canvas.circle(tone, [x, top], if pattern.name.is_empty() { 2.0 } else { 4.0 });
            },
        );
    }
    names(canvas, data, edge, head);
    let (label, left, right) = match data.cut {
        Cut::Threshold(_) => ("τ", "weak: cut off", "strong: kept"),
        Cut::Knee(_) => ("knee", "weak: damped", "strong: kept"),
    };
    let label = format!(
        "{}{label} = {}",
        if matches!(data.cut, Cut::Threshold(_)) { "↔ " } else { "" },
        text::number(at)
    );
    let half = text_width(&label) / 2.0 + 6.0;
    let middle = edge.clamp(half, canvas.width - half);
    canvas.group(&[("class", "cut"), ("data-value", &at.to_string())], |canvas| {
        canvas.line("red", &[[edge, 14.0], [edge, FLOOR]]);
        canvas.rectangle("hit", [edge - 6.0, 0.0], [edge + 6.0, FLOOR]);
        canvas.rectangle("hit", [middle - half, -8.0], [middle + half, 30.0]);
        canvas.rounded_rectangle("handle", [middle - half, 0.0], [middle + half, 16.0]);
        canvas.text("middle on-handle", [middle, 8.0], &label);
    });
    for (class, start, words) in
        [("end soft small", middle - half - 5.0, left), ("soft small", middle + half + 5.0, right)]
    {
        if (70.0..canvas.width - 70.0).contains(&start) {
            canvas.text(class, [start, 8.0], words);
        }
    }
    canvas.text("end soft small", [canvas.width, FLOOR + 10.0], "stronger →");
    if !data.clock.is_empty() {
        canvas.group(&[("class", "clock")], |canvas| {
            canvas.rectangle("purple", [0.0, FLOOR + 5.0], [5.0, FLOOR + 16.0])
        });
        canvas.text("soft small", [9.0, FLOOR + 10.0], "strengths as the qubits’ clock reads them");
    }
    canvas.bottom = FLOOR + 18.0;
    *drag_scale = matches!(data.cut, Cut::Threshold(_)).then_some(DragScale::Across(x));
    let kept: Vec<&str> = data
        .patterns
        .iter()
        .filter(|pattern| pattern.gain >= 0.5 && !pattern.name.is_empty())
        .map(|pattern| &*pattern.name)
        .collect();
    format!(
        "The state split into patterns. Kept are: {}.",
        if kept.is_empty() { "none".into() } else { kept.join("; ") }
    )
}

struct PlacedName {
    middle: f64,
    line: f64,
    half_width: f64,
}

/// Of the kept patterns. A name is left out if it would cover another.
fn names(canvas: &mut Canvas, data: &Patterns, edge: f64, head: impl Fn(&Pattern) -> [f64; 2]) {
    let named =
        data.patterns.iter().filter(|pattern| !pattern.name.is_empty() && pattern.gain >= 0.5);
    let mut taken: Vec<PlacedName> = Vec::new();
    for pattern in named {
        let name = fitted(&pattern.name, 0.45 * canvas.width);
        let [x, y] = head(pattern);
        let half = 0.46 * text_width(&name);
        let least = edge.min(x) + 4.0;
        let most = canvas.width;
        let middle = x.max(least + half).min(most - half);
        let is_free = |y: &f64| {
            *y > 22.0
                && taken.iter().all(|other| {
                    (other.middle - middle).abs() > other.half_width + half + 4.0
                        || (other.line - y).abs() > 13.0
                })
        };
        let Some(line) = [y - 11.0, y - 25.0, y - 39.0]
            .into_iter()
            .find(is_free)
            .filter(|_| most - least > 2.0 * half)
        else {
            continue;
        };
        taken.push(PlacedName { middle, line, half_width: half });
        canvas.line("grid", &[[x, y - 4.0], [x, line + 6.0]]);
        canvas.text("name middle", [middle, line], &name);
    }
}
