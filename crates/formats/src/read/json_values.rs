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

/// The items of a list of strings or whole numbers. A list of measurements has no labels.
pub fn labels(text: &str) -> Option<Vec<Cow<'_, str>>> {
    let items: Vec<&RawValue> = serde_json::from_str(text).ok()?;
    let is_label = |item: &&RawValue| item.get().starts_with('"') || !item.get().contains('.');
    items.iter().all(is_label).then(|| items.into_iter().map(cell).collect())?
}

/// A list of labels stays a list, for the table's reader to take apart.
pub fn cell_or_list(value: &RawValue) -> Option<Cow<'_, str>> {
    cell(value).or_else(|| {
        let items = labels(value.get())?;
        serde_json::to_string(&items)
            .ok()
            .map(|list| if items.is_empty() { "".into() } else { list.into() })
    })
}

pub fn field<'a>(object: &Object<'a>, name: &str) -> Option<&'a str> {
    object.iter().find(|entry| entry.0.0 == name).map(|entry| entry.1.get())
}

pub fn object(text: &str) -> Option<Object<'_>> {
    serde_json::from_str(text).ok()
}

pub fn keys<'a>(object: &'a Object) -> Vec<&'a str> {
    object.keys().map(|key| &*key.0).collect()
}
