//! GEXF, which Gephi writes.

use super::{Attributes, Network};
use crate::read::collector::Collector;
use crate::read::limits::MOST_COLUMNS;
use crate::read::nodes;
use crate::read::problem::ReadResult;
use crate::read::xml::{self, Handler, Tag};

struct Declared {
    id: String,
    title: String,
    is_for_edges: bool,
    default: String,
}

/// A node or an edge whose end has yet to come.
struct Element {
    is_edge: bool,
    ends: [String; 2],
    is_undirected: Option<bool>,
    label: String,
    attributes: Attributes,
}

struct Gexf {
    declared: Vec<Declared>,
    declares_for_edges: bool,
    is_in_default: bool,
    /// A node may hold others, so several can be open.
    open: Vec<Element>,
    network: Network,
}

impl Gexf {
    fn take_value(&mut self, tag: &Tag) -> Option<()> {
        let element =
            self.open.last_mut().filter(|element| element.attributes.len() < MOST_COLUMNS)?;
        // Version 1.0 has `id`.
        let id = Some(tag.get("for")).filter(|id| !id.is_empty()).unwrap_or(tag.get("id"));
        let declared = self
            .declared
            .iter()
            .find(|declared| declared.id == id && declared.is_for_edges == element.is_edge);
        element.attributes.push((
            declared.map_or(id, |declared| &declared.title).into(),
            tag.get("value").into(),
        ));
        Some(())
    }
}

impl Handler for Gexf {
    fn start(&mut self, tag: &Tag) {
        self.is_in_default = tag.name == "default";
        match tag.name {
            "graph" => self.network.is_undirected = tag.get("defaultedgetype") != "directed",
            "attributes" => self.declares_for_edges = tag.get("class") == "edge",
            "attribute" if self.declared.len() < 2 * MOST_COLUMNS => self.declared.push(Declared {
                id: tag.get("id").into(),
                title: tag.get("title").into(),
                is_for_edges: self.declares_for_edges,
                default: String::new(),
            }),
            "attvalue" => _ = self.take_value(tag),
            "node" | "edge" => {
                let is_edge = tag.name == "edge";
                let own = ["label", "kind", "weight"]
                    .into_iter()
                    .filter(|name| is_edge && !tag.get(name).is_empty());
                self.open.push(Element {
                    is_edge,
                    ends: [if is_edge { "source" } else { "id" }, "target"]
                        .map(|end| tag.get(end).into()),
                    is_undirected: match tag.get("type") {
                        "directed" => Some(false),
                        "undirected" | "mutual" => Some(true),
                        _ => None,
                    },
                    label: tag.get("label").into(),
                    attributes: own.map(|name| (name.into(), tag.get(name).into())).collect(),
                });
            }
            _ => {}
        }
    }

    fn text(&mut self, text: &str) {
        if let Some(declared) = self.declared.last_mut().filter(|_| self.is_in_default) {
            declared.default.push_str(text);
        }
    }

    fn end(&mut self, name: &str, collector: &mut Collector) -> ReadResult {
        self.is_in_default = false;
        let Some(mut element) = self.open.pop_if(|_| name == "node" || name == "edge") else {
            return Ok(());
        };
        for declared in
            self.declared.iter().filter(|declared| declared.is_for_edges == element.is_edge)
        {
            if !declared.default.is_empty()
                && element.attributes.iter().all(|entry| entry.0 != declared.title)
            {
                element.attributes.push((declared.title.clone(), declared.default.clone()));
            }
        }
        if element.is_edge {
            return self.network.edge(
                element.ends.each_ref().map(String::as_str),
                element.is_undirected,
                &element.attributes,
            );
        }
        nodes::take(&element.ends[0], &element.label, &element.attributes, collector);
        Ok(())
    }
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    let network = Network::new(true);
    let mut graph = Gexf {
        declared: Vec::new(),
        declares_for_edges: false,
        is_in_default: false,
        open: Vec::new(),
        network,
    };
    xml::walk(text, &mut graph, collector)?;
    graph.network.read(collector)
}
