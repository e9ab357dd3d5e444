//! Amplitude amplification, round by round.

use super::StageContext;
use ketgraph_algorithm::quantum::paper::PaperCircuit;
use ketgraph_algorithm::quantum::{PhaseEstimation, amplify};
use ketgraph_base::text;
use ketgraph_messages::figure::{Axis, Body, Figure, Mark, Report, Rule, Series, Statistic, Tone};

/// Amplitudes times rounds that are simulated gate by gate: about two seconds.
const MOST_AMPLIFIED_WORK: f64 = 1.5e7;
const MOST_ROUNDS: u64 = 200;

pub fn report(context: &StageContext) -> Report {
    let query = context.query;
    let encoding = &*context.encoding;
    let Some(PhaseEstimation { clock, cutoff, .. }) = query.engine.runner.phase_estimation() else {
        return Report::default();
    };
    let useful = query.useful_probability();
    let last = (2 * amplify::best_rounds(useful) + 2).max(query.rounds).clamp(6, MOST_ROUNDS);
    let amplitudes = 2f64.powi(query.qubits() as i32);
    let simulated = if encoding.spectrum.complete && amplitudes <= MOST_AMPLIFIED_WORK {
        let rounds = last.min((MOST_AMPLIFIED_WORK / amplitudes) as u64 / 2);
        let estimation = PhaseEstimation { clock, cutoff, copies_per_tick: None };
        let circuit = PaperCircuit::compact(encoding, context.row, estimation);
        amplify::by_gates(circuit, context.predicate, rounds, context.progress)
    } else {
        Vec::new()
    };
    let runs = |rounds: u64| (2 * rounds + 1) as f64 / amplify::boosted(useful, rounds);
    let over_rounds = |value: &dyn Fn(u64) -> f64| {
        (0..=last).map(|rounds| (rounds as f64, value(rounds))).collect::<Vec<_>>()
    };
    let plot = |axis, series| {
        Body::plot(
            Axis::from_zero("rounds"),
            axis,
            series,
            vec![Rule::at_x(query.rounds.min(last) as f64, "now")],
        )
    };
    let probabilities = vec![
        Series::new(
            "sin²((2k + 1)θ)",
            Mark::Line,
            Tone::Grey,
            over_rounds(&|rounds| amplify::boosted(useful, rounds)),
        ),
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
                    Series::new(
                        "runs of the circuit",
                        Mark::Path,
                        Tone::Orange,
                        over_rounds(&runs),
                    ),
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
    let statistics = vec![
        Statistic::new("useful_probability", "Useful shots, plain", useful, text::percent),
        Statistic::new(
            "amplified_probability",
            "Useful shots, amplified",
            amplify::boosted(useful, query.rounds),
            text::percent,
        ),
        Statistic::new(
            "best_rounds",
            "Rounds to the peak",
            amplify::best_rounds(useful) as f64,
            text::count,
        ),
        Statistic::new(
            "shots_kept",
            "Shots kept",
            query.shots.kept(query.predicate) as f64,
            text::count,
        ),
    ];
    Report { statistics, ..Report::of(figures) }
}
