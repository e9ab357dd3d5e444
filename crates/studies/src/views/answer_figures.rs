//! The charts beside an answer.

use crate::question::Query;
use ketgraph_algorithm::quantum::{Encoding, PhaseEstimation, Shots};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::{Pair, Status};
use ketgraph_messages::figure::{
    Axis, Bar, Bars, Body, Figure, MadeBy, Mark, Rule, Series, Table, Tone,
};

const MOST_COLUMNS: usize = 256;

pub fn spectrum(encoding: &Encoding, threshold: f64) -> Figure {
    let values = &encoding.spectrum.values;
    let kept = encoding.spectrum.kept(threshold);
    let energy = encoding.eigenvalues()[..kept].iter().fold(0.0, |sum, lambda| sum + lambda);
    let step = values.len().div_ceil(MOST_COLUMNS);
    let columns = |name, tone, keep: bool| {
        let shown = (0..values.len()).step_by(step).filter(|&index| (index < kept) == keep);
        Series::new(
            name,
            Mark::Columns,
            tone,
            shown.map(|index| ((index + 1) as f64, values[index])),
        )
    };
    let among = format!(
        "{}{}",
        if encoding.spectrum.complete { "" } else { "the largest " },
        text::counted(values.len(), "value")
    );
    let more = if encoding.spectrum.reaches(threshold) {
        ""
    } else {
        " It also keeps smaller values, which are not shown."
    };
    Figure::new(
        "spectrum",
        "Singular values",
        format!(
            "τ keeps {kept} of {among}, with {} of the energy Σσ².{more}",
            text::percent(energy)
        ),
        Body::plot(
            Axis::tight("index i"),
            Axis::from_zero("singular value σ").including(1.08 * values[0]),
            vec![columns("kept", Tone::Blue, true), columns("projected away", Tone::Grey, false)],
            vec![Rule {
                draggable: true,
                ..Rule::at_y(threshold, format!("τ = {}", text::number(threshold)))
            }],
        ),
    )
    .made_by(MadeBy::Classical)
    .with_whole_data(whole_table(["index i", "singular value σ"], 1, values, |index| {
        if index < kept { "kept" } else { "projected away" }
    }))
}

/// With the columns that a plot's own table has.
fn whole_table<'a>(
    axes: [&str; 2],
    first: usize,
    values: &[f64],
    series_of: impl Fn(usize) -> &'a str,
) -> Table {
    let row = |(place, &value): (usize, &f64)| {
        vec![series_of(place).into(), ((first + place) as f64).into(), value.into()]
    };
    Table::new(&["series", axes[0], axes[1]], values.iter().enumerate().map(row))
}

pub fn status_legend() -> Vec<(String, Tone)> {
    Status::all().into_iter().map(|status| (status.label().into(), Tone::of(status))).collect()
}

/// Bars for (predicate, object) pairs, coloured by whether each is a known fact.
pub fn pair_bars(query: &Query, axis: Axis, pairs: impl IntoIterator<Item = (Pair, f64)>) -> Bars {
    let bar =
        |(pair, value)| Bar::new(query.graph.pair_name(pair), value, Tone::of(query.status(pair)));
    Bars { legend: status_legend(), ..Bars::new(axis, pairs.into_iter().map(bar)) }
}

pub fn clock(query: &Query) -> Option<Figure> {
    let PhaseEstimation { clock, cutoff, .. } = query.engine.runner.phase_estimation()?;
    let readings = Some(&query.run.clock_readings).filter(|readings| !readings.is_empty())?;
    let step = clock.size().div_ceil(MOST_COLUMNS);
    let columns = |name, tone, span: std::ops::Range<usize>| {
        let sums = readings[span.clone()].chunks(step).map(|chunk| chunk.iter().sum());
        Series::new(
            name,
            Mark::Columns,
            tone,
            span.step_by(step).map(|reading| reading as f64).zip(sums),
        )
    };
    let grouping =
        if step > 1 { format!(" Each column sums {step} readings.") } else { String::new() };
    let unit = text::number(clock.range * query.encoding().norm_squared / clock.readings());
    Some(Figure::new(
        "clock",
        "The clock register",
        format!(
            "Reading y estimates σ² as {unit} × y. Readings from {cutoff} up pass the threshold.{grouping}"
        ),
        Body::plot(
            Axis::tight("clock reading y"),
            Axis::from_zero("probability"),
            vec![
                columns("flag 0: kept", Tone::Blue, cutoff..readings.len()),
                columns("flag 1: lost", Tone::Grey, 0..cutoff),
            ],
            vec![Rule::at_x(cutoff as f64 - 0.5, "threshold")],
        ),
    ).with_whole_data(whole_table(["clock reading y", "probability"], 0, readings, |reading| if reading < cutoff { "flag 1: lost" } else { "flag 0: kept" })))
}

pub fn shots(query: &Query, shots: &Shots) -> Option<Figure> {
    let ranked: Vec<_> = query.ranked().iter().copied().take(10).collect();
    let kept = shots.kept(query.predicate);
    let mut bars = pair_bars(query, Axis::from_zero("exact probability"), ranked.iter().copied());
    if kept > 0 {
        bars.marker = Some("share of shots".into());
        for (bar, (pair, _)) in bars.bars.iter_mut().zip(&ranked) {
            bar.marker = Some(shots.hits(*pair) as f64 / kept as f64);
        }
    }
    let [total, passed, kept] =
        [shots.total, shots.flag_zero, kept].map(|shots| text::count(shots as f64));
    let caption = format!(
        "Of {total} shots, {passed} passed the flag and {kept} of those had the asked predicate."
    );
    (!ranked.is_empty())
        .then(|| Figure::new("shots", "Exact against sampled", caption, Body::Bars(bars)))
}
