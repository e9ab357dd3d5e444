//! The numbers at the end of the bench's circuit, which a lesson's tasks can check.

use crate::question::Query;
use ketgraph_algorithm::quantum::Run;
use ketgraph_algorithm::quantum::bench::{Basis, Bench, Block, NOISE, State};
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::text;
use ketgraph_messages::figure::Statistic;
use ketgraph_sim::Complex;

/// Up to here each ket has a reading.
const MOST_BARE_QUBITS: u32 = 3;

fn hundredths(value: f64) -> String {
    text::number((100.0 * value).round() / 100.0)
}

pub fn of_blocks(blocks: &[Block]) -> Vec<Statistic> {
    let count = |is_on: bool| blocks.iter().filter(|block| block.is_on == is_on).count() as f64;
    vec![
        Statistic::new("block_count", "Blocks in use", count(true), text::count),
        Statistic::new("blocks_off", "Blocks switched off", count(false), text::count),
    ]
}

/// In degrees. An arrow without length has none.
fn direction(arrow: Complex) -> f64 {
    if arrow.norm_sqr() > NOISE { arrow.arg().to_degrees() } else { 0.0 }
}

pub fn of_state(bench: &Bench, end: &State) -> Vec<Statistic> {
    let mut statistics = Vec::new();
    let probabilities = end.probabilities();
    let trace: f64 = probabilities.iter().sum();
    if trace < NOISE {
        return statistics;
    }
    let readings = 1 << bench.clock_qubits;
    let by_reading: Vec<f64> = (0..readings)
        .map(|reading| probabilities[reading..].iter().step_by(readings).sum::<f64>() / trace)
        .collect();
    let coherence =
        (0..end.size()).step_by(2).map(|at_zero| end.entry(at_zero + 1, at_zero)).sum::<Complex>()
            * 2.0
            / trace;
    statistics.push(Statistic::new(
        "turn",
        "Turn of qubit 0, degrees",
        direction(coherence),
        hundredths,
    ));
    statistics.push(Statistic::new(
        "coherence",
        "Coherence of qubit 0",
        coherence.norm(),
        hundredths,
    ));
    statistics
        .extend(end.purity().map(|purity| Statistic::new("purity", "Purity", purity, hundredths)));
    if bench.subject.is_some() {
        let winding = direction(end.along(&[bench.input.vector(Basis::Patterns, 1)]).entry(1, 0));
        statistics.push(Statistic::new(
            "winding",
            "Pattern 1's turn from clock 0 to 1, degrees",
            winding,
            hundredths,
        ));
        let (reading, peak) = largest_first(by_reading.iter().copied().enumerate())[0];
        statistics.push(Statistic::new(
            "likeliest_reading",
            "Likeliest clock value",
            reading as f64,
            text::count,
        ));
        statistics.push(Statistic::new("peak", "Its chance", peak, text::percent));
        statistics.push(Statistic::new(
            "clock_at_zero",
            "Chance that the clock is 0",
            by_reading[0],
            text::percent,
        ));
    } else if bench.clock_qubits <= MOST_BARE_QUBITS {
        let digits = bench.clock_qubits as usize;
        statistics.extend(by_reading.iter().enumerate().map(|(ket, &chance)| {
            Statistic::new(
                &format!("chance_{ket:0digits$b}"),
                &format!("Chance of |{ket:0digits$b}⟩"),
                chance,
                text::percent,
            )
        }));
    }
    statistics
}

pub fn of_guesses(whole: &Query, own: &Run) -> Vec<Statistic> {
    let distance = whole.run.outcomes.distance(&own.outcomes);
    let distance = distance.map(|distance| {
        Statistic::new(
            "distance_from_whole",
            "Distance from the whole circuit's answers",
            distance,
            text::percent,
        )
    });
    let success = Statistic::new(
        "success_probability",
        "Shots that pass",
        own.success_probability,
        text::percent,
    );
    [success].into_iter().chain(distance).collect()
}
