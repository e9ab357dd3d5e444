//! A task that the simulation checks: all the time in practice, and when it is submitted for a grade.

use super::{Slot, markup};
use crate::lessons::{Check, Finding};
use crate::ui::state::{ReportState, app};
use leptos::prelude::*;

pub fn view(slot: Slot, text: String, check: Check, pictures: ReportState) -> AnyView {
    let workers = app().workers;
    let finding = Memo::new(move |_| {
        let settings = pictures.settings.read();
        let settings = settings.as_ref().filter(|_| pictures.problem.read().is_none())?;
        Some(check.apply(&pictures.report.read(), settings))
    });
    let passes = move || finding.read().as_ref().is_some_and(|finding| finding.passes);
    Effect::new(move || {
        if !slot.is_graded() && passes() && !untrack(|| slot.mark().is_done) {
            slot.record(None, true);
        }
    });
    let verdict = move || {
        let Finding { passes, shown } = finding.get().unwrap_or(Finding { passes: false, shown: String::new() });
        let standing = match (slot.mark().is_done, passes) {
            (true, true) => "Done.",
            (true, false) => "Done earlier.",
            _ if slot.is_graded() && slot.mark().is_tried() => "What you submitted was not right.",
            _ if slot.is_graded() || shown.is_empty() => "",
            _ => "Not yet.",
        };
        format!("{standing} {shown}")
    };
    let is_unsettled = move || finding.read().is_none() || workers.pictures.is_busy();
    let submit = view! {
        <button type="button" disabled=is_unsettled on:click=move |_| slot.record(None, untrack(passes))>"Submit"</button>
    };
    let content = view! {
        {markup(text)}
        <p class="verdict" role="status">{verdict}</p>
        {slot.is_graded().then_some(submit)}
    };
    slot.frame("task", "Try it", Signal::derive(move || slot.mark().is_done), content.into_any())
}
