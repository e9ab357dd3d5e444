//! The invitation to judge the few guesses that would narrow the chances most.

use crate::ui::state::app;
use ketgraph_base::text;
use leptos::prelude::*;

pub fn view() -> AnyView {
    let app = app();
    let list = app.list;
    let count = Memo::new(move |_| list.telling_left());
    let words = move || {
        let guesses = text::counted(count.get(), "guess");
        if list.is_settling.get() {
            format!("Accept what is true and reject what is not: {guesses} to go.")
        } else {
            format!("You can narrow these ranges by judging {guesses}, chosen to tell most.")
        }
    };
    view! {
        <div class="invitation" hidden=move || count.get() == 0 || !app.review.is_allowed()>
            <p>{words}</p>
            <button type="button" on:click=move |_| list.switch_settling()>
                {move || if list.is_settling.get() { "Show all guesses" } else { "Judge them" }}
            </button>
        </div>
    }
    .into_any()
}
