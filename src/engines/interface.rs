//! What every engine provides: a [`Simulator`] that sizes it and prepares it for a graph, and the [`Runner`] that this
//! gives, which answers one subject after another. Most methods have a default that suits a plain filter at τ.

use super::{Dataset, EngineSettings, Evidence, Fit, GraphSize, Parts, Terms};
use crate::error::Result;
use crate::figure::{Figure, Report};
use crate::graph::{Graph, Pair, Side, Triple};
use crate::progress::{Progress, SILENT};
use crate::quantum::program::Program;
use crate::quantum::resources::Resources;
use crate::quantum::{PhaseEstimation, Registers, Run, Shots};
use crate::rank::Noise;
use crate::spectrum::Basis;
use std::any::Any;
use std::sync::Arc;

/// Objects with their scores, sorted by object. One that is left out scores 0.
pub type Scores = Vec<(u32, f64)>;

/// What a search for missing facts is after.
pub struct Wanted<'a> {
    /// Those that may be guessed, sorted.
    pub predicates: &'a [u32],
    /// Whether each of them is tried for every subject, whatever that costs.
    pub is_exhaustive: bool,
    /// Whether the answers for a subject and a predicate are of interest. It never changes which predicates are tried.
    pub question: &'a dyn Fn(u32, u32) -> bool,
    /// Whether a fact could be listed.
    pub fact: &'a dyn Fn(Triple) -> bool,
}

/// Takes a subject, a predicate and the strength of each object.
pub type Offer<'a> = &'a mut dyn FnMut(u32, u32, Scores);

/// About how many multiplications scoring takes. It decides how many facts are scored, and who shares the work.
#[derive(Clone, Copy)]
pub struct Work {
    pub question: f64,
    /// For every predicate of one subject.
    pub subject: f64,
}

impl Work {
    /// Where one run answers for every predicate.
    pub fn of_run(work: f64) -> Self {
        Self { question: work, subject: work }
    }
}

/// Scores an engine's candidate settings on held-out facts that are not the test split.
pub trait Validation {
    /// The graph whose validation split is used. If the user's has none, this one holds some training facts out.
    fn graph(&self) -> &Graph;

    /// The mean reciprocal rank of these validation facts. `done` is the finished share of the whole search.
    fn quality(&self, candidate: &EngineSettings, facts: &[Triple], sides: &[Side], done: f64) -> Result<f64>;
}

pub trait Simulator: Sync {
    /// The keys of the settings that have a bearing on it.
    fn settings(&self) -> &'static [&'static str];

    /// Of the circuit that is simulated.
    fn qubits(&self, registers: Registers, settings: &EngineSettings) -> u32;

    /// Refuses what is too large to simulate, from the graph's size alone.
    fn fit(&self, _size: &GraphSize, _settings: &EngineSettings) -> Result<()> {
        Ok(())
    }

    /// Of the state vector that a run holds, where it holds one.
    #[cfg(feature = "workers")]
    fn state_bytes(&self, _size: &GraphSize, _settings: &EngineSettings) -> f64 {
        0.0
    }

    /// Refuses, before anything large is allocated, what [`Self::prepare`] could not do.
    fn check(&self, dataset: &Dataset, settings: &EngineSettings, progress: Progress) -> Result<()> {
        self.fit(&GraphSize::of_encoding(&dataset.encoding(progress)), settings)
    }

    /// Fills in a quick first guess for each setting that was not given.
    fn complete(&self, dataset: &Dataset, given: &EngineSettings, progress: Progress) -> EngineSettings {
        EngineSettings { threshold: Some(dataset.threshold(given, progress)), ..*given }
    }

    /// Whether [`Self::tune`] has anything to choose.
    fn needs_tuning(&self, _dataset: &Dataset, _given: &EngineSettings, _progress: Progress) -> bool {
        false
    }

    /// Like [`Self::complete`], but chooses on validation.
    fn tune(
        &self,
        dataset: &Dataset,
        given: &EngineSettings,
        _validation: &dyn Validation,
        progress: Progress,
    ) -> Result<EngineSettings> {
        Ok(self.complete(dataset, given, progress))
    }

    /// Whether it has weights that are fitted on held-out facts; see [`Runner::evidence`].
    fn is_fitted(&self) -> bool {
        false
    }

    /// Whether `engine=auto` tries it on a graph of this size.
    fn contends(&self, _size: &GraphSize, _settings: &EngineSettings) -> bool {
        false
    }

    fn work(&self, dataset: &Dataset, _settings: &EngineSettings) -> Work {
        Work::of_run(6.0 * dataset.graph.train().len() as f64)
    }

    /// Settings from cheap to dear, of which the best for each budget is chosen on validation. `tuned` are the engine's
    /// settings where cost is no object.
    fn candidates(&self, _dataset: &Dataset, tuned: &EngineSettings) -> Vec<EngineSettings> {
        vec![*tuned]
    }

    /// The calls for an answer grow as κ = ‖X‖ / τ to this power. None for an engine that is no algorithm.
    fn growth_in_kappa(&self) -> Option<i32>;

    /// Does all that no change of subject alters. The settings are complete, and have passed [`Self::check`].
    fn prepare(&self, dataset: &Dataset, settings: &EngineSettings, progress: Progress) -> Result<Box<dyn Runner>>;
}

