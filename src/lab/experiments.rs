//! One setting swept at a time, scored on validation so that the result may guide a choice; and all methods compared.

use super::exam::Exam;
use super::{Sheet, Watch};
use crate::classical::Kind;
use crate::error::{Error, Result};
use crate::figure::{Axis, Body, Cell, Figure, Mark, Series, Table, Tone};
use crate::graph::Split;
use crate::quantum::Engine;
use crate::settings::{Kind as Allowed, Knob, Settings, knobs};
use crate::study::metrics::Metrics;

type Experiment = fn(&mut Exam, &Settings, Watch) -> Result<Sheet>;

pub const ALL: &[(&str, Experiment)] = &[
    ("compare", compare),
    ("rank", rank),
    ("tau", threshold),
    ("p", subsample),
    ("clock", clock),
    ("copies", copies),
    ("shots", shots),
    ("learning", learning),
    ("frontier", super::frontier::sheet),
];

/// One method at several values of a setting.
struct Line<'a> {
    method: &'a str,
    knob: &'static Knob,
    /// Where each point goes on the axis, and the setting's value there.
    points: Vec<(f64, f64)>,
}

impl<'a> Line<'a> {
    fn over(method: &'a str, knob: &'static Knob, values: impl IntoIterator<Item = f64>) -> Self {
        Self { method, knob, points: values.into_iter().map(|value| (value, value)).collect() }
    }
}

fn validate(exam: &mut Exam, method: &str, settings: &Settings, watch: Watch) -> Result<Metrics> {
    exam.held_out(Split::Valid)?;
    let Some(kind) = Kind::named(method) else {
        let scorer = exam.engine_scorer(&settings.with(&knobs::ENGINE, method)?, watch.report)?;
        return exam.quick_metrics(&scorer, Split::Valid, watch.report);
    };
    let (model, _) = exam.train(kind, settings, watch.report, &|_| {})?;
    exam.validate(&model.factors()).ok_or_else(|| Error::Unavailable("There is no validation split.".into()))
}

/// A line ends, with a note, where its setting becomes too large.
fn sweep(
    exam: &mut Exam,
    settings: &Settings,
    watch: Watch,
    axis: Axis,
    caption: &str,
    lines: &[Line],
) -> Result<Sheet> {
    let (mut measured, mut sheet) = (vec![Vec::<(f64, Metrics)>::new(); lines.len()], Sheet::default());
    for (index, line) in lines.iter().enumerate() {
        for &(place, value) in &line.points {
            match validate(exam, line.method, &settings.with(line.knob, value)?, watch) {
                Ok(metrics) => measured[index].push((place, metrics)),
                Err(refusal @ Error::TooLarge { .. }) => {
                    sheet.notes.push(refusal.to_string());
                    break;
                }
                Err(error) => return Err(error),
            }
            let series = lines.iter().zip(&measured).zip(Tone::ALL).flat_map(|((line, points), tone)| {
                [
                    Series::new(
                        &format!("{}: MRR", line.method),
                        Mark::Path,
                        tone,
                        points.iter().map(|point| (point.0, point.1.mean_reciprocal_rank)),
                    ),
                    Series::new(
                        &format!("{}: Hits@10", line.method),
                        Mark::Dashes,
                        tone,
                        points.iter().map(|point| (point.0, point.1.hits[2])),
                    ),
                ]
            });
            let whole_span =
                lines.iter().flat_map(|line| &line.points).fold(axis.clone(), |axis, point| axis.including(point.0));
            let body = Body::plot(whole_span, Axis::from_zero("quality").including(1.0), series.collect(), Vec::new());
            let caption = format!("Objects of the validation split. {caption}");
            sheet.figures = vec![Figure::new("sweep", format!("Quality against {}", axis.title), caption, body)];
            (watch.show)(sheet.clone());
        }
    }
    Ok(sheet)
}

fn chosen_model(settings: &Settings) -> Kind {
    Kind::named(settings.text(&knobs::METHOD)).unwrap_or(Kind::TensorSvd)
}

/// The chosen engine, if it has a threshold to sweep.
fn chosen_engine(settings: &Settings) -> &'static str {
    Engine::named(settings.text(&knobs::METHOD))
        .filter(|&engine| engine != Engine::TwoSided)
        .unwrap_or(Engine::Ideal)
        .name()
}

fn powers(base: f64, exponents: std::ops::RangeInclusive<i32>) -> impl Iterator<Item = f64> {
    exponents.map(move |exponent| base.powi(exponent))
}

fn rank(exam: &mut Exam, settings: &Settings, watch: Watch) -> Result<Sheet> {
    let (spectrum, model) = (&exam.lab.encoding.spectrum, chosen_model(settings));
    let keeping = |rank: usize| Some((rank as f64, spectrum.threshold_keeping(rank)?));
    let points = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96].into_iter().filter_map(keeping).collect();
    let most = if matches!(model, Kind::Rescal | Kind::Tucker) { 6 } else { 7 };
    let lines = [
        Line { method: "ideal", knob: &knobs::TAU, points },
        Line::over(model.name(), &knobs::RANK, powers(2.0, 1..=most)),
    ];
    sweep(
        exam,
        settings,
        watch,
        Axis::log("rank"),
        "At full rank the projection gives back the known facts and guesses nothing.",
        &lines,
    )
}

