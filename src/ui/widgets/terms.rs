//! Text whose terms explain themselves on hover or focus. A term is written `[term]`, and defined in the glossary.

use leptos::prelude::*;

const GLOSSARY: &str = include_str!("../../../www/text/glossary.txt");

fn definition(term: &str) -> Option<&'static str> {
    let entries = GLOSSARY.lines().filter_map(|line| line.split_once(": "));
    entries.into_iter().find(|entry| term == entry.0 || term.strip_suffix('s') == Some(entry.0)).map(|entry| entry.1)
}

pub fn with_terms(text: &'static str) -> AnyView {
    let piece = |(place, words): (usize, &'static str)| match definition(words).filter(|_| place % 2 == 1) {
        Some(definition) => {
            let dismiss = |event: web_sys::KeyboardEvent| {
                _ = (event.key() == "Escape").then(|| event_target::<web_sys::HtmlElement>(&event).blur())
            };
            view! { <dfn tabindex="0" on:keydown=dismiss>{words}<span role="tooltip">{definition}</span></dfn> }
                .into_any()
        }
        None => words.into_any(),
    };
    text.split(['[', ']']).enumerate().map(piece).collect_view().into_any()
}
