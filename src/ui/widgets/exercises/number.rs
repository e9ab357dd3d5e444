//! A number to work out.

use super::{Slot, markup};
use crate::lessons::NumberQuestion;
use leptos::prelude::*;

const ROUNDING: f64 = 1e-9;

pub fn view(slot: Slot, NumberQuestion { question, answer, tolerance }: NumberQuestion) -> AnyView {
    let typed = RwSignal::new(String::new());
    let verdict = RwSignal::new(if untrack(|| slot.mark().is_done) { "Done earlier." } else { "" });
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let plain = typed.get_untracked().replace('−', "-").replace(',', ".").replace(['°', '%', ' '], "");
        let Ok(number) = plain.parse::<f64>() else { return verdict.set("Type a number, such as 0.5.") };
        let is_right = (number - answer).abs() <= tolerance + ROUNDING;
        slot.record(None, is_right);
        verdict.set(if is_right { "Right." } else { "Not quite." });
    };
    let content = view! {
        {markup(question)}
        <form class="actions" on:submit=submit>
            <input type="text" aria-label="Your answer" autocomplete="off" on:input=move |event| typed.set(event_target_value(&event)) />
            <button>"Submit"</button>
        </form>
        <p class="verdict" role="status">{verdict}</p>
    };
    slot.frame("worked-out", "Work it out", Signal::derive(move || slot.mark().is_done), content.into_any())
}