fn threshold(exam: &mut Exam, settings: &Settings, watch: Watch) -> Result<Sheet> {
    let values = &exam.lab.encoding.spectrum.values;
    let (smallest, largest) = (values[values.len() - 1], values[0]);
    let thresholds = (0..16).rev().map(|step| smallest + (largest - smallest) * (f64::from(step) + 0.5) / 16.0);
    let line = Line::over(chosen_engine(settings), &knobs::TAU, thresholds);
    sweep(
        exam,
        settings,
        watch,
        Axis::from_zero("threshold τ"),
        "Too low a τ keeps the noise; too high a τ loses the patterns.",
        &[line],
    )
}

fn subsample(exam: &mut Exam, settings: &Settings, watch: Watch) -> Result<Sheet> {
    let line = Line::over(Kind::TensorSvd.name(), &knobs::SUBSAMPLE, [0.01, 0.1, 0.5, 0.9, 2.0, 10.0, 100.0]);
    let caption = "As in the paper, p only sets the target 1/p, so it acts by shifting the balance between error and penalty. \
                   The Theory page really subsamples.";
    sweep(exam, settings, watch, Axis::log("subsample probability p"), caption, &[line])
}

fn clock(exam: &mut Exam, settings: &Settings, watch: Watch) -> Result<Sheet> {
    let line = Line::over("circuit", &knobs::CLOCK, (1..=8).map(f64::from));
    sweep(
        exam,
        settings,
        watch,
        Axis::tight("clock qubits"),
        "A short clock blurs the threshold, which need not hurt the ranking.",
        &[line],
    )
}

fn copies(exam: &mut Exam, settings: &Settings, watch: Watch) -> Result<Sheet> {
    let line = Line::over("swap", &knobs::COPIES, powers(10.0, 2..=9));
    sweep(
        exam,
        settings,
        watch,
        Axis::log("copies a tick"),
        "With too few copies the state is replaced by ρ, the same for every subject.",
        &[line],
    )
}

fn shots(exam: &mut Exam, settings: &Settings, watch: Watch) -> Result<Sheet> {
    let line = Line::over(chosen_engine(settings), &knobs::SHOTS, powers(10.0, 0..=7));
    let caption = "Each subject gets this many shots. Answers that were never seen tie for last place.";
    sweep(exam, &settings.with(&knobs::SCORES, "shots")?, watch, Axis::log("shots"), caption, &[line])
}

fn learning(exam: &mut Exam, settings: &Settings, watch: Watch) -> Result<Sheet> {
    exam.held_out(Split::Valid)?;
    let (kind, mut finished) = (chosen_model(settings), Vec::new());
    let sheet = |series: Vec<Series>| {
        let body = Body::plot(Axis::from_zero("epoch"), Axis::from_zero("MRR").including(1.0), series, Vec::new());
        Sheet::of([Figure::new(
            "sweep",
            format!("Learning curves of {}", kind.name()),
            "Objects of the validation split.",
            body,
        )])
    };
    for (rank, tone) in [8, 24, 64].into_iter().zip(Tone::ALL) {
        let curve = |training: &super::training::Training| {
            training.series(&format!("rank {rank}"), tone, |_, metrics| Some(metrics?.mean_reciprocal_rank))
        };
        let show = |training: &_| (watch.show)(sheet([finished.clone(), vec![curve(training)]].concat()));
        let (_, training) = exam.train(kind, &settings.with(&knobs::RANK, rank)?, watch.report, &show)?;
        finished.push(curve(&training));
    }
    Ok(sheet(finished))
}

/// Each model with its own defaults: one rank or rate would not suit them all.
fn compare(exam: &mut Exam, settings: &Settings, watch: Watch) -> Result<Sheet> {
    let settings = settings.only(&[knobs::MACHINE, knobs::SCORING].concat());
    let columns = [
        "method",
        "MR",
        "MRR",
        "Hits@3",
        "Hits@10",
        "both: MRR",
        "(p, o) @10",
        "(p, o) @50",
        "as printed in the paper",
    ];
    let (mut table, mut sheet) = (Table::new(&columns, []), Sheet::default());
    let Allowed::Choice(methods) = knobs::METHOD.kind else { return Ok(sheet) };
    for &method in methods {
        let evaluation = match exam
            .evaluate(&settings.with(&knobs::METHOD, method)?, Watch { report: watch.report, ..Watch::NOBODY })
        {
            Err(Error::TooLarge { needs, .. }) => {
                sheet.notes.push(format!("{method} is left out: {needs}."));
                continue;
            }
            outcome => outcome?,
        };
        let [objects, both, pairs] = evaluation.metrics();
        let [three, ten, pair_ten, pair_fifty] =
            [objects.hits[1], objects.hits[2], pairs.hits[2], pairs.hits[3]].map(|hits| 100.0 * hits);
        let numbers = [
            objects.mean_rank,
            objects.mean_reciprocal_rank,
            three,
            ten,
            both.mean_reciprocal_rank,
            pair_ten,
            pair_fifty,
        ];
        let printed = evaluation.printed().unwrap_or_default();
        table.rows.push([method.into()].into_iter().chain(numbers.map(Cell::from)).chain([printed.into()]).collect());
        let caption = format!(
            "The {} split; objects unless marked, hits in per cent. The last column is copied from the paper, which does not say which side it asks for.",
            evaluation.split.name()
        );
        sheet.figures = vec![Figure::new("comparison", "Every method", caption, Body::Table(table.clone()))];
        (watch.show)(sheet.clone());
    }
    Ok(sheet)
}
