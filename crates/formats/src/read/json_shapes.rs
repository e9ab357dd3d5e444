//! Where the facts are in a JSON document: a list, a project, nodes and links, or one of pandas'
//! shapes.

use super::cells::Cells;
use super::collector::Collector;
use super::json::{list, read_items};
use super::json_values::{Object, Text, cell_or_list, field, keys, object};
use super::names::Of;
use super::problem::{Problem, ReadResult};
use super::rows::Form;
use super::table::column_names;
use super::{json_networks, nesting, rdf, sparql, table};
use crate::Project;
use ketgraph_base::choice::Choice;
use ketgraph_graph::reading::{Format, ReadOption};
use serde_json::value::RawValue;
use std::borrow::Cow;

fn label(value: &RawValue) -> Cow<'_, str> {
    cell_or_list(value).unwrap_or_default()
}

fn is_json_ld(object: &Object) -> bool {
    let has = |keyword| field(object, keyword).is_some();
    has("@context") || has("@graph") || has("@id") && column_names::roles(&keys(object)).is_none()
}

fn read_as(format: Format, text: &str, collector: &mut Collector) -> ReadResult {
    collector.understood(ReadOption::Format, format.name());
    if format == Format::JsonLd {
        rdf::read_document(text, format, collector)
    } else {
        sparql::read(text, collector)
    }
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    nesting::check_json(text)?;
    if !text.trim_start().starts_with('{') {
        return read_list(text, Form::Unknown, collector);
    }
    let whole: Object = serde_json::from_str(text).map_err(Problem::Json)?;
    if field(&whole, "format").is_some_and(|format| format.trim_matches('"') == Project::FORMAT) {
        return read_project(text, field(&whole, "version"), collector);
    }
    if is_json_ld(&whole) {
        return read_as(Format::JsonLd, text, collector);
    }
    if field(&whole, "head").is_some()
        && field(&whole, "results").or(field(&whole, "boolean")).is_some()
    {
        return read_as(Format::SparqlResults, text, collector);
    }
    collector.is_undirected = field(&whole, "directed") == Some("false");
    // Cytoscape keeps its nodes and edges one level down.
    let whole = field(&whole, "elements").and_then(object).unwrap_or(whole);
    let list_called = |name| field(&whole, name).filter(|value| value.starts_with('['));
    let nodes = ["nodes", "elements", "entities", "vertices"].into_iter().find_map(list_called);
    if let Some((nodes, neighbours)) = nodes.zip(list_called("adjacency")) {
        return json_networks::read_adjacency(nodes, neighbours, collector);
    }
    if let Some(outcome) = json_networks::read_pairs_by_subject(&whole, collector) {
        return outcome;
    }
    let lists: Vec<&str> =
        whole.values().map(|value| value.get()).filter(|value| value.starts_with('[')).collect();
    let is_nested = |value: &&RawValue| value.get().starts_with(['[', '{']);
    let facts =
        ["triples", "facts"].into_iter().find_map(list_called).map(|facts| (facts, Form::Unknown));
    let edges = ["edges", "links", "relationships", "rels", "connections", "relations", "triplets"];
    let named = facts.or(edges.into_iter().find_map(list_called).map(|edges| (edges, Form::Edges)));
    if let Some(nodes) = nodes.filter(|_| named.is_some() || list_called("nodes").is_some()) {
        read_names(nodes, Of::Entities, collector)?;
    }
    match (named, list_called("columns").zip(list_called("data")), &lists[..]) {
        (Some((facts, form)), ..) => read_list(facts, form, collector),
        (_, Some((columns, rows)), _) => read_rows_under(columns, rows, collector),
        (_, _, [only]) => read_list(only, Form::Unknown, collector),
        _ if whole.len() > 1 && whole.values().all(is_nested) => read_by_key(&whole, collector),
        (_, _, []) if whole.len() == 1 && whole.values().all(is_nested) => {
            read_by_key(&whole, collector)
        }
        (_, _, []) => read_items(vec![(1, text.trim())], "item", Form::Unknown, collector),
        _ => Err(Problem::SeveralLists),
    }
}

/// Cytoscape wraps each node and edge in `data`.
fn unwrapped(item: &str) -> &str {
    let inner = item
        .contains("\"data\"")
        .then(|| object(item))
        .flatten()
        .filter(|outer| column_names::roles(&keys(outer)).is_none());
    inner
        .and_then(|outer| field(&outer, "data"))
        .filter(|data| data.starts_with('{'))
        .unwrap_or(item)
}

fn read_list(text: &str, form: Form, collector: &mut Collector) -> ReadResult {
    let items = list(text)?;
    if items.first().and_then(|first| object(first.get())).is_some_and(|first| is_json_ld(&first)) {
        return read_as(Format::JsonLd, text, collector);
    }
    if items.len() == 3 && items.iter().all(|item| !item.get().starts_with(['[', '{'])) {
        return read_items(vec![(1, text.trim())], "item", Form::Unknown, collector);
    }
    read_items(
        (1..).zip(items.into_iter().map(|item| unwrapped(item.get()))).collect(),
        "item",
        form,
        collector,
    )
}

