//! One setting swept at a time, scored on validation so that the result may guide a choice.

use crate::views::scores::{decide_for_scoring, hyperparameters};
use crate::views::{Observer, training};
use ketgraph_algorithm::quantum::Encoding;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_evaluation::metrics::Metrics;
use ketgraph_evaluation::{Evaluator, Training};
use ketgraph_graph::{Side, Split};
use ketgraph_messages::figure::{Axis, Body, Figure, Mark, Report, Series, Tone};
use ketgraph_settings::{
    self as settings, Config, Engine, EngineChoice, Method, ModelKind, ScoreBy, Setting,
};
use std::sync::Arc;

#[derive(Clone, Copy)]
enum Swept {
    Engine(Engine),
    Model(ModelKind),
}

/// One method at several values of a setting.
struct Line {
    swept: Swept,
    setting: &'static Setting,
    /// Where each point goes on the axis, and the setting's value there.
    points: Vec<(f64, f64)>,
}

impl Line {
    fn over(
        swept: Swept,
        setting: &'static Setting,
        values: impl IntoIterator<Item = f64>,
    ) -> Self {
        Self { swept, setting, points: values.into_iter().map(|value| (value, value)).collect() }
    }

    fn validate(
        &self,
        evaluator: &Evaluator,
        config: &Config,
        value: f64,
        progress: Progress,
    ) -> Result<Metrics> {
        evaluator.held_out(Split::Valid)?;
        let config = config.with(self.setting, value);
        match self.swept {
            Swept::Engine(engine) => {
                let decision =
                    decide_for_scoring(evaluator, EngineChoice::Named(engine), &config, progress)?;
                let shots = (config.scores() == ScoreBy::Shots).then(|| config.shots());
                evaluator.quick_metrics(&decision, Split::Valid, shots, progress)
            }
            Swept::Model(kind) => evaluator.validate(
                &evaluator.train(hyperparameters(evaluator, kind, &config), progress, &|_| {})?.0,
            ),
        }
    }

    fn series(&self, measured: &[(f64, Metrics)], tone: Tone) -> [Series; 2] {
        let name = match self.swept {
            Swept::Engine(engine) => engine.name(),
            Swept::Model(kind) => kind.name(),
        };
        let of = |value: fn(&Metrics) -> f64| {
            measured.iter().map(move |(place, metrics)| (*place, value(metrics)))
        };
        [
            Series::new(
                &format!("{name}: MRR"),
                Mark::Path,
                tone,
                of(|metrics| metrics.mean_reciprocal_rank),
            ),
            Series::new(
                &format!("{name}: Hits@10"),
                Mark::Dashes,
                tone,
                of(|metrics| metrics.hits_at(10)),
            ),
        ]
    }
}

struct Sweep {
    axis: Axis,
    caption: &'static str,
    lines: Vec<Line>,
}

impl Sweep {
    /// A line ends, with a note, where its setting becomes too large.
    fn run(self, evaluator: &Evaluator, config: &Config, observer: Observer) -> Result<Report> {
        let mut measured = vec![Vec::new(); self.lines.len()];
        let mut report = Report::default();
        for (index, line) in self.lines.iter().enumerate() {
            for &(place, value) in &line.points {
                match line.validate(evaluator, config, value, observer.progress) {
                    Ok(metrics) => measured[index].push((place, metrics)),
                    Err(refusal @ Error::TooLarge { .. }) => {
                        report.notes.push(refusal.to_string());
                        break;
                    }
                    Err(error) => return Err(error),
                }
                report.figures = vec![self.figure(&measured)];
                (observer.show)(report.clone());
            }
        }
        Ok(report)
    }

    fn figure(&self, measured: &[Vec<(f64, Metrics)>]) -> Figure {
        let series = self
            .lines
            .iter()
            .zip(measured)
            .zip(Tone::ALL)
            .flat_map(|((line, points), tone)| line.series(points, tone));
        let places = self.lines.iter().flat_map(|line| &line.points).map(|point| point.0);
        let whole_span = places.fold(self.axis.clone(), Axis::including);
        let body = Body::plot(
            whole_span,
            Axis::from_zero("quality").including(1.0),
            series.collect(),
            Vec::new(),
        );
        let caption = format!("Objects of the validation split. {}", self.caption);
        Figure::new("sweep", format!("Quality against {}", self.axis.title), caption, body)
    }
}

fn chosen_model(config: &Config) -> ModelKind {
    if let Method::Model(kind) = config.method() { kind } else { ModelKind::TensorSvd }
}

/// The chosen engine, if it has a threshold to sweep.
fn chosen_engine(config: &Config) -> Swept {
    Swept::Engine(match config.method() {
        Method::Engine(EngineChoice::Named(engine)) if engine.has_threshold() => engine,
        _ => Engine::Ideal,
    })
}

fn encoding(evaluator: &Evaluator, progress: Progress) -> Arc<Encoding> {
    evaluator.datasets.get(evaluator.datasets.for_scoring(), Side::Object).encoding(progress)
}

