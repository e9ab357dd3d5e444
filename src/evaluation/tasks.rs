//! Shares of an engine's work that any thread or worker can do alone.

use super::datasets::{Datasets, Variant};
use super::ranking::{Filter, Ranks};
use super::scorers::EngineScorer;
use crate::classical::Plausibility;
use crate::engines::{Dataset, Engine, EngineSettings, PreparedEngine};
use crate::error::Result;
use crate::graph::{Graph, Side, Status, Triple};
use crate::parallel;
use crate::progress::Progress;
use crate::spectrum::largest_first;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Multiplications in a task: about a second.
pub const TASK_WORK: f64 = 2e9;
/// An engine may take this many subjects at once, so tasks hold a multiple of it where they can.
pub const SUBJECTS_AT_ONCE: usize = 16;
/// A guess below this strength is rounding noise.
const WEAKEST_GUESS: f64 = 1e-6;

#[derive(Clone, Serialize, Deserialize)]
pub struct Task {
    pub variant: Variant,
    pub side: Side,
    pub engine: Engine,
    pub settings: EngineSettings,
    /// Whether implausible answers are set aside.
    pub plausible: bool,
    pub kind: TaskKind,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum TaskKind {
    /// The facts are as the dataset of that side has them.
    Rank { facts: Vec<Triple>, paired: Vec<Triple>, shots: Option<u64> },
    /// The `most` strongest facts about these subjects that training lacks.
    Guess { subjects: Vec<u32>, most: usize },
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Output {
    pub ranks: Vec<Ranks>,
    /// With their strengths, strongest first.
    pub guesses: Vec<(Triple, f64)>,
    /// The strengths of the known facts that came up while guessing.
    pub known: Mean,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Mean {
    pub sum: f64,
    pub count: usize,
}

impl Mean {
    pub fn with(self, other: Self) -> Self {
        Self { sum: self.sum + other.sum, count: self.count + other.count }
    }
}

/// Tasks that can run side by side.
pub struct Batch<'a> {
    pub tasks: Vec<Task>,
    /// Their multiplications in all.
    pub work: f64,
    pub doing: &'a str,
    /// The finished share of the whole job before and after them.
    pub span: [f64; 2],
}

pub trait Executor {
    /// An output for each task, in order.
    fn run(&self, datasets: &Datasets, batch: Batch, progress: Progress) -> Result<Vec<Output>>;
}

/// Runs tasks in this process.
pub struct Threads;

impl Executor for Threads {
    fn run(&self, datasets: &Datasets, batch: Batch, progress: Progress) -> Result<Vec<Output>> {
        // Prepared here once, and not by every thread at the same time.
        let prepare =
            |task: &Task| task.engine.prepare(datasets.get(task.variant, task.side), &task.settings, progress);
        let ready = batch.tasks.iter().map(|task| Ok((task, prepare(task)?))).collect::<Result<Vec<_>>>()?;
        let perform =
            |(task, engine): &(&Task, Arc<PreparedEngine>)| task.perform(datasets.get(task.variant, task.side), engine);
        let [from, to] = batch.span;
        Ok(parallel::map(&ready, perform, batch.doing, &|doing, done| progress(doing, from + done * (to - from))))
    }
}

pub fn filter(dataset: &Dataset) -> Arc<Filter> {
    dataset.cached(|_| true, || Filter::of(&dataset.graph))
}

pub fn plausibility(dataset: &Dataset) -> Arc<Plausibility> {
    dataset.cached(|_| true, || Plausibility::of(&dataset.graph))
}

impl Task {
    fn perform(&self, dataset: &Dataset, engine: &PreparedEngine) -> Output {
        let rules = self.plausible.then(|| plausibility(dataset));
        match &self.kind {
            TaskKind::Rank { facts, paired, shots } => {
                let scorer = EngineScorer { engine, shots: *shots, seed: self.settings.seed };
                Output { ranks: filter(dataset).ranks(&scorer, facts, paired, rules.as_deref()), ..Output::default() }
            }
            TaskKind::Guess { subjects, most } => guess(&dataset.graph, engine, subjects, *most, rules.as_deref()),
        }
    }
}

fn guess(
    graph: &Graph,
    engine: &PreparedEngine,
    subjects: &[u32],
    most: usize,
    rules: Option<&Plausibility>,
) -> Output {
    let wanted = |fact| graph.status(fact) != Status::Known && rules.is_none_or(|rules| rules.allows(fact));
    let rows: Vec<usize> = subjects.iter().filter_map(|&subject| engine.row_of(subject)).collect();
    let (mut best, mut weakest, mut known) = (Vec::new(), WEAKEST_GUESS, Mean::default());
    let mut subjects_facts: (Option<u32>, &[Triple]) = (None, &[]);
    engine.runner.guess(graph, &rows, &wanted, &mut |fact, strength| {
        if subjects_facts.0 != Some(fact.subject) {
            subjects_facts = (Some(fact.subject), graph.known_about(fact.subject));
        }
        if subjects_facts.1.binary_search(&fact).is_ok() {
            known = known.with(Mean { sum: strength, count: 1 });
        } else if strength > weakest && wanted(fact) {
            best.push((fact, strength));
        }
        if best.len() > 4 * most {
            best = strongest(std::mem::take(&mut best), most);
            weakest = best[most - 1].1;
        }
    });
    Output { ranks: Vec::new(), guesses: strongest(best, most), known }
}

/// Equally strong guesses come in the order of their facts.
pub fn strongest(mut guesses: Vec<(Triple, f64)>, most: usize) -> Vec<(Triple, f64)> {
    guesses.sort_unstable_by_key(|guess| guess.0);
    largest_first(guesses).into_iter().take(most).collect()
}

/// Cuts sorted facts into shares of about [`TASK_WORK`], or into eight if those would be fewer. A subject stays whole.
pub fn shares(facts: &[Triple], work_of: impl Fn(&[Triple]) -> f64) -> Vec<&[Triple]> {
    let by_subject = || facts.chunk_by(|left, right| left.subject == right.subject);
    let enough = TASK_WORK.min(by_subject().map(&work_of).sum::<f64>() / 8.0);
    let (mut shares, mut start, mut end, mut subjects, mut work) = (Vec::new(), 0, 0, 0, 0.0);
    for asked in by_subject() {
        (end, subjects, work) = (end + asked.len(), subjects + 1, work + work_of(asked));
        if end == facts.len() || work >= enough && subjects % SUBJECTS_AT_ONCE == 0 || work >= 2.0 * TASK_WORK {
            shares.push(&facts[start..end]);
            (start, subjects, work) = (end, 0, 0.0);
        }
    }
    shares
}
