//! One outcome's amplitude as its contributions, added head to tail.

use super::names::{self, LEAST_LENGTH, Names};
use super::outcome::Outcome;
use ketgraph_algorithm::quantum::bench::{Action, Basis, GateKind, PlainGate, State, apply_gate};
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_sim::{Complex, inverse};
use maud::{Markup, html};

const MOST_PATTERNS: usize = 6;
const MOST_ARROWS: usize = 64;
const MOST_LISTED: usize = 8;
/// In pixels.
const SIZE: [f64; 2] = [200.0, 140.0];
const MARGIN: f64 = 14.0;
const HEAD: f64 = 7.0;

type Parts = Vec<(String, Complex)>;

/// Of each branch, for one fact or pattern.
fn row(names: Names, state: &State, basis: Basis, label: usize) -> Option<Vec<Complex>> {
    Some(state.along(&[names.bench.input.vector(basis, label)]).amplitudes()?.to_vec())
}

/// What each arrow of the row gave, if the last block mixed only the clock and the flag.
fn by_last_block(names: Names, basis: Basis, outcome: Outcome) -> Option<Parts> {
    let bench = names.bench;
    let (action, before) = names
        .moment
        .cause
        .as_ref()
        .filter(|cause| bench.reach(cause.0) <= bench.input_qubits().start)?;
    if let Action::Gate(gate) = action
        && gate.kind == GateKind::Swap
        && gate.controls.is_empty()
    {
        return Some(by_swap(gate, &row(names, before, basis, outcome.label)?, outcome.branch));
    }
    let mut backward = vec![Complex::ZERO; before.branches];
    backward[outcome.branch] = Complex::ONE;
    for gate in &inverse(&bench.gates(action)?) {
        apply_gate(&mut backward, gate);
    }
    let given = row(names, before, basis, outcome.label)?
        .into_iter()
        .zip(backward)
        .map(|(amplitude, weight)| amplitude * weight.conj());
    let parts = given.enumerate().filter(|part| part.1.norm() >= LEAST_LENGTH).take(MOST_ARROWS);
    Some(parts.map(|(branch, part)| (names.branch(branch), part)).collect())
}

/// Staying and swapping are told apart even where both come from one arrow, as that is why it
/// turns.
fn by_swap(gate: &PlainGate, before: &[Complex], branch: usize) -> Parts {
    let both: usize = gate.targets.iter().map(|qubit| 1 << qubit).sum();
    let swapped = if (branch & both).count_ones() == 1 { branch ^ both } else { branch };
    let (sin, cos) = f64::from(gate.degrees).to_radians().sin_cos();
    let parts = [
        ("staying".into(), before[branch] * cos),
        ("swapping".into(), -Complex::I * before[swapped] * sin),
    ];
    parts.into_iter().filter(|part| part.1.norm() >= LEAST_LENGTH).collect()
}

fn by_pattern(names: Names, outcome: Outcome) -> Option<Parts> {
    let input = &names.bench.input;
    let state = input.in_patterns(&names.moment.state);
    let amplitudes = state.amplitudes()?[outcome.branch..].iter().step_by(state.branches);
    let given = amplitudes
        .enumerate()
        .map(|(pattern, amplitude)| (pattern, amplitude * input.overlap(pattern, outcome.label)));
    let by_length = largest_first(
        given.map(|part| (part, part.1.norm())).filter(|entry| entry.1 >= LEAST_LENGTH),
    );
    Some(
        by_length
            .into_iter()
            .take(MOST_PATTERNS)
            .map(|((pattern, part), _)| (names.label(Basis::Patterns, pattern), part))
            .collect(),
    )
}

