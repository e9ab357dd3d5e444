//! An engine before it has met a graph: its size, its choices, and its preparing, which gives a
//! [`Runner`].

use super::{Dataset, EngineSettings, GraphSize, Runner};
use crate::quantum::Registers;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_graph::{Graph, Side, Triple};

/// About how many multiplications scoring takes. It decides how many facts are scored, and who
/// shares the work.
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
    /// The graph whose validation split is used. If the user's has none, this one holds some
    /// training facts out.
    fn graph(&self) -> &Graph;

    /// The mean reciprocal rank of these validation facts. `done` is the finished share of the
    /// whole search.
    fn quality(
        &self,
        candidate: &EngineSettings,
        facts: &[Triple],
        sides: &[Side],
        done: f64,
    ) -> Result<f64>;
}

pub trait Simulator: Sync {
    /// Of the circuit that is simulated.
    fn qubits(&self, registers: Registers, settings: &EngineSettings) -> u32;

    /// Refuses what is too large to simulate, from the graph's size alone.
    fn check_size(&self, _size: &GraphSize, _settings: &EngineSettings) -> Result<()> {
        Ok(())
    }

    /// Refuses, before anything large is allocated, what [`Self::prepare`] could not do.
    fn check(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<()> {
        self.check_size(&GraphSize::of_encoding(&dataset.encoding(progress)), settings)
    }

    /// Fills in a quick first guess for each setting that was not given.
    fn complete(
        &self,
        dataset: &Dataset,
        given: &EngineSettings,
        progress: Progress,
    ) -> EngineSettings {
        EngineSettings { threshold: Some(dataset.threshold(given, progress)), ..*given }
    }

    /// Whether [`Self::tune`] has anything to choose.
    fn needs_tuning(
        &self,
        _dataset: &Dataset,
        _given: &EngineSettings,
        _progress: Progress,
    ) -> bool {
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

    /// Whether `engine=auto` tries it on a graph of this size.
    fn contends(&self, _size: &GraphSize, _settings: &EngineSettings) -> bool {
        false
    }

    fn work(&self, dataset: &Dataset, _settings: &EngineSettings) -> Work {
        Work::of_run(6.0 * dataset.graph.train().len() as f64)
    }

    /// Settings from cheap to dear, of which the best for each budget is chosen on validation.
    /// `tuned` are the engine's settings where cost is no object.
    fn candidates(&self, _dataset: &Dataset, tuned: &EngineSettings) -> Vec<EngineSettings> {
        vec![*tuned]
    }

    /// Does all that no change of subject alters. The settings are complete, and have passed
    /// [`Self::check`].
    fn prepare(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<Box<dyn Runner>>;
}
