//! The nodes of a JSON document, and the shapes in which its edges are no list of their own.

use super::collector::Collector;
use super::json::list;
use super::json_values::{Object, Text, cell, field, keys, labels, object};
use super::names::Of;
use super::network::Network;
use super::nodes;
use super::problem::ReadResult;
use super::table::column_names::{self, id_column, name_column};
use serde_json::value::RawValue;
use std::borrow::Cow;

/// A list gives an attribute for each of its items.
fn attributes<'a>(node: &'a Object, left_out: Option<usize>) -> Vec<(&'a str, Cow<'a, str>)> {
    let values = |value: &'a RawValue| {
        cell(value).map(|value| vec![value]).or_else(|| labels(value.get())).unwrap_or_default()
    };
    let kept =
        node.iter().enumerate().filter(|entry| Some(entry.0) != left_out).map(|entry| entry.1);
    kept.flat_map(|(key, value)| values(value).into_iter().map(|value| (&*key.0, value))).collect()
}

/// `key` is its key in an object of nodes, or its place in a list. In a list it may have an id.
pub fn take_node(node: Object, key: &str, is_listed: bool, of: Of, collector: &mut Collector) {
    // Neo4j, Kumu and Graphology keep a node's name one level down.
    let inner =
        ["properties", "attributes"].into_iter().find_map(|name| object(field(&node, name)?));
    let node: Object = inner.into_iter().flatten().chain(node).collect();
    let keys = keys(&node);
    let ids = id_column(&keys).filter(|_| is_listed);
    let id = ids.map_or(key.into(), |ids| cell(node[ids]).unwrap_or_default());
    if of == Of::Entities {
        nodes::take(&id, "", &attributes(&node, ids), collector);
    } else if let Some(name) =
        name_column(&keys, ids.unwrap_or(keys.len())).and_then(|name| cell(node[name]))
    {
        collector.names().add(of, &id, &name);
    }
}

/// Where some items are edges and the others describe nodes, takes those and gives the edges. `all_keys`
/// are those of any item.
pub fn without_nodes<'a>(
    items: &[(usize, &'a str)],
    all_keys: &[&String],
    collector: &mut Collector,
) -> Option<Vec<(usize, &'a str)>> {
    let (subject, _, target) = column_names::roles(all_keys)?;
    let names = Vec::from_iter(all_keys.iter().map(|key| key.as_str()));
    let own_key = id_column(&names).or(name_column(&names, names.len()))?;
    let node = |item: &'a str| {
        let has = |node: &Object, key: usize| field(node, names[key]).is_some();
        object(item).filter(|node| has(node, own_key) && !has(node, subject) && !has(node, target))
    };
    let mut edges = Vec::new();
    for &item in items {
        match node(item.1) {
            Some(node) => take_node(node, "", true, Of::Entities, collector),
            None => edges.push(item),
        }
    }
    let nodes = items.len() - edges.len();
    if nodes == 0 {
        return None;
    }
    collector.warn(&format!(
        "read as a node, and not as a fact: {}.",
        ketgraph_base::text::counted(nodes, "item")
    ));
    Some(edges)
}

/// NetworkX's `adjacency_data`: for each node, a list of its neighbours.
pub fn read_adjacency(nodes: &str, neighbours: &str, collector: &mut Collector) -> ReadResult {
    let mut network = Network::new(collector.is_undirected);
    let id = |node: &Object| {
        node.get(&Text("id".into())).and_then(|id| cell(id)).unwrap_or_default().into_owned()
    };
    for (node, neighbours) in list(nodes)?.into_iter().zip(list(neighbours)?) {
        let node = object(node.get()).unwrap_or_default();
        let source = id(&node);
        take_node(node, "", true, Of::Entities, collector);
        for neighbour in list(neighbours.get())? {
            let edge = object(neighbour.get()).unwrap_or_default();
            network.edge(
                [&source, &id(&edge)],
                None,
                &attributes(&edge, edge.get_index_of(&Text("id".into()))),
            )?;
        }
    }
    network.read(collector)
}

/// LlamaIndex's graph store: for each subject, its pairs of a predicate and an object. None if the
/// document is not one.
pub fn read_pairs_by_subject(whole: &Object, collector: &mut Collector) -> Option<ReadResult> {
    let inner = whole.first().filter(|_| whole.len() == 1).and_then(|only| object(only.1.get()));
    // One list of pairs under a key such as `edges` is an edge list.
    let subjects = inner
        .as_ref()
        .or(Some(whole).filter(|whole| whole.len() > 1 && field(whole, "edges").is_none()))?;
    let pairs = |value: &&RawValue| serde_json::from_str::<Vec<[String; 2]>>(value.get()).ok();
    let all: Vec<Vec<[String; 2]>> = subjects.values().map(pairs).collect::<Option<_>>()?;
    all.iter().find(|pairs| !pairs.is_empty())?;
    let mut network = Network::new(false);
    let mut read = || {
        for (Text(subject), pairs) in subjects.keys().zip(&all) {
            for [predicate, target] in pairs {
                network.edge([subject, target], None, &[("relation", predicate)])?;
            }
        }
        network.read(collector)
    };
    Some(read())
}