fn arrow(from: Complex, to: Complex, class: &str) -> Markup {
    let back = (from - to).unscale((from - to).norm().max(HEAD)) * HEAD;
    let [left, right] = [-0.45, 0.45].map(|angle| to + back * Complex::cis(angle));
    let point = |place: Complex| format!("{:.1} {:.1}", place.re, place.im);
    html! { path class=(class) d={ "M" (point(from)) "L" (point(to)) "M" (point(left)) "L" (point(to)) "L" (point(right)) } {} }
}

fn picture(parts: &Parts, total: Complex) -> Markup {
    let mut ends = Vec::new();
    let mut tail = Complex::ZERO;
    for (_, part) in parts {
        ends.push([tail, tail + part]);
        tail += part;
    }
    ends.push([Complex::ZERO, total]);
    // Arrows along one line would cover each other, so each steps aside.
    let direction = parts[0].1.unscale(parts[0].1.norm());
    if parts.iter().all(|part| (part.1 / direction).im.abs() < LEAST_LENGTH) {
        let reach = ends.iter().flatten().map(|end| end.norm()).fold(0.0, f64::max);
        let step = -Complex::I * direction * reach * f64::min(0.2, 0.6 / parts.len() as f64);
        ends.iter_mut()
            .enumerate()
            .for_each(|(place, ends)| *ends = ends.map(|end| end + step * place as f64));
    }
    let bounds = |of: fn(&Complex) -> f64| {
        let values = || ends.iter().flatten().map(of);
        [values().fold(f64::INFINITY, f64::min), values().fold(f64::NEG_INFINITY, f64::max)]
    };
    let [left, right] = bounds(|end| end.re);
    let [bottom, top] = bounds(|end| end.im);
    let scale = f64::min(
        (SIZE[0] - 2.0 * MARGIN) / (right - left),
        (SIZE[1] - 2.0 * MARGIN) / (top - bottom),
    );
    let centre = Complex::new(left.midpoint(right), bottom.midpoint(top));
    let placed =
        |end: Complex| ((end - centre) * scale).conj() + Complex::new(SIZE[0], SIZE[1]) / 2.0;
    html! {
        svg viewBox={ "0 0 " (SIZE[0]) " " (SIZE[1]) } aria-hidden="true" {
            @for (place, [from, to]) in ends.iter().map(|ends| ends.map(placed)).enumerate() {
                @let is_total = place == parts.len();
                (arrow(from, to, if is_total { "total" } else { "part" }))
                @if is_total { circle.total cx=(format!("{:.1}", from.re)) cy=(format!("{:.1}", from.im)) r="3" {} }
            }
        }
    }
}

pub fn draw(names: Names, basis: Basis, outcome: Outcome) -> Markup {
    let Some(total) =
        row(names, &names.moment.state, basis, outcome.label).map(|row| row[outcome.branch])
    else {
        return html! {};
    };
    let parts = if basis == Basis::Facts {
        by_pattern(names, outcome)
    } else {
        by_last_block(names, basis, outcome)
    };
    let is_mixed_in = parts.is_some();
    let mut parts = parts.unwrap_or_default();
    let rest = total - parts.iter().map(|part| part.1).sum::<Complex>();
    parts.extend((is_mixed_in && rest.norm() >= LEAST_LENGTH).then(|| ("all others".into(), rest)));
    html! {
        section.bench-sum {
            h2 { "The arrow of " (names.outcome(basis, outcome.label, outcome.branch)) }
            div {
                @if !parts.is_empty() { (picture(&parts, total)) }
                ul {
                    @for (name, part) in parts.iter().take(MOST_LISTED) { li { "from " (name) ": " (names::arrow_in_words(*part)) } }
                    @if parts.len() > MOST_LISTED { li { "and " (parts.len() - MOST_LISTED) " more" } }
                    @if !is_mixed_in { li { "No arrows were added together here." } }
                    li.total { @if is_mixed_in { "sum: " } (names::arrow_in_words(total)) }
                    li { "chance: " (ketgraph_base::text::percent(total.norm_sqr())) " of all shots" }
                }
            }
        }
    }
}
