//! The `blend` engine, which is not from the paper: a sum of branches, with fitted weights for each
//! predicate.
//!
//! Each branch is linear in the state, so a selector register adds them up (a linear combination of
//! unitaries). One look-up then flags the known answers, so that no kept shot is spent on them, and
//! damps each other object by its class. The weights and those gains are fitted by the likelihood
//! of the kept shots.

mod amplitudes;
mod blended;
mod branch;
mod evidence;
mod fit;
mod gates;
mod likeness;
mod parts;
mod paths;
mod predicates;
mod reversed_routes;
mod routes;
mod search;
mod shares;
mod steps;
mod tables;
#[cfg(test)]
mod tests;
mod tuning;

pub use branch::{Branch, Fit, ObjectClass, Weights};
pub use evidence::Evidence;
use std::any::Any;

use super::smooth::{self, Smooth};
use super::workings::{Particulars, SoftFilters};
use super::{
    Costs, Dataset, EngineSettings, Offer, Parts, Runner, Scores, Simulator, Wanted, Work, Workings,
};
use crate::quantum::program::Program;
use crate::quantum::resources::Resources;
use crate::quantum::{Registers, Run};
use crate::rank::Noise;
use blended::Blended;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_graph::{Graph, Triple};
use std::sync::Arc;
use tables::Tables;

pub struct Blend;

impl Simulator for Blend {
    fn qubits(&self, registers: Registers, _: &EngineSettings) -> u32 {
        gates::QubitLayout::of(registers.with_reciprocals()).qubits()
    }

    fn check(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<()> {
        Smooth.check(dataset, settings, progress)
    }

    fn complete(&self, dataset: &Dataset, given: &EngineSettings, _: Progress) -> EngineSettings {
        tuning::by_rule_of_thumb(&dataset.graph, given)
    }

    fn work(&self, dataset: &Dataset, settings: &EngineSettings) -> Work {
        Smooth.work(dataset, settings)
    }

    fn prepare(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<Box<dyn Runner>> {
        let filters = smooth::filters(dataset, settings, progress);
        let shape = filters.shape();
        let tables = dataset.cached(
            |tables: &Tables| tables.filters.shape() == shape,
            || Tables::new(filters, progress),
        );
        Ok(Box::new(Circuits { blended: Arc::new(Blended::new(tables, None)), asked: None }))
    }
}

impl Fit {
    /// The facts are counted by whoever chose them.
    pub fn new(
        evidence: &[Evidence],
        graph: &Graph,
        validation_facts: usize,
        training_facts: usize,
    ) -> Self {
        Self {
            weights: fit::weights(evidence, 2 * graph.predicates.count()),
            validation_facts,
            training_facts,
        }
    }
}

impl dyn Runner {
    /// None unless this is `blend`, the one engine whose weights are fitted on held-out facts.
    pub fn as_trained(&self) -> Option<&Circuits> {
        (self as &dyn Any).downcast_ref()
    }
}

/// There is a circuit for each predicate. Without one, the predicate register runs them all in
/// superposition.
pub struct Circuits {
    blended: Arc<Blended>,
    asked: Option<u32>,
}

impl Circuits {
    fn entity(&self, row: usize) -> u32 {
        self.subjects()[row]
    }

    fn predicates(&self, focus: Option<u32>) -> Vec<u32> {
        let all = 0..self.blended.tables.tensor().own_predicates;
        self.asked.or(focus).map_or_else(|| all.collect(), |asked| vec![asked])
    }
}

impl Circuits {
    /// The same with these weights in place of its usual ones.
    pub fn with_fit(&self, fit: Fit) -> Box<dyn Runner> {
        let blended = Arc::new(Blended::new(self.blended.tables.clone(), Some(fit)));
        Box::new(Self { blended, asked: self.asked })
    }

    pub fn for_predicate(&self, predicate: u32) -> Box<dyn Runner> {
        Box::new(Self { blended: self.blended.clone(), asked: Some(predicate) })
    }

    /// What these sorted validation facts, which may be reciprocal, tell about the weights.
    pub fn evidence(&self, graph: &Graph, facts: &[Triple]) -> Vec<Evidence> {
        evidence::gather(&self.blended.tables, graph, facts)
    }
}

impl Runner for Circuits {
    fn subjects(&self) -> &[u32] {
        &self.blended.tables.tensor().subjects
    }

    fn run(&self, row: usize, focus: Option<u32>, progress: Progress) -> Run {
        self.blended.run(self.entity(row), &self.predicates(focus), progress)
    }

    fn scores(&self, questions: Vec<(usize, u32)>) -> Box<dyn Iterator<Item = (Scores, f64)> + '_> {
        let questions = questions.into_iter().map(|(row, predicate)| (self.entity(row), predicate));
        Box::new(self.blended.scores(questions.collect()))
    }

    fn noise(&self) -> Noise {
        Noise::ITERATIVE
    }

    /// The fit counts a negative amplitude as a miss, so that is no strength.
    fn strength(&self, _: &Graph, row: usize, run: &Run, pair: ketgraph_graph::Pair) -> f64 {
        if run.negative.as_ref().is_some_and(|negative| negative.binary_search(&pair).is_ok()) {
            return 0.0;
        }
        let weight =
            self.blended.squared_subnormalisation(self.entity(row), &self.predicates(None));
        (run.outcomes.probability(pair) * run.success_probability * weight).sqrt()
    }

    fn guess(&self, _: &Graph, rows: &[usize], wanted: &Wanted, offer: Offer) {
        let entities: Vec<u32> = rows.iter().map(|&row| self.entity(row)).collect();
        search::guess(&self.blended, &entities, wanted, offer);
    }

    fn parts(&self, _: &Dataset, answers: &[Triple]) -> Vec<Parts> {
        parts::of(&self.blended, answers)
    }
}

impl Costs for Circuits {
    fn resources(&self, row: usize) -> Option<Resources> {
        let routes: Vec<_> =
            self.predicates(None).into_iter().map(|asked| self.blended.routes(asked)).collect();
        Some(gates::resources(&self.blended.tables, self.entity(row), &routes))
    }

    fn program(&self, row: usize) -> Option<Result<Program>> {
        let unnamed = || {
            Error::Unavailable(
                "The blend engine has a circuit for each predicate. Name one.".into(),
            )
        };
        let program = |asked| {
            gates::program(&self.blended.tables, self.entity(row), self.blended.routes(asked))
        };
        Some(self.asked.ok_or_else(unnamed).and_then(program))
    }
}

impl Workings for Circuits {
    fn loaded(&self, row: usize) -> Option<Vec<(ketgraph_graph::Pair, f64)>> {
        self.blended.tables.filters.loaded(row)
    }

    fn first_filter(&self, row: usize) -> Option<super::FirstFilter<'_>> {
        self.blended.tables.filters.first_filter(row)
    }

    fn soft_filters(&self) -> Option<SoftFilters> {
        self.blended.tables.filters.soft_filters()
    }

    fn particulars(&self, row: usize, _: Progress) -> Option<Particulars> {
        Some(Particulars::Blend(shares::of_branches(
            &self.blended,
            self.entity(row),
            self.asked.unwrap_or_default(),
        )))
    }
}
