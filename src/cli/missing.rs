//! `ketgraph missing`.

use super::output;
use crate::choice::Choice;
use crate::evaluation::missing::{Chances, Listed, Listing};
use crate::figure::Table;
use crate::graph::Graph;
use crate::text;
use crate::views::missing::{basis_name, predicates_by_need, provenance, verdict};
use serde_json::{Value, json};

pub fn print(graph: &Graph, listing: &Listing, warnings: &[String], as_json: bool) -> String {
    if as_json { format!("{}\n", to_json(graph, listing, warnings)) } else { for_people(graph, listing) }
}

fn fact_json(graph: &Graph, listed: &Listed) -> Value {
    let fact = listed.guess.fact;
    let [subject, predicate, object] = graph.labels_of(fact);
    let [subject_name, predicate_name, object_name] = graph.names_of(fact);
    json!({
        "subject": subject,
        "predicate": predicate,
        "object": object,
        "subject_name": subject_name,
        "predicate_name": predicate_name,
        "object_name": object_name,
        "status": graph.status(fact).name(),
        "strength": listed.guess.strength,
        "chance": listed.chance,
        "reason": listed.reason.sentence,
        "because": listed.reason.facts.iter().map(|&fact| graph.labels_of(fact)).collect::<Vec<_>>(),
    })
}

fn predicates_json(graph: &Graph, chances: &Chances) -> Vec<Value> {
    let of_predicate = |predicate: u32| {
        let own = &chances.predicates[predicate as usize];
        json!({
            "predicate": graph.predicates.whole(predicate),
            "known": own.known,
            "expected_missing": own.expected_missing(),
            "missing_share": own.missing_share,
            "basis": basis_name(own.basis),
        })
    };
    predicates_by_need(chances).into_iter().map(of_predicate).collect()
}

fn to_json(graph: &Graph, listing: &Listing, warnings: &[String]) -> Value {
    let decision = &listing.decision;
    json!({
        "facts": listing.facts.iter().map(|listed| fact_json(graph, listed)).collect::<Vec<_>>(),
        "verdict": verdict(listing),
        "missing_share": listing.chances.as_ref().map(Chances::missing_share),
        "predicates": listing.chances.as_ref().map(|chances| predicates_json(graph, chances)).unwrap_or_default(),
        "engine": decision.engine.name(),
        "settings": output::settings_json(&decision.engine.settings_used(&decision.settings)),
        "fitted_on": decision.fit.as_deref().map(output::fit_json),
        "warnings": warnings,
    })
}

fn for_people(graph: &Graph, listing: &Listing) -> String {
    let row = |listed: &Listed| {
        let chance = listed.chance.map_or("–".into(), text::chance);
        let names = graph.names_of(listed.guess.fact);
        [&*chance].into_iter().chain(names).chain([&*listed.reason.sentence]).map(Into::into).collect()
    };
    let table = Table::new(&["chance", "subject", "predicate", "object", "reason"], listing.facts.iter().map(row));
    let table = if table.rows.is_empty() { String::new() } else { format!("{}\n", output::table(&table)) };
    format!("{}\n\n{table}{}\n", text::printable(&verdict(listing)), provenance(listing))
}
