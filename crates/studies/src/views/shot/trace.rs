//! What is noted of one shot while it is performed, so that any moment of it can be drawn.

use ketgraph_algorithm::engines::{Dataset, PerformedSwaps};
use ketgraph_algorithm::quantum::paper::{Direction, Step};
use ketgraph_algorithm::quantum::performed::{
    Event, JointState, PerformedRun, RunName, SwapCircuit, SwapEvent, Watcher,
};
use ketgraph_algorithm::quantum::{Encoding, Run};
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::progress::Progress;
use ketgraph_evaluation::runs::RunProgress;
use ketgraph_graph::sorted_once;
use ketgraph_settings::{Engine, EngineSettings};
use ketgraph_sim::Complex;

/// The first swaps are shown one by one, and then ever more at once.
const FIRST_STOPS: [u64; 10] = [1, 2, 3, 4, 5, 6, 10, 30, 100, 1000];
const LATER_STOPS: u64 = 21;
/// In each evolution. Further ones are only counted.
const MOST_EXCHANGES_SHOWN: u64 = 4;
/// Spent on looking for a shot that passes the flag, and has no exchange.
const SECONDS_OF_TRYING: f64 = 4.0;
const MOST_TRIES: f64 = 12.0;
const KNOWN_FACTS_SHOWN: usize = 1;
const ANSWERS_SHOWN: usize = 3;
/// Of the strong patterns, and of the weak ones.
const PATTERNS_SHOWN: usize = 2;

#[derive(Clone, Copy, PartialEq)]
pub struct TraceInputs {
    pub row: usize,
    /// Counted from 1. None for the first that passes the flag and has no exchange.
    pub shot: Option<u64>,
    pub predicate: u32,
    pub settings: EngineSettings,
}

/// One moment. Each list of amplitudes has one for each branch.
pub struct Snapshot {
    pub event: Event,
    /// Of the shown columns.
    pub facts: Vec<Vec<Complex>>,
    pub patterns: Vec<Vec<Complex>>,
    pub branch_weights: Vec<f64>,
    /// What the last swap added to each fact of its copy.
    pub nudge: Vec<Complex>,
    /// In the whole shot so far.
    pub exchanges: u64,
}

/// What many shots come to.
pub struct Expected {
    pub run: Run,
    /// The closed form of the swaps does not fit every graph.
    pub has_perfect_evolution: bool,
}

pub struct Trace {
    pub inputs: TraceInputs,
    /// Counted from 1.
    pub number: u64,
    pub run: PerformedRun,
    pub expected: Option<Expected>,
    pub shown_columns: Vec<usize>,
    /// By their place in the spectrum. The run never uses them: they are only for looking at it.
    pub shown_patterns: Vec<usize>,
    pub snapshots: Vec<Snapshot>,
}

impl Trace {
    pub fn of(
        dataset: &Dataset,
        swaps: &PerformedSwaps,
        inputs: TraceInputs,
        progress: Progress,
    ) -> Self {
        let encoding = &*swaps.circuit.encoding;
        let row = inputs.row;
        let expected = expected(dataset, inputs, progress);
        let overlaps = encoding.overlaps(row);
        let kept = encoding.spectrum.kept(dataset.threshold(&inputs.settings, progress));
        let weightiest = |indices: std::ops::Range<usize>| {
            let ranked = largest_first(indices.map(|index| (index, overlaps[index].abs())));
            ranked
                .into_iter()
                .filter(|entry| entry.1 > 1e-9)
                .take(PATTERNS_SHOWN)
                .map(|entry| entry.0)
        };
        // The weakest that is kept shows what a short clock does near the threshold.
        let borderline = (0..kept).rfind(|&index| overlaps[index].abs() > 1e-9);
        let shown_patterns = sorted_once(
            weightiest(0..kept).chain(borderline).chain(weightiest(kept..overlaps.len())).collect(),
        );
        // A pattern's sign is free, and is chosen so that its arrows start at 0°.
        let signed = |&index: &usize| {
            Vec::from_iter(
                encoding.right_vector(index).iter().map(|entry| entry * overlaps[index].signum()),
            )
        };
        let shown_columns = shown_columns(encoding, inputs, expected.as_ref());
        let patterns: Vec<Vec<f64>> = shown_patterns.iter().map(signed).collect();
        let effort = swaps.effort();
        // Where exchanges are the rule, a clean shot would be a rare one and would mislead.
        let most_tries = if effort.exchanges() < 1.0 { MOST_TRIES } else { 1.0 };
        let tries = (SECONDS_OF_TRYING / effort.seconds()).clamp(1.0, most_tries) as u64;
        let mut number = inputs.shot.unwrap_or(1);
        loop {
            let mut recorder = Recorder {
                circuit: &swaps.circuit,
                columns: &shown_columns,
                patterns: &patterns,
                snapshots: Vec::new(),
                exchanges: 0,
                exchanges_before: 0,
                progress: RunProgress::new(swaps, progress),
            };
            let run = swaps
                .circuit
                .perform(RunName { row, seed: swaps.seed, number: number - 1 }, &mut recorder);
            let is_clean = run.shot.is_some() && run.exchanges == 0;
            if is_clean || inputs.shot.is_some() || number == tries {
                let snapshots = recorder.snapshots;
                return Self {
                    inputs,
                    number,
                    run,
                    expected,
                    shown_columns,
                    shown_patterns,
                    snapshots,
                };
            }
            number += 1;
        }
    }

