//! The circuit as the map of the stages: registers are wires, and each box is a button.

use crate::graph::Labels;
use crate::settings::knobs;
use crate::sim::qubits_for;
use crate::text;
use crate::ui::state::app;
use leptos::prelude::*;

/// A stage's name, the symbol in its box, and its first and last wire.
type Drawn = (&'static str, &'static str, [usize; 2]);

const BOXES: [Drawn; 7] = [
    ("Graph", "χ", [1, 3]),
    ("qRAM", "load", [1, 3]),
    ("Density ρ", "tr", [1, 2]),
    ("Swaps", "swap", [2, 4]),
    ("Phases", "QFT", [4, 4]),
    ("Project", "< τ", [3, 5]),
    ("Measure", "0/1", [3, 5]),
];
const BEYOND: [&str; 4] = ["Two-sided filter", "Polynomial", "Amplification", "Classical sampler"];

pub fn circuit_map(choose: impl Fn(&'static str) + Copy + 'static) -> AnyView {
    let app = app();
    let current = move |stage: &'static str| move || (app.text(&knobs::STAGE) == stage).then_some("step");
    let wires = move || {
        let qubits = |labels: &Labels| qubits_for(labels.count()) as usize;
        let (entity, predicate) = app
            .overview
            .read()
            .as_ref()
            .map_or((0, 0), |overview| (qubits(&overview.entities), qubits(&overview.predicates)));
        let clock = app.settings.read().whole(&knobs::CLOCK) as usize;
        let sizes = [
            ("subject", entity),
            ("copy of ρ", predicate + entity),
            ("input", predicate + entity),
            ("clock", clock),
            ("flag", 1),
        ];
        let wire = |(row, (name, size)): (usize, (&'static str, usize))| {
            view! { <div class="wire" style=format!("grid-row:{row}")><span>{name}<small>{text::counted(size, "qubit")}</small></span></div> }
        };
        (1..).zip(sizes).map(wire).collect_view()
    };
    let gate = move |(column, (stage, (name, symbol, [first, last]))): (usize, (&'static str, Drawn))| {
        view! {
            <button type="button" class="stage" style=format!("grid-column:{column}") aria-current=current(stage) on:click=move |_| choose(stage)>
                <b aria-hidden="true" style=format!("grid-row:{first}/{}", last + 1)>{symbol}</b>
                <span>{name}</span>
            </button>
        }
    };
    let extra = move |(&stage, name): (&&'static str, &'static str)| {
        view! { <button type="button" aria-current=current(stage) on:click=move |_| choose(stage)>{name}</button> }
    };
    view! {
        <nav aria-label="Stages">
            <div class="circuit">{wires} {(2..).zip(knobs::STAGES.into_iter().zip(BOXES)).map(gate).collect_view()}</div>
            <div class="actions beyond"><span class="help">"Not from the paper:"</span>{knobs::STAGES[BOXES.len()..].iter().zip(BEYOND).map(extra).collect_view()}</div>
        </nav>
    }
    .into_any()
}
