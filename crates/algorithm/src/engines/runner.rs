//! An engine that has been prepared for a graph. It has three jobs, each a trait: running,
//! [`Costs`] and [`Workings`].
//!
//! Most methods have a default that suits a plain filter at τ. A `row` is a place in
//! [`Runner::subjects`].

use super::{Dataset, Parts, Terms, Workings};
use crate::quantum::program::Program;
use crate::quantum::resources::Resources;
use crate::quantum::{Run, Shots};
use crate::rank::Noise;
use crate::spectrum::Basis;
use ketgraph_base::error::Result;
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_graph::{Graph, Pair, Triple};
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
    /// Whether the answers for a subject and a predicate are of interest. It never changes which
    /// predicates are tried.
    pub question: &'a dyn Fn(u32, u32) -> bool,
    /// Whether a fact could be listed.
    pub fact: &'a dyn Fn(Triple) -> bool,
}

/// Takes a subject, a predicate and the strength of each object.
pub type Offer<'a> = &'a mut dyn FnMut(u32, u32, Scores);

/// Answers one subject after another.
pub trait Runner: Costs + Workings + Any + Send + Sync {
    /// The entities that can be asked about, in order.
    fn subjects(&self) -> &[u32];

    /// Steps 2 to 9. An engine for which it is much quicker may list only the outcomes with the
    /// `focus` predicate.
    fn run(&self, row: usize, focus: Option<u32>, progress: Progress) -> Run;

    /// The same run by the quickest means, such as a closed form that the tests hold equal to the
    /// gates.
    fn run_quickly(&self, row: usize) -> Run {
        self.run(row, None, SILENT)
    }

    fn shots(&self, _row: usize, run: &Run, shots: u64, seed: u64) -> Shots {
        Shots::take(run, shots, seed)
    }

    /// The scores for each (row, predicate), with the factor that makes them the probabilities of
    /// succeeding with each answer. The questions are sorted.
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

    /// The size of an outcome's entry in the filtered tensor, which unlike a probability compares
    /// across subjects.
    fn strength(&self, graph: &Graph, row: usize, run: &Run, pair: Pair) -> f64 {
        (run.outcomes.probability(pair) * run.success_probability * self.row_weight(graph, row))
            .sqrt()
    }

    /// Offers the answers that it expects of these rows, each with its strength. An engine that
    /// cannot afford every predicate looks where it expects a wanted fact.
    fn guess(&self, graph: &Graph, rows: &[usize], _wanted: &Wanted, offer: Offer) {
        for &row in rows {
            let run = self.run_quickly(row);
            let scale = run.success_probability * self.row_weight(graph, row);
            for answers in
                run.outcomes.0.chunk_by(|left, right| left.0.predicate == right.0.predicate)
            {
                let strengths = answers
                    .iter()
                    .map(|(pair, probability)| (pair.object, (probability * scale).sqrt()));
                offer(self.subjects()[row], answers[0].0.predicate, strengths.collect());
            }
        }
    }

    /// Where each answer's amplitude came from. Where an engine has no [`Self::gains`] and no
    /// parts, they are empty.
    fn parts(&self, dataset: &Dataset, answers: &[Triple]) -> Vec<Parts> {
        let of_answer = |answer: Triple| {
            let row = self.subjects().binary_search(&answer.subject).ok()?;
            let (basis, gains) = self.gains(row)?;
            let weights = dataset.encoding(SILENT).subject_weights(&*basis, row, &gains);
            Some(Terms::of_rows(dataset, &weights, answer).into())
        };
        answers.iter().map(|&answer| of_answer(answer).unwrap_or_default()).collect()
    }

    /// Where the engine acts on X's singular vectors one by one: those that matter to this row, and
    /// the factor by which each comes through. With a finite clock that is the branch in which the
    /// clock returns to zero.
    fn gains(&self, _row: usize) -> Option<(Arc<dyn Basis>, Vec<f64>)> {
        None
    }
}

/// What a run would take on a machine.
pub trait Costs {
    /// For one shot. None for an engine that is no algorithm.
    fn resources(&self, row: usize) -> Option<Resources>;

    /// How often a classical computer would read the whole graph to work out one question's exact
    /// scores by sparse products. None for an engine whose filter is not suited to that.
    fn classical_passes(&self, _row: usize, _predicate: u32) -> Option<f64> {
        None
    }

    /// The whole run as gates. None if it cannot be written as one circuit.
    fn program(&self, _row: usize) -> Option<Result<Program>> {
        None
    }
}
