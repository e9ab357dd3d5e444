//! Text whose terms explain themselves on hover or focus. A term is written `[term]`, and defined
//! in the glossary.

use ketgraph_messages::lessons::glossary;
use leptos::prelude::*;

fn definition(term: &str) -> Option<&'static str> {
    glossary()
        .find(|entry| term == entry.0 || term.strip_suffix('s') == Some(entry.0))
        .map(|entry| entry.1)
}

pub fn dismiss_tip(event: web_sys::KeyboardEvent) {
    if event.key() == "Escape" {
        _ = event_target::<web_sys::HtmlElement>(&event).blur();
    }
}

pub fn with_terms(text: &'static str) -> AnyView {
    let piece = |(place, words): (usize, &'static str)| {
        match definition(words).filter(|_| place % 2 == 1) {
        Some(definition) => {
            view! { <dfn tabindex="0" on:keydown=dismiss_tip>{words}<span role="tooltip">{definition}</span></dfn> }
                .into_any()
        }
        None => words.into_any(),
    }
    };
    text.split(['[', ']']).enumerate().map(piece).collect_view().into_any()
}
