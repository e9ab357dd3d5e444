//! What goes on inside a run, as numbers. `ketgraph-studies` draws them and puts them into words.

use super::FirstFilter;
use super::blend::Weights;
use crate::quantum::PhaseEstimation;
use ketgraph_base::progress::Progress;
use ketgraph_graph::{Graph, Pair, Triple};
use std::collections::BTreeMap;

/// A `row` is a place among the runner's subjects.
pub trait Workings {
    /// Where the engine has the paper's steps 3 to 8.
    fn phase_estimation(&self) -> Option<PhaseEstimation> {
        None
    }

    /// The input register's weight on each of the singular vectors of the runner's gains after step
    /// 8, where copies of ρ have blurred it.
    fn blurred_populations(&self, _row: usize) -> Option<Vec<f64>> {
        None
    }

    /// The amplitudes that step 2 loads, where those are not equal ones on the subject's facts.
    fn loaded(&self, _row: usize) -> Option<Vec<(Pair, f64)>> {
        None
    }

    /// For an engine whose first filter is not on X itself, so that the runner's gains cannot tell.
    fn first_filter(&self, _row: usize) -> Option<FirstFilter<'_>> {
        None
    }

    fn caveats(&self) -> Vec<Caveat> {
        Vec::new()
    }

    /// For an engine that has these in place of a threshold.
    fn soft_filters(&self) -> Option<SoftFilters> {
        None
    }

    /// What is particular to an engine that is not from the paper.
    fn particulars(&self, _row: usize, _progress: Progress) -> Option<Particulars> {
        None
    }

    /// For an engine in which every known fact lends to every answer.
    fn contributions(&self, _graph: &Graph, _row: usize, _answer: Pair) -> Option<Contributions> {
        None
    }
}

/// What a reader should know about how a run was made, or about its settings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Caveat {
    /// The graph is too large for a state vector.
    SolvedInKrylovSpace,
    /// Each swap turns by 90° or more.
    TooFewCopies,
    WeightedSwaps,
    /// Weighted swaps were asked for and do not fit, so plain ones ran.
    TooLargeForWeightedSwaps {
        most_pairs: usize,
        most_clock_qubits: u32,
    },
}

/// A singular value, and the factor by which its vector comes through a filter.
#[derive(Clone, Copy)]
pub struct Gain {
    pub singular_value: f64,
    pub gain: f64,
}

pub enum SoftFilters {
    /// With a clock, on one register after another.
    Passes(Vec<PassGains>),
    Polynomials(SmoothPolynomials),
}

pub struct PassGains {
    pub register: &'static str,
    pub gains: Vec<Gain>,
}

pub struct SmoothPolynomials {
    pub entities: SmoothPolynomial,
    pub predicates: SmoothPolynomial,
    /// No singular value is larger.
    pub tensor_norm: f64,
    /// How closely a polynomial follows its curve.
    pub accuracy: f64,
}

#[derive(Clone, Copy)]
pub struct SmoothPolynomial {
    pub knee: f64,
    pub degree: f64,
}

impl SmoothPolynomial {
    pub fn gain(self, singular_value: f64) -> f64 {
        smooth_gain(singular_value, self.knee)
    }
}

pub(super) fn smooth_gain(singular_value: f64, knee: f64) -> f64 {
    1.0 / (1.0 + (knee / singular_value).powi(2))
}

pub enum Particulars {
    TwoSided(Vec<PassGains>),
    Qsvt(StepApproximation),
    Smooth { polynomials: SmoothPolynomials, subject: Vec<RitzWeight> },
    Blend(Branches),
    Sampled(SketchedSpectrum),
}

pub struct StepApproximation {
    pub degree: f64,
    pub threshold: f64,
    /// The polynomial, from 0 to a little past the largest singular value.
    pub curve: Vec<Gain>,
    /// What the sequence of phases really does.
    pub achieved: Vec<Gain>,
    /// Whether those are at the subject's Ritz values, as the graph's own are not all known.
    pub at_ritz_values: bool,
}

/// The probability of a subject's state on one of its Ritz vectors.
pub struct RitzWeight {
    pub value: f64,
    pub probability: f64,
}

pub struct Branches {
    /// Each weighted branch's overlap with their sum, in the order of the branches.
    pub shares: Vec<f64>,
    pub weights: Weights,
    pub fitted_facts: usize,
}

pub struct SketchedSpectrum {
    pub of_graph: Vec<f64>,
    pub of_sketch: Vec<f64>,
    pub threshold: f64,
    pub memory_reads: f64,
    pub facts: f64,
}

/// One answer's amplitude, split in two ways.
pub struct Contributions {
    /// The facts are as they were written.
    pub by_fact: BTreeMap<Triple, f64>,
    /// By the entity that stands in for the subject.
    pub by_entity: Vec<f64>,
}
