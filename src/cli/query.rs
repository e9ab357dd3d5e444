//! `ketgraph query`.

use super::output;
use crate::figure::Table;
use crate::graph::Pair;
use crate::lab::{Query, settings_used};
use crate::text;
use serde_json::{Value, json};

const PRINTED_ANSWERS: usize = 15;

pub fn print(query: &Query, warnings: &[String], as_json: bool) -> String {
    if as_json { format!("{}\n", report(query, warnings)) } else { for_people(query) }
}

fn report(query: &Query, warnings: &[String]) -> Value {
    let (graph, setup) = (&query.graph, query.setup());
    let outcome = |(pair, probability): (Pair, f64)| json!({ "predicate": graph.predicates.whole(pair.predicate), "object": graph.entities.whole(pair.object), "probability": probability });
    let answer = |(pair, probability)| {
        let mut answer = outcome((pair, probability));
        (answer["shots"], answer["status"]) = (query.shots.hits(pair).into(), query.status(pair).key().into());
        answer
    };
    let mut report = json!({
        "subject": graph.entities.whole(query.subject),
        "predicate": query.predicate.map(|predicate| graph.predicates.whole(predicate)),
        "engine": setup.engine.name(),
        "tau": setup.threshold,
        "singular_values": query.encoding().spectrum.values,
        "outcomes": query.run.outcomes.0.iter().copied().map(outcome).collect::<Vec<_>>(),
        "answers": query.ranked().into_iter().map(answer).collect::<Vec<_>>(),
        "warnings": warnings,
    });
    for reading in query.readings() {
        let whole = reading.value.fract() == 0.0 && reading.value < 1e15 && reading.key != "success_probability";
        report[reading.key] = if whole { (reading.value as u64).into() } else { reading.value.into() };
    }
    report
}

fn for_people(query: &Query) -> String {
    let (graph, setup, readings) = (&query.graph, query.setup(), query.readings());
    let asked = query.predicate.map_or("?", |predicate| graph.predicates.shown(predicate));
    let heading = [
        ("Question", format!("({}, {asked}, ?)", graph.entities.shown(query.subject))),
        ("Engine", setup.engine.name().into()),
    ];
    let used = settings_used(setup).into_iter().map(|(knob, value)| (knob.label, text::number(value)));
    let row = |(pair, probability): (Pair, f64)| {
        let names =
            [graph.predicates.shown(pair.predicate), graph.entities.shown(pair.object), query.status(pair).name()];
        names.into_iter().map(Into::into).chain([probability.into(), (query.shots.hits(pair) as f64).into()]).collect()
    };
    let answers = Table::new(
        &["predicate", "object", "kind", "probability", "shots"],
        query.ranked().into_iter().take(PRINTED_ANSWERS).map(row),
    );
    let numbers = readings.iter().map(|reading| (reading.label.as_str(), reading.shown.clone()));
    format!("{}\n{}", output::facts(heading.into_iter().chain(used).chain(numbers)), output::table(&answers))
}
