//! The `smooth` engine, which is not from the paper: three smooth filters on the tensor with
//! reciprocal facts.
//!
//! The filter σ² / (σ² + knee²) acts on (predicate, object), on the object, and on the predicate,
//! each time as an even polynomial by singular value transformation. With G = XXᵀ and F = G (G +
//! knee²)⁻¹, the amplitude of (p, o) is Σ F[s, s′] χ[s′, p′, o′] Fₚ[p′, p] F[o′, o]. So sparse
//! solves give the result at any size, and no spectrum is needed.

mod filters;
pub(super) mod gates;
mod search;
mod tensor;
#[cfg(test)]
mod tests;
mod tuning;
mod workings;

use super::{
    Costs, Dataset, EngineSettings, Offer, Parts, Runner, Scores, Simulator, Validation, Wanted,
    Work,
};
use crate::quantum::program::Program;
use crate::quantum::resources::Resources;
use crate::quantum::{Registers, Run};
use crate::rank::Noise;
pub(super) use filters::{Filters, LANES};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_graph::{Graph, Triple};
use ketgraph_settings::rounded;
pub(super) use tensor::Tensor;

/// Below this the polynomials' degrees run to millions, and a solve hardly converges.
const LEAST_KNEE: f64 = 0.01;

pub struct Smooth;

impl Simulator for Smooth {
    fn qubits(&self, registers: Registers, _: &EngineSettings) -> u32 {
        gates::qubits(registers.with_reciprocals())
    }

    fn check(&self, dataset: &Dataset, settings: &EngineSettings, _: Progress) -> Result<()> {
        let shape = tuning::first_guess(&dataset.graph, settings);
        match shape.knee.min(shape.predicate_knee) {
            LEAST_KNEE.. => Ok(()),
            knee => Err(Error::TooLarge {
                needs: format!(
                    "a knee of {} needs a polynomial of endless or enormous degree",
                    text::number(knee)
                ),
                instead: format!("Choose knees of at least {LEAST_KNEE}."),
            }),
        }
    }

    fn complete(&self, dataset: &Dataset, given: &EngineSettings, _: Progress) -> EngineSettings {
        tuning::written_into(given, tuning::first_guess(&dataset.graph, given))
    }

    fn needs_tuning(&self, _: &Dataset, given: &EngineSettings, _: Progress) -> bool {
        tuning::is_open(given)
    }

    fn tune(
        &self,
        dataset: &Dataset,
        given: &EngineSettings,
        validation: &dyn Validation,
        _: Progress,
    ) -> Result<EngineSettings> {
        let shape = tuning::choose(given, self.work(dataset, given).question, validation)?;
        Ok(tuning::written_into(given, shape))
    }

    /// A question is two solves, and each further predicate of its subject is one.
    fn work(&self, dataset: &Dataset, _: &EngineSettings) -> Work {
        let graph = &dataset.graph;
        let solve = 60.0 * graph.train().len() as f64 + 240.0 * graph.entities.count() as f64;
        Work { question: 2.0 * solve, subject: (1 + graph.predicates.count()) as f64 * solve }
    }

    /// Higher knees take lower degrees, and lose more shots.
    fn candidates(&self, _: &Dataset, tuned: &EngineSettings) -> Vec<EngineSettings> {
        let with = |[entities, predicates]: [f64; 2]| EngineSettings {
            knee: tuned.knee.map(|knee| rounded(entities * knee)),
            predicate_knee: tuned.predicate_knee.map(|knee| rounded(predicates * knee)),
            ..*tuned
        };
        [[4.0, 1.0], [2.5, 1.0], [2.5, 0.5], [1.6, 1.0], [1.6, 0.5], [1.0, 1.0]].map(with).into()
    }

    fn prepare(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<Box<dyn Runner>> {
        Ok(Box::new(filters(dataset, settings, progress)))
    }
}

pub(super) fn filters(dataset: &Dataset, settings: &EngineSettings, progress: Progress) -> Filters {
    let shape = tuning::first_guess(&dataset.graph, settings);
    progress("Adding the reciprocal facts", 0.0);
    let tensor = dataset.cached(
        |tensor: &Tensor| tensor.weighting == shape.weighting,
        || Tensor::new(&dataset.graph, shape.weighting),
    );
    Filters::new(tensor, shape.knee, shape.predicate_knee)
}

impl Runner for Filters {
    fn subjects(&self) -> &[u32] {
        &self.tensor.subjects
    }

    fn run(&self, row: usize, focus: Option<u32>, progress: Progress) -> Run {
        self.run_subject(self.tensor.subjects[row], focus, progress)
    }

    fn scores(&self, questions: Vec<(usize, u32)>) -> Box<dyn Iterator<Item = (Scores, f64)> + '_> {
        let questions: Vec<_> = questions
            .into_iter()
            .map(|(row, predicate)| (self.tensor.subjects[row], predicate))
            .collect();
        let scales: Vec<f64> = questions
            .iter()
            .map(|question| self.tensor.row_weights[question.0 as usize].recip())
            .collect();
        let squared = |amplitudes: Vec<f32>| {
            let reached = (0..).zip(amplitudes).filter(|entry| entry.1 != 0.0);
            reached.map(|(object, amplitude)| (object, f64::from(amplitude).powi(2))).collect()
        };
        Box::new(self.amplitudes(questions).map(squared).zip(scales))
    }

    fn noise(&self) -> Noise {
        Noise::ITERATIVE
    }

    fn row_weight(&self, _: &Graph, row: usize) -> f64 {
        self.tensor.row_weights[self.tensor.subjects[row] as usize]
    }

    fn guess(&self, _: &Graph, rows: &[usize], wanted: &Wanted, offer: Offer) {
        let subjects: Vec<u32> = rows.iter().map(|&row| self.tensor.subjects[row]).collect();
        search::guess(self, &subjects, wanted, offer);
    }

    fn parts(&self, _: &Dataset, answers: &[Triple]) -> Vec<Parts> {
        answers
            .chunks(LANES)
            .flat_map(|answers| self.terms::<f32, LANES>(answers))
            .map(Parts::from)
            .collect()
    }
}

impl Costs for Filters {
    fn resources(&self, row: usize) -> Option<Resources> {
        Some(gates::resources(self, self.tensor.subjects[row]))
    }

    fn classical_passes(&self, row: usize, predicate: u32) -> Option<f64> {
        Some(self.passes_over_facts(self.tensor.subjects[row], predicate))
    }

    fn program(&self, row: usize) -> Option<Result<Program>> {
        Some(gates::program(self, self.tensor.subjects[row]))
    }
}
