//! The tables that Neo4j Browser exports, whose cells are nodes, relationships or paths in Cypher's
//! notation.

use super::properties::{outside_quotes, properties, unquoted};
use super::{Attributes, Network, bad_line};
use crate::read::collector::Collector;
use crate::read::problem::{Problem, ReadResult};
use crate::read::table::column_names::name_column;
use crate::read::{delimited, nodes};
use foldhash::HashMap;
use indexmap::IndexMap;

pub fn is_one(lines: &[&str]) -> bool {
    let starts_with_node = |line: &str| line.trim_start_matches('"').starts_with('(');
    let has_link = |line: &str| line.contains("[:") && (line.contains("(:") || line.contains("({"));
    let links = lines.iter().filter(|line| starts_with_node(line) && has_link(line)).count();
    2 * links >= lines.len().max(2)
}

struct Link {
    /// As they are written.
    ends: [String; 2],
    attributes: Attributes,
}

/// Of `(:Tree {name: Elm})` or `[:SHADES {since: 1}]`, with the label or type under this key.
fn attributes(element: &str, key: &str) -> Attributes {
    let start = element.find('{').unwrap_or(element.len() - 1);
    let label = element[1..start].split_once(':').map_or("", |parts| parts.1);
    let mut attributes = vec![(key.into(), unquoted(label))];
    attributes.extend(properties(&element[start..]).into_iter().filter(|entry| entry.0 != key));
    attributes
}

/// The nodes and relationships of a cell, each with whether an arrow points back before it.
fn elements(cell: &str) -> Vec<(&str, bool)> {
    let mut elements = Vec::new();
    let mut start = None;
    for (place, symbol, depth) in outside_quotes(cell) {
        match (symbol, depth, start) {
            ('(' | '[', 1, None) => start = Some(place),
            (')' | ']', 0, Some(first)) => {
                elements.push((&cell[first..=place], cell[..first].ends_with("<-")));
                start = None;
            }
            _ => {}
        }
    }
    elements
}

/// A relationship joins the nodes on its two sides, or else the row's only two.
fn links(record: &csv::StringRecord) -> Vec<Link> {
    let elements = Vec::from_iter(record.iter().flat_map(elements));
    let node = |place: usize| {
        elements.get(place).map(|element| element.0).filter(|element| element.starts_with('('))
    };
    let only_two = <[&str; 2]>::try_from(Vec::from_iter((0..elements.len()).filter_map(node))).ok();
    let link = |(place, &(element, points_back)): (usize, &(&str, bool))| {
        let beside = node(place.wrapping_sub(1)).zip(node(place + 1)).map(<[&str; 2]>::from);
        let [from, to] = beside.or(only_two).filter(|_| element.starts_with('['))?;
        let ends = if points_back { [to, from] } else { [from, to] };
        Some(Link { ends: ends.map(String::from), attributes: attributes(element, "predicate") })
    };
    elements.iter().enumerate().filter_map(link).collect()
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    let mut all = Vec::new();
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(text.as_bytes());
    for (number, record) in (1..).zip(reader.records()) {
        let record = record.map_err(|cause| Problem::Csv { line: number, cause })?;
        let found = links(&record);
        let is_heading = all.is_empty() && !record.as_slice().contains("[:");
        let is_blank = record.as_slice().trim().is_empty();
        if found.is_empty() && !is_heading && !is_blank {
            bad_line(
                number,
                record.as_slice(),
                "has no relationship between two nodes",
                collector,
            )?;
        }
        all.extend(found);
    }
    // The table has no ids, so a node is known by its name, unless another has the same.
    let mut names = IndexMap::<&str, (String, Attributes)>::new();
    let mut namesakes = HashMap::<String, usize>::default();
    for written in all.iter().flat_map(|link| &link.ends) {
        names.entry(written).or_insert_with(|| {
            let attributes = attributes(written, "labels");
            let keys = Vec::from_iter(attributes.iter().map(|entry| entry.0.as_str()));
            let name = name_column(&keys, keys.len())
                .map_or(written, |place| &attributes[place].1)
                .clone();
            *namesakes.entry(name.clone()).or_default() += 1;
            (name, attributes)
        });
    }
    let id = |written: &str| {
        let name = &names[written].0;
        if namesakes[name] == 1 { name.clone() } else { written.into() }
    };
    for (written, (_, attributes)) in &names {
        nodes::take(&id(written), "", attributes, collector);
    }
    let mut network = Network::new(false);
    for Link { ends, attributes } in &all {
        network.edge([&id(&ends[0]), &id(&ends[1])], None, attributes)?;
    }
    network.read(collector)
}
