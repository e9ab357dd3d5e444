//! The numbers, notes and figures of a study.

use super::{chart, messages};
use crate::figure::draw::escape;
use crate::lab::Reading;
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
    // Charts stay mounted while only their data changes, which keeps a drag or the focus in them.
    let ids = Memo::new(move |_| study.sheet.read().figures.iter().map(|figure| figure.id.clone()).collect::<Vec<_>>());
    view! {
        <div class="sheet" class:stale=move || study.problem.read().is_some()>
            {move || study.problem.get().map(|problem| view! { <p class="message" role="alert">{problem}</p> })}
            {messages("notes", move || study.sheet.read().notes.clone())}
            <div class="pair">{move || ids.get().into_iter().map(|id| chart(move || study.figure(&id))).collect_view()}</div>
            {readings(Signal::derive(move || study.sheet.read().readings.clone()))}
        </div>
    }
    .into_any()
}
