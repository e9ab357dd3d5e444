//! Shares of an engine's work that any thread or worker can do alone.

use super::guessing::{Guesses, Guessing, Keep};
use super::judging::{Judgement, Judging};
use super::ranking::{Filter, Ranks};
use super::scorers::EngineScorer;
use super::sieve::Sieve;
use crate::Decision;
use crate::chances::Contexts;
use crate::classical::Plausibility;
use crate::datasets::{Datasets, FoldName, Variant};
use ketgraph_algorithm::engines::{Dataset, Evidence, PerformedSwaps, PreparedEngine};
use ketgraph_algorithm::parallel;
use ketgraph_algorithm::quantum::performed::{RunSums, Unwatched};
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_graph::{Side, Triple, TwoWay};
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::sync::Arc;

/// Multiplications in a task: about a second.
pub const TASK_WORK: f64 = 2e9;
/// An engine may take this many subjects at once, so tasks hold a multiple of it where they can.
pub const SUBJECTS_AT_ONCE: usize = 16;

#[derive(Clone, Serialize, Deserialize)]
pub struct Task {
    pub variant: Variant,
    pub side: Side,
    /// Which fold of the training facts is hidden, if any. Then objects are asked for.
    pub fold: Option<FoldName>,
    /// Sorted facts that join the graph as loaded.
    pub accepted: Vec<Triple>,
    /// Sorted guesses that are not to be made again.
    pub rejected: Vec<Triple>,
    pub decision: Decision,
    /// Whether implausible answers are set aside.
    pub plausible: bool,
    pub kind: TaskKind,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum TaskKind {
    /// The facts are as the dataset of that side has them.
    Rank {
        facts: Vec<Triple>,
        paired: Vec<Triple>,
        shots: Option<u64>,
    },
    Guess(Guessing),
    Judge(Judging),
    /// For a fit, from these sorted facts.
    Evidence(Vec<Triple>),
    /// Runs of `swap` with every swap performed.
    Perform {
        row: usize,
        predicate: Option<u32>,
        numbers: Range<u64>,
    },
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Output {
    pub ranks: Vec<Ranks>,
    pub guesses: Guesses,
    pub evidence: Vec<Evidence>,
    pub judgements: Vec<Judgement>,
    pub runs: RunSums,
}

impl Output {
    /// About, in bytes.
    pub fn size(&self) -> usize {
        size_of_val(&self.ranks[..])
            + size_of_val(&self.guesses.kept[..])
            + size_of_val(&self.evidence[..])
            + size_of_val(&self.judgements[..])
            + self.runs.size()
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
        let ready = batch
            .tasks
            .iter()
            .map(|task| task.prepare(datasets, progress))
            .collect::<Result<Vec<_>>>()?;
        let [from, to] = batch.span;
        Ok(parallel::map(&ready, Ready::perform, batch.doing, &|doing, done| {
            progress(doing, from + done * (to - from))
        }))
    }
}

pub fn filter(dataset: &Dataset) -> Arc<Filter> {
    dataset.cached(|_| true, || Filter::of(&dataset.graph))
}

pub fn plausibility(dataset: &Dataset) -> Arc<Plausibility> {
    dataset.cached(|_| true, || Plausibility::of(dataset.graph.clone()))
}

pub fn contexts(dataset: &Dataset) -> Arc<Contexts> {
    dataset.cached(|_| true, || Contexts::of(dataset.graph.clone()))
}

pub fn two_way(dataset: &Dataset) -> Arc<TwoWay> {
    dataset.cached(|_| true, || TwoWay::of(&dataset.graph))
}

impl TaskKind {
    fn needs_contexts(&self) -> bool {
        match self {
            Self::Guess(Guessing { keep: Keep::Counts, .. }) => true,
            Self::Guess(Guessing { keep: Keep::Likeliest(selection), .. }) => {
                selection.rating.is_some()
            }
            Self::Judge(judging) => judging.rating.is_some(),
            _ => false,
        }
    }
}

impl Task {
    /// For objects, on all training facts, with nothing set aside.
    pub fn new(decision: &Decision, variant: Variant, kind: TaskKind) -> Self {
        let decision = decision.clone();
        Self {
            variant,
            side: Side::Object,
            fold: None,
            accepted: Vec::new(),
            rejected: Vec::new(),
            decision,
            plausible: false,
            kind,
        }
    }

    fn prepare(&self, datasets: &Datasets, progress: Progress) -> Result<Ready<'_>> {
        let whole = match self.variant {
            Variant::AsLoaded => datasets.knowing(&self.accepted, self.side),
            Variant::Resplit => datasets.get(self.variant, self.side).clone(),
        };
        let seen = match (self.fold, &self.kind) {
            (Some(fold), _) => datasets.without_fold(self.variant, fold),
            (None, TaskKind::Judge(judging)) => {
                Datasets::forgetting(whole.clone(), &judging.hidden)
            }
            (None, _) => whole.clone(),
        };
        // The guesses of a fold that are counted stand for those of the whole graph, so that one
        // sifts them. Then none of them is there only because a fact was hidden.
        let is_counting =
            matches!(&self.kind, TaskKind::Guess(Guessing { keep: Keep::Counts, .. }));
        let sifting = if is_counting { whole.clone() } else { seen.clone() };
        Ok(Ready {
            task: self,
            rules: self.plausible.then(|| plausibility(&sifting)),
            contexts: self.kind.needs_contexts().then(|| contexts(&whole)),
            two_way: two_way(&whole),
            engine: self.decision.prepare(&seen, self.side, progress)?,
            whole,
            seen,
            sifting,
        })
    }
}

struct Ready<'a> {
    task: &'a Task,
    /// With nothing hidden.
    whole: Arc<Dataset>,
    /// By the engine.
    seen: Arc<Dataset>,
    /// The one of those two that says which guesses are new and plausible.
    sifting: Arc<Dataset>,
    rules: Option<Arc<Plausibility>>,
    contexts: Option<Arc<Contexts>>,
    two_way: Arc<TwoWay>,
    engine: Arc<PreparedEngine>,
}

