//! JSON objects and values, taken as labels.

use indexmap::IndexMap;
use serde_json::value::RawValue;
use std::borrow::Cow;

#[derive(serde::Deserialize, PartialEq, Eq, Hash)]
pub struct Text<'a>(#[serde(borrow)] pub Cow<'a, str>);

/// Keys keep the file's order. Values stay unparsed, so that a number is a label exactly as typed.
pub type Object<'a> = IndexMap<Text<'a>, &'a RawValue, foldhash::fast::RandomState>;

/// None for a nested value, which cannot be a label.
pub fn cell(value: &RawValue) -> Option<Cow<'_, str>> {
    match value.get() {
        "null" => Some("".into()),
        raw if raw.starts_with('"') => serde_json::from_str::<Text>(raw).ok().map(|text| text.0),
        raw => (!raw.starts_with(['[', '{'])).then_some(raw.into()),
    }
}
