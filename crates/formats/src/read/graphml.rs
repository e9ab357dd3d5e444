//! GraphML. Its edges become a table with a column for each of their attributes, and its nodes give
//! names.

use super::cells::Cells;
use super::collector::Collector;
use super::limits::MOST_COLUMNS;
use super::names::Of;
use super::problem::ReadResult;
use super::table::column_names::name_column;
use super::{table, xml};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

/// An attribute that nodes or edges may have.
struct Key {
    id: String,
    name: String,
    is_for_edges: bool,
    default: String,
}

/// A node or an edge whose end has yet to come.
struct Element {
    ends: [String; 2],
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
    edges: Option<Cells>,
    edge_count: usize,
    is_undirected: bool,
}

fn attribute(tag: &BytesStart, name: &str) -> quick_xml::Result<String> {
    Ok(tag
        .try_get_attribute(name)?
        .map(|found| found.unescape_value())
        .transpose()?
        .unwrap_or_default()
        .into())
}

impl GraphMl {
    fn start(&mut self, tag: &BytesStart) -> quick_xml::Result<()> {
        self.target = Target::Nowhere;
        match tag.local_name().as_ref() {
            b"key"
                if self.keys.len() < MOST_COLUMNS
                    && self.open.is_empty()
                    && self.edges.is_none() =>
            {
                let id = attribute(tag, "id")?;
                let name = attribute(tag, "attr.name")?;
                let name = if name.is_empty() { id.clone() } else { name };
                let is_for_edges = ["edge", "all", ""].contains(&&*attribute(tag, "for")?);
                self.keys.push(Key { id, name, is_for_edges, default: String::new() });
            }
            b"default" => self.target = Target::Default,
            b"graph" => self.is_undirected |= attribute(tag, "edgedefault")? == "undirected",
            kind @ (b"node" | b"edge") => {
                let ends = [
                    attribute(tag, if kind == b"node" { "id" } else { "source" })?,
                    attribute(tag, "target")?,
                ];
                self.open.push(Element {
                    ends,
                    values: vec![String::new(); self.keys.len()],
                    label: attribute(tag, "label")?,
                });
            }
            b"data" => {
                let id = attribute(tag, "key")?;
                self.target = self
                    .keys
                    .iter()
                    .position(|key| key.id == id)
                    .map_or(Target::Nowhere, Target::Value);
            }
            b"NodeLabel" | b"EdgeLabel" => self.target = Target::Label,
            _ => {}
        }
        Ok(())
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

    fn end(&mut self, name: &[u8], collector: &mut Collector) -> ReadResult {
        self.target = Target::Nowhere;
        if name == b"hyperedge" {
            return collector
                .bad_row(|| "it has a hyperedge, which is no fact about two things.".into());
        }
        let Some(Element { ends, values, label }) =
            self.open.pop_if(|_| name == b"node" || name == b"edge")
        else {
            return Ok(());
        };
        let values = self
            .keys
            .iter()
            .zip(&values)
            .map(|(key, value)| (key, if value.is_empty() { &key.default } else { value }));
        if name == b"node" {
            let (keys, values): (Vec<&str>, Vec<&String>) = values
                .filter(|entry| !entry.1.trim().is_empty())
                .map(|(key, value)| (&*key.name, value))
                .unzip();
            collector.names().add(
                Of::Entities,
                &ends[0],
                name_column(&keys, keys.len()).map_or(&label, |key| values[key]),
            );
            return Ok(());
        }
        let names = ["source", "target"]
            .into_iter()
            .chain(self.keys.iter().filter(|key| key.is_for_edges).map(|key| &*key.name));
        let edges = match &mut self.edges {
            Some(edges) => edges,
            None => self
                .edges
                .insert(Cells::with_names("edge", &names.chain(["label"]).collect::<Vec<_>>())?),
        };
        self.edge_count += 1;
        edges.push(
            self.edge_count,
            ends.iter()
                .chain(values.filter(|entry| entry.0.is_for_edges).map(|entry| entry.1))
                .chain([&label]),
        )
    }
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    let text = xml::checked(text)?;
    let mut graph = GraphMl {
        keys: Vec::new(),
        open: Vec::new(),
        target: Target::Nowhere,
        edges: None,
        edge_count: 0,
        is_undirected: false,
    };
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    loop {
        let event = reader.read_event();
        let position = reader.buffer_position();
        let invalid = |error: quick_xml::Error| xml::invalid(text, position, error);
        match event.map_err(invalid)? {
            Event::Start(tag) => graph.start(&tag).map_err(invalid)?,
            Event::Text(escaped) => graph.text(&escaped.unescape().map_err(invalid)?),
            Event::CData(plain) => graph.text(&String::from_utf8_lossy(&plain)),
            Event::End(tag) => graph.end(tag.local_name().as_ref(), collector)?,
            Event::Eof => break,
            _ => {}
        }
    }
    collector.is_undirected = graph.is_undirected;
    collector.if_empty = "it has no edges";
    graph.edges.map_or(Ok(()), |edges| table::read(&[&edges], collector))
}
