//! How often the engine on screen is right, beside the button that tries a held-out fact.

use crate::ui::state::{App, app, aside};
use ketgraph_base::choice::Choice;
use ketgraph_settings::{self as settings, Page, Panel, Settings, Study};
use leptos::prelude::*;

/// Past these, scoring is too slow to start unasked.
const MOST_FACTS: usize = 20_000;
const MOST_CLOCK_QUBITS: u32 = 8;

fn has_held_out(app: App) -> bool {
    let overview = app.graph.overview.read();
    app.link.shows(Panel::Question)
        && overview.as_ref().is_some_and(|overview| !overview.held_out.is_empty())
}

fn wanted(app: App) -> Option<(Study, Settings)> {
    let settings = app.link.only(&[&[&settings::ENGINE], settings::ENGINE_SETTINGS]);
    let is_small = app.graph.overview.read().as_ref()?.split_sizes[0] <= MOST_FACTS;
    let is_quick =
        is_small && settings.runs().is_none() && settings.clock_qubits() <= MOST_CLOCK_QUBITS;
    (is_quick && has_held_out(app)).then_some((Study::HitRate, settings))
}

pub fn hit_rate() -> AnyView {
    let app = app();
    let report = aside(app.graph, "hit rate", move || wanted(app)).report;
    let sentence = move || {
        let measured = report.read().verdict.clone();
        measured.unwrap_or("The guess for a hidden fact is often wrong.".into())
    };
    let scores = move || {
        let page = (&settings::PAGE, Page::Evaluate.name());
        let engine = app.link.text(&settings::ENGINE);
        app.link
            .address(&[page, (&settings::METHOD, &engine)])
            .or_else(|| app.link.address(&[page]))
    };
    view! {
        <p class="hit-rate help" hidden=move || !has_held_out(app)>{sentence}" "<a href=scores>"All scores"</a></p>
    }
    .into_any()
}
