//! The comparator's split, the filter that it really gives, and what is left after uncomputing.

use super::StageContext;
use crate::views::answer_figures;
use ketgraph_algorithm::quantum::on_state_vector::Simulation;
use ketgraph_algorithm::quantum::paper::PaperCircuit;
use ketgraph_algorithm::quantum::{Clock, PhaseEstimation};
use ketgraph_base::text;
use ketgraph_messages::figure::{Axis, Body, Figure, MadeBy, Mark, Report, Rule, Series, Tone};

const MOST_VECTORS: usize = 40;
/// The clock is drawn from a second, gate-by-gate run only while that is quick.
const MOST_STATE_QUBITS: u32 = 22;
const MOST_CLOCK_QUBITS: u32 = 9;

pub fn report(context: &StageContext) -> Report {
    let query = context.query;
    let Some(estimation) = query.engine.runner.phase_estimation() else { return Report::default() };
    let figures = answer_figures::clock(query)
        .map(|clock| Figure { title: "The comparator's split".into(), ..clock });
    let figures = figures
        .into_iter()
        .chain(
            (estimation.clock.qubits <= Clock::MOST_AVERAGED_QUBITS)
                .then(|| filter(context, estimation)),
        )
        .chain(populations(context))
        .chain(leftover_clock(context, estimation));
    Report {
        statistics: query.some_statistics(&[
            "success_probability",
            "distance_from_ideal",
            "kept_values",
            "total_copies",
        ]),
        ..Report::of(figures)
    }
}

fn filter(context: &StageContext, estimation: PhaseEstimation) -> Figure {
    let encoding = &*context.encoding;
    let basis = context.basis();
    let values = basis.values();
    let end = 1.08 * encoding.spectrum.values[0];
    let threshold = context.threshold.min(end);
    let passing = |sigma: f64| (sigma, estimation.passing(sigma * sigma / encoding.norm_squared));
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
            if basis.is_stand_in() { "this subject's Ritz values" } else { "this graph's values" },
            Mark::Dots,
            Tone::Red,
            values.iter().step_by(values.len().div_ceil(140)).map(|&sigma| passing(sigma)),
        ),
    ];
    let caption = format!(
        "With perfect evolution, {} give this soft and rippled edge in place of a step.",
        text::counted(estimation.clock.qubits as usize, "clock qubit")
    );
    let body = Body::plot(
        Axis::from_zero("singular value σ"),
        Axis::from_zero("probability of passing"),
        series,
        vec![Rule::at_x(threshold, "τ")],
    );
    Figure::new("filter", "The filter that you really get", caption, body)
        .made_by(MadeBy::ClosedForm)
}

/// The diagonal of the input register's density matrix in ρ's eigenbasis, which a mixed state has
/// too.
fn populations(context: &StageContext) -> Option<Figure> {
    let runner = &context.query.engine.runner;
    let basis = context.basis();
    let overlaps = context.encoding.overlaps_in(&*basis, context.row);
    let passed = || {
        Some(
            runner
                .gains(context.row)?
                .1
                .iter()
                .zip(&overlaps)
                .map(|(passing, beta)| passing * beta * beta)
                .collect(),
        )
    };
    let after: Vec<f64> = runner.blurred_populations(context.row).or_else(passed)?;
    let kept = basis.values().partition_point(|&sigma| sigma >= context.threshold);
    let indices = || (1..=MOST_VECTORS).map(|index| index as f64);
    let series = vec![
        Series::new("after", Mark::Columns, Tone::Blue, indices().zip(after)),
        Series::new(
            "before, β²",
            Mark::Dots,
            Tone::Ink,
            indices().zip(overlaps.iter().map(|beta| beta * beta)),
        ),
    ];
    let edge = Rule::at_x(kept.min(MOST_VECTORS) as f64 + 0.5, "τ");
    let vectors = if basis.is_stand_in() {
        "Ritz vectors, which stand in for singular vectors"
    } else {
        "singular vectors"
    };
    let caption = format!(
        "The state's weight on the first {vectors}. Ideally each column left of τ reaches its dot, and the rest are empty."
    );
    Some(
        Figure::new(
            "populations",
            "What is left in the input register",
            caption,
            Body::plot(Axis::tight("index i"), Axis::from_zero("probability"), series, vec![edge]),
        )
        .made_by(MadeBy::ClosedForm),
    )
}

fn leftover_clock(
    context: &StageContext,
    PhaseEstimation { clock, cutoff, .. }: PhaseEstimation,
) -> Option<Figure> {
    let encoding = &*context.encoding;
    let qubits = clock.qubits + 1 + encoding.registers.input_qubits();
    if !encoding.spectrum.complete || qubits > MOST_STATE_QUBITS || clock.qubits > MOST_CLOCK_QUBITS
    {
        return None;
    }
    let estimation = PhaseEstimation { clock, cutoff, copies_per_tick: None };
    let state = Simulation::projected(
        PaperCircuit::compact(encoding, context.row, estimation),
        context.progress,
    )
    .0
    .state;
    let weights = state.low_register_probabilities(clock.qubits);
    let success = Some(weights.iter().sum::<f64>()).filter(|&success| success > 1e-13)?;
    let points = (0..)
        .map(f64::from)
        .zip(weights.iter().map(|weight| weight / success))
        .filter(|point| point.1 > 1e-14);
    let caption = format!(
        "Even with perfect evolution, the clock returns to 0 with probability {}. The rest stays entangled \
         with the input, which is left slightly mixed.",
        text::percent(weights[0] / success)
    );
    let series = vec![Series::new("", Mark::Dots, Tone::Blue, points)];
    Some(
        Figure::new(
            "leftover",
            "What is left in the clock",
            caption,
            Body::plot(
                Axis::from_zero("clock value"),
                Axis::log("probability"),
                series,
                Vec::new(),
            ),
        )
        .made_by(MadeBy::Gates),
    )
}
