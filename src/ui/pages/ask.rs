//! The front page: a question, its answers, and the charts that show where they came from.

use crate::ui::state::app;
use crate::ui::widgets::{answers, chart, machine, prose, question, readings};
use leptos::prelude::*;

pub fn page() -> AnyView {
    let app = app();
    let figure = move |id: &'static str| chart(move || app.figure(id));
    view! {
        <div class="hero" inner_html=include_str!("../../../www/text/ask-hero.html")></div>
        <div class="with-margin" class:stale=move || app.halt.read().is_some()>
            <div class="lead">
                {question()}
                <div class="pair">{answers()} {figure("spectrum")}</div>
                {readings(Signal::derive(move || app.answer.read().as_ref().map(|answer| answer.readings.clone()).unwrap_or_default()))}
            </div>
            {machine()}
            <div class="rest">
                <section>
                    {prose(include_str!("../../../www/text/ask-projection.html"))}
                    <div class="pair">{figure("before")} {figure("after")}</div>
                </section>
                <section>{prose(include_str!("../../../www/text/ask-clock.html"))} {figure("clock")}</section>
                <section>{prose(include_str!("../../../www/text/ask-shots.html"))} {figure("shots")}</section>
            </div>
        </div>
    }
    .into_any()
}
