//! The state as arrows: a row for each fact or pattern and a column for each clock value, or else a
//! density matrix.

use super::names::{self, LEAST_LENGTH, Names};
use super::outcome::Outcome;
use super::{Moment, Setup, sum};
use ketgraph_algorithm::quantum::bench::{Basis, Bench, NOISE, State};
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_settings::blocks::Control;
use ketgraph_sim::Complex;
use maud::{Markup, html};

const MOST_ROWS: usize = 5;
const MOST_COLUMNS: usize = 8;
const MOST_KETS: usize = 16;
const MOST_DENSITY_ROWS: usize = 6;
/// With more rows, an arrow's numbers are only in its tip.
const MOST_ROWS_WITH_NUMBERS: usize = 3;

/// The likeliest that are not noise, in their own order.
fn likeliest(probabilities: impl IntoIterator<Item = (usize, f64)>, most: usize) -> Vec<usize> {
    let possible = probabilities.into_iter().filter(|entry| entry.1 > LEAST_LENGTH * LEAST_LENGTH);
    // Rounding lets equal ones keep their order.
    let rounded = possible.map(|(index, probability)| (index, f64::from(probability as f32)));
    ketgraph_graph::sorted_once(
        largest_first(rounded).into_iter().take(most).map(|entry| entry.0).collect(),
    )
}

/// The part of a state that is drawn.
struct Shown<'a> {
    names: Names<'a>,
    basis: Basis,
    labels: Vec<usize>,
    /// With an input for each label.
    state: State,
    /// Of the whole state.
    trace: f64,
}

fn dial(amplitude: Complex, longest: f64) -> Markup {
    let (length, phase) = (amplitude / longest).to_polar();
    let tip = 18.0 * length;
    let head = tip.min(6.0);
    html! {
        svg viewBox="-20 -20 40 40" aria-hidden="true" {
            circle r="18" {}
            @if amplitude.norm() >= LEAST_LENGTH {
                path transform=(format!("rotate({:.1})", -phase.to_degrees()))
                    d=(format!("M0 0H{tip:.1}m{:.1} {:.1}L{tip:.1} 0l{:.1} {:.1}", -head, -0.6 * head, -head, 0.6 * head)) {}
            }
        }
    }
}

fn numbers(amplitude: Complex) -> Markup {
    html! { @for part in names::arrow(amplitude) { small { (part) } } }
}

