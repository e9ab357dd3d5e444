//! Tables for export.

use ketgraph_base::table::Cell;
use ketgraph_graph::{Graph, Split};

pub const FACT_COLUMNS: [&str; 3] = ["subject", "predicate", "object"];
pub const SPLITS_HEADER: [&str; 4] = ["subject", "predicate", "object", "split"];
/// The last columns of a table with guesses.
pub const GUESS_COLUMNS: [&str; 2] = ["chance", "reason"];
/// It follows those where some links have no direction.
pub const DIRECTION_COLUMN: &str = "direction";
/// The columns that follow the fact in the other tables.
pub const ANSWER_COLUMNS: [&str; 4] = ["probability", "shots", "status", "set_aside"];
pub const NEW_FACT_COLUMNS: [&str; 2] = ["score", "status"];
pub const MISTAKE_COLUMNS: [&str; 3] = ["rank", "likelier_object", "reason"];
pub const RANK_COLUMNS: [&str; 3] = ["object_rank", "subject_rank", "pair_rank"];

/// The readers know an export by its header, and take its formula guards off again.
pub fn is_own_header(names: &[String]) -> bool {
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let names = names.strip_suffix(&[DIRECTION_COLUMN]).unwrap_or(&names);
    let endings: [&[&str]; 6] = [
        &GUESS_COLUMNS,
        &ANSWER_COLUMNS,
        &ANSWER_COLUMNS[..3],
        &NEW_FACT_COLUMNS,
        &MISTAKE_COLUMNS,
        &RANK_COLUMNS,
    ];
    names == SPLITS_HEADER
        || names.starts_with(&FACT_COLUMNS) && endings.iter().any(|ending| names.ends_with(ending))
}

/// Rows are made one at a time: two million of them as cells would take ten times the file's size.
pub fn split_rows(graph: &Graph) -> impl Iterator<Item = Vec<Cell>> {
    let facts = Split::ALL
        .into_iter()
        .flat_map(|split| graph.facts(split).iter().map(move |&fact| (split, fact)));
    facts.map(|(split, fact)| {
        graph.labels_of(fact).into_iter().chain([split.name()]).map(Cell::from).collect()
    })
}

/// An array with one object a row, one a line.
pub fn table_json(columns: &[String], rows: impl Iterator<Item = Vec<Cell>>) -> String {
    let quoted = |text: &str| serde_json::to_string(text).unwrap_or_default();
    let mut json = String::from("[");
    for (index, row) in rows.enumerate() {
        let field = |(name, cell): (&String, Cell)| match cell {
            Cell::Text(text) => format!("{}:{}", quoted(name), quoted(&text)),
            Cell::Number(number) => format!(
                "{}:{}",
                quoted(name),
                serde_json::to_string(&number).unwrap_or_default().trim_end_matches(".0")
            ),
        };
        let fields: Vec<String> = columns.iter().zip(row).map(field).collect();
        json += &format!("{}\n{{{}}}", if index == 0 { "" } else { "," }, fields.join(","));
    }
    json + "\n]\n"
}
