//! The URL fragment is the document: it holds every setting.

use super::browser::is_embedded;
use crate::settings::{self, Settings};
use leptos::prelude::window;
use wasm_bindgen::JsValue;

/// The link's settings, and a notice for each part of it that was ignored.
pub fn read() -> (Settings, Vec<String>) {
    let fragment = window().location().hash().unwrap_or_default();
    let (settings, problems) =
        Settings::from_pairs(form_urlencoded::parse(fragment.trim_start_matches('#').as_bytes()));
    (settings, problems.iter().take(5).map(|problem| format!("Part of the link was ignored. {problem}")).collect())
}

pub fn fragment(settings: &Settings) -> String {
    // The bare address opens another graph than the default one, so a link is never left empty.
    let graph = settings.pairs().next().is_none().then_some((settings::DATA.key, settings::DATA.default));
    format!("#{}", form_urlencoded::Serializer::new(String::new()).extend_pairs(settings.pairs().chain(graph)).finish())
}

/// Inside a frame a new entry would take over the host page's back button, so there the entry is always replaced.
pub fn write(settings: &Settings, new_entry: bool) {
    let (Ok(history), url) = (window().history(), fragment(settings)) else { return };
    // A browser may refuse, in a sandbox or after many quick changes; the page works on without the link.
    let _ = match new_entry && !is_embedded() {
        true => history.push_state_with_url(&JsValue::NULL, "", Some(&url)),
        false => history.replace_state_with_url(&JsValue::NULL, "", Some(&url)),
    };
}
