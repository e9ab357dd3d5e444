//! What each engine buys with its memory calls, and what a real machine would need.

use crate::ui::state::{ReportState, app};
use crate::ui::widgets::{
    button, control, graph_choice, hero, margin, prose, question, report, setting,
};
use ketgraph_messages::figure::Body;
use ketgraph_settings::{self as settings, Study};
use leptos::prelude::*;

/// Past this the comparison takes minutes, and waits to be asked for.
const MOST_FACTS_UNASKED: usize = 20_000;

pub fn page() -> AnyView {
    let app = app();
    let is_asked_for = RwSignal::new(false);
    let is_unfolded = RwSignal::new(false);
    Effect::watch(move || app.link.graph.track(), move |(), _, _| is_asked_for.set(false), false);
    let is_wanted = Memo::new(move |_| {
        let facts = app.graph.overview.read().as_ref()?.split_sizes[0];
        Some(facts <= MOST_FACTS_UNASKED || is_asked_for.get())
    });
    let read = [&settings::TARGET, &settings::FACTS, &settings::SEED];
    let wanted = move || (is_wanted.get()?).then(|| (Study::FirstLook, app.link.only(&[&read])));
    let first_look = ReportState::live(app.graph, "first look", wanted);
    let ask = move || {
        button("primary", "Compare the engines (some minutes)", move || is_asked_for.set(true))
    };
    let toggle = move |event| {
        is_unfolded.set(event_target::<web_sys::Element>(&event).has_attribute("open"))
    };
    view! {
        {hero(include_str!("../../../www/text/costs-hero.html"))}
        <div class="with-margin">
            <section class="lead question first-look" aria-label="The verdict">
                {graph_choice()}
                {move || (is_wanted.get() == Some(false)).then(ask)}
                {report(first_look)}
            </section>
            {margin(control(&settings::TARGET, Signal::derive(move || target_in_use(first_look))))}
        </div>
        <details class="workings all-costs" on:toggle=toggle>
            <summary>"Every engine, larger graphs and the tables (takes a while)"</summary>
            {move || is_unfolded.get().then(|| untrack(in_full))}
        </details>
    }
    .into_any()
}

fn target_in_use(first_look: ReportState) -> Option<f64> {
    let Body::Plot(plot) = first_look.figure("first-look")?.body else { return None };
    plot.rules.iter().find(|rule| !rule.vertical).map(|rule| rule.value)
}

fn in_full() -> AnyView {
    let app = app();
    let groups = [
        settings::QUESTION,
        settings::RUN,
        settings::ENGINE_SETTINGS,
        settings::ASSUMPTIONS,
        settings::SCORING,
    ];
    let costs =
        ReportState::live(app.graph, "costs", move || Some((Study::Costs, app.link.only(&groups))));
    let of_engines = [
        &settings::TAU,
        &settings::CLOCK,
        &settings::COPIES,
        &settings::DEGREE,
        &settings::SAMPLES,
    ];
    let assumptions =
        settings::ASSUMPTIONS.iter().copied().filter(|&assumption| *assumption != settings::TARGET);
    let controls = view! {
        {assumptions.map(setting).collect_view()}
        <p class="help">"For the last table, of one shot:"</p>
        {of_engines.map(setting).collect_view()}
    };
    view! {
        <p class="help">
            "The verdict above is a rough first look, from fewer settings. Where the two differ, trust this one."
        </p>
        <div class="with-margin">
            <div class="lead">{report(costs)} {question()}</div>
            {margin(controls.into_any())}
            <section>{prose(include_str!("../../../www/text/costs-assumptions.html"))}</section>
        </div>
    }
    .into_any()
}
