//! JSON. The page uses the browser's own parser, as a second one would add to the first download.

use serde::{Serialize, de::DeserializeOwned};

#[cfg(not(test))]
pub fn parse<T: DeserializeOwned>(text: &str) -> Option<T> {
    serde_wasm_bindgen::from_value(js_sys::JSON::parse(text).ok()?).ok()
}

#[cfg(not(test))]
pub fn text(value: &impl Serialize) -> Option<String> {
    js_sys::JSON::stringify(&serde_wasm_bindgen::to_value(value).ok()?).ok().map(String::from)
}

#[cfg(test)]
pub fn parse<T: DeserializeOwned>(text: &str) -> Option<T> {
    serde_json::from_str(text).ok()
}

#[cfg(test)]
pub fn text(value: &impl Serialize) -> Option<String> {
    serde_json::to_string(value).ok()
}