fn powers(base: f64, exponents: std::ops::RangeInclusive<i32>) -> impl Iterator<Item = f64> {
    exponents.map(move |exponent| base.powi(exponent))
}

pub fn rank(evaluator: &Evaluator, config: &Config, observer: Observer) -> Result<Report> {
    let encoding = encoding(evaluator, observer.progress);
    let model = chosen_model(config);
    let keeping = |rank: usize| Some((rank as f64, encoding.spectrum.threshold_keeping(rank)?));
    let points =
        [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96].into_iter().filter_map(keeping).collect();
    let usual = if matches!(model, ModelKind::Rescal | ModelKind::Tucker) { 64 } else { 128 };
    let most = config.rank().unwrap_or(usual).max(usual).ilog2() as i32;
    let lines = vec![
        Line { swept: Swept::Engine(Engine::Ideal), setting: &settings::TAU, points },
        Line::over(Swept::Model(model), &settings::RANK, powers(2.0, 1..=most)),
    ];
    let caption = "At full rank the projection gives back the known facts and guesses nothing. To sweep further, set a higher rank.";
    Sweep { axis: Axis::log("rank"), caption, lines }.run(evaluator, config, observer)
}

pub fn threshold(evaluator: &Evaluator, config: &Config, observer: Observer) -> Result<Report> {
    let values = &encoding(evaluator, observer.progress).spectrum.values;
    let smallest = values[values.len() - 1];
    let largest = values[0];
    let thresholds =
        (0..16).rev().map(|step| smallest + (largest - smallest) * (f64::from(step) + 0.5) / 16.0);
    let lines = vec![Line::over(chosen_engine(config), &settings::TAU, thresholds)];
    let caption = "Too low a τ keeps the noise; too high a τ loses the patterns.";
    Sweep { axis: Axis::from_zero("threshold τ"), caption, lines }.run(evaluator, config, observer)
}

pub fn subsample(evaluator: &Evaluator, config: &Config, observer: Observer) -> Result<Report> {
    let lines = vec![Line::over(
        Swept::Model(ModelKind::TensorSvd),
        &settings::SUBSAMPLE,
        [0.01, 0.1, 0.5, 0.9, 2.0, 10.0, 100.0],
    )];
    let caption = "As in the paper, p only sets the target 1/p, so it acts by shifting the balance between error and \
        penalty. The Theory page really subsamples.";
    Sweep { axis: Axis::log("subsample probability p"), caption, lines }
        .run(evaluator, config, observer)
}

pub fn clock(evaluator: &Evaluator, config: &Config, observer: Observer) -> Result<Report> {
    let lines =
        vec![Line::over(Swept::Engine(Engine::Circuit), &settings::CLOCK, (1..=8).map(f64::from))];
    let caption = "A short clock blurs the threshold, which need not hurt the ranking.";
    Sweep { axis: Axis::tight("clock qubits"), caption, lines }.run(evaluator, config, observer)
}

pub fn copies(evaluator: &Evaluator, config: &Config, observer: Observer) -> Result<Report> {
    let lines =
        vec![Line::over(Swept::Engine(Engine::Swap), &settings::COPIES, powers(10.0, 2..=9))];
    let caption = "With too few copies the state is replaced by ρ, the same for every subject.";
    Sweep { axis: Axis::log("copies a tick"), caption, lines }.run(evaluator, config, observer)
}

pub fn shots(evaluator: &Evaluator, config: &Config, observer: Observer) -> Result<Report> {
    let config = &config.with(&settings::SCORES, ScoreBy::Shots.name());
    let lines = vec![Line::over(chosen_engine(config), &settings::SHOTS, powers(10.0, 0..=7))];
    let caption =
        "Each subject gets this many shots. Answers that were never seen tie for last place.";
    Sweep { axis: Axis::log("shots"), caption, lines }.run(evaluator, config, observer)
}

pub fn learning(evaluator: &Evaluator, config: &Config, observer: Observer) -> Result<Report> {
    evaluator.held_out(Split::Valid)?;
    let kind = chosen_model(config);
    let mut finished = Vec::new();
    let report = |series: Vec<Series>| {
        let body = Body::plot(
            Axis::from_zero("epoch"),
            Axis::from_zero("MRR").including(1.0),
            series,
            Vec::new(),
        );
        let title = format!("Learning curves of {}", kind.name());
        Report::of([Figure::new("sweep", title, "Objects of the validation split.", body)])
    };
    for (rank, tone) in [8, 24, 64].into_iter().zip(Tone::ALL) {
        let curve = |training: &Training| {
            training::series(training, &format!("rank {rank}"), tone, |_, metrics| {
                Some(metrics?.mean_reciprocal_rank)
            })
        };
        let show = |training: &_| {
            (observer.show)(report([finished.clone(), vec![curve(training)]].concat()))
        };
        let hyperparameters = hyperparameters(evaluator, kind, &config.with(&settings::RANK, rank));
        let (_, training) = evaluator.train(hyperparameters, observer.progress, &show)?;
        finished.push(curve(&training));
    }
    Ok(report(finished))
}
