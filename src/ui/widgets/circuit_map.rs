//! The circuit as the map of the stages: registers are wires, and each box is a button.

use crate::ui::state::app;
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::Labels;
use ketgraph_settings::{HardwareStage, PaperStage, Stage};
use leptos::prelude::*;

/// A stage's name, the symbol in its box, and its first and last wire.
fn drawn(stage: PaperStage) -> (&'static str, &'static str, [usize; 2]) {
    match stage {
        PaperStage::Graph => ("Graph", "χ", [1, 3]),
        PaperStage::Qram => ("qRAM", "load", [1, 3]),
        PaperStage::Rho => ("Density ρ", "tr", [1, 2]),
        PaperStage::Swap => ("Swaps", "swap", [2, 4]),
        PaperStage::Phase => ("Phases", "QFT", [4, 4]),
        PaperStage::Projection => ("Project", "< τ", [3, 5]),
        PaperStage::Measurement => ("Measure", "0/1", [3, 5]),
    }
}

pub fn circuit_map(choose: impl Fn(Stage) + Copy + 'static) -> AnyView {
    let link = app().link;
    let current = move |stage: Stage| move || (link.view.read().stage == stage).then_some("step");
    let gate = move |(column, stage): (usize, PaperStage)| {
        let (name, symbol, [first, last]) = drawn(stage);
        let stage = Stage::Paper(stage);
        view! {
            <button
                type="button"
                class="stage"
                style=format!("grid-column:{column}")
                aria-current=current(stage)
                on:click=move |_| choose(stage)
            >
                <b aria-hidden="true" style=format!("grid-row:{first}/{}", last + 1)>{symbol}</b>
                <span>{name}</span>
            </button>
        }
    };
    let beyond = move |stage: Stage| {
        let name = match stage {
            Stage::Paper(_) => None,
            Stage::Engine(engine) => engine.about().stage,
            Stage::Amplify => Some("Amplification"),
            Stage::Hardware(HardwareStage::Device) => Some("Gate by gate"),
            Stage::Hardware(HardwareStage::Noise) => Some("Noise"),
            Stage::Hardware(HardwareStage::Brigade) => Some("Bucket brigade"),
        }?;
        Some(
            view! { <button type="button" aria-current=current(stage) on:click=move |_| choose(stage)>{name}</button> },
        )
    };
    let (hardware, others): (Vec<_>, Vec<_>) =
        Stage::all().into_iter().partition(|stage| matches!(stage, Stage::Hardware(_)));
    view! {
        <nav aria-label="Stages">
            <div class="circuit">{wires} {(2..).zip(PaperStage::all()).map(gate).collect_view()}</div>
            <div class="actions beyond">
                <span class="help">"Not from the paper:"</span>
                {others.into_iter().filter_map(beyond).collect_view()}
            </div>
            <div class="actions beyond">
                <span class="help">"On a real machine:"</span>
                {hardware.into_iter().filter_map(beyond).collect_view()}
            </div>
        </nav>
    }
    .into_any()
}

fn wires() -> impl IntoView {
    let app = app();
    let qubits = |labels: &Labels| labels.count().next_power_of_two().trailing_zeros() as usize;
    let overview = app.graph.overview.read();
    let (entity, predicate) = overview
        .as_ref()
        .map_or((0, 0), |overview| (qubits(&overview.entities), qubits(&overview.predicates)));
    let clock = app.link.settings.read().clock_qubits() as usize;
    let sizes = [
        ("subject", entity),
        ("copy of ρ", predicate + entity),
        ("input", predicate + entity),
        ("clock", clock),
        ("flag", 1),
    ];
    let wire = |(row, (name, size)): (usize, (&'static str, usize))| {
        view! {
            <div class="wire" style=format!("grid-row:{row}")>
                <span>{name}<small>{text::counted(size, "qubit")}</small></span>
            </div>
        }
    };
    (1..).zip(sizes).map(wire).collect_view()
}
