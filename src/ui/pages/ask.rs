//! The workbench: a question, the picture of its run, its answers, and the charts that show where
//! they came from.

use crate::ui::state::app;
use crate::ui::widgets::{
    answers, chart, engine_settings, hero, margin, panel, question_with_examples, run_picture,
    shot_settings, statistics, why,
};
use ketgraph_base::choice::Choice;
use ketgraph_settings::Panel;
use leptos::prelude::*;

pub fn page() -> AnyView {
    let app = app();
    let figure = move |id: &'static str| chart(move || app.answer.figure(id));
    let amplitudes =
        view! { <div class="pair">{figure("before")} {figure("after")}</div> }.into_any();
    let has_picture = Memo::new(move |_| app.link.shows(Panel::Picture));
    view! {
        <div class="ask" class:stale=app.answer.is_stale>
            {hero(include_str!("../../../www/text/ask-hero.html"))}
            {question_with_examples()}
            {panel(Panel::Picture, (move || has_picture.get().then(|| untrack(run_picture))).into_any())}
            <div class="below">
                {workings()}
                <div class="pair">{panel(Panel::Answers, answers())} {panel(Panel::Spectrum, figure("spectrum"))}</div>
                {why()}
                <div class="rest">
                    {panel(Panel::Amplitudes, amplitudes)}
                    <div class="pair">{panel(Panel::Clock, figure("clock"))} {panel(Panel::Shots, figure("shots"))}</div>
                </div>
            </div>
        </div>
    }
    .into_any()
}

/// Closed at first, unless the link asks for panels by name.
fn workings() -> AnyView {
    let app = app();
    let numbers = Signal::derive(move || {
        app.answer.with(|answer, _| answer.statistics.clone()).unwrap_or_default()
    });
    let is_asked_for = Memo::new(move |_| !app.link.view.read().panels.is_empty());
    let is_empty = move || !app.link.shows(Panel::Settings) && !app.link.shows(Panel::Statistics);
    let engine = move || {
        app.answer.with(|answer, _| {
            format!("{}: {}", answer.engine.engine.name(), answer.engine.engine.about().summary)
        })
    };
    view! {
        <details class="workings" open=is_asked_for hidden=is_empty>
            <summary>"Engine, settings and readings "<span class="help">{engine}</span></summary>
            {margin(view! { {engine_settings()} {shot_settings()} }.into_any())}
            {panel(Panel::Statistics, statistics(numbers))}
        </details>
    }
    .into_any()
}