impl Shown<'_> {
    fn columns(&self) -> Vec<usize> {
        let readings = 1 << self.names.bench.clock_qubits;
        let most = if self.names.setup.query.is_some() { MOST_COLUMNS } else { MOST_KETS };
        let probabilities = self.state.probabilities();
        let of_branch =
            |branch| (branch, probabilities[branch..].iter().step_by(self.state.branches).sum());
        let likely = likeliest((0..self.state.branches).map(of_branch), most);
        // Where all fit, the empty ones show what has cancelled.
        ketgraph_graph::sorted_once(
            (0..readings).filter(|_| readings <= most).chain(likely).collect(),
        )
    }

    fn share_shown(&self, probability: f64) -> Option<String> {
        (probability < 0.995 * self.trace).then(|| {
            format!(
                " Those shown hold {} of the probability.",
                text::percent(probability / self.trace)
            )
        })
    }

    fn pure(&self, amplitudes: &[Complex], chosen: Option<Outcome>) -> Markup {
        let Self { names, basis, .. } = *self;
        let columns = self.columns();
        let row = |(row, &label): (usize, &usize)| {
            let cell = |&branch: &usize| {
                (Outcome { label, branch }, amplitudes[row * self.state.branches + branch])
            };
            columns.iter().map(cell).collect()
        };
        let rows: Vec<Vec<(Outcome, Complex)>> = self.labels.iter().enumerate().map(row).collect();
        let cells = || rows.iter().flatten();
        let longest = cells().map(|cell| cell.1.norm()).fold(LEAST_LENGTH, f64::max);
        // A chosen arrow whose column has gone gives way to the longest of its row.
        let longest_in = |label: Option<usize>| {
            let candidates = cells().filter(|cell| label.is_none_or(|label| cell.0.label == label));
            candidates.reduce(|best, next| {
                if next.1.norm() > best.1.norm() + LEAST_LENGTH { next } else { best }
            })
        };
        let is_shown = |outcome: &Outcome| columns.contains(&outcome.branch);
        let chosen = chosen
            .filter(is_shown)
            .or_else(|| Some(longest_in(chosen.map(|outcome| outcome.label))?.0));
        let button = |&(outcome, amplitude): &(Outcome, Complex)| {
            let place = format!("{}.{}", outcome.label, outcome.branch);
            let tip = format!(
                "{}: {}",
                names.outcome(basis, outcome.label, outcome.branch),
                names::arrow_in_words(amplitude)
            );
            html! {
                button type="button" id={ "bench-outcome-" (place) } aria-label=(tip) title=(tip)
                    aria-pressed=(chosen == Some(outcome)) data-control=(Control::Outcome.name()) value=(place) {
                    @if names.setup.query.is_none() { b { (names.branch(outcome.branch)) } }
                    (dial(amplitude, longest))
                    @if rows.len() <= MOST_ROWS_WITH_NUMBERS { (numbers(amplitude)) }
                }
            }
        };
        let readings = 1 << names.bench.clock_qubits;
        let arrows = html! {
            @if names.setup.query.is_none() {
                div.kets { @for cell in cells() { (button(cell)) } }
            } @else {
                div.arrows { table {
                    tr { th { "clock →" } @for branch in &columns { th { (branch % readings) @if *branch >= readings { " ⚑" } } } }
                    @for (&label, row) in self.labels.iter().zip(&rows) {
                        tr {
                            th { (names.label(basis, label)) small { (names.detail(basis, label).unwrap_or_default()) } }
                            @for cell in row { td { (button(cell)) } }
                        }
                    }
                } }
            }
        };
        html! {
            section.bench-state {
                (self.heading("The state"))
                (arrows)
                p.help {
                    "The longest arrow has length " (names::arrow(longest.into())[0]) ". Choose one to see what it is made of."
                    @if names.setup.query.is_none() { " Qubit 0 is the rightmost digit." }
                    @if columns.iter().any(|&branch| branch >= readings) { " ⚑ is where the flag is 1." }
                    (self.share_shown(cells().map(|cell| cell.1.norm_sqr()).sum()).unwrap_or_default())
                }
            }
            @if let Some(outcome) = chosen { (sum::draw(names, basis, outcome)) }
        }
    }

    fn mixed(&self) -> Markup {
        let Self { names, basis, ref state, .. } = *self;
        let indices = likeliest(state.probabilities().into_iter().enumerate(), MOST_DENSITY_ROWS);
        let diagonal = || indices.iter().map(|&index| state.entry(index, index).re);
        let longest = diagonal().fold(LEAST_LENGTH, f64::max);
        let name = |index: usize| {
            names.outcome(basis, self.labels[index / state.branches], index % state.branches)
        };
        let is_bare = names.setup.query.is_none();
        html! {
            section.bench-state {
                (self.heading("The density matrix"))
                div.arrows.of-bare-qubits[is_bare] tabindex="0" role="group" aria-label="The density matrix" { table {
                    tr { td {} @for (place, &index) in indices.iter().enumerate() { th { @if is_bare { (name(index)) } @else { (place + 1) } } } }
                    @for (place, &row) in indices.iter().enumerate() {
                        tr {
                            th { @if !is_bare { (place + 1) ". " } (name(row)) }
                            @for entry in indices.iter().map(|&column| state.entry(row, column)) {
                                td title=(names::arrow_in_words(entry)) {
                                    (dial(entry, longest))
                                    @if indices.len() <= MOST_ROWS_WITH_NUMBERS { (numbers(entry)) }
                                }
                            }
                        }
                    }
                } }
                p.help {
                    "A mixture has no single list of arrows. The diagonal has the probabilities. Any other arrow is the turn from \
                     its column's state to its row's, and shrinks as the two stop interfering."
                    @if let Some(purity) = names.moment.state.purity() { " Purity: " (format!("{purity:.2}")) ", where 1 is not mixed at all." }
                    (self.share_shown(diagonal().sum()).unwrap_or_default())
                }
            }
        }
    }

    fn heading(&self, what: &str) -> Markup {
        let setup = self.names.setup;
        html! {
            div.bench-heading {
                h2 { (what) @match setup.chosen() { Some(block) => { " after " (names::block(&block.action)) @if !block.is_on { ", which is off" } } None => " at the start" } }
                @if setup.query.is_some() {
                    @for basis in Basis::all() {
                        button type="button" id={ "bench-" (basis.name()) } aria-pressed=(basis == self.basis)
                            data-control=(Control::Basis.name()) value=(basis.name()) { (basis.name()) }
                    }
                }
            }
        }
    }
}

pub fn draw(setup: &Setup, bench: &Bench, moment: &Moment) -> Markup {
    let trace: f64 = moment.state.probabilities().iter().sum();
    if trace < NOISE {
        return html! { p { "No shot gets this far: the flag was always 1." } };
    }
    let basis = if setup.query.is_some() { setup.config.basis() } else { Basis::Patterns };
    let probabilities = bench.input.probabilities(&moment.state, basis);
    let is_there = |outcome: &Outcome| {
        outcome.branch < moment.state.branches
            && probabilities.iter().any(|entry| entry.0 == outcome.label)
    };
    let chosen = setup.config.outcome().as_deref().and_then(Outcome::parse).filter(is_there);
    let mut labels = likeliest(probabilities.iter().copied(), MOST_ROWS);
    labels.extend(chosen.map(|outcome| outcome.label).filter(|label| !labels.contains(label)));
    if labels.is_empty() {
        labels.push(0);
    }
    let vectors: Vec<Vec<f64>> =
        labels.iter().map(|&label| bench.input.vector(basis, label)).collect();
    let shown = Shown {
        names: Names { setup, bench, moment },
        basis,
        labels,
        state: moment.state.along(&vectors),
        trace,
    };
    match shown.state.amplitudes().filter(|_| moment.state.amplitudes().is_some()) {
        Some(amplitudes) => shown.pure(amplitudes, chosen),
        None => shown.mixed(),
    }
}