fn are_numbers(keys: &[impl AsRef<str>]) -> bool {
    keys.iter().all(|key| key.as_ref().parse::<u64>().is_ok())
}

/// Pandas numbers the columns that have no names.
fn table_with(names: &[impl AsRef<str>]) -> ReadResult<Cells> {
    let mut cells =
        if are_numbers(names) { Cells::new("row") } else { Cells::with_names("row", names)? };
    cells.has_lists = true;
    Ok(cells)
}

/// Pandas' `split`.
fn read_rows_under(columns: &str, rows: &str, collector: &mut Collector) -> ReadResult {
    let mut cells = table_with(&list(columns)?.into_iter().map(label).collect::<Vec<_>>())?;
    for (number, row) in (1..).zip(list(rows)?) {
        cells.push(number, list(row.get())?.into_iter().map(label))?;
    }
    table::read(&[&cells], collector)
}

/// The entries of an object, or of a list by their places.
fn entries(text: &str) -> ReadResult<Object<'_>> {
    if text.starts_with('[') {
        Ok(list(text)?
            .into_iter()
            .enumerate()
            .map(|(place, value)| (Text(place.to_string().into()), value))
            .collect())
    } else {
        serde_json::from_str(text).map_err(Problem::Json)
    }
}

/// Pandas' `columns` and `index`, and lists side by side: one level of keys names the columns, and
/// the other the rows.
fn read_by_key(outer: &Object, collector: &mut Collector) -> ReadResult {
    let inner: Vec<Object> =
        outer.values().map(|value| entries(value.get())).collect::<ReadResult<_>>()?;
    if inner.iter().flat_map(Object::values).any(|value| cell_or_list(value).is_none()) {
        return Err(Problem::SeveralLists);
    }
    let inner_keys: indexmap::IndexSet<&str> = inner.iter().flat_map(keys).collect();
    let outer_keys = keys(outer);
    let inner_keys = Vec::from_iter(inner_keys);
    let likeness_to_columns = |keys: &[&str]| {
        (
            column_names::roles(keys).is_some(),
            !are_numbers(keys),
            keys.len() == 3,
            std::cmp::Reverse(keys.len()),
        )
    };
    let outer_names_columns =
        match likeness_to_columns(&outer_keys).cmp(&likeness_to_columns(&inner_keys)) {
            std::cmp::Ordering::Equal => {
                return Err(Problem::UnorientedKeys);
            }
            order => order.is_gt(),
        };
    let (columns, rows) =
        if outer_names_columns { (&outer_keys, &inner_keys) } else { (&inner_keys, &outer_keys) };
    // Rows that are not just numbered are called after the things that they describe.
    let id = (!are_numbers(rows)).then_some("id");
    let mut cells = table_with(&id.into_iter().chain(columns.iter().copied()).collect::<Vec<_>>())?;
    for (row, &row_key) in rows.iter().enumerate() {
        let value = |(column, &column_key): (usize, &&str)| {
            let (entries, key) = if outer_names_columns {
                (&inner[column], row_key)
            } else {
                (&inner[row], column_key)
            };
            entries
                .get(&Text(key.into()))
                .map(|value| label(value).into_owned())
                .unwrap_or_default()
        };
        cells.push(
            row + 1,
            id.map(|_| row_key.into()).into_iter().chain(columns.iter().enumerate().map(value)),
        )?;
    }
    table::read(&[&cells], collector)
}

/// From a list of nodes, or from an object whose keys are the ids. A node without an id is known by
/// its place.
pub fn read_names(text: &str, of: Of, collector: &mut Collector) -> ReadResult {
    for (Text(key), value) in &entries(text.trim())? {
        let Some(node) = object(unwrapped(value.get())) else {
            collector.names().add(
                of,
                key,
                &if text.trim().starts_with('[') { "".into() } else { label(value) },
            );
            continue;
        };
        json_networks::take_node(node, key, text.trim().starts_with('['), of, collector);
    }
    Ok(())
}

fn read_project(text: &str, version: Option<&str>, collector: &mut Collector) -> ReadResult {
    if !version
        .and_then(|version| version.parse().ok())
        .is_some_and(|version| (1..=Project::NEWEST_VERSION).contains(&version))
    {
        return Err(Problem::ProjectVersion {
            version: version.unwrap_or("none").into(),
            newest: Project::NEWEST_VERSION,
        });
    }
    let project: Project = serde_json::from_str(text).map_err(Problem::DamagedProject)?;
    for (split, labels) in project.facts() {
        let labels = labels.filter(|labels| labels.iter().all(|label| !label.trim().is_empty()));
        collector.fact(labels.ok_or(Problem::ProjectLacksLabel)?, Some(split))?;
    }
    for (of, names) in
        [(Of::Entities, &project.entity_names), (Of::Predicates, &project.predicate_names)]
    {
        for (label, name) in names {
            collector.names().add(of, label, name);
        }
    }
    collector.findings.saved_settings = Some(Vec::from_iter(project.settings));
    collector.gathered.lives.extend(project.lives);
    collector.findings.saved_verdicts = project.verdicts;
    collector.findings.saved_steps = project.changes;
    Ok(())
}
