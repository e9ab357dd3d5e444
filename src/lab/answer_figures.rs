//! The charts beside an answer.

use super::query::largest_first;
use super::{Query, Status};
use crate::figure::{Axis, Bar, Bars, Body, Figure, Mark, Rule, Series, Tone};
use crate::graph::Pair;
use crate::quantum::two_sided::Filters;
use crate::quantum::{Encoding, Engine, Shots};
use crate::text;

/// A register with no more basis states than this is shown whole.
const ALL_BARS: usize = 16;
/// Otherwise: this many of the known pairs, and as many of the others.
const BARS_OF_EACH_KIND: usize = 7;
const MOST_COLUMNS: usize = 256;

pub fn of(query: &Query) -> Vec<Figure> {
    amplitudes(query).into_iter().chain(clock(query)).chain(shots(query, &query.shots)).collect()
}

pub fn spectrum(encoding: &Encoding, threshold: f64) -> Figure {
    let values = &encoding.spectrum.values;
    let kept = encoding.spectrum.kept(threshold);
    let energy = encoding.eigenvalues()[..kept].iter().fold(0.0, |sum, lambda| sum + lambda);
    let step = values.len().div_ceil(MOST_COLUMNS);
    let columns = |name, tone, keep: bool| {
        let shown = (0..values.len()).step_by(step).filter(|&index| (index < kept) == keep);
        Series::new(name, Mark::Columns, tone, shown.map(|index| ((index + 1) as f64, values[index])))
    };
    let among = format!(
        "{}{}",
        if encoding.spectrum.complete { "" } else { "the largest " },
        text::counted(values.len(), "value")
    );
    Figure::new(
        "spectrum",
        "Singular values",
        format!("τ keeps {kept} of {among}, with {} of the energy Σσ².", text::percent(energy)),
        Body::plot(
            Axis::tight("index i"),
            Axis::from_zero("singular value σ").including(1.08 * values[0]),
            vec![columns("kept", Tone::Blue, true), columns("projected away", Tone::Grey, false)],
            vec![Rule { draggable: true, ..Rule::at_y(threshold, format!("τ = {}", text::number(threshold))) }],
        ),
    )
}

/// Takes the spectrum's place for `two-sided`, which has no τ.
pub fn smooth_filters(filters: &Filters) -> Figure {
    let series = filters.passes().into_iter().zip(Tone::ALL).map(|(pass, tone)| {
        let values =
            pass.density.eigenvalues().into_iter().map(|lambda| (lambda * filters.sides.encoding.norm_squared).sqrt());
        Series::new(pass.register, Mark::Path, tone, values.zip(pass.gains()))
    });
    Figure::new(
        "spectrum",
        "The smooth filters",
        "Each dot is a singular value of one register's unfolding, at the height by which its pass multiplies it. \
         With reciprocal facts the first two lines coincide.",
        Body::plot(
            Axis::from_zero("singular value σ"),
            Axis::from_zero("gain").including(1.0),
            series.collect(),
            Vec::new(),
        ),
    )
}

/// Bars for (predicate, object) pairs, coloured by whether each is a known fact.
pub fn pair_bars(query: &Query, axis: Axis, pairs: impl IntoIterator<Item = (Pair, f64)>) -> Bars {
    let bar = |(pair, value)| Bar::new(query.graph.pair_name(pair), value, query.status(pair).tone());
    let legend = Status::ALL.iter().map(|status| (status.name().into(), status.tone())).collect();
    Bars { legend, ..Bars::new(axis, pairs.into_iter().map(bar)) }
}

/// The pairs worth showing, with their probability after the projection, largest first.
fn shown_pairs(query: &Query) -> Vec<(Pair, f64)> {
    let (graph, unfolding) = (&query.graph, &query.encoding().unfolding);
    let after = |pair| (pair, query.run.outcomes.probability(pair));
    if graph.entities.count().saturating_mul(graph.predicates.count()) <= ALL_BARS {
        let all = graph
            .predicates
            .ids()
            .flat_map(|predicate| graph.entities.ids().map(move |object| Pair { predicate, object }));
        return largest_first(all.map(after));
    }
    let known = largest_first(unfolding.matrix.row(query.row).map(|(column, _)| after(unfolding.pairs[column])));
    let others = largest_first(query.run.outcomes.0.iter().copied())
        .into_iter()
        .filter(|entry| query.status(entry.0) != Status::Known);
    largest_first(known.into_iter().take(BARS_OF_EACH_KIND).chain(others.take(BARS_OF_EACH_KIND)))
}

