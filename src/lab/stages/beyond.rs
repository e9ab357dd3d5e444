//! The stages that are not from the paper.

use super::Scene;
use crate::error::Result;
use crate::figure::{Axis, Body, Figure, Mark, Rule, Series, Tone};
use crate::lab::{Query, Reading, Sheet, Status, answer_figures, machines};
use crate::quantum::resources::Resources;
use crate::quantum::{Prepared, amplify, ideal};
use crate::text;

/// Amplitudes times rounds that are simulated gate by gate: about two seconds.
const MOST_AMPLIFIED_WORK: f64 = 1.5e7;
const MOST_ROUNDS: u64 = 200;

fn against_ideal(query: &Query) -> Figure {
    let ideal = ideal::run(query.encoding(), query.row, query.setup().threshold).outcomes;
    let total: f64 =
        query.predicate.map_or(1.0, |predicate| ideal.with_predicate(predicate).iter().map(|entry| entry.1).sum());
    let ranked: Vec<_> = query.ranked().into_iter().take(10).collect();
    let mut bars = answer_figures::pair_bars(query, Axis::from_zero("probability"), ranked.iter().copied());
    bars.marker = Some("ideal projection".into());
    bars.bars
        .iter_mut()
        .zip(&ranked)
        .for_each(|(bar, entry)| bar.marker = Some(ideal.probability(entry.0) / total.max(f64::MIN_POSITIVE)));
    Figure::new("against-ideal", "Its answers", "Beside those of the paper's projection at τ.", Body::Bars(bars))
}

pub fn two_sided(scene: &Scene) -> Result<Sheet> {
    let query = scene.query;
    let Prepared::Filters(filters) = &query.machine.prepared else { return Ok(Sheet::default()) };
    let place = query
        .ranked()
        .into_iter()
        .map(|entry| query.status(entry.0))
        .filter(|&status| status != Status::Known)
        .position(|status| status == Status::HeldOut);
    let mut readings = query.some_readings(&["success_probability", "qubits"]);
    readings.extend(
        place.map(|place| Reading::new("held_out_rank", "Rank of the held-out truth", place as f64 + 1.0, text::count)),
    );
    let used = machines::settings_used(query.setup()).into_iter().filter(|(knob, _)| knob.default.is_empty());
    readings.extend(used.map(|(knob, value)| Reading::new(knob.key, knob.label, value, text::number)));
    Ok(Sheet { readings, ..Sheet::of([answer_figures::smooth_filters(filters), against_ideal(query)]) })
}

pub fn qsvt(scene: &Scene) -> Result<Sheet> {
    let (query, encoding) = (scene.query, scene.query.encoding());
    let Prepared::Transformation(sequence) = &query.machine.prepared else { return Ok(Sheet::default()) };
    let (values, end) =
        (&encoding.spectrum.values, (1.08 * encoding.spectrum.values[0]).min(encoding.norm_squared.sqrt()));
    let curve = (0..=400)
        .map(|point| end * f64::from(point) / 400.0)
        .map(|sigma| (sigma, sequence.polynomial.at(sigma / encoding.norm_squared.sqrt())));
    let series = vec![
        Series::new("polynomial", Mark::Line, Tone::Green, curve),
        Series::new(
            "this graph's values",
            Mark::Dots,
            Tone::Red,
            values.iter().copied().zip(sequence.gains.iter().copied()),
        ),
    ];
    let body = Body::plot(
        Axis::from_zero("singular value σ"),
        Axis::from_zero("gain"),
        series,
        vec![Rule::at_x(query.setup().threshold.min(end), "τ")],
    );
    let caption = format!(
        "The line is the polynomial of degree {}. The dots are what the sequence of phases really does.",
        query.setup().degree
    );
    let figures = [Figure::new("polynomial", "The polynomial over the spectrum", caption, body), against_ideal(query)];
    Ok(Sheet {
        readings: query.some_readings(&["success_probability", "distance_from_ideal", "qubits", "qram_calls"]),
        ..Sheet::of(figures)
    })
}

