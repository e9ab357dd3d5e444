//! What a real machine would need, and what each engine buys with it.

use crate::settings::knobs;
use crate::ui::state::app;
use crate::ui::study::Study;
use crate::ui::widgets::{button, hero, margin, prose, question, setting, sheet};
use leptos::prelude::*;

pub fn page() -> AnyView {
    let app = app();
    let costs = Study::live(app, "costs", move || {
        ("costs".into(), app.settings.read().only(&[knobs::QUESTION, knobs::MACHINE, knobs::ASSUMPTIONS].concat()))
    });
    let frontier = Study::new(app, "frontier");
    let settings =
        [knobs::ASSUMPTIONS, &[&knobs::TAU, &knobs::CLOCK, &knobs::COPIES, &knobs::DEGREE, &knobs::SAMPLES]].concat();
    view! {
        {hero(include_str!("../../../www/text/costs-hero.html"))}
        <div class="with-margin">
            <div class="lead">{question()} {sheet(costs)} {prose(include_str!("../../../www/text/costs-assumptions.html"))}</div>
            {margin(settings.into_iter().map(setting).collect_view().into_any())}
            <section>
                {prose(include_str!("../../../www/text/costs-frontier.html"))}
                <div class="actions">{button("primary", "Score every engine", move || frontier.run("frontier", app.settings.get_untracked()))}</div>
                {sheet(frontier)}
            </section>
        </div>
    }
    .into_any()
}
