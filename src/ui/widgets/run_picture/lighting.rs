//! Pointing at a mark lights what belongs to it in every part.
//!
//! A mark names itself in `data-is`, and lists the facts that it holds in `data-holds`.

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::Element;

fn name(mark: &Element) -> Option<String> {
    mark.get_attribute("data-is")
}

fn holds(holder: &Element, mark: &Element) -> bool {
    let held = holder.get_attribute("data-holds").unwrap_or_default();
    name(mark).is_some_and(|name| held.split(' ').any(|held| held == name))
}

pub fn light(pointed: Option<&Element>) {
    let Ok(marks) = document().query_selector_all(".parts :is([data-is], [data-holds])") else { return };
    for mark in (0..marks.length()).filter_map(|place| marks.get(place)).map(JsCast::unchecked_into::<Element>) {
        let belongs = |pointed: &Element| {
            name(pointed).is_some() && name(pointed) == name(&mark) || holds(pointed, &mark) || holds(&mark, pointed)
        };
        _ = mark.toggle_attribute_with_force("data-lit", pointed.is_some_and(belongs));
    }
}
