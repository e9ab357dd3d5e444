//! JSON. The page uses the browser's own parser, as a second one would add to the first download.

use serde::Serialize;
use serde::de::DeserializeOwned;

#[cfg(target_arch = "wasm32")]
pub fn parse<T: DeserializeOwned>(text: &str) -> Option<T> {
    serde_wasm_bindgen::from_value(js_sys::JSON::parse(text).ok()?).ok()
}

#[cfg(target_arch = "wasm32")]
pub fn text(value: &impl Serialize) -> Option<String> {
    js_sys::JSON::stringify(&serde_wasm_bindgen::to_value(value).ok()?).ok().map(String::from)
}

#[cfg(not(target_arch = "wasm32"))]
pub fn parse<T: DeserializeOwned>(text: &str) -> Option<T> {
    serde_json::from_str(text).ok()
}

#[cfg(not(target_arch = "wasm32"))]
pub fn text(value: &impl Serialize) -> Option<String> {
    serde_json::to_string(value).ok()
}
