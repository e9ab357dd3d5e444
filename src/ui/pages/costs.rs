//! What a real machine would need, and what each engine buys with it.

use crate::settings::{self, Experiment, Study};
use crate::ui::state::{ReportState, app};
use crate::ui::widgets::{button, hero, margin, prose, question, report, setting};
use leptos::prelude::*;

pub fn page() -> AnyView {
    let app = app();
    let groups = [settings::QUESTION, settings::RUN, settings::ENGINE_SETTINGS, settings::ASSUMPTIONS];
    let costs = ReportState::live(app.graph, "costs", move || Some((Study::Costs, app.link.only(&groups))));
    let frontier = ReportState::on_request(app.graph, "frontier");
    let score = move || frontier.run(Study::Experiment(Experiment::Frontier), app.link.settings.get_untracked());
    let of_engines = [&settings::TAU, &settings::CLOCK, &settings::COPIES, &settings::DEGREE, &settings::SAMPLES];
    let controls = settings::ASSUMPTIONS.iter().copied().chain(of_engines).map(setting);
    view! {
        {hero(include_str!("../../../www/text/costs-hero.html"))}
        <div class="with-margin">
            <div class="lead">
                {question()}
                {report(costs)}
                {prose(include_str!("../../../www/text/costs-assumptions.html"))}
            </div>
            {margin(controls.collect_view().into_any())}
            <section>
                {prose(include_str!("../../../www/text/costs-frontier.html"))}
                <div class="actions">{button("primary", "Score every engine", score)}</div>
                {report(frontier)}
            </section>
        </div>
    }
    .into_any()
}
