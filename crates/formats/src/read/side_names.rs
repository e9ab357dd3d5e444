//! Reads the names in a side table.

use super::collector::Collector;
use super::names::Of;
use super::nodes::NodeTable;
use super::problem::{Problem, ReadResult};
use super::side_tables::{self, SideTable};
use super::table::column_names::{id_column, name_column, squeezed};
use super::table::values;
use super::{decode, delimited, json_shapes};

/// The facts do not depend on it, so one that cannot be read is only worth a warning.
pub fn read(bytes: Vec<u8>, table: &SideTable, collector: &mut Collector) {
    let outcome = decode::text(bytes, collector).and_then(|text| match table {
        SideTable::OfColumn(noun) => read_for_column(&text, noun, collector),
        SideTable::Labels => read_labels(&text, collector),
        SideTable::Dictionary(of) => read_dictionary(&text, *of, collector),
    });
    collector.report_names(outcome);
}

/// Only the ids that stand in that column are named, since the other column's may be the same
/// numbers.
fn read_for_column(text: &str, noun: &str, collector: &mut Collector) -> ReadResult {
    let gathered = &mut *collector.gathered;
    let ends = gathered.carried.ends.iter().flat_map(|ends| ends.iter().enumerate());
    let ends: Vec<_> = ends.filter(|(_, end)| end.noun == noun).collect();
    let kinds =
        gathered.carried.kinds.clone().filter(|_| !ends.is_empty()).ok_or(Problem::NamesNothing)?;
    let mut columns = None;
    delimited::visit_pairs(text, &mut |row| {
        let [id, name] = columns
            .get_or_insert(side_tables::columns(row.cells))
            .ok_or(Problem::NoNames)?
            .map(|column| row.cell(column));
        if let Some((place, _)) = ends.iter().find(|(_, end)| end.ids.contains_key(id)) {
            gathered.names.add(Of::Entities, &kinds.label(*place, id), name);
        }
        Ok(true)
    })
}

/// KGTK writes `'Orla'@en`. English comes first.
fn read_labels(text: &str, collector: &mut Collector) -> ReadResult {
    let mut columns = None;
    delimited::visit_pairs(text, &mut |row| {
        let place = |name: &str| {
            row.cells.iter().position(|cell| squeezed(cell) == name).unwrap_or_default()
        };
        let [id, property, value] = columns
            .get_or_insert(["node1", "label", "node2"].map(place))
            .map(|column| row.cell(column));
        let tagged = value.strip_prefix('\'').and_then(|quoted| quoted.rsplit_once("'@"));
        let (name, language) = tagged.unwrap_or((value, "en"));
        for of in [Of::Entities, Of::Predicates]
            .into_iter()
            .filter(|_| property == "label" && id != "node1")
        {
            collector.names().add_ranked(
                of,
                id,
                &name.replace("\\'", "'"),
                !language.starts_with("en"),
            );
        }
        Ok(true)
    })
}

/// Some benchmarks have the labels themselves in their facts, and the numbers only for their own
/// code.
fn read_dictionary(text: &str, of: Of, collector: &mut Collector) -> ReadResult {
    let role = usize::from(of == Of::Predicates);
    let in_facts = collector
        .findings
        .files
        .first()
        .and_then(|file| file.first_facts.first())
        .map(|fact| fact[role].clone());
    let mut entries = Vec::new();
    let mut is_number_first = None;
    delimited::visit_pairs(text, &mut |row| {
        let [first, second] = *row.cells else { return Ok(true) };
        if values::is_whole_number(first) || values::is_whole_number(second) {
            let is_number_first = *is_number_first.get_or_insert(
                values::is_whole_number(first)
                    && (first.len() <= second.len() || !values::is_whole_number(second)),
            );
            entries.push(
                if is_number_first { [first, second] } else { [second, first] }.map(String::from),
            );
        }
        Ok(true)
    })?;
    if entries.iter().any(|[_, label]| Some(label) == in_facts.as_ref()) {
        return Err(Problem::NamedAlready);
    }
    for [number, label] in &entries {
        collector.names().add(of, number, label);
    }
    Ok(())
}

/// A file whose name says that it holds names.
pub fn read_file(bytes: Vec<u8>, of: Of, collector: &mut Collector) {
    let outcome = decode::text(bytes, collector).and_then(|text| {
        if text.trim_start().starts_with(['{', '[']) {
            json_shapes::read_names(&text, of, collector)
        } else {
            read_table(&text, of, collector)
        }
    });
    collector.report_names(outcome);
}

/// An id and a name on each row: in the columns that a header names, or else in the first two.
fn read_table(text: &str, of: Of, collector: &mut Collector) -> ReadResult {
    let mut columns = None;
    let mut node_table = None;
    delimited::visit_pairs(text, &mut |row| {
        let header_ids = columns.is_none().then(|| id_column(row.cells)).flatten();
        let named = header_ids.map(|id| (id, name_column(row.cells, id)));
        let (id, name) = *columns.get_or_insert(named.unwrap_or((0, Some(1))));
        match (&node_table, name) {
            _ if named.is_some() && of == Of::Entities => node_table = NodeTable::under(row.cells),
            (Some(table), _) => table.take(&row, collector),
            (None, Some(name)) if named.is_none() => {
                collector.names().add(of, row.cell(id), row.cell(name))
            }
            _ => {}
        }
        Ok(true)
    })?;
    columns.is_none_or(|columns| columns.1.is_some()).then_some(()).ok_or(Problem::NoNames)
}
