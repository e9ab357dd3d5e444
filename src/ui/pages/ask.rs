//! The front page: a question, its answers, and the charts that show where they came from.

use crate::settings::Panel;
use crate::ui::state::app;
use crate::ui::widgets::{
    answers, chart, engine_settings, hero, margin, panel, prose, question, shot_settings, statistics, why,
};
use leptos::prelude::*;

pub fn page() -> AnyView {
    let app = app();
    let figure = move |id: &'static str| chart(move || app.answer.figure(id));
    let section =
        |name, text, figures: AnyView| panel(name, view! { <section>{prose(text)} {figures}</section> }.into_any());
    let numbers = Signal::derive(move || app.answer.with(|answer, _| answer.statistics.clone()).unwrap_or_default());
    let amplitudes = view! { <div class="pair">{figure("before")} {figure("after")}</div> }.into_any();
    view! {
        {hero(include_str!("../../../www/text/ask-hero.html"))}
        <div class="with-margin" class:stale=move || app.graph.failure.read().is_some()>
            <div class="lead">
                {question()}
                <div class="pair">{panel(Panel::Answers, answers())} {panel(Panel::Spectrum, figure("spectrum"))}</div>
                {why()}
                {panel(Panel::Statistics, statistics(numbers))}
            </div>
            {margin(view! { {engine_settings()} {shot_settings()} }.into_any())}
            <div class="rest">
                {section(Panel::Amplitudes, include_str!("../../../www/text/ask-projection.html"), amplitudes)}
                {section(Panel::Clock, include_str!("../../../www/text/ask-clock.html"), figure("clock"))}
                {section(Panel::Shots, include_str!("../../../www/text/ask-shots.html"), figure("shots"))}
            </div>
        </div>
    }
    .into_any()
}
