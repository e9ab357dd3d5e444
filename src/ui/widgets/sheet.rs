//! The numbers, notes and figures of a study.

use super::{button, chart, messages};
use crate::figure::draw::escape;
use crate::lab::Reading;
use crate::settings::knobs;
use crate::ui::state::app;
use crate::ui::study::Study;
use leptos::prelude::*;

pub fn readings(readings: Signal<Vec<Reading>>) -> AnyView {
    let item = |reading: &Reading| {
        let (label, shown) = (escape(&reading.label), escape(&reading.shown));
        format!(
            "<div><dt>{label}</dt><dd data-reading=\"{}\" data-value=\"{}\">{shown}</dd></div>",
            reading.key, reading.value
        )
    };
    let html = move || -> String { readings.read().iter().map(item).collect() };
    view! { <dl class="readings" inner_html=html></dl> }.into_any()
}

pub fn sheet(study: Study) -> AnyView {
    part_of_sheet(study, Vec::new())
}

/// Only the figures with these ids, or all if there are none.
pub fn part_of_sheet(study: Study, wanted: Vec<String>) -> AnyView {
    let app = app();
    let retry = move || study.is_live.then(|| button("", "Run again", move || app.retry.notify()));
    // Charts stay mounted while only their data changes, which keeps a drag or the focus in them.
    let ids = Memo::new(move |_| {
        study
            .sheet
            .read()
            .figures
            .iter()
            .map(|figure| figure.id.clone())
            .filter(|id| wanted.is_empty() || wanted.contains(id))
            .collect::<Vec<_>>()
    });
    view! {
        <div class="sheet" class:stale=move || study.problem.read().is_some()>
            {move || study.problem.get().map(|problem| view! { <p class="message" role="alert">{problem}" "{retry()}</p> })}
            {messages("notes", move || study.sheet.read().notes.clone())}
            {frames(study)}
            <div class="pair">{move || ids.get().into_iter().map(|id| chart(move || study.figure(&id))).collect_view()}</div>
            {readings(Signal::derive(move || study.sheet.read().readings.clone()))}
        </div>
    }
    .into_any()
}

/// A slider through a sheet's frames, where it has any.
fn frames(study: Study) -> AnyView {
    let (app, frames) = (app(), Memo::new(move |_| study.sheet.read().frames.clone()));
    let slider = move |(label, last): (String, u64)| {
        let now = move || {
            app.settings.read().optional(&knobs::FRAME).map_or(last, |frame| last.min(frame as u64)).to_string()
        };
        let slide =
            move |event| app.commit(false, |settings| drop(settings.set(&knobs::FRAME, &event_target_value(&event))));
        view! {
            <label class="frames">
                <span>{label}</span>
                <input id="knob-frame" type="range" min="0" max=last.to_string() prop:value=now disabled=move || app.is_locked(&knobs::FRAME) on:input=slide />
                <b>{now}</b>
            </label>
        }
    };
    (move || frames.get().map(slider)).into_any()
}
