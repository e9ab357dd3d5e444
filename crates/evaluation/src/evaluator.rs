//! One graph with the means to run engines on it, and the choices that have been made on its
//! validation split.

use super::background::{Background, Finished, SlowResult, SlowWork};
use super::datasets::{Datasets, Variant};
use super::tasks::ranking::Ranks;
use super::tasks::{Batch, Executor, Task, TaskKind, Threads, shares};
use super::{Decision, Review};
use ketgraph_algorithm::engines::{Dataset, Simulators, Work};
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_graph::{Graph, Side, Triple, run_of, sorted_once};
use std::cell::Cell;
use std::sync::Arc;

type Finish = fn(&Evaluator, SlowWork, Progress) -> Result<Finished>;

/// What a program has to compute with.
pub struct Means {
    pub simulators: Simulators,
    pub executor: Box<dyn Executor>,
}

/// Every engine, on every core.
impl Default for Means {
    fn default() -> Self {
        Self { simulators: Simulators::ALL, executor: Box::new(Threads) }
    }
}

pub struct Evaluator {
    pub datasets: Datasets,
    pub background: Background,
    pub review: Review,
    pub(super) executor: Box<dyn Executor>,
    /// None to postpone slow work. A worker that never sets it is built without that code.
    pub(super) finish: Cell<Option<Finish>>,
}

/// Held-out facts to be ranked by an engine.
#[derive(Clone, Copy)]
pub(super) struct Ranking<'a> {
    pub variant: Variant,
    pub facts: &'a [Triple],
    pub sides: &'a [Side],
    pub paired: &'a [Triple],
    pub shots: Option<u64>,
    pub plausible: bool,
    pub doing: &'a str,
    pub span: [f64; 2],
}

impl<'a> Ranking<'a> {
    pub fn of(variant: Variant, facts: &'a [Triple], sides: &'a [Side]) -> Self {
        let doing = "Ranking the held-out facts";
        Self {
            variant,
            facts,
            sides,
            paired: &[],
            shots: None,
            plausible: false,
            doing,
            span: [0.0, 1.0],
        }
    }
}

/// The facts as the dataset of a side has them, sorted.
pub(super) fn facing(side: Side, facts: &[Triple]) -> Vec<Triple> {
    sorted_once(facts.iter().map(|fact| fact.facing(side)).collect())
}

/// Puts ranks that are in the order of [`facing`] back in the order of `facts`.
pub(super) fn in_order_of(facts: &[Triple], side: Side, ranks: &[Ranks]) -> Vec<Ranks> {
    let faced = facing(side, facts);
    facts
        .iter()
        .map(|fact| ranks[faced.partition_point(|&other| other < fact.facing(side))])
        .collect()
}

impl Evaluator {
    pub fn new(graph: Graph, means: Means) -> Self {
        let datasets = Datasets::new(graph, means.simulators);
        Self {
            background: Background::new(datasets.graph(Variant::AsLoaded).clone()),
            datasets,
            review: Review::default(),
            executor: means.executor,
            finish: Cell::new(None),
        }
    }

    /// From now on slow work is postponed, as it is at first.
    pub fn postpone(&self) {
        self.finish.set(None);
    }

    /// The result of slow work; none if it is postponed.
    pub(super) fn slowly(&self, work: SlowWork, progress: Progress) -> Result<Option<SlowResult>> {
        let known = self.background.result_of(&work);
        if known.is_some() {
            return Ok(known);
        }
        let Some(finish) = self.finish.get() else {
            self.background.postponed.borrow_mut().push(work);
            return Ok(None);
        };
        Ok(Some(finish(self, work, progress)?.result))
    }

    /// The graph that questions are asked of: as loaded, with the guesses that its owner has
    /// accepted.
    pub fn reviewed(&self, side: Side) -> Arc<Dataset> {
        self.datasets.knowing(&self.review.accepted, side)
    }

    /// Refuses what is too large. With shots, every predicate of a subject is worked out.
    pub(super) fn work(
        &self,
        decision: &Decision,
        variant: Variant,
        shots: bool,
        progress: Progress,
    ) -> Result<Work> {
        let simulator = self.datasets.simulator(decision.engine);
        let dataset = self.datasets.get(variant, Side::Object);
        simulator.check(dataset, &decision.settings, progress)?;
        let work = simulator.work(dataset, &decision.settings);
        Ok(if shots { Work::of_run(work.subject) } else { work })
    }

    /// For each side, the ranks of each fact.
    pub(super) fn rank(
        &self,
        decision: &Decision,
        ranking: Ranking,
        progress: Progress,
    ) -> Result<Vec<Vec<Ranks>>> {
        let Ranking { variant, facts, sides, shots, plausible, doing, span, .. } = ranking;
        let work = self.work(decision, variant, shots.is_some(), progress)?;
        let mut batch = Batch { tasks: Vec::new(), work: 0.0, doing, span };
        for &side in sides {
            self.datasets.simulator(decision.engine).check(
                self.datasets.get(variant, side),
                &decision.settings,
                progress,
            )?;
            let faced = facing(side, facts);
            let paired = if side == Side::Object { ranking.paired } else { &[] };
            let work_of =
                |asked: &[Triple]| match run_of(paired, asked[0].subject, |fact| fact.subject) {
                    [] => work.subject.min(work.question * asked.len() as f64),
                    _ => work.subject,
                };
            batch.work += faced
                .chunk_by(|left, right| left.subject == right.subject)
                .map(work_of)
                .sum::<f64>();
            batch.tasks.extend(shares(&faced, work_of).into_iter().map(|share| {
                let paired = share
                    .iter()
                    .copied()
                    .filter(|fact| paired.binary_search(fact).is_ok())
                    .collect();
                let kind = TaskKind::Rank { facts: share.to_vec(), paired, shots };
                Task { side, plausible, ..Task::new(decision, variant, kind) }
            }));
        }
        let outputs = self.executor.run(&self.datasets, batch, progress)?;
        let ranks: Vec<Ranks> = outputs.into_iter().flat_map(|output| output.ranks).collect();
        Ok(sides
            .iter()
            .zip(ranks.chunks(facts.len().max(1)))
            .map(|(&side, ranks)| in_order_of(facts, side, ranks))
            .collect())
    }
}
