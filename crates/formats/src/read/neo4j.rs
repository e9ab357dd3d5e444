//! Neo4j's exports as JSON, in which APOC lists nodes and relationships together. Their CSV is a
//! table.

use super::collector::Collector;
use super::json_values::{Object, cell};
use super::names::Of;
use super::problem::ReadResult;
use super::table::column_names::name_column;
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
    #[serde(borrow)]
    id: &'a RawValue,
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

pub fn is_export(items: &[(usize, &str)]) -> bool {
    let is_item = |text: &str| {
        let has_parts = |item: Item| {
            item.start.is_some() || matches!(item.kind, Type::Node) && text.contains("\"labels\"")
        };
        serde_json::from_str(text).is_ok_and(has_parts)
    };
    items.first().is_some_and(|first| is_item(first.1))
}

/// Gives its id.
fn take_node(node: &Node, collector: &mut Collector) -> Option<String> {
    let id = cell(node.id).filter(|id| !id.trim().is_empty())?;
    let keys: Vec<&str> = node.properties.keys().map(|key| &*key.0).collect();
    if let Some(name) =
        name_column(&keys, keys.len()).and_then(|place| cell(node.properties[place]))
    {
        collector.names().add(Of::Entities, &id, &name);
    }
    Some(id.into())
}

/// None if it is neither a node nor a whole relationship.
fn take_item(text: &str, collector: &mut Collector) -> Option<ReadResult> {
    let item: Item = serde_json::from_str(text).ok()?;
    if let Type::Node = item.kind {
        return take_node(&serde_json::from_str(text).ok()?, collector).map(|_| Ok(()));
    }
    let predicate = cell(item.label?).filter(|label| !label.trim().is_empty())?;
    let subject = take_node(&item.start?, collector)?;
    let object = take_node(&item.end?, collector)?;
    Some(collector.fact([&subject, &predicate, &object], None))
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
        take_item(item, collector).unwrap_or_else(|| collector.bad_row(fault))?;
    }
    collector.warn("its relationships are read, and of its nodes only their names.");
    Ok(())
}
