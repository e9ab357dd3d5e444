//! `ketgraph eval`.

use super::output;
use ketgraph_evaluation::metrics::{HITS_AT, Metrics};
use ketgraph_evaluation::{Evaluation, PredicateScores, SideMetrics};
use ketgraph_messages::figure::Report;
use ketgraph_studies::views::scores;
use serde_json::{Map, Value, json};

fn metrics_json(metrics: Metrics) -> Value {
    let hits: Map<_, _> =
        HITS_AT.iter().map(|&most| (most.to_string(), metrics.hits_at(most).into())).collect();
    json!({
        "mr": metrics.mean_rank,
        "mrr": metrics.mean_reciprocal_rank,
        "standard_error": metrics.standard_error,
        "hits": hits,
        "questions": metrics.questions,
    })
}

pub fn print(evaluation: &Evaluation, warnings: &[String], as_json: bool) -> String {
    if !as_json {
        return output::report(
            &Report::of([scores::table(evaluation), scores::by_predicate(evaluation)]),
            false,
        );
    }
    let SideMetrics { object, both } = evaluation.metrics();
    let of_predicate = |scores: PredicateScores| {
        json!({
            "predicate": evaluation.graph.predicates.whole(scores.predicate),
            "object": metrics_json(scores.object),
            "both": metrics_json(scores.both),
            "counts": metrics_json(scores.counts),
        })
    };
    let mut printed = json!({
        "method": evaluation.method,
        "split": evaluation.split.name(),
        "settings": output::settings_json(&evaluation.settings),
        "fitted_on": evaluation.fit.as_deref().map(output::fit_json),
        "calls": evaluation.calls,
        "best_epoch": evaluation.trained.as_ref().and_then(|trained| trained.1.best_epoch),
        "printed": evaluation.printed(),
        "object": metrics_json(object),
        "both": metrics_json(both),
        "pair": metrics_json(evaluation.pair_metrics()),
        "counts": metrics_json(evaluation.baseline_metrics()),
        "predicates": evaluation.by_predicate().into_iter().map(of_predicate).collect::<Vec<_>>(),
        "warnings": warnings,
    });
    if let Some(SideMetrics { object, both }) = evaluation.plausible_metrics() {
        printed["plausible"] =
            json!({ "object": metrics_json(object), "both": metrics_json(both) });
    }
    format!("{printed}\n")
}
