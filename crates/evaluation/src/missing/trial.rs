//! The measurement behind the chances: how strong known facts are when they are hidden, and how
//! strong the guesses are.
//!
//! Both are measured on the graph without one fold of its facts after another, since every strength
//! shifts a little when facts are hidden. Each fold counts the guesses about its own share of the
//! entities.

use crate::background::{SlowResult, SlowWork};
use crate::chances::{Recall, Tally, Trial};
use crate::datasets::FoldName;
use crate::tasks::guessing::{Guessing, Keep};
use crate::tasks::{Batch, Task, TaskKind, contexts, shares};
use crate::{Decision, Evaluator, Sample, Scoring, Source, Variant};
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_base::random::sample;
use ketgraph_graph::{FOLDS, Folds, Graph, Loss, Side, Split, Triple};

/// Folds are hidden in turn until this many facts have been, and this many for each predicate.
const ENOUGH_HIDDEN: usize = 1400;
const ENOUGH_FOR_A_PREDICATE: usize = 30;
/// Entities are asked about until they have about this many known facts, and this many for each
/// predicate.
const ENOUGH_SEARCHED: usize = 12_000;
const SEARCHED_FOR_A_PREDICATE: usize = 200;
/// Multiplications for each part.
const MOST_WORK: f64 = 1e11;
const COMPARISON_WORK: f64 = 7.5e9;
const LEAST_COMPARED: usize = 10;
/// Each way of hiding facts, and the counting of the guesses.
const PARTS: usize = Loss::ALL.len() + 1;

/// What all parts of one trial share.
struct Setup<'a> {
    decision: &'a Decision,
    plausible: bool,
    /// Multiplications to search one subject.
    subject_work: f64,
    progress: Progress<'a>,
}

impl Setup<'_> {
    fn task(&self, fold: FoldName, subjects: Vec<u32>, keep: Keep) -> Task {
        let kind = TaskKind::Guess(Guessing { subjects, keep });
        Task {
            fold: Some(fold),
            plausible: self.plausible,
            ..Task::new(self.decision, Variant::AsLoaded, kind)
        }
    }

    fn question_work(&self) -> f64 {
        self.subject_work / 2.0
    }
}

fn batch(tasks: Vec<Task>, work: f64, part: usize) -> Batch<'static> {
    let span = [part, part + 1].map(|done| done as f64 / PARTS as f64);
    Batch { tasks, work, doing: "Hiding known facts and guessing them", span }
}

/// There is at least one fold.
fn hidden_by_fold(graph: &Graph, folds: &Folds, affordable: usize) -> Vec<Vec<Triple>> {
    let enough = ENOUGH_HIDDEN.max(ENOUGH_FOR_A_PREDICATE * graph.predicates.count());
    let mut wanted = enough.min(affordable).max(1);
    let mut hidden = Vec::new();
    while wanted > 0 && hidden.len() < FOLDS {
        let facts = sample(&folds.facts(hidden.len()), wanted);
        wanted -= facts.len();
        hidden.push(facts);
    }
    hidden
}

impl Evaluator {
    /// None while it is postponed, or the settings are only a first guess.
    pub fn trial(
        &self,
        decision: &Decision,
        plausible: bool,
        progress: Progress,
    ) -> Result<Option<Trial>> {
        if decision.source == Source::FirstGuess {
            return Ok(None);
        }
        let result =
            self.slowly(SlowWork::Trial { decision: decision.clone(), plausible }, progress)?;
        Ok(if let Some(SlowResult::Trial(trial)) = result { Some(trial) } else { None })
    }

