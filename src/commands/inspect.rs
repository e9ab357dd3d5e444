//! `ketgraph inspect`.

use super::output;
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::Graph;
use ketgraph_graph::reading::Findings;
use ketgraph_messages::figure::{Cell, Table};
use ketgraph_studies::views::summary;
use serde_json::{Map, json};

pub fn print(graph: &Graph, findings: &Findings, with_triples: bool, as_json: bool) -> String {
    let summary = summary::of(graph);
    let rows = findings.rows;
    let triples = with_triples.then(|| {
        graph.all_facts().into_iter().map(|fact| graph.labels_of(fact)).collect::<Vec<_>>()
    });
    let [train, valid, test] = summary.split_sizes;
    let fitting: Vec<_> =
        summary.engines.iter().filter(|engine| engine.2).map(|engine| engine.0.name()).collect();
    if as_json {
        let layout = |file: &ketgraph_graph::reading::FileLayout| -> Map<_, _> {
            let pairs = file.understood.iter().cloned().chain([("name".into(), file.name.clone())]);
            pairs.map(|(key, value)| (key, value.into())).collect()
        };
        let mut report = json!({
            "entities": summary.entities,
            "predicates": summary.predicates,
            "facts": summary.facts,
            "duplicates": rows.repeated,
            "skipped_rows": rows.bad,
            "comment_lines": rows.remarks,
            "rows": { "read": rows.read(), "kept": rows.kept, "skipped": rows.skipped(), "repeated": rows.repeated },
            "splits": { "train": train, "valid": valid, "test": test },
            "qubits": summary.tensor_qubits,
            "engines": fitting,
            "files": findings.files.iter().map(layout).collect::<Vec<_>>(),
            "warnings": findings.warnings,
        });
        if let Some(triples) = triples {
            report["triples"] = json!(triples);
            report["entity_names"] = graph.entities.names().collect();
            report["predicate_names"] = graph.predicates.names().collect();
        }
        return format!("{report}\n");
    }
    let table_of = |facts: Vec<[&str; 3]>| {
        output::table(&Table::new(
            &["subject", "predicate", "object"],
            facts.into_iter().map(|fact| fact.map(Cell::from).into()),
        ))
    };
    let mut printed = String::new();
    for file in &findings.files {
        let layout: Vec<_> =
            file.understood.iter().map(|(key, value)| format!("{key} {value}")).collect();
        printed += &text::printable(&format!("{}: {}", file.name, layout.join(", ")));
        printed += &format!(
            "\n{}\n",
            table_of(
                file.first_facts.iter().map(|fact| fact.each_ref().map(String::as_str)).collect()
            )
        );
    }
    if !findings.files.is_empty() {
        printed += &output::facts([("Rows", rows.in_words())]);
    }
    let count = |count: usize| text::count(count as f64);
    printed += &output::facts([
        ("Entities", count(summary.entities)),
        ("Predicates", count(summary.predicates)),
        ("Facts", count(summary.facts)),
        ("Train / valid / test", summary.split_sizes.map(count).join(" / ")),
        ("Duplicates", count(rows.repeated)),
        ("Qubits to hold the graph", summary.tensor_qubits.to_string()),
        ("Engines that fit", fitting.join(", ")),
    ]);
    printed + &triples.map_or_else(String::new, |triples| format!("\n{}", table_of(triples)))
}
