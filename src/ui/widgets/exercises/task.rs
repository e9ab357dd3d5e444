//! A task that the simulation checks: all the time in practice, and when it is submitted for a
//! grade.

use super::{Slot, markup};
use crate::ui::state::{ReportState, app};
use ketgraph_messages::lessons::{Check, Finding};
use leptos::prelude::*;

pub fn view(slot: Slot, text: String, check: Check, pictures: ReportState) -> AnyView {
    let link = app().link;
    let finding = Memo::new(move |_| {
        let settings = pictures.settings().filter(|_| pictures.problem.read().is_none())?;
        Some(check.apply(&pictures.report.read(), &settings))
    });
    let passes = move || finding.read().as_ref().is_some_and(|finding| finding.passes);
    Effect::new(move || {
        if !slot.is_graded() && passes() && !untrack(|| slot.mark().is_done) {
            slot.record(None, true);
        }
    });
    let verdict = move || {
        let Finding { passes, shown } =
            finding.get().unwrap_or(Finding { passes: false, shown: String::new() });
        let status = match (slot.mark().is_done, passes) {
            (true, true) => "Done.",
            (true, false) => "Done earlier.",
            _ if slot.is_graded() && slot.mark().is_tried() => "What you submitted was not right.",
            _ if slot.is_graded() || shown.is_empty() => "",
            _ => "Not yet.",
        };
        format!("{status} {shown}")
    };
    // A press that comes before the simulation has caught up with the settings waits for it.
    let is_submitted = RwSignal::new(false);
    Effect::new(move || {
        let has_failed = pictures.problem.read().is_some();
        let is_current = pictures.settings().as_ref() == Some(&*link.settings.read());
        if is_submitted.get() && (is_current || has_failed) {
            is_submitted.set(false);
            if !has_failed {
                slot.record(None, untrack(passes));
            }
        }
    });
    let submit = view! {
        <button type="button" disabled=move || finding.read().is_none() on:click=move |_| is_submitted.set(true)>"Submit"</button>
    };
    let content = view! {
        {markup(text)}
        <p class="verdict" role="status">{verdict}</p>
        {slot.is_graded().then_some(submit)}
    };
    slot.frame("task", "Try it", Signal::derive(move || slot.mark().is_done), content.into_any())
}
