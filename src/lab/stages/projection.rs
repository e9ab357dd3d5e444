//! The comparator's split, the filter that it really gives, and what is left after uncomputing.

use super::Scene;
use crate::error::Result;
use crate::figure::{Axis, Body, Figure, Mark, Rule, Series, Tone};
use crate::lab::{Sheet, answer_figures};
use crate::quantum::circuit::Circuit;
use crate::quantum::swap::Channel;
use crate::quantum::{Clock, Engine, Prepared};
use crate::text;

const MOST_VECTORS: usize = 40;
/// The clock is drawn from a second, gate-by-gate run only while that is quick.
const MOST_STATE_QUBITS: u32 = 22;
const MOST_CLOCK_QUBITS: u32 = 9;

pub fn sheet(scene: &Scene) -> Result<Sheet> {
    let query = scene.query;
    let figures = answer_figures::clock(query).map(|clock| Figure { title: "The comparator's split".into(), ..clock });
    let figures = figures
        .into_iter()
        .chain((query.setup().clock.qubits <= Clock::MOST_AVERAGED_QUBITS).then(|| filter(scene)))
        .chain(populations(scene))
        .chain(leftover_clock(scene));
    Ok(Sheet {
        readings: query.some_readings(&["success_probability", "distance_from_ideal", "kept_values", "total_copies"]),
        ..Sheet::of(figures)
    })
}

fn filter(scene: &Scene) -> Figure {
    let (encoding, setup) = (scene.query.encoding(), scene.query.setup());
    let (cutoff, values) = (setup.cutoff(encoding) as usize, &encoding.spectrum.values);
    let (end, threshold) = (1.08 * values[0], setup.threshold.min(1.08 * values[0]));
    let passing = |sigma: f64| {
        (sigma, setup.clock.mean(sigma * sigma / encoding.norm_squared, |reading| f64::from(reading >= cutoff)))
    };
    let series = vec![
        Series::new(
            "ideal step",
            Mark::Dashes,
            Tone::Grey,
            [(0.0, 0.0), (threshold, 0.0), (threshold, 1.0), (end, 1.0)],
        ),
        Series::new(
            "this clock",
            Mark::Line,
            Tone::Blue,
            (0..=400).map(|point| passing(end * f64::from(point) / 400.0)),
        ),
        Series::new(
            "this graph's values",
            Mark::Dots,
            Tone::Red,
            values.iter().step_by(values.len().div_ceil(140)).map(|&sigma| passing(sigma)),
        ),
    ];
    let caption = format!(
        "With perfect evolution, {} give this soft and rippled edge in place of a step.",
        text::counted(setup.clock.qubits as usize, "clock qubit")
    );
    let body = Body::plot(
        Axis::from_zero("singular value σ"),
        Axis::from_zero("probability of passing"),
        series,
        vec![Rule::at_x(threshold, "τ")],
    );
    Figure::new("filter", "The filter that you really get", caption, body)
}

/// The diagonal of the input register's density matrix in ρ's eigenbasis, which a mixed state has too.
fn populations(scene: &Scene) -> Option<Figure> {
    let (query, encoding) = (scene.query, scene.query.encoding());
    let overlaps = encoding.overlaps(query.row);
    let of_channel = |channel: &Channel| channel.output(&overlaps).0.diagonal().as_slice().to_vec();
    let after: Vec<f64> = match &query.machine.prepared {
        Prepared::Channel(channel) => of_channel(channel),
        _ => query.machine.gains()?.iter().zip(&overlaps).map(|(passing, beta)| passing * beta * beta).collect(),
    };
    let indices = || (1..=MOST_VECTORS).map(|index| index as f64);
    let series = vec![
        Series::new("after", Mark::Columns, Tone::Blue, indices().zip(after)),
        Series::new("before, β²", Mark::Dots, Tone::Ink, indices().zip(overlaps.iter().map(|beta| beta * beta))),
    ];
    let edge = Rule::at_x(encoding.spectrum.kept(query.setup().threshold).min(MOST_VECTORS) as f64 + 0.5, "τ");
    let caption = "The state's weight on the first singular vectors. Ideally each column left of τ reaches its dot, and the rest are empty.";
    Some(Figure::new(
        "populations",
        "What is left in the input register",
        caption,
        Body::plot(Axis::tight("index i"), Axis::from_zero("probability"), series, vec![edge]),
    ))
}

fn leftover_clock(scene: &Scene) -> Option<Figure> {
    let (encoding, setup) = (scene.query.encoding(), scene.query.setup());
    if Engine::Circuit.qubits(encoding.registers, setup.clock.qubits) > MOST_STATE_QUBITS
        || setup.clock.qubits > MOST_CLOCK_QUBITS
    {
        return None;
    }
    let state =
        Circuit::projected(encoding, scene.query.row, setup.clock, setup.cutoff(encoding) as usize, scene.report)
            .0
            .state;
    let weights = state.low_register_probabilities(setup.clock.qubits);
    let success = Some(weights.iter().sum::<f64>()).filter(|&success| success > 1e-13)?;
    let points =
        (0..).map(f64::from).zip(weights.iter().map(|weight| weight / success)).filter(|point| point.1 > 1e-14);
    let caption = format!(
        "Even with perfect evolution, the clock returns to 0 with probability {}. The rest stays entangled with the input, which is left slightly mixed.",
        text::percent(weights[0] / success)
    );
    let series = vec![Series::new("", Mark::Dots, Tone::Blue, points)];
    Some(Figure::new(
        "leftover",
        "What is left in the clock",
        caption,
        Body::plot(Axis::from_zero("clock value"), Axis::log("probability"), series, Vec::new()),
    ))
}
