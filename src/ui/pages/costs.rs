//! What each engine buys with its memory calls, and what a real machine would need.

use crate::settings::{self, Study};
use crate::ui::state::{ReportState, app};
use crate::ui::widgets::{button, hero, margin, prose, question, report, setting};
use leptos::prelude::*;

/// Past this the comparison takes minutes, and waits to be asked for.
const MOST_FACTS_UNASKED: usize = 20_000;

pub fn page() -> AnyView {
    let (app, is_asked_for) = (app(), RwSignal::new(false));
    Effect::watch(move || app.link.graph.track(), move |(), _, _| is_asked_for.set(false), false);
    let is_wanted = Memo::new(move |_| {
        let facts = app.graph.overview.read().as_ref()?.split_sizes[0];
        Some(facts <= MOST_FACTS_UNASKED || is_asked_for.get())
    });
    let groups =
        [settings::QUESTION, settings::RUN, settings::ENGINE_SETTINGS, settings::ASSUMPTIONS, settings::SCORING];
    let wanted = move || (is_wanted.get()?).then(|| (Study::Costs, app.link.only(&groups)));
    let costs = ReportState::live(app.graph, "costs", wanted);
    let ask = move || button("primary", "Compare the engines (some minutes)", move || is_asked_for.set(true));
    let of_engines = [&settings::TAU, &settings::CLOCK, &settings::COPIES, &settings::DEGREE, &settings::SAMPLES];
    let controls = view! {
        {settings::ASSUMPTIONS.iter().copied().map(setting).collect_view()}
        <p class="help">"For the last table, of one shot:"</p>
        {of_engines.map(setting).collect_view()}
    };
    view! {
        {hero(include_str!("../../../www/text/costs-hero.html"))}
        <div class="with-margin">
            <div class="lead">
                {question()}
                {move || (is_wanted.get() == Some(false)).then(ask)}
                {report(costs)}
            </div>
            {margin(controls.into_any())}
            <section>{prose(include_str!("../../../www/text/costs-assumptions.html"))}</section>
        </div>
    }
    .into_any()
}
