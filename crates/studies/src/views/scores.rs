//! One method's scores, and the figures that show them.

use super::{Observer, training};
use crate::question::decide;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_base::text;
use ketgraph_evaluation::classical::Hyperparameters;
use ketgraph_evaluation::metrics::Metrics;
use ketgraph_evaluation::{Decision, Evaluation, Evaluator, PredicateScores, Scoring, SideMetrics};
use ketgraph_graph::{Side, Split};
use ketgraph_messages::figure::{Axis, Body, Figure, Mark, Report, Series, Statistic, Table, Tone};
use ketgraph_settings::{
    Config, Engine, EngineChoice, FACTS, Method, ModelKind, SPLIT, ScoreBy, TAU,
};

pub fn hyperparameters(evaluator: &Evaluator, kind: ModelKind, config: &Config) -> Hyperparameters {
    let graph = evaluator.datasets.graph(evaluator.datasets.for_scoring());
    let usual = Hyperparameters::for_graph(kind, graph);
    let chosen = config.training_settings(usual.values().into_iter().map(|(key, _)| key));
    usual.with(&chosen, config.seed())
}

pub fn decide_for_scoring(
    evaluator: &Evaluator,
    choice: EngineChoice,
    config: &Config,
    progress: Progress,
) -> Result<Decision> {
    let mut given = config.settings_of(choice);
    if config.scores() == ScoreBy::Shots {
        given.seed = config.seed();
    }
    evaluator.decide(evaluator.datasets.for_scoring(), choice, &given, progress)
}

/// Scores the chosen method, and shows a model's curves as it trains.
pub fn evaluate(evaluator: &Evaluator, config: &Config, observer: Observer) -> Result<Evaluation> {
    let scoring = Scoring::from(config);
    let progress = observer.progress;
    evaluator.held_out(scoring.split)?;
    match config.method() {
        Method::Engine(choice) => {
            (observer.show)(Report::of([Figure {
                id: "baseline".into(),
                ..table(&evaluator.quick_counts(&scoring, progress)?)
            }]));
            let decision = decide_for_scoring(evaluator, choice, config, progress)?;
            evaluator.score_engine(&decision, &scoring, progress)
        }
        Method::Counts => evaluator.score_counts(&scoring, progress),
        Method::Mirror => evaluator.score_mirror(&scoring, progress),
        Method::Orthonormal => evaluator.score_orthonormal(config.rank(), &scoring, progress),
        Method::Model(kind) => {
            let show = |training: &_| (observer.show)(Report::of(training::figures(training)));
            let (model, training) =
                evaluator.train(hyperparameters(evaluator, kind, config), progress, &show)?;
            evaluator.score_model(model, training, &scoring, progress)
        }
    }
}

pub fn table(evaluation: &Evaluation) -> Figure {
    let row = |(name, metrics): (&str, Metrics)| {
        let numbers = [metrics.mean_rank, metrics.mean_reciprocal_rank, metrics.standard_error];
        let hits = [1, 3, 10, 50].map(|most| 100.0 * metrics.hits_at(most));
        [name.into()].into_iter().chain(numbers.into_iter().chain(hits).map(Into::into)).collect()
    };
    let SideMetrics { object, both } = evaluation.metrics();
    let mut rows = vec![
        ("objects", object),
        ("both sides", both),
        ("(p, o) pairs", evaluation.pair_metrics()),
    ];
    if let Some(SideMetrics { object, both }) = evaluation.plausible_metrics() {
        rows.extend([("objects, plausible only", object), ("both sides, plausible only", both)]);
    }
    if evaluation.method != Method::Counts.name() {
        rows.push(("both sides, by counts", evaluation.baseline_metrics()));
    }
    let settings = match &evaluation.settings[..] {
        [] => String::new(),
        settings => format!(" Settings: {}.", text::settings_line(settings)),
    };
    let printed =
        evaluation.printed().map(|row| format!(" The paper prints {row}.")).unwrap_or_default();
    let fit = evaluation
        .fit
        .as_ref()
        .map(|fit| format!(" {}", crate::question::fit_in_words(fit)))
        .unwrap_or_default();
    let calls = evaluation
        .calls
        .map(|calls| {
            format!(" The shots for one question take {} memory calls.", text::number(calls))
        })
        .unwrap_or_default();
    let facts = text::counted(evaluation.facts.len(), "fact");
    let columns = ["asked for", "MR", "MRR", "± error", "Hits@1", "Hits@3", "Hits@10", "Hits@50"];
    Figure::new(
        "scores",
        format!("{} on the {} split", evaluation.method, evaluation.split.name()),
        format!(
            "Filtered ranks of {facts}, with the MRR's standard error; hits in per cent.{settings}{calls}{fit}{printed}"
        ),
        Body::Table(Table::new(&columns, rows.into_iter().map(row))),
    )
}

