//! What any format says of its nodes: their names, and their categories.

use super::collector::Collector;
use super::limits::{MOST_COLUMNS, MOST_FACTS};
use super::names::Of;
use super::problem::{Problem, ReadResult};
use super::rows::Row;
use super::table::column_names::{id_column, name_column, squeezed};
use super::table::values;
use indexmap::{IndexMap, IndexSet};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::reading::{Findings, ReadOption};
use ketgraph_graph::{GraphBuilder, Split};
use unicode_normalization::UnicodeNormalization;

/// An attribute with more values than this is no category.
const MOST_VALUES: usize = 2000;
/// How a node is drawn says nothing about its thing.
const LOOKS: [&str; 16] = [
    "color",
    "colour",
    "fillcolor",
    "fill",
    "fontcolor",
    "fontname",
    "shape",
    "style",
    "pos",
    "image",
    "icon",
    "ic",
    "bc",
    "selected",
    "hidden",
    "width",
];

#[derive(Default)]
struct Attribute {
    values: IndexSet<String>,
    /// Places among the nodes and among the values.
    holders: Vec<[u32; 2]>,
    is_ruled_out: bool,
}

#[derive(Default)]
pub struct Categories {
    /// The id and the name of each node that has one.
    nodes: Vec<[Box<str>; 2]>,
    attributes: IndexMap<String, Attribute>,
}

fn composed(label: &str) -> String {
    if label.is_ascii() { label.trim().into() } else { label.trim().nfc().collect() }
}

impl Categories {
    fn add<'a>(&mut self, node: [&str; 2], attributes: impl Iterator<Item = (&'a str, &'a str)>) {
        let place = self.nodes.len();
        for (key, value) in
            attributes.filter(|(key, value)| !key.trim().is_empty() && !value.trim().is_empty())
        {
            if !self.attributes.contains_key(key) && self.attributes.len() < MOST_COLUMNS {
                let is_ruled_out = LOOKS.contains(&&*squeezed(key));
                self.attributes
                    .insert(key.into(), Attribute { is_ruled_out, ..Attribute::default() });
            }
            let Some(attribute) =
                self.attributes.get_mut(key).filter(|attribute| !attribute.is_ruled_out)
            else {
                continue;
            };
            if values::is_numeral(value)
                || values::is_free_text(value)
                || attribute.values.len() > MOST_VALUES
            {
                *attribute = Attribute { is_ruled_out: true, ..Attribute::default() };
                continue;
            }
            let value = attribute.values.insert_full(composed(value)).0;
            attribute.holders.push([place as u32, value as u32]);
            if self.nodes.len() == place {
                self.nodes.push(node.map(|label| composed(label).into()));
            }
        }
    }

    /// Adds them as facts if they are wanted, and otherwise offers to.
    pub fn settle(
        &self,
        are_wanted: bool,
        builder: &mut GraphBuilder,
        findings: &mut Findings,
    ) -> ReadResult {
        let repeats = |attribute: &Attribute| {
            !attribute.is_ruled_out && 2 * attribute.values.len() <= attribute.holders.len()
        };
        let categories = Vec::from_iter(self.attributes.iter().filter(|entry| repeats(entry.1)));
        let Some(file) = findings.files.first_mut().filter(|_| !categories.is_empty()) else {
            return Ok(());
        };
        file.understood.push((ReadOption::Attributes.name().into(), are_wanted.name().into()));
        let keys = text::excerpt(
            &Vec::from_iter(categories.iter().map(|entry| entry.0.as_str())).join("”, “"),
        );
        if !are_wanted {
            findings.warnings.push(format!("The nodes' attributes (“{keys}”) are not read as facts, though they may be good evidence."));
            findings.offer(
                "Take the nodes' attributes as facts",
                ReadOption::Attributes,
                true.name(),
            );
            return Ok(());
        }
        // Some formats' edges call a node by its name.
        let label = |[id, name]: &[Box<str>; 2]| {
            let is_called_by_name =
                id.is_empty() || !builder.has_entity(id) && builder.has_entity(name);
            if is_called_by_name { name.clone() } else { id.clone() }
        };
        let labels = Vec::from_iter(self.nodes.iter().map(label));
        for (key, attribute) in categories {
            if builder.added() + attribute.holders.len() > MOST_FACTS {
                return Err(Problem::TooManyFacts);
            }
            let predicate = composed(key);
            for &[node, value] in
                attribute.holders.iter().filter(|holder| !labels[holder[0] as usize].is_empty())
            {
                builder.add(
                    Split::Train,
                    [&labels[node as usize], &predicate, &attribute.values[value as usize]],
                );
            }
        }
        findings.warnings.push(format!("The nodes' attributes (“{keys}”) are read as facts."));
        Ok(())
    }
}

/// `caption` is its name, unless an attribute gives one.
pub fn take(
    id: &str,
    caption: &str,
    attributes: &[(impl AsRef<str>, impl AsRef<str>)],
    collector: &mut Collector,
) {
    let filled = attributes
        .iter()
        .map(|(key, value)| (key.as_ref(), value.as_ref()))
        .filter(|entry| !entry.1.trim().is_empty());
    let (keys, values): (Vec<&str>, Vec<&str>) = filled.unzip();
    let named_by = name_column(&keys, keys.len());
    let name = named_by.map_or(caption, |place| values[place]);
    if !id.is_empty() {
        collector.names().add(Of::Entities, id, name);
    }
    let others = (0..keys.len()).filter(|&place| Some(place) != named_by);
    collector.gathered.categories.add([id, name], others.map(|place| (keys[place], values[place])));
}

/// The header of a table with a row for each node.
pub struct NodeTable {
    names: Vec<String>,
    ids: Option<usize>,
}

impl NodeTable {
    /// None if no column has ids or names.
    pub fn under(header: &[&str]) -> Option<Self> {
        let ids = id_column(header);
        ids.or(name_column(header, header.len()))?;
        Some(Self { names: header.iter().map(|&name| name.into()).collect(), ids })
    }

    pub fn take(&self, row: &Row, collector: &mut Collector) {
        let cells = self.names.iter().zip(row.cells).enumerate();
        let attributes =
            Vec::from_iter(cells.filter(|cell| Some(cell.0) != self.ids).map(|cell| cell.1));
        take(self.ids.map_or("", |ids| row.cell(ids)), "", &attributes, collector);
    }
}
