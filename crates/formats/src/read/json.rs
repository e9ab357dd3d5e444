//! JSON Lines, and any JSON list of facts as arrays or as objects.

use super::collector::Collector;
use super::json_values::{Object, Text, cell_or_list};
use super::limits::{MOST_COLUMNS, MOST_FACTS};
use super::problem::{Problem, ReadResult};
use super::rows::{Form, Row, Rows, Visitor, offer};
use super::{delimited, json_networks, neo4j, nesting, table};
use indexmap::IndexSet;
use ketgraph_base::text;
use serde_json::value::RawValue;
use std::borrow::Cow;

pub fn is_comment(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//")
}

pub fn list(text: &str) -> ReadResult<Vec<&RawValue>> {
    // Counting first needs no memory, so a list of a hundred million digits is refused rather than
    // stored.
    if serde_json::from_str::<Vec<serde::de::IgnoredAny>>(text).map_err(Problem::Json)?.len()
        > MOST_FACTS + 1
    {
        return Err(Problem::TooManyFacts);
    }
    serde_json::from_str(text).map_err(Problem::Json)
}

struct Items<'a> {
    /// Each with its line or its place in the array.
    items: Vec<(usize, &'a str)>,
    unit: &'static str,
    /// Every key of any object; empty if the items are arrays.
    keys: Vec<String>,
    form: Form,
}

pub fn read_lines(text: &str, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    let lines = (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !is_comment(line));
    lines.clone().try_for_each(|line| nesting::check_json(line.1))?;
    read_items(lines.collect(), "line", Form::Unknown, collector)
}

pub fn read_items(
    items: Vec<(usize, &str)>,
    unit: &'static str,
    form: Form,
    collector: &mut Collector,
) -> ReadResult {
    if neo4j::is_export(&items) {
        return neo4j::read(&items, unit, collector);
    }
    let mut keys = IndexSet::<String>::new();
    let mut nested = IndexSet::<String>::new();
    if items
        .iter()
        .find(|item| item.1.starts_with(['{', '[']))
        .is_some_and(|item| item.1.starts_with('{'))
    {
        for (Text(key), value) in
            items.iter().filter_map(|item| serde_json::from_str::<Object>(item.1).ok()).flatten()
        {
            for (known, applies) in [
                (&mut keys, true),
                (&mut nested, value.get().starts_with(['{', '[']) && cell_or_list(value).is_none()),
            ] {
                if applies && known.len() < MOST_COLUMNS && !known.contains(&*key) {
                    known.insert(key.to_string());
                }
            }
        }
    }
    if let Some(edges) = json_networks::without_nodes(&items, &Vec::from_iter(&keys), collector) {
        return read_items(edges, unit, form, collector);
    }
    if !nested.is_empty() {
        let keys = text::excerpt(&Vec::from_iter(nested).join("”, “"));
        collector.warn(&format!(
            "objects and lists of measurements cannot be labels, so those under “{keys}” are ignored."
        ));
    }
    table::read(&[&Items { items, unit, keys: keys.into_iter().collect(), form }], collector)
}

impl Items<'_> {
    /// A nested value counts as an empty cell: harmless in a further column, and reported in a
    /// fact's.
    fn cells<'a>(&self, item: &'a str) -> Option<Vec<Cow<'a, str>>> {
        if self.keys.is_empty() {
            let values: Vec<&RawValue> =
                serde_json::from_str(Some(item).filter(|item| item.len() < 1 << 20)?).ok()?;
            return Some(
                values.into_iter().map(|value| cell_or_list(value).unwrap_or_default()).collect(),
            );
        }
        let object: Object = serde_json::from_str(item).ok()?;
        let value = |key: &String| {
            object.iter().find(|entry| entry.0.0 == *key).and_then(|entry| cell_or_list(entry.1))
        };
        Some(self.keys.iter().map(|key| value(key).unwrap_or_default()).collect())
    }
}

impl Rows for Items<'_> {
    fn visit(&self, visitor: Visitor) -> ReadResult {
        if !offer(visitor, &mut self.keys.iter().map(String::as_str).collect(), 0, "", 0.0)? {
            return Ok(());
        }
        let fault = Some(if self.keys.is_empty() {
            "is not a JSON array of labels"
        } else {
            "is not a JSON object of labels"
        });
        for (index, &(number, source)) in self.items.iter().enumerate() {
            let fraction = index as f64 / self.items.len() as f64;
            let go_on = match self
                .cells(source)
                .filter(|cells| cells.iter().any(|cell| !cell.trim().is_empty()))
            {
                Some(cells) => offer(
                    visitor,
                    &mut cells.iter().map(|cell| &**cell).collect(),
                    number,
                    source,
                    fraction,
                )?,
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

    fn form(&self) -> Form {
        self.form
    }

    fn has_lists(&self) -> bool {
        true
    }

    fn has_names(&self) -> bool {
        !self.keys.is_empty()
    }
}
