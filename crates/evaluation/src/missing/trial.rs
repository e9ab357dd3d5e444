//! The measurement behind the chances: how strong known facts are when they are hidden, and how
//! strong the guesses are.
//!
//! Both are measured on the graph without one fold of its facts after another, since every strength
//! shifts a little when facts are hidden. Each fold counts the guesses about its own share of the
//! entities.

use crate::background::{SlowResult, SlowWork};
use crate::tasks::guessing::{Guessing, Keep};
use crate::tasks::tally::{Tally, Trial};
use crate::tasks::{Batch, Task, TaskKind, plausibility, shares};
use crate::{Decision, Evaluator, Sample, Scoring, Source, Variant};
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_base::random::sample;
use ketgraph_graph::{FOLDS, Side, Split, Triple};

/// Folds are hidden in turn until this many facts have been, and this many for each predicate.
const ENOUGH_HIDDEN: usize = 1400;
const ENOUGH_FOR_A_PREDICATE: usize = 30;
/// Entities are asked about until they have about this many known facts, and this many for each
/// predicate.
const ENOUGH_SEARCHED: usize = 12_000;
const SEARCHED_FOR_A_PREDICATE: usize = 200;
/// Multiplications for each of the two parts.
const MOST_WORK: f64 = 1e11;
const COMPARISON_WORK: f64 = 7.5e9;
const LEAST_COMPARED: usize = 10;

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
        let graph = self.datasets.graph(Variant::AsLoaded);
        let subject_work = self.search_work(decision, progress)?;
        let question_work = subject_work / 2.0;
        let folds = self.hidden_by_fold((MOST_WORK / question_work) as usize);
        let hidden: usize = folds.iter().map(Vec::len).sum();
        let facts = ENOUGH_SEARCHED.max(SEARCHED_FOR_A_PREDICATE * graph.predicates.count());
        let enough = graph.entities.count() as f64 * facts as f64 / graph.train().len() as f64;
        let entities = self.in_search_order(enough.min(MOST_WORK / subject_work) as usize);

        let task = |fold, subjects, keep| {
            let kind = TaskKind::Guess(Guessing::of_any_fact(subjects, keep));
            Task { fold: Some(fold), plausible, ..Task::new(decision, Variant::AsLoaded, kind) }
        };
        let mut tasks = Vec::new();
        for (fold, facts) in folds.iter().enumerate() {
            for share in shares(facts, |_| question_work) {
                tasks.push(task(
                    fold,
                    share.iter().map(|fact| fact.subject).collect(),
                    Keep::Only(share.to_vec()),
                ));
            }
        }
        let recalling = tasks.len();
        for (fold, own) in entities.chunks(entities.len().div_ceil(folds.len())).enumerate() {
            let in_a_task = super::search::subjects_in_a_task(subject_work, own.len());
            tasks.extend(
                own.chunks(in_a_task).map(|subjects| task(fold, subjects.to_vec(), Keep::Counts)),
            );
        }
        let work = question_work * hidden as f64 + subject_work * entities.len() as f64;
        let batch =
            Batch { tasks, work, doing: "Hiding known facts and guessing them", span: [0.0, 1.0] };
        let outputs = self.executor.run(&self.datasets, batch, progress)?;
        let [recalled, guesses] = <[_; 2]>::from(outputs.split_at(recalling))
            .map(|outputs| Tally::sum(outputs.iter().map(|output| &output.guesses.tally)));
        let rules =
            plausible.then(|| plausibility(self.datasets.get(Variant::AsLoaded, Side::Object)));
        let fills_gaps =
            |predicate| rules.as_ref().is_some_and(|rules| rules.limits_objects(predicate));
        Ok(Trial {
            recalled,
            hidden,
            guesses,
            share_hidden: hidden as f64 / graph.train().len() as f64,
            share_searched: entities.len() as f64 / graph.entities.count() as f64,
            fills_gaps: graph.predicates.ids().map(fills_gaps).collect(),
            warning: self.against_counting(decision, progress)?,
        })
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

    /// There is at least one fold.
    fn hidden_by_fold(&self, affordable: usize) -> Vec<Vec<Triple>> {
        let predicates = self.datasets.graph(Variant::AsLoaded).predicates.count();
        let mut wanted =
            ENOUGH_HIDDEN.max(ENOUGH_FOR_A_PREDICATE * predicates).min(affordable).max(1);
        let mut folds = Vec::new();
        while wanted > 0 && folds.len() < FOLDS {
            let hidden = sample(&self.datasets.fold(Variant::AsLoaded, folds.len()).hidden, wanted);
            wanted -= hidden.len();
            folds.push(hidden);
        }
        folds
    }
}
