//! What a row of the list and the chosen fact have in common.

use crate::ui::state::App;
use ketgraph_base::choice::Choice;
use ketgraph_graph::Side;
use ketgraph_messages::Overview;
use ketgraph_settings::{self as settings, Page};
use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent};

pub fn in_words(names: [&str; 3]) -> AnyView {
    let [subject, predicate, object] = names.map(String::from);
    view! { <span class="fact-words"><b>{subject}</b>" "<span>{predicate}</span>" "<b>{object}</b></span> }.into_any()
}

/// Of the Ask page, with the fact's question and the fact as the opened answer.
pub fn address_of_run(app: App, overview: &Overview, ids: [u32; 3]) -> Option<String> {
    let [subject, predicate, object] = overview.labels_of(ids);
    app.link.address_as_in_effect(&[
        (&settings::PAGE, Page::Ask.name()),
        (&settings::ASK, Side::Object.name()),
        (&settings::SUBJECT, subject),
        (&settings::PREDICATE, predicate),
        (&settings::OBJECT, object),
    ])
}

/// The second click of a double click would fall on the next fact, which has not been read.
pub fn is_first_click(event: &MouseEvent) -> bool {
    event.detail() <= 1
}

/// So would the repeats of a key that is held down.
pub fn stop_repeated_enter(event: KeyboardEvent) {
    if event.repeat() && event.key() == "Enter" {
        event.prevent_default();
    }
}