    pub(crate) fn run_trial(
        &self,
        decision: &Decision,
        plausible: bool,
        progress: Progress,
    ) -> Result<Trial> {
        let dataset = self.datasets.get(Variant::AsLoaded, Side::Object);
        let graph = &dataset.graph;
        let setup = Setup {
            decision,
            plausible,
            subject_work: self.search_work(decision, progress)?,
            progress,
        };
        let single = self.recall(&setup, Loss::Single, 0)?;
        let facts = ENOUGH_SEARCHED.max(SEARCHED_FOR_A_PREDICATE * graph.predicates.count());
        let enough = graph.entities.count() as f64 * facts as f64 / graph.train().len() as f64;
        let entities = self.in_search_order(enough.min(MOST_WORK / setup.subject_work) as usize);
        let folds = ((single.share_hidden * FOLDS as f64).round() as usize).max(1);
        // This comes next, as it uses the same folds.
        let guesses = self.count_guesses(&setup, &entities, folds, 1)?;
        let by_pairs = self.recall(&setup, Loss::Pair, 2)?;
        let by_groups = self.recall(&setup, Loss::Group, 3)?;
        Ok(Trial {
            recalls: vec![single, by_pairs, by_groups],
            guesses,
            share_searched: entities.len() as f64 / graph.entities.count() as f64,
            blanks: contexts(dataset).blanks(),
            warning: self.against_counting(decision, progress)?,
        })
    }

    fn recall(&self, setup: &Setup, loss: Loss, part: usize) -> Result<Recall> {
        let dataset = self.datasets.get(Variant::AsLoaded, Side::Object);
        let graph = &dataset.graph;
        let folds = Folds::of(graph, loss);
        let by_fold = hidden_by_fold(graph, &folds, (MOST_WORK / setup.question_work()) as usize);
        let mut hidden = vec![0; graph.predicates.count()];
        let mut tasks = Vec::new();
        for (number, facts) in by_fold.iter().enumerate() {
            for fact in facts {
                hidden[fact.predicate as usize] += 1;
            }
            for share in shares(facts, |_| setup.question_work()) {
                let subjects = share.iter().map(|fact| fact.subject).collect();
                tasks.push(setup.task(
                    FoldName { loss, number },
                    subjects,
                    Keep::Only(share.to_vec()),
                ));
            }
        }
        let all_hidden = hidden.iter().sum::<usize>().max(1) as f64;
        let batch = batch(tasks, setup.question_work() * all_hidden, part);
        let contexts = contexts(dataset);
        let mut recalled = Tally::default();
        for output in self.executor.run(&self.datasets, batch, setup.progress)? {
            for guess in output.guesses.kept.into_iter().map(|rated| rated.guess) {
                recalled.count(contexts.of_hidden(guess.fact, &folds), guess.strength);
            }
        }
        Ok(Recall { loss, hidden, share_hidden: all_hidden / graph.train().len() as f64, recalled })
    }

    fn count_guesses(
        &self,
        setup: &Setup,
        entities: &[u32],
        folds: usize,
        part: usize,
    ) -> Result<Tally> {
        let mut tasks = Vec::new();
        for (number, own) in entities.chunks(entities.len().div_ceil(folds)).enumerate() {
            let fold = FoldName { loss: Loss::Single, number };
            for subjects in
                own.chunks(super::search::subjects_in_a_task(setup.subject_work, own.len()))
            {
                tasks.push(setup.task(fold, subjects.to_vec(), Keep::Counts));
            }
        }
        let batch = batch(tasks, setup.subject_work * entities.len() as f64, part);
        let mut guesses = Tally::default();
        for output in self.executor.run(&self.datasets, batch, setup.progress)? {
            guesses.add(&output.guesses.tally);
        }
        Ok(guesses)
    }

    /// Says so if the engine does no better than counting. One that is fitted has counting among
    /// its branches.
    fn against_counting(&self, decision: &Decision, progress: Progress) -> Result<Option<String>> {
        let variant = self.datasets.for_scoring();
        if decision.engine.about().is_trained {
            return Ok(None);
        }
        // The test split played no part in choosing the settings, so it is the fair one for a
        // comparison.
        let graph = self.datasets.graph(variant);
        let split = if graph.facts(Split::Test).is_empty() { Split::Valid } else { Split::Test };
        let affordable = COMPARISON_WORK / self.work(decision, variant, false, progress)?.question;
        let facts = sample(graph.facts(split), (affordable as usize).clamp(50, 1000));
        if facts.len() < LEAST_COMPARED {
            return Ok(None);
        }
        let scoring = Scoring { split, sample: Sample::All, shots: None, plausible: false };
        Ok(self
            .score_engine_on(decision, &scoring, facts, &[], progress)?
            .no_better_than_counting())
    }
}
