//! The bench by itself, for a circuit of one's own.

use crate::ui::state::{ReportState, app};
use crate::ui::widgets::{
    Bench, button, control_strip, export_button, hero, panel, question, setting, state_button,
};
use ketgraph_base::choice::Choice;
use ketgraph_page_logic::bench::Operation;
use ketgraph_settings::{self as settings, Export, Page, Panel, Settings, Study, TableFormat};
use leptos::prelude::*;

struct Start {
    label: &'static str,
    values: &'static [(&'static settings::Setting, &'static str)],
}

static STARTS: [Start; 3] = [
    Start { label: "The whole circuit", values: &[] },
    Start { label: "Empty wires", values: &[(&settings::BLOCKS, "v1")] },
    Start {
        label: "Bare qubits",
        values: &[(&settings::QUBITS, "2"), (&settings::BLOCKS, "v1,h.0")],
    },
];

fn start_button(bench: Bench, start: &'static Start) -> AnyView {
    let values = || start.values.iter().map(|(setting, value)| (setting.key, *value));
    button("", start.label, move || bench.apply(Operation::Start(Settings::from_pairs(values()).0)))
}

pub fn page() -> AnyView {
    let app = app();
    let wanted = move || {
        Some((
            Study::Bench,
            app.link.only(&[settings::QUESTION, settings::ENGINE_SETTINGS, settings::BENCH]),
        ))
    };
    let state = ReportState::live(app.graph, "bench", wanted);
    let bench = Bench::new();
    let is_bare = Memo::new(move |_| !app.link.text(&settings::QUBITS).is_empty());
    let controls = move || {
        let own: &[_] = if is_bare.get() {
            &[&settings::QUBITS]
        } else {
            &[&settings::TAU, &settings::CLOCK, &settings::RANGE]
        };
        untrack(|| own.iter().copied().map(setting).collect_view())
    };
    let lessons = move || app.link.address(&[(&settings::PAGE, Page::Lessons.name())]);
    view! {
        <div class="workbench">
            {hero(include_str!("../../../www/text/bench-hero.html"))}
            <div class="actions">
                <span class="help">"Start from:"</span>
                {STARTS.iter().map(|start| start_button(bench, start)).collect_view()}
                <a href=lessons>"New to this? Take the lessons"</a>
            </div>
            {panel(Panel::Pictures, bench.view(state))}
            {panel(Panel::Settings, control_strip(controls.into_any()))}
            <div hidden=is_bare>{question()}</div>
            <div class="actions">{export_button("Save as OpenQASM 3", Export::Bench, TableFormat::Csv)}<span hidden=is_bare>{state_button()}</span></div>
        </div>
    }
    .into_any()
}
