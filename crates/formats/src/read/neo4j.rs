//! Neo4j's exports as JSON: APOC's, which lists nodes and relationships together, and the records of
//! Neo4j Browser.

use super::collector::Collector;
use super::json_values::{Object, cell, object};
use super::nodes;
use super::problem::ReadResult;
use ketgraph_base::text;
use serde::Deserialize;
use serde_json::value::RawValue;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Type {
    Node,
    Relationship,
}

#[derive(Deserialize)]
struct Node<'a> {
    #[serde(borrow, alias = "identity")]
    id: &'a RawValue,
    #[serde(default)]
    labels: Vec<String>,
    #[serde(borrow, default)]
    properties: Object<'a>,
}

#[derive(Deserialize)]
struct Item<'a> {
    #[serde(rename = "type")]
    kind: Type,
    #[serde(borrow)]
    label: Option<&'a RawValue>,
    #[serde(borrow)]
    start: Option<Node<'a>>,
    #[serde(borrow)]
    end: Option<Node<'a>>,
}

/// In a record of Neo4j Browser.
#[derive(Deserialize)]
struct Relationship {
    #[serde(rename = "identity")]
    _identity: u64,
    start: u64,
    end: u64,
    #[serde(rename = "type")]
    kind: String,
}

fn relationships(record: &Object) -> Vec<Relationship> {
    record.values().filter_map(|value| serde_json::from_str(value.get()).ok()).collect()
}

/// None if it has no relationship.
fn take_record(text: &str, collector: &mut Collector) -> Option<ReadResult> {
    let record = object(text)?;
    let links = Some(relationships(&record))
        .filter(|links| links.iter().any(|link| !link.kind.trim().is_empty()))?;
    for node in record.values().filter_map(|value| serde_json::from_str::<Node>(value.get()).ok()) {
        if !node.labels.is_empty() {
            take_node(&node, collector);
        }
    }
    let mut typed = links.iter().filter(|link| !link.kind.trim().is_empty());
    Some(typed.try_for_each(|link| {
        collector.fact([&link.start.to_string(), &link.kind, &link.end.to_string()], None)
    }))
}

pub fn is_export(items: &[(usize, &str)]) -> bool {
    let is_item = |text: &str| {
        let has_parts = |item: Item| {
            item.start.is_some() || matches!(item.kind, Type::Node) && text.contains("\"labels\"")
        };
        serde_json::from_str(text).is_ok_and(has_parts)
            || object(text).is_some_and(|record| !relationships(&record).is_empty())
    };
    items.first().is_some_and(|first| is_item(first.1))
}

/// Gives its id.
fn take_node(node: &Node, collector: &mut Collector) -> Option<String> {
    let id = cell(node.id).filter(|id| !id.trim().is_empty())?;
    let properties =
        node.properties.iter().filter_map(|(key, value)| Some((&*key.0, cell(value)?)));
    let labels = node.labels.iter().map(|label| ("labels", label.into()));
    nodes::take(&id, "", &Vec::from_iter(properties.chain(labels)), collector);
    Some(id.into())
}

/// None if it is neither a node nor a whole relationship.
fn take_item(text: &str, collector: &mut Collector) -> Option<ReadResult> {
    let item: Item = serde_json::from_str(text).ok()?;
    if let Type::Node = item.kind {
        return take_node(&serde_json::from_str(text).ok()?, collector).map(|_| Ok(()));
    }
    let predicate = cell(item.label?).filter(|label| !label.trim().is_empty())?;
    let start = take_node(&item.start?, collector)?;
    let end = take_node(&item.end?, collector)?;
    Some(collector.fact([&start, &predicate, &end], None))
}

pub fn read(items: &[(usize, &str)], unit: &str, collector: &mut Collector) -> ReadResult {
    collector.if_empty = "it holds no relationships";
    for &(number, item) in items {
        let fault = || {
            format!(
                "{unit} {number} is neither a node nor a whole relationship: “{}”.",
                text::excerpt(item)
            )
        };
        take_item(item, collector)
            .or_else(|| take_record(item, collector))
            .unwrap_or_else(|| collector.bad_row(fault))?;
    }
    collector.warn("its relationships are read as facts, without their properties.");
    Ok(())
}
