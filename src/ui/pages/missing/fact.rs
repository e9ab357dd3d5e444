//! What a row of the list and the chosen fact have in common.

use crate::choice::Choice;
use crate::graph::Side;
use crate::protocol::Overview;
use crate::settings::{self, Page};
use crate::ui::state::App;
use leptos::prelude::*;

pub fn in_words(names: [&str; 3]) -> AnyView {
    let [subject, predicate, object] = names.map(String::from);
    view! { <span class="fact-words"><b>{subject}</b>" "<span>{predicate}</span>" "<b>{object}</b></span> }.into_any()
}

/// Of the front page, with the fact's question and the fact as the opened answer.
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