/// A `row` is a place in [`Self::subjects`].
pub trait Runner: Any + Send + Sync {
    /// The entities that can be asked about, in order.
    fn subjects(&self) -> &[u32];

    /// For an engine that is fitted: the same with these weights in place of its usual ones.
    fn with_fit(&self, _fit: Fit) -> Option<Box<dyn Runner>> {
        None
    }

    /// What these sorted validation facts, which may be reciprocal, tell about the weights.
    fn evidence(&self, _graph: &Graph, _facts: &[Triple]) -> Vec<Evidence> {
        Vec::new()
    }

    /// For an engine whose circuit depends on the asked predicate.
    fn for_predicate(&self, _predicate: u32) -> Option<Box<dyn Runner>> {
        None
    }

    /// Steps 2 to 9. An engine for which it is much quicker may list only the outcomes with the `focus` predicate.
    fn run(&self, row: usize, focus: Option<u32>, progress: Progress) -> Run;

    /// The same run by the quickest means, such as a closed form that the tests hold equal to the gates.
    fn run_quickly(&self, row: usize) -> Run {
        self.run(row, None, SILENT)
    }

    fn shots(&self, _row: usize, run: &Run, shots: u64, seed: u64) -> Shots {
        Shots::take(run, shots, seed)
    }

    /// The scores for each (row, predicate), with the factor that makes them the probabilities of succeeding with each
    /// answer. The questions are sorted.
    fn scores(&self, questions: Vec<(usize, u32)>) -> Box<dyn Iterator<Item = (Scores, f64)> + '_> {
        let mut last: Option<(usize, Run)> = None;
        Box::new(questions.into_iter().map(move |(row, predicate)| {
            last.take_if(|last| last.0 != row);
            let run = &last.get_or_insert_with(|| (row, self.run_quickly(row))).1;
            (run.outcomes.objects(predicate), run.success_probability)
        }))
    }

    /// How far apart rounding can put two equal scores.
    fn noise(&self) -> Noise {
        Noise::PROBABILITY
    }

    /// The squared length of the row before step 2 makes a state of it.
    fn row_weight(&self, graph: &Graph, row: usize) -> f64 {
        graph.known_about(self.subjects()[row]).len() as f64
    }

    /// The size of an outcome's entry in the filtered tensor, which unlike a probability compares across subjects.
    #[cfg(any(feature = "workers", test))]
    fn strength(&self, graph: &Graph, row: usize, run: &Run, pair: Pair) -> f64 {
        (run.outcomes.probability(pair) * run.success_probability * self.row_weight(graph, row)).sqrt()
    }

    /// Offers the answers that it expects of these rows, each with its strength. An engine that cannot afford every
    /// predicate looks where it expects a wanted fact.
    fn guess(&self, graph: &Graph, rows: &[usize], _wanted: &Wanted, offer: Offer) {
        for &row in rows {
            let run = self.run_quickly(row);
            let scale = run.success_probability * self.row_weight(graph, row);
            for answers in run.outcomes.0.chunk_by(|left, right| left.0.predicate == right.0.predicate) {
                let strengths = answers.iter().map(|(pair, probability)| (pair.object, (probability * scale).sqrt()));
                offer(self.subjects()[row], answers[0].0.predicate, strengths.collect());
            }
        }
    }

    /// Where each answer's amplitude came from. Where an engine has no [`Self::gains`] and no parts, they are empty.
    fn parts(&self, dataset: &Dataset, answers: &[Triple]) -> Vec<Parts> {
        let of_answer = |answer: Triple| {
            let row = self.subjects().binary_search(&answer.subject).ok()?;
            let (basis, gains) = self.gains(row)?;
            let weights = dataset.encoding(SILENT).subject_weights(&*basis, row, &gains);
            Some(Terms::of_rows(dataset, &weights, answer).into())
        };
        answers.iter().map(|&answer| of_answer(answer).unwrap_or_default()).collect()
    }

    /// For one shot. None for an engine that is no algorithm.
    fn resources(&self, row: usize) -> Option<Resources>;

    /// How often a classical computer would read the whole graph to work out one question's exact scores by sparse
    /// products. None for an engine whose filter is not suited to that.
    fn classical_passes(&self, _row: usize, _predicate: u32) -> Option<f64> {
        None
    }

    /// The whole run as gates. None if it cannot be written as one circuit.
    fn program(&self, _row: usize) -> Option<Result<Program>> {
        None
    }

    /// Where the engine acts on X's singular vectors one by one: those that matter to this row, and the factor by which
    /// each comes through. With a finite clock that is the branch in which the clock returns to zero.
    fn gains(&self, _row: usize) -> Option<(Arc<dyn Basis>, Vec<f64>)> {
        None
    }

    /// Where the engine has the paper's steps 3 to 8.
    fn phase_estimation(&self) -> Option<PhaseEstimation> {
        None
    }

    /// The input register's weight on each of the singular vectors of [`Self::gains`] after step 8, where copies of ρ
    /// have blurred it.
    fn blurred_populations(&self, _row: usize) -> Option<Vec<f64>> {
        None
    }

    /// The amplitudes that step 2 loads, where those are not equal ones on the subject's facts.
    #[cfg(any(feature = "workers", test))]
    fn loaded(&self, _row: usize) -> Option<Vec<(Pair, f64)>> {
        None
    }

    /// For an engine whose first filter is not on X itself, so that [`Self::gains`] cannot tell.
    #[cfg(any(feature = "workers", test))]
    fn first_filter(&self, _row: usize) -> Option<super::FirstFilter<'_>> {
        None
    }

    /// What the reader should know about how a run was made, or about its settings.
    fn notes(&self) -> Vec<String> {
        Vec::new()
    }

    /// Takes the place of the spectrum and τ beside an answer, for an engine without a threshold.
    fn filter_figure(&self) -> Option<Figure> {
        None
    }

    /// The pictures and numbers of the engine's own stage, and the keys of the run's statistics to show with them.
    fn stage(&self, _row: usize, _progress: Progress) -> (Report, &'static [&'static str]) {
        (Report::default(), &[])
    }

    /// Where one answer's amplitude came from, for an engine whose [`Self::gains`] do not tell. The graph is the
    /// transposed one if subjects are `asked` for.
    fn explain(&self, _graph: &Graph, _asked: Side, _row: usize, _answer: Pair) -> Option<Report> {
        None
    }
}