pub fn amplitudes(query: &Query) -> Vec<Figure> {
    let (pairs, unfolding) = (shown_pairs(query), &query.encoding().unfolding);
    let (facts, height) = (unfolding.matrix.row(query.row).len(), 1.0 / unfolding.row_norm(query.row));
    let axis = |title| Axis::from_zero(title).including(height).including(pairs[0].1.sqrt());
    let before = pairs.iter().map(|&(pair, _)| (pair, if query.status(pair) == Status::Known { height } else { 0.0 }));
    let mut figures = vec![Figure::new(
        "before",
        "Before the projection",
        format!(
            "The subject has {}. Each has amplitude {}; every other pair has none.",
            text::counted(facts, "known fact"),
            text::number(height)
        ),
        Body::Bars(pair_bars(query, axis("amplitude"), largest_first(before))),
    )];
    let reached = query.run.outcomes.0.len();
    figures.extend((reached > 0).then(|| {
        let part =
            if reached > pairs.len() { " Shown are the largest of the known pairs and of the others." } else { "" };
        Figure::new(
            "after",
            "After the projection",
            format!("Amplitude now lies on {}.{part}", text::counted(reached, "pair")),
            Body::Bars(pair_bars(
                query,
                axis("amplitude, as √probability"),
                pairs.iter().map(|&(pair, p)| (pair, p.sqrt())),
            )),
        )
    }));
    figures
}

pub fn clock(query: &Query) -> Option<Figure> {
    let (readings, setup) = (&query.run.clock_readings, query.setup());
    if readings.is_empty() || setup.engine == Engine::TwoSided {
        return None;
    }
    let (cutoff, step) = (setup.cutoff(query.encoding()) as usize, readings.len().div_ceil(MOST_COLUMNS));
    let columns = |name, tone, span: std::ops::Range<usize>| {
        let sums = readings[span.clone()].chunks(step).map(|chunk| chunk.iter().sum());
        Series::new(name, Mark::Columns, tone, span.step_by(step).map(|reading| reading as f64).zip(sums))
    };
    let grouping = if step > 1 { format!(" Each column sums {step} readings.") } else { String::new() };
    let unit = text::number(setup.clock.range * query.encoding().norm_squared / setup.clock.readings());
    Some(Figure::new(
        "clock",
        "The clock register",
        format!("Reading y estimates σ² as {unit} × y. Readings from {cutoff} up pass the threshold.{grouping}"),
        Body::plot(
            Axis::tight("clock reading y"),
            Axis::from_zero("probability"),
            vec![
                columns("flag 0: kept", Tone::Blue, cutoff..readings.len()),
                columns("flag 1: lost", Tone::Grey, 0..cutoff),
            ],
            vec![Rule::at_x(cutoff as f64 - 0.5, "threshold")],
        ),
    ))
}

pub fn shots(query: &Query, shots: &Shots) -> Option<Figure> {
    let ranked: Vec<_> = query.ranked().into_iter().take(10).collect();
    let kept = shots.kept(query.predicate);
    let mut bars = pair_bars(query, Axis::from_zero("exact probability"), ranked.iter().copied());
    if kept > 0 {
        bars.marker = Some("share of shots".into());
        for (bar, (pair, _)) in bars.bars.iter_mut().zip(&ranked) {
            bar.marker = Some(shots.hits(*pair) as f64 / kept as f64);
        }
    }
    let [total, passed, kept] = [shots.total, shots.flag_zero, kept].map(|shots| text::count(shots as f64));
    let caption = format!("Of {total} shots, {passed} passed the flag and {kept} of those had the asked predicate.");
    (!ranked.is_empty()).then(|| Figure::new("shots", "Exact against sampled", caption, Body::Bars(bars)))
}
