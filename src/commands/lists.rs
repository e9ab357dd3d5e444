//! `ketgraph missing`, `check` and `mistakes`.

use super::output;
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_evaluation::Decision;
use ketgraph_evaluation::missing::{
    Alternative, Chances, Checked, Guess, Listed, Listing, Range, Reason,
};
use ketgraph_graph::{Graph, Status};
use ketgraph_messages::figure::Table;
use ketgraph_studies::question::Claims;
use ketgraph_studies::views::missing::{
    basis_name, judged, predicates_by_need, provenance, verdict,
};
use serde_json::{Value, json};

struct List<'a> {
    graph: &'a Graph,
    decision: &'a Decision,
    facts: &'a [Listed],
    verdict: String,
}

pub fn missing(listing: &Listing, warnings: &[String], as_json: bool) -> String {
    let Listing { graph, decision, facts, chances, .. } = listing;
    let list = List { graph, decision, facts, verdict: verdict(listing) };
    if !as_json {
        return list.for_people(true);
    }
    let mut printed = list.to_json(warnings);
    printed["missing_share"] =
        chances.as_ref().map(|chances| chances.missing_share().cautious).into();
    printed["missing_share_range"] =
        chances.as_ref().map(|chances| ends(chances.missing_share())).into();
    printed["true_range"] = listing.true_facts().map(ends).into();
    printed["predicates"] =
        chances.as_ref().map(|chances| predicates_json(graph, chances)).unwrap_or_default().into();
    format!("{printed}\n")
}

fn ends(range: Range) -> Value {
    json!([range.low, range.high])
}

pub fn statements(
    checked: &Checked,
    claims: &Claims,
    warnings: &[String],
    as_json: bool,
) -> String {
    let list = List::of(checked, judged::of_statements(checked));
    if !as_json {
        return list.for_people(true);
    }
    let mut printed = list.to_json(warnings);
    let unchecked = claims.unchecked.iter().map(|statement| {
        let [subject, predicate, object] = &statement.labels;
        json!({ "subject": subject, "predicate": predicate, "object": object, "lacking": statement.lacking })
    });
    printed["unchecked"] = unchecked.collect();
    format!("{printed}\n")
}

pub fn mistakes(checked: &Checked, warnings: &[String], as_json: bool) -> String {
    let list = List::of(checked, judged::of_mistakes(checked));
    if !as_json {
        return list.for_people(false);
    }
    let mut printed = list.to_json(warnings);
    printed["judged"] = checked.judged.into();
    format!("{printed}\n")
}

impl<'a> List<'a> {
    fn of(Checked { graph, decision, facts, .. }: &'a Checked, verdict: String) -> Self {
        Self { graph, decision, facts, verdict }
    }

    fn to_json(&self, warnings: &[String]) -> Value {
        let decision = self.decision;
        json!({
            "facts": self.facts.iter().map(|listed| listed_json(self.graph, listed)).collect::<Vec<_>>(),
            "verdict": self.verdict,
            "engine": decision.engine.name(),
            "settings": output::settings_json(&decision.engine.settings_used(&decision.settings)),
            "fitted_on": decision.fit.as_deref().map(output::fit_json),
            "warnings": warnings,
        })
    }

    fn for_people(&self, with_chances: bool) -> String {
        let row = |listed: &Listed| {
            let is_known = self.graph.status(listed.guess.fact) == Status::Known;
            let chance =
                listed.range.map_or(if is_known { "known" } else { "–" }.into(), chance_in_words);
            let names = self.graph.names_of(listed.guess.fact).map(String::from);
            let cells = with_chances.then_some(chance).into_iter().chain(names);
            cells.chain([judged::explanation(self.graph, listed)]).map(Into::into).collect()
        };
        let columns = ["chance", "subject", "predicate", "object", "reason"];
        let table = Table::new(&columns[usize::from(!with_chances)..], self.facts.iter().map(row));
        let table = if table.rows.is_empty() {
            String::new()
        } else {
            format!("{}\n", output::table(&table))
        };
        format!("{}\n\n{table}{}\n", text::printable(&self.verdict), provenance(self.decision))
    }
}

fn chance_in_words(range: Range) -> String {
    match text::high_end(range.cautious, range.high) {
        Some(high) => format!("{} to {}", text::chance(range.cautious), text::chance(high)),
        None => text::chance(range.cautious),
    }
}

fn guess_json(graph: &Graph, Guess { fact, strength }: Guess, reason: &Reason) -> Value {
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
        "strength": strength,
        "reason": reason.sentence,
        "because": reason.facts.iter().map(|&fact| graph.labels_of(fact)).collect::<Vec<_>>(),
    })
}

pub fn listed_json(graph: &Graph, listed: &Listed) -> Value {
    let mut printed = guess_json(graph, listed.guess, &listed.reason);
    printed["chance"] = listed.chance().into();
    printed["chance_range"] = listed.range.map(ends).into();
    printed["worth_judging"] = listed.is_telling.into();
    if let Some(judgement) = &listed.judgement {
        let alternative =
            |Alternative { guess, reason }: &Alternative| guess_json(graph, *guess, reason);
        printed["rank"] = judgement.rank.into();
        printed["set_aside"] = judgement.objection.map(|objection| objection.reason()).into();
        printed["alternative"] = judgement.alternative.as_ref().map(alternative).into();
    }
    printed
}

fn predicates_json(graph: &Graph, chances: &Chances) -> Vec<Value> {
    let of_predicate = |predicate: u32| {
        let own = &chances.predicates[predicate as usize];
        json!({
            "predicate": graph.predicates.whole(predicate),
            "known": own.known,
            "expected_missing": own.missing_facts().cautious,
            "missing_share": own.share.cautious,
            "missing_share_range": ends(own.share),
            "blanks": own.blanks.lacking,
            "basis": basis_name(own.basis),
        })
    };
    predicates_by_need(chances).into_iter().map(of_predicate).collect()
}
