//! GraphML, with the labels of yEd's drawings.

use super::Network;
use crate::read::collector::Collector;
use crate::read::limits::MOST_COLUMNS;
use crate::read::nodes;
use crate::read::problem::ReadResult;
use crate::read::xml::{self, Handler, Tag};

/// An attribute that nodes or edges may have.
struct Key {
    id: String,
    name: String,
    is_for_edges: bool,
    is_for_nodes: bool,
    default: String,
}

/// A node or an edge whose end has yet to come.
struct Element {
    ends: [String; 2],
    is_undirected: Option<bool>,
    /// By key.
    values: Vec<String>,
    /// From an edge's own `label`, or from yEd's drawing.
    label: String,
}

/// Where the text that is being read belongs.
#[derive(Clone, Copy)]
enum Target {
    Nowhere,
    Default,
    Value(usize),
    Label,
}

struct GraphMl {
    keys: Vec<Key>,
    /// A node may hold a graph, so several can be open.
    open: Vec<Element>,
    target: Target,
    network: Network,
}

impl GraphMl {
    fn declare(&mut self, tag: &Tag) {
        let id = tag.get("id");
        let name = Some(tag.get("attr.name")).filter(|name| !name.is_empty()).unwrap_or(id);
        let is_for = |kind| [kind, "all", ""].contains(&tag.get("for"));
        let key = Key {
            id: id.into(),
            name: name.into(),
            is_for_edges: is_for("edge"),
            is_for_nodes: is_for("node"),
            default: String::new(),
        };
        self.keys.push(key);
    }
}

impl Handler for GraphMl {
    fn start(&mut self, tag: &Tag) {
        self.target = Target::Nowhere;
        match tag.name {
            "key"
                if self.keys.len() < MOST_COLUMNS
                    && self.open.is_empty()
                    && self.network.edge_count() == 0 =>
            {
                self.declare(tag)
            }
            "default" => self.target = Target::Default,
            "graph" => self.network.is_undirected |= tag.get("edgedefault") == "undirected",
            "node" | "edge" => self.open.push(Element {
                ends: [if tag.name == "node" { "id" } else { "source" }, "target"]
                    .map(|end| tag.get(end).into()),
                is_undirected: match tag.get("directed") {
                    "true" | "1" => Some(false),
                    "false" | "0" => Some(true),
                    _ => None,
                },
                values: vec![String::new(); self.keys.len()],
                label: tag.get("label").into(),
            }),
            "data" => {
                let key = self.keys.iter().position(|key| key.id == tag.get("key"));
                self.target = key.map_or(Target::Nowhere, Target::Value);
            }
            "NodeLabel" | "EdgeLabel" => self.target = Target::Label,
            _ => {}
        }
    }

    fn text(&mut self, text: &str) {
        let place = match self.target {
            Target::Nowhere => None,
            Target::Default => self.keys.last_mut().map(|key| &mut key.default),
            Target::Value(key) => {
                self.open.last_mut().and_then(|element| element.values.get_mut(key))
            }
            Target::Label => self.open.last_mut().map(|element| &mut element.label),
        };
        if let Some(place) = place {
            place.push_str(text);
        }
    }

    fn end(&mut self, name: &str, collector: &mut Collector) -> ReadResult {
        self.target = Target::Nowhere;
        if name == "hyperedge" {
            return collector
                .bad_row(|| "it has a hyperedge, which is no fact about two things.".into());
        }
        let Some(element) = self.open.pop_if(|_| name == "node" || name == "edge") else {
            return Ok(());
        };
        let values = self.keys.iter().zip(&element.values);
        if name == "node" {
            let attributes = values.map(|(key, value)| {
                (&key.name, if value.is_empty() && key.is_for_nodes { &key.default } else { value })
            });
            nodes::take(&element.ends[0], &element.label, &Vec::from_iter(attributes), collector);
            return Ok(());
        }
        if self.network.edge_count() == 0 {
            for name in self
                .keys
                .iter()
                .filter(|key| key.is_for_edges)
                .map(|key| &*key.name)
                .chain(["label"])
            {
                self.network.declare(name);
            }
        }
        let values = values
            .filter(|entry| entry.0.is_for_edges)
            .map(|(key, value)| if value.is_empty() { &key.default } else { value });
        let values = values.chain([&element.label]).map(String::as_str);
        self.network.edge_with(
            element.ends.each_ref().map(String::as_str),
            element.is_undirected,
            values,
        )
    }
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    let mut graph = GraphMl {
        keys: Vec::new(),
        open: Vec::new(),
        target: Target::Nowhere,
        network: Network::new(false),
    };
    xml::walk(text, &mut graph, collector)?;
    graph.network.read(collector)
}
