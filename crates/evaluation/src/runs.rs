//! Runs in which every swap is performed, shared among the cores.

use super::tasks::{Batch, TASK_WORK, Task, TaskKind};
use super::{Decision, Evaluator, Variant};
use ketgraph_algorithm::engines::PerformedSwaps;
use ketgraph_algorithm::quantum::performed::{Event, JointState, RunSums, Watcher};
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_graph::Side;
use ketgraph_settings::EngineSettings;

const SECONDS_A_TASK: f64 = 0.5;
const MOST_RUNS_A_TASK: f64 = 1000.0;
/// Each task gives a number for every pair, so many runs come in waves of this many tasks.
const TASKS_A_WAVE: usize = 64;
const REPORTS_AN_EVOLUTION: u64 = 20;

/// The first runs of one question.
pub struct Runs<'a> {
    pub decision: &'a Decision,
    /// That decision, prepared for this side.
    pub swaps: &'a PerformedSwaps,
    pub side: Side,
    pub row: usize,
    pub predicate: Option<u32>,
    pub count: u64,
}

/// Reports the progress within one run.
pub struct RunProgress<'a> {
    swaps_of_one_evolution: u64,
    evolutions_done: u64,
    doing: String,
    progress: Progress<'a>,
}

impl<'a> RunProgress<'a> {
    pub fn new(swaps: &PerformedSwaps, progress: Progress<'a>) -> Self {
        let swaps_of_one_evolution = swaps.circuit.swaps_of_one_evolution();
        Self { swaps_of_one_evolution, evolutions_done: 0, doing: doing(swaps, 1), progress }
    }
}

impl Watcher for RunProgress<'_> {
    fn next_stop(&self, swaps_done: u64) -> u64 {
        swaps_done + self.swaps_of_one_evolution.div_ceil(REPORTS_AN_EVOLUTION)
    }

    fn see(&mut self, event: Event, _: &JointState) {
        let Event::Swap(swap) = event else { return };
        let share = swap.swaps_done as f64 / self.swaps_of_one_evolution as f64;
        (self.progress)(&self.doing, (self.evolutions_done as f64 + share) / 2.0);
        self.evolutions_done += u64::from(swap.swaps_done == self.swaps_of_one_evolution);
    }
}

fn doing(swaps: &PerformedSwaps, runs: u64) -> String {
    let effort = swaps.effort();
    format!(
        "Performing {} swaps, which takes one core {}",
        text::number(runs as f64 * effort.swaps()),
        text::rough_time(runs as f64 * effort.seconds())
    )
}

impl Evaluator {
    pub fn perform(&self, runs: Runs, progress: Progress) -> Result<RunSums> {
        let Runs { swaps, row, predicate, count, .. } = runs;
        if count == 1 {
            return Ok(swaps.perform(row, predicate, 0..1, &mut RunProgress::new(swaps, progress)));
        }
        let seconds = swaps.effort().seconds();
        let runs_a_task = (SECONDS_A_TASK / seconds).clamp(1.0, MOST_RUNS_A_TASK) as u64;
        // A task does not depend on how many runs there are, so asking for more repeats few.
        let settings = EngineSettings { runs: Some(1), ..runs.decision.settings };
        let decision = Decision { settings, ..runs.decision.clone() };
        let task = |first: u64| {
            let numbers = first..count.min(first + runs_a_task);
            let kind = TaskKind::Perform { row, predicate, numbers };
            let accepted = self.review.accepted.clone();
            Task { side: runs.side, accepted, ..Task::new(&decision, Variant::AsLoaded, kind) }
        };
        let tasks: Vec<Task> = (0..count).step_by(runs_a_task as usize).map(task).collect();
        let doing = doing(swaps, count);
        let mut sums = RunSums::default();
        for (wave, some) in tasks.chunks(TASKS_A_WAVE).enumerate() {
            let first = wave * TASKS_A_WAVE;
            let span = [first, first + some.len()].map(|done| done as f64 / tasks.len() as f64);
            let work = TASK_WORK * seconds * count as f64;
            let batch = Batch { tasks: some.to_vec(), work, doing: &doing, span };
            for output in self.executor.run(&self.datasets, batch, progress)? {
                sums = sums.followed_by(output.runs);
            }
        }
        Ok(sums)
    }
}