impl Ready<'_> {
    fn perform(&self) -> Output {
        let Self { task, whole, seen, engine, .. } = self;
        let rules = self.rules.as_deref();
        let sieve = |graph| Sieve {
            graph,
            rules,
            contexts: self.contexts.as_deref(),
            rejected: &task.rejected,
        };
        match &task.kind {
            TaskKind::Rank { facts, paired, shots } => {
                let scorer =
                    EngineScorer { engine, shots: *shots, seed: task.decision.settings.seed };
                Output {
                    ranks: filter(seen).ranks(&scorer, facts, paired, rules),
                    ..Output::default()
                }
            }
            TaskKind::Guess(guessing) => {
                let sieve = sieve(&self.sifting.graph);
                Output {
                    guesses: guessing.perform(&seen.graph, engine, sieve, &self.two_way),
                    ..Output::default()
                }
            }
            TaskKind::Judge(judging) => {
                let sieve = sieve(&whole.graph);
                Output { judgements: judging.perform(seen, engine, sieve), ..Output::default() }
            }
            TaskKind::Perform { row, predicate, numbers } => {
                let perform = |swaps: &PerformedSwaps| {
                    swaps.perform(*row, *predicate, numbers.clone(), &mut Unwatched)
                };
                Output {
                    runs: engine.runner.as_performed().map(perform).unwrap_or_default(),
                    ..Output::default()
                }
            }
            TaskKind::Evidence(facts) => {
                let evidence =
                    engine.runner.as_trained().map(|trained| trained.evidence(&seen.graph, facts));
                Output { evidence: evidence.unwrap_or_default(), ..Output::default() }
            }
        }
    }
}

/// Cuts sorted facts into shares of about [`TASK_WORK`], or into eight if those would be fewer. A
/// subject stays whole.
pub fn shares(facts: &[Triple], work_of: impl Fn(&[Triple]) -> f64) -> Vec<&[Triple]> {
    let by_subject = || facts.chunk_by(|left, right| left.subject == right.subject);
    let enough = TASK_WORK.min(by_subject().map(&work_of).sum::<f64>() / 8.0);
    let mut shares = Vec::new();
    let mut start = 0;
    let mut end = 0;
    let mut subjects = 0;
    let mut work = 0.0;
    for asked in by_subject() {
        end += asked.len();
        subjects += 1;
        work += work_of(asked);
        if end == facts.len()
            || work >= enough && subjects % SUBJECTS_AT_ONCE == 0
            || work >= 2.0 * TASK_WORK
        {
            shares.push(&facts[start..end]);
            start = end;
            subjects = 0;
            work = 0.0;
        }
    }
    shares
}
