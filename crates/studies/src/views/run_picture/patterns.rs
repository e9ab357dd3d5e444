//! Part 3: the state split over the spectrum, the clock's readings, and the cut.

use super::Run;
use ketgraph_algorithm::spectrum::largest;
use ketgraph_graph::Pair;
use ketgraph_messages::figure::run_picture::{Cut, Pattern, Patterns};

const MOST_PATTERNS: usize = 120;
/// Of those that pass, and of those that do not.
const NAMED: [usize; 2] = [6, 2];
const MOST_HELD: usize = 6;
const MOST_READINGS: usize = 128;

pub fn of(run: &Run) -> (Patterns, String) {
    let filter = &run.filter;
    let settings = &run.query.engine.settings;
    let values = filter.basis.values();
    let entries = filter.basis.entries(&[filter.row]);
    let overlaps: Vec<f64> =
        values.iter().zip(&entries).map(|(sigma, entry)| sigma * entry / filter.norm).collect();
    let gain = |index: usize| filter.gains.get(index).copied().unwrap_or(0.0);
    let shown = largest(&overlaps, MOST_PATTERNS);
    let among = |passes: bool, most| {
        shown.iter().copied().filter(move |&index| (gain(index) >= 0.5) == passes).take(most)
    };
    let named: Vec<usize> = among(true, NAMED[0]).chain(among(false, NAMED[1])).collect();
    let pattern = |&index: &usize| {
        let holds = if named.contains(&index) {
            held_pairs(run, index, overlaps[index])
        } else {
            Vec::new()
        };
        let mut names: Vec<&str> =
            holds.iter().map(|pair| run.query.graph.entities.shown(pair.object)).collect();
        names.dedup();
        Pattern {
            sigma: values[index],
            amplitude: overlaps[index].abs(),
            gain: gain(index),
            name: names[..names.len().min(2)].join(", "),
            holds: holds.into_iter().map(|pair| run.query.fact(pair).ids()).collect(),
        }
    };
    let cut = match settings.threshold.filter(|_| run.query.engine.engine.has_threshold()) {
        Some(threshold) => Cut::Threshold(threshold),
        None => Cut::Knee(settings.knee.unwrap_or_default()),
    };
    let drawn: f64 = shown.iter().map(|&index| overlaps[index].powi(2)).sum();
    let notes = [
        filter.basis.is_stand_in().then_some("Ritz vectors stand in for the singular vectors."),
        (drawn < 0.98).then_some("The weakest patterns are not shown."),
        matches!(cut, Cut::Knee(_)).then_some("This is the first of the engine's filters."),
    ];
    let patterns = Patterns {
        patterns: shown.iter().map(pattern).collect(),
        end: 1.06 * values[0],
        cut,
        clock: clock(run),
    };
    (patterns, notes.into_iter().flatten().collect::<Vec<_>>().join(" "))
}

/// The pairs to which one pattern gives most, in this subject's state.
fn held_pairs(run: &Run, index: usize, overlap: f64) -> Vec<Pair> {
    let filter = &run.filter;
    let weights: Vec<f64> = (0..filter.basis.values().len())
        .map(|other| f64::from(other == index) * overlap.signum())
        .collect();
    let own_predicates = run.query.graph.predicates.count() as u32;
    let entries = filter.columns.times(&filter.basis.combine(&weights));
    let own = &entries[..filter.pairs.partition_point(|pair| pair.predicate < own_predicates)];
    let floor = 0.3 * own.iter().copied().fold(1e-9, f64::max);
    let strong: Vec<f64> =
        own.iter().map(|&entry| if entry >= floor { entry } else { 0.0 }).collect();
    largest(&strong, MOST_HELD).into_iter().map(|column| filter.pairs[column]).collect()
}

fn clock(run: &Run) -> Vec<[f64; 2]> {
    let Some(estimation) = run.query.engine.runner.phase_estimation() else { return Vec::new() };
    let readings = &run.query.run.clock_readings;
    let facts = run.query.graph.train().len() as f64;
    let step = readings.len().div_ceil(MOST_READINGS).max(1);
    let sigma = |reading: usize| {
        (reading as f64 * estimation.clock.range * facts / estimation.clock.readings()).sqrt()
    };
    (0..)
        .step_by(step)
        .zip(readings.chunks(step))
        .map(|(first, group)| [sigma(first), group.iter().sum::<f64>().sqrt()])
        .collect()
}