pub fn amplify(scene: &Scene) -> Result<Sheet> {
    let (query, encoding, setup) = (scene.query, scene.query.encoding(), scene.query.setup());
    let useful = query.useful_probability();
    let last = (2 * amplify::best_rounds(useful) + 2).max(query.rounds).clamp(6, MOST_ROUNDS);
    let affordable = (MOST_AMPLIFIED_WORK / 2f64.powi(setup.qubits(encoding.registers) as i32)) as u64;
    let simulated = amplify::by_gates(
        encoding,
        (query.row, scene.predicate),
        setup.clock,
        setup.cutoff(encoding) as usize,
        last.min(affordable / 2),
        scene.report,
    );
    let runs = |rounds: u64| (2 * rounds + 1) as f64 / amplify::boosted(useful, rounds);
    let over_rounds =
        |value: &dyn Fn(u64) -> f64| (0..=last).map(|rounds| (rounds as f64, value(rounds))).collect::<Vec<_>>();
    let plot = |axis, series| {
        Body::plot(Axis::from_zero("rounds"), axis, series, vec![Rule::at_x(query.rounds.min(last) as f64, "now")])
    };
    let probabilities = vec![
        Series::new("sin²((2k + 1)θ)", Mark::Line, Tone::Grey, over_rounds(&|rounds| amplify::boosted(useful, rounds))),
        Series::new("gate by gate", Mark::Dots, Tone::Blue, (0..).map(f64::from).zip(simulated)),
    ];
    let figures = [
        Figure::new(
            "amplified",
            "Turning toward the answer",
            "Past the peak the state turns away again: more rounds are worse.",
            plot(Axis::from_zero("probability of a useful shot").including(1.0), probabilities),
        ),
        Figure::new(
            "amplified-cost",
            "What an answer costs",
            "A shot with k rounds runs the circuit 2k + 1 times, so the work saved is less than the shots saved.",
            plot(
                Axis::log("for one useful answer"),
                vec![
                    Series::new("runs of the circuit", Mark::Path, Tone::Orange, over_rounds(&runs)),
                    Series::new(
                        "shots",
                        Mark::Path,
                        Tone::Blue,
                        over_rounds(&|rounds| 1.0 / amplify::boosted(useful, rounds)),
                    ),
                ],
            ),
        ),
    ];
    let readings = vec![
        Reading::new("useful_probability", "Useful shots, plain", useful, text::percent),
        Reading::new(
            "amplified_probability",
            "Useful shots, amplified",
            amplify::boosted(useful, query.rounds),
            text::percent,
        ),
        Reading::new("best_rounds", "Rounds to the peak", amplify::best_rounds(useful) as f64, text::count),
        Reading::new("shots_kept", "Shots kept", query.shots.kept(query.predicate) as f64, text::count),
    ];
    Ok(Sheet { readings, ..Sheet::of(figures) })
}

pub fn sampled(scene: &Scene) -> Result<Sheet> {
    let (query, encoding) = (scene.query, scene.query.encoding());
    let Prepared::Sketch(sketch) = &query.machine.prepared else { return Ok(Sheet::default()) };
    let series = |name, mark, tone, values: &[f64]| {
        Series::new(name, mark, tone, (1..=64).map(f64::from).zip(values.iter().copied()))
    };
    let lines = vec![
        series("of X", Mark::Columns, Tone::Sky, &encoding.spectrum.values),
        series("of the sketch", Mark::Dots, Tone::Red, &sketch.spectrum.values),
    ];
    let body = Body::plot(
        Axis::tight("index i"),
        Axis::from_zero("singular value σ"),
        lines,
        vec![Rule::at_y(query.setup().threshold, "τ")],
    );
    let figures = [
        Figure::new(
            "sketch",
            "The sketch's singular values",
            "A small sample mistakes its own noise for patterns.",
            body,
        ),
        against_ideal(query),
    ];
    let mut readings = query.some_readings(&["distance_from_ideal"]);
    readings.push(Reading::new("accepted", "Trials accepted", query.shots.flag_zero as f64, text::count));
    readings.extend(
        Resources::of(&query.machine, query.row)
            .map(|resources| Reading::new("reads", "Memory reads", resources.qram_calls, text::count)),
    );
    readings.push(Reading::new("facts", "Facts in the graph", encoding.norm_squared, text::count));
    Ok(Sheet { readings, ..Sheet::of(figures) })
}
