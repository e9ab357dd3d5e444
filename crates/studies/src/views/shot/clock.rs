//! Steps 4 to 7: reading the clock, and the flag.

use super::Shot;
use super::evolving::spoiled;
use super::grids::{Columns, Grid};
use super::trace::Snapshot;
use ketgraph_algorithm::quantum::paper::Step;
use ketgraph_base::text;
use ketgraph_messages::figure::{Axis, Body, Figure, Mark, Report, Rule, Series, Statistic, Tone};

/// The clock's probabilities over the whole state, where the grids show only a few rows.
fn histogram(shot: &Shot, snapshot: &Snapshot, columns: Columns) -> Figure {
    let (passing, flagged) = snapshot.branch_weights.split_at(shot.readings());
    let place = |reading: usize| {
        if columns == Columns::Strengths { shot.squared_value(reading) } else { reading as f64 }
    };
    let points = |weights: &[f64]| {
        Vec::from_iter(
            weights.iter().enumerate().map(|(reading, &weight)| (place(reading), weight)),
        )
    };
    let cutoff = shot.swaps.circuit.estimation.cutoff;
    let (series, rules) = match columns {
        Columns::Flagged => (
            vec![
                Series::new("flag 0", Mark::Columns, Tone::Blue, points(passing).split_off(cutoff)),
                Series::new("flag 1", Mark::Columns, Tone::Orange, points(&flagged[..cutoff])),
            ],
            vec![Rule::at_x(cutoff as f64 - 0.5, "threshold")],
        ),
        Columns::Strengths => (
            vec![Series::new("", Mark::Columns, Tone::Blue, points(passing))],
            vec![Rule::at_x(shot.threshold.powi(2), "τ²")],
        ),
        Columns::Ticks | Columns::Readings => {
            (vec![Series::new("", Mark::Columns, Tone::Blue, points(passing))], Vec::new())
        }
    };
    let axis = match columns {
        Columns::Ticks => "clock k",
        Columns::Strengths => "σ²",
        Columns::Readings | Columns::Flagged => "reading y",
    };
    let body = Body::plot(Axis::tight(axis), Axis::from_zero("probability"), series, rules);
    Figure::new(
        "shot-clock",
        "The clock, over all patterns",
        "What measuring the clock would show at this moment. The shot does not measure it.",
        body,
    )
}

fn pictures(shot: &Shot, block: Step, columns: Columns, verdict: String) -> Report {
    let snapshot = shot.trace.after(block);
    let patterns = Grid { shot, snapshot, columns }.patterns();
    let verdict = verdict + &spoiled(snapshot.exchanges);
    Report { verdict: Some(verdict), ..Report::of([patterns, histogram(shot, snapshot, columns)]) }
}

/// For a step that has only a before and an after.
fn before_and_after(
    shot: &Shot,
    before: impl Fn() -> Report,
    after: impl Fn() -> Report,
) -> Report {
    let report = if shot.config.frame_up_to(1) == 0 { before() } else { after() };
    Report { frames: Some(("Before and after".into(), 1)), ..report }
}

pub fn fourier(shot: &Shot) -> Report {
    let before = "The speeds are only in the arrows' directions. Without an exchange, every value of the clock is about equally likely.";
    let after = "The Fourier transform has gathered each pattern near the reading that matches its speed. Strong patterns stand to the right.";
    let report = before_and_after(
        shot,
        || pictures(shot, Step::Evolve, Columns::Ticks, before.into()),
        || pictures(shot, Step::Fourier, Columns::Readings, after.into()),
    );
    let clock = shot.swaps.circuit.estimation.clock;
    let largest = shot.encoding().eigenvalues()[0];
    let statistics = vec![
        Statistic::new("clock_range", "The clock's range Λ", clock.range, text::number),
        Statistic::new("lambda", "The graph's largest eigenvalue λ₁", largest, text::number),
        Statistic::new("position", "Its reading, K λ₁ / Λ", clock.position(largest), text::number),
    ];
    Report { statistics, ..report }
}

pub fn rescale(shot: &Shot) -> Report {
    let unit = shot.squared_value(1);
    let verdict = format!(
        "Reading y stands for σ² = {} × y. The reading is already proportional to σ², so this step needs no gate: only the labels change.",
        text::number(unit)
    );
    let statistics = vec![
        Statistic::new("unit", "σ² for one reading", unit, text::number),
        Statistic::new("squared_threshold", "τ²", shot.threshold.powi(2), text::number),
    ];
    Report { statistics, ..pictures(shot, Step::Fourier, Columns::Strengths, verdict) }
}

pub fn flag(shot: &Shot) -> Report {
    let cutoff = shot.swaps.circuit.estimation.cutoff;
    let before = "The flag, which the paper calls R, is one more qubit. It is still 0 everywhere.";
    let after = format!(
        "Reading {cutoff} is the first at which σ² reaches τ². A comparator has raised the flag at every lower reading."
    );
    let report = before_and_after(
        shot,
        || pictures(shot, Step::Fourier, Columns::Readings, before.into()),
        || pictures(shot, Step::Flag, Columns::Flagged, after.clone()),
    );
    let statistics = vec![
        Statistic::new("threshold", "Threshold τ", shot.threshold, text::number),
        Statistic::new("cutoff", "Lowest reading kept", cutoff as f64, text::count),
    ];
    Report { statistics, ..report }
}

pub fn keep(shot: &Shot) -> Report {
    let success = shot.trace.run.success_probability;
    let chance = text::percent(success);
    let flagged = |verdict: String| pictures(shot, Step::Flag, Columns::Flagged, verdict);
    let after = || {
        if shot.is_lost_at_flag() {
            return flagged(format!(
                "The flag read 1, so this shot is lost. Its chance of a 0 was {chance}. Take another shot."
            ));
        }
        let mut verdict = format!(
            "The flag read 0, which had a chance of {chance}. All that was flagged is gone, and the rest has grown to fill its place."
        );
        let lost = shot.trace.number as usize - 1;
        if shot.trace.inputs.shot.is_none() && lost > 0 {
            verdict += &format!(
                " We passed over {}, lost here or spoiled by an exchange.",
                text::counted(lost, "earlier shot")
            );
        }
        pictures(shot, Step::Keep, Columns::Flagged, verdict)
    };
    let report = before_and_after(
        shot,
        || {
            flagged(format!(
                "The flag is about to be measured. It reads 0 with a chance of {chance}."
            ))
        },
        after,
    );
    let mut statistics = vec![Statistic::new(
        "success_probability",
        "This shot's chance of 0",
        success,
        text::percent,
    )];
    statistics.extend(shot.trace.expected.as_ref().map(|expected| {
        let label = format!("Mean with this clock, by {}", expected.name());
        Statistic::new("expected_success", &label, expected.run.success_probability, text::percent)
    }));
    Report { statistics, ..report }
}
