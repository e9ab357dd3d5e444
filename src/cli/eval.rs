//! `ketgraph eval`.

use super::output;
use crate::error::Result;
use crate::lab::{Evaluation, Sheet};
use crate::settings::{Settings, knobs};
use crate::study::metrics::{HITS_AT, Metrics};
use serde_json::{Map, json};

/// Giving `--shots` means scoring by them, and `--engine` stands for `--method`.
pub fn implied(mut settings: Settings) -> Result<Settings> {
    if settings.chosen(&knobs::SHOTS).is_some() && settings.chosen(&knobs::SCORES).is_none() {
        settings.set(&knobs::SCORES, "shots")?;
    }
    match settings.chosen(&knobs::ENGINE) {
        Some(engine) if settings.chosen(&knobs::METHOD).is_none() => settings.with(&knobs::METHOD, engine),
        _ => Ok(settings),
    }
}

pub fn print(evaluation: &Evaluation, warnings: &[String], as_json: bool) -> String {
    if !as_json {
        return output::sheet(&Sheet::of(evaluation.sheet().figures.into_iter().take(1)), false);
    }
    let [object, both, pair] = evaluation.metrics().map(|metrics: Metrics| {
        let hits: Map<_, _> = HITS_AT.iter().zip(metrics.hits).map(|(most, share)| (most.to_string(), share.into())).collect();
        json!({ "mr": metrics.mean_rank, "mrr": metrics.mean_reciprocal_rank, "hits": hits, "questions": metrics.questions })
    });
    let report = json!({
        "method": evaluation.method,
        "split": evaluation.split.name(),
        "settings": evaluation.settings.iter().map(|&(key, value)| (key.into(), value.into())).collect::<Map<_, _>>(),
        "best_epoch": evaluation.trained.as_ref().and_then(|trained| trained.1.best_epoch),
        "printed": evaluation.printed(),
        "object": object,
        "both": both,
        "pair": pair,
        "warnings": warnings,
    });
    format!("{report}\n")
}
