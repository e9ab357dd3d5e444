//! The front page: a question, its answers, and the charts that show where they came from.

use crate::ui::state::app;
use crate::ui::widgets::{answers, chart, hero, machine, panel, prose, question, readings, why};
use leptos::prelude::*;

pub fn page() -> AnyView {
    let app = app();
    let figure = move |id: &'static str| chart(move || app.figure(id));
    let section =
        |name, text, figures: AnyView| panel(name, view! { <section>{prose(text)} {figures}</section> }.into_any());
    let numbers =
        Signal::derive(move || app.answer.read().as_ref().map(|answer| answer.readings.clone()).unwrap_or_default());
    let amplitudes = view! { <div class="pair">{figure("before")} {figure("after")}</div> }.into_any();
    view! {
        {hero(include_str!("../../../www/text/ask-hero.html"))}
        <div class="with-margin" class:stale=move || app.halt.read().is_some()>
            <div class="lead">
                {question()}
                <div class="pair">{panel("answers", answers())} {panel("spectrum", figure("spectrum"))}</div>
                {why()}
                {panel("readings", readings(numbers))}
            </div>
            {machine()}
            <div class="rest">
                {section("amplitudes", include_str!("../../../www/text/ask-projection.html"), amplitudes)}
                {section("clock", include_str!("../../../www/text/ask-clock.html"), figure("clock"))}
                {section("shots", include_str!("../../../www/text/ask-shots.html"), figure("shots"))}
            </div>
        </div>
    }
    .into_any()
}
