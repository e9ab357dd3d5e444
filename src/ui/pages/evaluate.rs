//! Scoring a method, and the experiments. Both can take a while, so they wait for a click.

use crate::classical::Kind;
use crate::lab::{Export, Style, training};
use crate::quantum::Engine;
use crate::settings::{Knob, knobs};
use crate::ui::state::{App, app};
use crate::ui::study::Study;
use crate::ui::widgets::{
    Slider, button, control, engine_controls, export_button, graph_choice, hero, margin, prose, setting, sheet,
};
use leptos::prelude::*;

const EXPERIMENTS: &[(&str, &str)] = &[
    ("compare", "Compare all methods"),
    ("rank", "Rank"),
    ("tau", "Threshold τ"),
    ("p", "Subsample p"),
    ("clock", "Clock qubits"),
    ("copies", "Copies"),
    ("shots", "Shots"),
    ("learning", "Learning curves"),
    ("frontier", "qRAM calls"),
];

/// These outlive the page, so that a look at another one loses no result.
#[derive(Clone, Copy)]
struct Results([Study; 2]);

pub fn keep_results(app: App) {
    provide_context(Results(["score", "experiment"].map(|kind| Study::new(app, kind))));
}

pub fn page() -> AnyView {
    let (app, Results([score, experiment])) = (app(), expect_context());
    let start = move |study: Study, name: &str| {
        study.clear();
        study.run(name, app.settings.get_untracked());
    };
    let method = Memo::new(move |_| app.text(&knobs::METHOD));
    // Not a memo: Leptos misses a change of `method` in a view that has read a memo of it first.
    let trained = move || Kind::named(&method.get()).is_some();
    let run = move || {
        button(
            "primary",
            format!("{} {}", if trained() { "Train and score" } else { "Score" }, method.get()),
            move || start(score, "score"),
        )
    };
    view! {
        {hero(include_str!("../../../www/text/evaluate-hero.html"))}
        <div class="with-margin">
            <section class="lead question" aria-label="Scores">
                {graph_choice()}
                <div class="actions">
                    {run}
                    {export_button("Save each fact's rank", Export::Ranks, Style::Csv)}
                    {move || trained().then(|| export_button("Save embeddings", Export::Embeddings, Style::Csv))}
                </div>
                {sheet(score)}
                {prose(include_str!("../../../www/text/evaluate-metrics.html"))}
            </section>
            {margin(view! {
                {setting(&knobs::METHOD)}
                {move || method_controls(&method.get())}
                {setting(&knobs::SPLIT)}
                {setting(&knobs::SEED)}
            }.into_any())}
            <section class="experiments">
                {prose(include_str!("../../../www/text/evaluate-experiments.html"))}
                <div class="actions">{EXPERIMENTS.iter().map(|&(name, title)| button("", title, move || start(experiment, name))).collect_view()}</div>
                {sheet(experiment)}
            </section>
        </div>
    }
    .into_any()
}

fn method_controls(method: &str) -> Vec<AnyView> {
    let app = app();
    let Some(kind) = Kind::named(method) else {
        let mut controls = engine_controls(Engine::named(method).unwrap_or(Engine::Ideal));
        controls.extend([setting(&knobs::SCORES), setting(&knobs::SHOTS)]);
        return controls;
    };
    let usual = move |knob: &Knob| {
        let (entities, facts) = app
            .overview
            .read()
            .as_ref()
            .map_or((1, 1), |overview| (overview.entities.count(), overview.split_sizes[0]));
        training::value_in(&crate::classical::Recipe::for_graph(kind, entities, facts), knob)
    };
    let bearing = knobs::TRAINING.iter().filter(|knob| untrack(|| usual(knob)).is_some());
    bearing.map(|&knob| control(knob, Slider::None, Signal::derive(move || usual(knob)))).collect()
}