pub fn by_predicate(evaluation: &Evaluation) -> Figure {
    let row = |PredicateScores { predicate, object, both, counts }| {
        let numbers = [
            object.questions as f64,
            both.mean_reciprocal_rank,
            both.standard_error,
            100.0 * both.hits_at(10),
            object.mean_reciprocal_rank,
            counts.mean_reciprocal_rank,
        ];
        [evaluation.graph.predicates.shown(predicate).into()]
            .into_iter()
            .chain(numbers.map(Into::into))
            .collect()
    };
    let columns =
        ["predicate", "facts", "MRR", "± error", "Hits@10", "MRR, objects", "MRR by counts"];
    let caption = "For both sides unless marked. With few facts, a score says little.";
    let table = Table::new(&columns, evaluation.by_predicate().into_iter().map(row));
    Figure::new("by-predicate", "For each predicate", caption, Body::Table(table))
}

pub fn report(evaluator: &Evaluator, evaluation: &Evaluation) -> Report {
    let mut figures = vec![table(evaluation)];
    if let Some((model, training)) = &evaluation.trained {
        figures.extend(training::figures(training));
        figures.extend(model.singular_values().map(|values| {
            let rescaled: Vec<f64> = values
                .iter()
                .map(|sigma| sigma * f64::from(training.hyperparameters.subsample))
                .collect();
            let encoding = evaluator
                .datasets
                .get(evaluator.datasets.for_scoring(), Side::Object)
                .encoding(SILENT);
            spectra(
                &rescaled,
                &encoding.spectrum.values,
                "Tensor SVD's values are multiplied by p, to undo the target 1/p.",
            )
        }));
    }
    figures.push(by_predicate(evaluation));
    let SideMetrics { object: objects, both } = evaluation.metrics();
    let pairs = evaluation.pair_metrics();
    let mut statistics = vec![
        Statistic::new("object_mrr", "MRR, objects", objects.mean_reciprocal_rank, text::number),
        Statistic::new("object_hits_10", "Hits@10, objects", objects.hits_at(10), text::percent),
        Statistic::new("both_mrr", "MRR, both sides", both.mean_reciprocal_rank, text::number),
        Statistic::new("pair_hits_10", "Hits@10, pairs", pairs.hits_at(10), text::percent),
    ];
    statistics.extend(kept_values(evaluator, evaluation));
    Report {
        verdict: Some(in_plain_words(evaluation)),
        statistics,
        notes: evaluation.all_notes(),
        ..Report::of(figures)
    }
}

fn in_plain_words(evaluation: &Evaluation) -> String {
    /// With fewer facts, a rate in 100 would claim too much.
    const LEAST_FOR_A_RATE: usize = 20;
    let tried = evaluation.facts.len();
    let out_of = if tried < LEAST_FOR_A_RATE { tried } else { 100 };
    let times = |metrics: Metrics| {
        text::counted((out_of as f64 * metrics.hits_at(1)).round() as usize, "time")
    };
    format!(
        "Tried on {}, the method “{}” is right {} in {out_of}. Always guessing the commonest answer is right {}.",
        text::counted(tried, "hidden fact"),
        evaluation.method,
        times(evaluation.metrics().object),
        times(evaluation.baseline_for_objects())
    )
}

/// Of the engine that answers questions, on a sample that is quick to score.
pub fn hit_rate(evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Report> {
    const FACTS_TRIED: usize = 200;
    let decision = decide(evaluator, config, progress)?;
    let has_test_facts =
        !evaluator.datasets.graph(evaluator.datasets.for_scoring()).facts(Split::Test).is_empty();
    let split = if has_test_facts { Split::Test } else { Split::Valid };
    let scoring = Scoring::from(&config.with(&SPLIT, split.name()).with(&FACTS, FACTS_TRIED));
    let evaluation = evaluator.score_engine(&decision, &scoring, progress)?;
    Ok(Report { verdict: Some(in_plain_words(&evaluation)), ..Report::default() })
}

/// Only the exact projection keeps a whole number of them.
fn kept_values(evaluator: &Evaluator, evaluation: &Evaluation) -> Option<Statistic> {
    let is_ideal = evaluation.method == Engine::Ideal.name();
    let &(_, threshold) = evaluation.settings.iter().find(|used| is_ideal && used.0 == TAU.key)?;
    let dataset = evaluator.datasets.get(evaluator.datasets.for_scoring(), Side::Object);
    let kept = dataset.encoding(SILENT).spectrum.kept(threshold);
    Some(Statistic::new("kept_values", "Singular values kept", kept as f64, text::count))
}

/// A tensor SVD's values beside those of the matrix SVD, which the circuit computes.
pub fn spectra(tensor: &[f64], circuit: &[f64], remark: &str) -> Figure {
    let series = |name, mark, tone, values: &[f64]| {
        Series::new(name, mark, tone, (1..).map(f64::from).zip(values.iter().copied().take(128)))
    };
    Figure::new(
        "spectra",
        "Two kinds of singular value",
        format!(
            "The circuit finds the matrix SVD of X. That is the tensor SVD only if the tensor has an exact orthogonal decomposition. {remark}"
        ),
        Body::plot(
            Axis::tight("index i"),
            Axis::from_zero("singular value"),
            vec![
                series("the circuit's", Mark::Columns, Tone::Sky, circuit),
                series("tensor SVD", Mark::Dots, Tone::Red, tensor),
            ],
            Vec::new(),
        ),
    )
}
