//! A number to work out.

use super::{Slot, markup};
use ketgraph_messages::lessons::NumberQuestion;
use leptos::prelude::*;

pub fn view(slot: Slot, question: NumberQuestion) -> AnyView {
    let text = markup(question.question.clone());
    let typed = RwSignal::new(String::new());
    let verdict = RwSignal::new(if untrack(|| slot.mark().is_done) { "Done earlier." } else { "" });
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let Some(is_right) = question.is_answered_by(&typed.read_untracked()) else {
            return verdict.set("Type a number, such as 0.5.");
        };
        slot.record(None, is_right);
        verdict.set(if is_right { "Right." } else { "Not quite." });
    };
    let content = view! {
        {text}
        <form class="actions" on:submit=submit>
            <input type="text" aria-label="Your answer" autocomplete="off" on:input=move |event| typed.set(event_target_value(&event)) />
            <button>"Submit"</button>
        </form>
        <p class="verdict" role="status">{verdict}</p>
    };
    slot.frame(
        "worked-out",
        "Work it out",
        Signal::derive(move || slot.mark().is_done),
        content.into_any(),
    )
}
