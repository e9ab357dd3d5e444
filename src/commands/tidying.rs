//! `ketgraph duplicates` and `rules`.

use super::{lists, output};
use ketgraph_base::choice::Choice;
use ketgraph_evaluation::missing::{ListedRule, Listing};
use ketgraph_messages::figure::{Cell, Table};
use ketgraph_studies::analysis::Analysis;
use ketgraph_studies::views::tidying::{duplicates, rules};
use serde_json::{Value, json};

fn for_people(verdict: &str, table: &Table) -> String {
    if table.rows.is_empty() {
        format!("{verdict}\n")
    } else {
        format!("{verdict}\n\n{}", output::table(table))
    }
}

pub fn duplicates(analysis: &Analysis, most: usize, warnings: &[String], as_json: bool) -> String {
    let all = analysis.duplicates();
    let verdict = duplicates::verdict(&all);
    let pairs = all
        .into_iter()
        .take(most)
        .map(|pair| (pair, duplicates::labels_of(analysis.source(), pair.kind)));
    if as_json {
        let pairs = Value::from_iter(pairs.map(|(pair, labels)| {
            json!({
                "a": labels.whole(pair.variant),
                "b": labels.whole(pair.kept),
                "kind": pair.kind,
                "inverse": pair.is_inverse,
                "confident": pair.is_confident(),
                "reason": pair.reason,
            })
        }));
        return format!(
            "{}\n",
            json!({ "pairs": pairs, "verdict": verdict, "warnings": warnings })
        );
    }
    let rows = pairs.map(|(pair, labels)| {
        let cells = [
            labels.shown(pair.variant),
            duplicates::relation(pair),
            labels.shown(pair.kept),
            &pair.reason,
        ];
        cells.map(Cell::from).into()
    });
    for_people(&verdict, &Table::new(&["variant", "", "usual name", "reason"], rows))
}

pub fn rules(listing: &Listing, warnings: &[String], as_json: bool) -> String {
    let all = listing.rules();
    let verdict = rules::verdict(listing, &all);
    let graph = &listing.graph;
    if as_json {
        let rule_json = |rule: &ListedRule| {
            json!({
                "rule": rule.sentence,
                "held": rule.held,
                "cases": rule.cases,
                "sampled": rule.is_sample,
                "exceptions": rule.exceptions(),
                "first_exceptions": Vec::from_iter(rule.some_exceptions.iter().map(|&fact| graph.labels_of(fact))),
                "guesses": Value::from_iter(rule.guesses.iter().map(|listed| lists::listed_json(graph, listed))),
            })
        };
        let rules = Value::from_iter(all.iter().map(rule_json));
        let engine = listing.decision.engine.name();
        return format!(
            "{}\n",
            json!({ "rules": rules, "verdict": verdict, "engine": engine, "warnings": warnings })
        );
    }
    let row = |rule: &ListedRule| {
        let counts = [rule.held, rule.cases, rule.guesses.len(), rule.exceptions()];
        counts
            .into_iter()
            .map(|count| Cell::from(count as f64))
            .chain([rule.sentence.as_str().into()])
            .collect()
    };
    for_people(
        &verdict,
        &Table::new(&["held", "cases", "guesses", "exceptions", "rule"], all.iter().map(row)),
    )
}