    /// The last one, if the run never got so far.
    pub fn place_after(&self, block: Step) -> usize {
        let is_after =
            |snapshot: &Snapshot| matches!(snapshot.event, Event::After(step) if step == block);
        self.snapshots.iter().position(is_after).unwrap_or(self.snapshots.len() - 1)
    }

    pub fn after(&self, block: Step) -> &Snapshot {
        &self.snapshots[self.place_after(block)]
    }

    /// The frames of step 3 or of step 8.
    pub fn evolution(&self, direction: Direction) -> Vec<&Snapshot> {
        let [first, last] = match direction {
            Direction::Forward => [Step::Load, Step::Evolve],
            Direction::Backward => [Step::Keep, Step::Unspread],
        };
        // The end of an evolution is already there as its last swap.
        let is_repeated =
            |snapshot: &&Snapshot| matches!(snapshot.event, Event::After(step) if step.evolves());
        let all = &self.snapshots[self.place_after(first)..=self.place_after(last)];
        all.iter().filter(|snapshot| !is_repeated(snapshot)).collect()
    }
}

fn expected(dataset: &Dataset, inputs: TraceInputs, progress: Progress) -> Option<Expected> {
    let settings = EngineSettings { runs: None, ..inputs.settings };
    let prepare = |engine| dataset.prepare(engine, &settings, progress).ok();
    let engine = prepare(Engine::Swap).or_else(|| prepare(Engine::Circuit))?;
    let run = engine.runner.run(inputs.row, None, progress);
    Some(Expected { run, has_perfect_evolution: engine.engine == Engine::Circuit })
}

/// A known fact, with the asked predicate if there is one, and the likeliest new answers.
fn shown_columns(
    encoding: &Encoding,
    inputs: TraceInputs,
    expected: Option<&Expected>,
) -> Vec<usize> {
    let unfolding = &encoding.unfolding;
    let asked = unfolding.columns_of(inputs.predicate);
    let mut known: Vec<usize> = unfolding.matrix.row(inputs.row).map(|entry| entry.0).collect();
    let probability = |column: usize| {
        expected.map_or(0.0, |expected| expected.run.outcomes.probability(unfolding.pairs[column]))
    };
    let new = asked.clone().filter(|column| !known.contains(column));
    let answers = largest_first(new.map(|column| (column, probability(column))));
    known.sort_by_key(|column| !asked.contains(column));
    known.truncate(KNOWN_FACTS_SHOWN + ANSWERS_SHOWN.saturating_sub(answers.len()));
    known.into_iter().chain(answers.into_iter().take(ANSWERS_SHOWN).map(|entry| entry.0)).collect()
}

struct Recorder<'a> {
    circuit: &'a SwapCircuit,
    columns: &'a [usize],
    patterns: &'a [Vec<f64>],
    snapshots: Vec<Snapshot>,
    exchanges: u64,
    /// Those of the first evolution, once it is over.
    exchanges_before: u64,
    progress: RunProgress<'a>,
}

impl Recorder<'_> {
    /// The swap has turned ⟨x|ψ⟩ by e^(−iΔ), and has added −i sin Δ x ⟨x|ψ⟩.
    fn nudge(&self, event: SwapEvent, state: &JointState) -> Vec<Complex> {
        let copy = self.circuit.copies.inputs_of(event.copy);
        let angle = event.swap.angle;
        let factor = -Complex::I * angle.sin() * Complex::cis(angle) / (copy.len() as f64).sqrt();
        let overlaps = state.overlaps_with_row(copy).into_iter().enumerate();
        overlaps
            .map(|(branch, overlap)| overlap * factor * f64::from(event.swap.acts_on(branch)))
            .collect()
    }
}

impl Watcher for Recorder<'_> {
    fn next_stop(&self, swaps_done: u64) -> u64 {
        let all = self.circuit.swaps_of_one_evolution();
        let stride = all.div_ceil(LATER_STOPS);
        let later = ((swaps_done / stride + 1) * stride).min(all);
        FIRST_STOPS
            .into_iter()
            .find(|&stop| stop > swaps_done)
            .map_or(later, |stop| stop.min(later))
    }

    fn see(&mut self, event: Event, state: &JointState) {
        self.progress.see(event, state);
        let mut nudge = Vec::new();
        match event {
            Event::After(_) => self.exchanges_before = self.exchanges,
            Event::Swap(swap) => {
                self.exchanges += u64::from(swap.is_exchange);
                let is_stop = self.next_stop(swap.swaps_done - 1) == swap.swaps_done;
                let is_early = self.exchanges - self.exchanges_before <= MOST_EXCHANGES_SHOWN;
                if !(is_stop || swap.is_exchange && is_early) {
                    return;
                }
                if !swap.is_exchange {
                    nudge = self.nudge(swap, state);
                }
            }
        }
        let of_pattern = |pattern: &Vec<f64>| state.overlaps(pattern.iter().copied().enumerate());
        self.snapshots.push(Snapshot {
            event,
            facts: self.columns.iter().map(|&column| state.of_input(column).to_vec()).collect(),
            patterns: self.patterns.iter().map(of_pattern).collect(),
            branch_weights: state.branch_weights(),
            nudge,
            exchanges: self.exchanges,
        });
    }
}

impl Expected {
    pub fn name(&self) -> &'static str {
        if self.has_perfect_evolution { "perfect evolution" } else { "the closed form" }
    }
}
