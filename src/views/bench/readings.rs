//! The numbers at the end of the bench's circuit, which a lesson's tasks can check.

use crate::figure::Statistic;
use crate::quantum::Run;
use crate::quantum::bench::{Bench, NOISE, State};
use crate::question::Query;
use crate::sim::Complex;
use crate::spectrum::largest_first;
use crate::text;

/// Up to here each ket has a reading.
const MOST_BARE_QUBITS: u32 = 3;

fn hundredths(value: f64) -> String {
    text::number((100.0 * value).round() / 100.0)
}

pub fn of_state(bench: &Bench, end: &State) -> Vec<Statistic> {
    let mut statistics =
        vec![Statistic::new("block_count", "Blocks that are on", bench.actions.len() as f64, text::count)];
    let probabilities = end.probabilities();
    let trace: f64 = probabilities.iter().sum();
    if trace < NOISE {
        return statistics;
    }
    let readings = 1 << bench.clock_qubits;
    let by_reading: Vec<f64> =
        (0..readings).map(|reading| probabilities[reading..].iter().step_by(readings).sum::<f64>() / trace).collect();
    let coherence =
        (0..end.size()).step_by(2).map(|at_zero| end.entry(at_zero + 1, at_zero)).sum::<Complex>() * 2.0 / trace;
    let turn = if coherence.norm_sqr() > NOISE { coherence.arg().to_degrees() } else { 0.0 };
    statistics.push(Statistic::new("turn", "Turn of qubit 0, degrees", turn, hundredths));
    statistics.push(Statistic::new("coherence", "Coherence of qubit 0", coherence.norm(), hundredths));
    statistics.extend(end.purity().map(|purity| Statistic::new("purity", "Purity", purity, hundredths)));
    if bench.subject.is_some() {
        let (reading, peak) = largest_first(by_reading.iter().copied().enumerate())[0];
        statistics.push(Statistic::new("likeliest_reading", "Likeliest clock value", reading as f64, text::count));
        statistics.push(Statistic::new("peak", "Its chance", peak, text::percent));
        statistics.push(Statistic::new("clock_at_zero", "Chance that the clock is 0", by_reading[0], text::percent));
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
            "Probability on other answers than the whole circuit's",
            distance,
            text::percent,
        )
    });
    let success = Statistic::new("success_probability", "Shots that pass", own.success_probability, text::percent);
    [success].into_iter().chain(distance).collect()
}
