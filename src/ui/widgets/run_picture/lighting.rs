//! Pointing at a mark lights what belongs to it in every part.
//!
//! A mark names itself in `data-is`, and lists the facts that it holds in `data-holds`.

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::Element;

fn name(mark: &Element) -> Option<String> {
    mark.get_attribute("data-is")
}

fn held(mark: &Element) -> Vec<String> {
    mark.get_attribute("data-holds")
        .unwrap_or_default()
        .split_whitespace()
        .map(String::from)
        .collect()
}

fn belong_together(pointed: &Element, mark: &Element) -> bool {
    let own_name = name(pointed);
    let own_facts = held(pointed);
    let facts = held(mark);
    let holds_pointed = own_name.as_ref().is_some_and(|own| facts.contains(own));
    holds_pointed
        || match name(mark) {
            Some(name) => own_facts.contains(&name) || own_name == Some(name),
            // A branch of the tree has no name, and is lit on the way to any lit fact.
            None => facts.iter().any(|fact| own_facts.contains(fact)),
        }
}

pub fn light(pointed: Option<&Element>) {
    if let Ok(Some(parts)) = document().query_selector(".parts") {
        _ = parts.toggle_attribute_with_force("data-pointing", pointed.and_then(name).is_some());
    }
    let Ok(marks) = document().query_selector_all(".parts :is([data-is], [data-holds])") else {
        return;
    };
    for mark in (0..marks.length())
        .filter_map(|place| marks.get(place))
        .map(JsCast::unchecked_into::<Element>)
    {
        _ = mark.toggle_attribute_with_force(
            "data-lit",
            pointed.is_some_and(|pointed| belong_together(pointed, &mark)),
        );
    }
}
