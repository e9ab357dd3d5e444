//! Where statements to check are pasted or chosen.

use crate::ui::state::app;
use crate::ui::widgets::{alert, button};
use leptos::prelude::*;
use web_sys::HtmlInputElement;

pub fn view() -> AnyView {
    let app = app();
    let statements = app.statements;
    let picked = move |event: web_sys::Event| {
        let input = event_target::<HtmlInputElement>(&event);
        input.files().iter().for_each(|files| statements.read_first(files));
        input.set_value("");
    };
    view! {
        <div class="statements">
            <textarea
                aria-label="Statements to check"
                placeholder="Paste statements, one a line:\nsubject, predicate, object"
                spellcheck="false"
                rows="3"
                prop:value=statements.pasted.get_untracked()
                on:input=move |event| statements.pasted.set(event_target_value(&event))
            ></textarea>
            {button("primary", "Check", move || statements.read_pasted())}
            <label class="file-button">
                <input type="file" on:change=picked />
                "Or drop or choose a file"
            </label>
        </div>
        {alert(move || statements.problem.get(), false)}
    }
    .into_any()
}
