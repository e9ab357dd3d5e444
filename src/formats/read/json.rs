//! JSON and JSON Lines: triples as arrays or as objects, and project files.

use super::collector::Collector;
use super::rows::{Row, Rows, Visitor, offer};
use super::{MOST_FACTS, ReadResult, delimited, table, too_many_facts};
use crate::formats::Project;
use crate::settings::Settings;
use crate::text;
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::collections::BTreeMap;

const MOST_KEYS: usize = 200;

#[derive(serde::Deserialize, PartialEq, Eq, PartialOrd, Ord)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

/// Values stay unparsed so that a number is a label exactly as typed.
type Object<'a> = BTreeMap<Text<'a>, &'a RawValue>;

struct Items<'a> {
    /// Each with its line or its place in the array.
    items: Vec<(usize, &'a str)>,
    unit: &'static str,
    /// Every key of any object; empty if the items are arrays.
    keys: Vec<String>,
}

pub fn read_lines(text: &str, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    let lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    read_items(lines.collect(), "line", collector)
}

pub fn read_document(text: &str, collector: &mut Collector) -> ReadResult {
    let invalid = |error: serde_json::Error| format!("it is not valid JSON: {error}.");
    let text = text.trim_end();
    let mut list = text;
    if text.trim_start().starts_with('{') {
        let object: Object = serde_json::from_str(text).map_err(invalid)?;
        let field = |name: &'static str| object.get(&Text(name.into())).map(|value| value.get());
        if field("format").is_some_and(|format| format.trim_matches('"') == Project::FORMAT) {
            return read_project(text, field("version"), collector);
        }
        if field("@context").or(field("@graph")).is_some() {
            return Err("it is JSON-LD. Convert it to Turtle or N-Quads.".into());
        }
        let lists: Vec<_> = object.iter().filter(|(_, value)| value.get().starts_with('[')).collect();
        let named =
            ["triples", "facts", "edges", "links"].into_iter().find_map(field).filter(|value| value.starts_with('['));
        list = match (named, &lists[..]) {
            (Some(list), _) => list,
            (None, [(_, only)]) => only.get(),
            (None, []) => return read_items(vec![(1, text.trim_start())], "item", collector),
            (None, _) => return Err("it holds several lists, and none is called “triples”.".into()),
        };
    }
    // Counting first needs no memory, so a list of a hundred million digits is refused rather than stored.
    if serde_json::from_str::<Vec<serde::de::IgnoredAny>>(list).map_err(invalid)?.len() > MOST_FACTS + 1 {
        return Err(too_many_facts());
    }
    let items: Vec<&RawValue> = serde_json::from_str(list).map_err(invalid)?;
    if items.len() == 3 && items.iter().all(|item| !item.get().starts_with(['[', '{'])) {
        return read_items(vec![(1, list.trim_start())], "item", collector);
    }
    read_items((1..).zip(items.into_iter().map(RawValue::get)).collect(), "item", collector)
}

fn read_project(text: &str, version: Option<&str>, collector: &mut Collector) -> ReadResult {
    if version.and_then(|version| version.parse().ok()) != Some(Project::VERSION) {
        let version = text::excerpt(version.unwrap_or("none"));
        return Err(format!(
            "it is a project file of version {version}, and this Ketgraph reads version {}.",
            Project::VERSION
        ));
    }
    let project: Project =
        serde_json::from_str(text).map_err(|error| format!("the project file is damaged: {error}."))?;
    for (split, labels) in project.facts() {
        let labels = labels.filter(|labels| labels.iter().all(|label| !label.trim().is_empty()));
        collector
            .fact(labels.ok_or("the project file is damaged: a fact refers to a label that it lacks.")?, Some(split))?;
    }
    let (settings, problems) = Settings::from_pairs(&project.settings);
    problems.iter().take(5).for_each(|problem| collector.warn(&format!("a saved setting is ignored. {problem}")));
    collector.findings.saved_settings = Some(settings);
    Ok(())
}

fn read_items(items: Vec<(usize, &str)>, unit: &'static str, collector: &mut Collector) -> ReadResult {
    let mut keys = Vec::<String>::new();
    if items.first().is_some_and(|item| item.1.starts_with('{')) {
        for key in
            items.iter().filter_map(|item| serde_json::from_str::<Object>(item.1).ok()).flat_map(Object::into_keys)
        {
            if keys.len() < MOST_KEYS && !keys.iter().any(|known| *known == key.0) {
                keys.push(key.0.into());
            }
        }
    }
    table::read(&Items { items, unit, keys }, collector)
}

/// None for a nested value, which cannot be a label.
fn cell(value: &RawValue) -> Option<Cow<'_, str>> {
    match value.get() {
        "null" => Some("".into()),
        raw if raw.starts_with('"') => serde_json::from_str::<Text>(raw).ok().map(|text| text.0),
        raw => (!raw.starts_with(['[', '{'])).then_some(raw.into()),
    }
}

impl Items<'_> {
    /// A nested value counts as an empty cell: harmless in a further column, and reported in a fact's.
    fn cells<'a>(&self, item: &'a str) -> Option<Vec<Cow<'a, str>>> {
        if self.keys.is_empty() {
            let values: Vec<&RawValue> = serde_json::from_str(Some(item).filter(|item| item.len() < 1 << 20)?).ok()?;
            return Some(values.into_iter().map(|value| cell(value).unwrap_or_default()).collect());
        }
        let object: Object = serde_json::from_str(item).ok()?;
        let value = |key: &String| object.iter().find(|entry| entry.0.0 == *key).and_then(|entry| cell(entry.1));
        Some(self.keys.iter().map(|key| value(key).unwrap_or_default()).collect())
    }
}

impl Rows for Items<'_> {
    fn visit(&self, visitor: Visitor) -> ReadResult {
        if !offer(visitor, &mut self.keys.iter().map(String::as_str).collect(), 0, "", 0.0)? {
            return Ok(());
        }
        let fault =
            Some(if self.keys.is_empty() { "is not a JSON array of labels" } else { "is not a JSON object of labels" });
        for (index, &(number, source)) in self.items.iter().enumerate() {
            let fraction = index as f64 / self.items.len() as f64;
            let go_on = match self.cells(source).filter(|cells| cells.iter().any(|cell| !cell.trim().is_empty())) {
                Some(cells) => {
                    offer(visitor, &mut cells.iter().map(|cell| &**cell).collect(), number, source, fraction)?
                }
                None => visitor(Row { number, cells: &[source], source, fraction, fault })?,
            };
            if !go_on {
                break;
            }
        }
        Ok(())
    }

    fn unit(&self) -> &'static str {
        self.unit
    }

    fn has_names(&self) -> bool {
        !self.keys.is_empty()
    }
}
