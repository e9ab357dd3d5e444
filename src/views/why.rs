//! Where one answer's amplitude came from.

use crate::error::Result;
use crate::evaluation::{Evaluator, Variant};
use crate::figure::{Axis, Bars, Body, Figure, Report, Statistic};
use crate::graph::Pair;
use crate::progress::Progress;
use crate::question::{Effort, Query, Question};
use crate::settings::Config;
use crate::spectrum::largest;
use crate::text;

const BARS: usize = 8;

pub fn report(evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Report> {
    let (graph, mut notes) = (&evaluator.datasets.get(Variant::AsLoaded, config.question.asked).graph, Vec::new());
    let object = graph.entity(config.question.ends()[1].unwrap_or_default())?;
    let question = Question::or_default(graph, &config.question, &mut notes);
    let query = Query::new(evaluator, question, config, Effort::AskedPredicate, progress)?;
    let pair = Pair { predicate: question.predicate.unwrap_or_default(), object };
    let mut report =
        query.engine.runner.explain(graph, question.asked, query.row, pair).unwrap_or_else(|| by_gains(&query, pair));
    report.notes.splice(0..0, notes);
    Ok(report)
}

/// For an engine whose rows are those of X.
fn by_gains(query: &Query, pair: Pair) -> Report {
    let (encoding, mut notes) = (query.encoding(), Vec::new());
    let (basis, gains) = query.engine.runner.gains(query.row).unwrap_or_else(|| {
        notes.push(
            "This run cannot be split by X's singular vectors, so this explains the ideal projection at τ.".into(),
        );
        let kept = query.engine.settings.threshold.map_or(0, |threshold| encoding.spectrum.kept(threshold));
        (encoding.spectrum.clone(), vec![1.0; kept])
    });
    let Ok(column) = encoding.unfolding.pairs.binary_search(&pair) else {
        notes.push("No subject is known to have this pair, so no singular vector of X has any amplitude on it.".into());
        return Report { notes, ..Report::default() };
    };
    let holders: Vec<usize> = encoding.unfolding.transposed.row(column).map(|entry| entry.0).collect();
    let entries = basis.entries(&[query.row]).into_iter().zip(basis.entries(&holders));
    let norm = encoding.unfolding.row_norm(query.row);
    let by_vector: Vec<f64> =
        gains.iter().zip(entries).map(|(gain, (own, others))| gain * own / norm * others).collect();
    let weights = encoding.subject_weights(&*basis, query.row, &gains);
    let by_holder: Vec<f64> = holders.iter().map(|&row| weights[row]).collect();

    let bars = |parts: &[f64], name: &dyn Fn(usize) -> String| {
        let shown = largest(parts, BARS).into_iter().map(|index| (name(index), parts[index]));
        Body::Bars(Bars::parts_of(parts.iter().sum(), Axis::from_zero("part of the amplitude"), shown))
    };
    let has_clock = query.engine.runner.phase_estimation().is_some();
    let branch =
        if has_clock { " This is the branch in which the clock returns to 0, with perfect evolution." } else { "" };
    let stand_ins = if basis.is_stand_in() {
        " The patterns are this subject's Ritz vectors, which stand in for them."
    } else {
        ""
    };
    let figures = [
        Figure::new(
            "by-subject",
            "From similar subjects",
            format!(
                "Subjects known to have “{}” lend it amplitude, in proportion to how they resemble this one.",
                text::shortened(&query.graph.pair_name(pair), 60)
            ),
            bars(&by_holder, &|place| query.graph.entities.shown(encoding.unfolding.subjects[holders[place]]).into()),
        ),
        Figure::new(
            "by-vector",
            "From singular vectors",
            format!("The same amplitude, split by the pattern that carried it.{branch}{stand_ins}"),
            bars(&by_vector, &|index| format!("no. {}, σ = {}", index + 1, text::number(basis.values()[index]))),
        ),
    ];
    let statistics =
        vec![Statistic::new("amplitude", "Amplitude, before rescaling", by_vector.iter().sum(), text::number)];
    Report { statistics, notes, ..Report::of(figures) }
}
