//! The coordinates of the fit.
//!
//! Branches differ in length by orders of magnitude, and from one predicate to the next, and some
//! are nearly parallel. In these coordinates they are about orthonormal, so one penalty suits them
//! all and the solver needs few steps.

use crate::engines::blend::branch::{BRANCHES, Branch, Weights};
use crate::engines::blend::evidence::Evidence;
use nalgebra::{SMatrix, SVector};

pub type Vector = SVector<f64, BRANCHES>;
type Matrix = SMatrix<f64, BRANCHES, BRANCHES>;

/// A predicate's lengths lean on those of all predicates as if it had this many more questions.
const LENGTH_PRIOR: f64 = 0.3;
/// Keeps two parallel branches from getting huge weights of opposite sign.
const RIDGE: f64 = 0.3;
const TINY: f64 = 1e-9;

pub struct Units {
    /// For each predicate: from coordinates to the weights of its branches.
    pub to_weights: Vec<Matrix>,
    start: Vector,
}

/// The branches' products over all answers, divided by the question's own size so that no hub
/// outweighs the rest.
fn products(evidence: &Evidence) -> Matrix {
    let of_rivals = |row: usize, column: usize| {
        evidence.rivals.iter().map(|rivals| rivals[row][column]).sum::<f32>()
    };
    let products = Matrix::from_fn(|row, column| {
        f64::from(of_rivals(row, column) + evidence.at_answer[row] * evidence.at_answer[column])
    });
    let squares = products.diagonal();
    products / (squares[Branch::Smooth as usize] + squares[Branch::LikeSubjects as usize] + 1e-3)
}

/// A branch that no question reaches keeps a weight of 0.
fn reciprocal_root(square: f64) -> f64 {
    if square > TINY { square.sqrt().recip() } else { 0.0 }
}

impl Units {
    /// None if the usual branches reach no question.
    pub fn of(evidence: &[Evidence], predicates: usize) -> Option<Self> {
        let mut sums = vec![Matrix::zeros(); predicates];
        let mut counts = vec![0.0; predicates];
        for one in evidence {
            sums[one.fact.predicate as usize] += products(one);
            counts[one.fact.predicate as usize] += 1.0;
        }
        let questions = (evidence.len() as f64).max(1.0);
        let overall = sums.iter().sum::<Matrix>().diagonal() / questions;
        // Halfway between the predicate's own lengths and the overall ones did best on validation.
        let scaling = |(sum, count): (&Matrix, f64)| {
            let own = (sum.diagonal() + overall * LENGTH_PRIOR) / (count + LENGTH_PRIOR);
            Matrix::from_diagonal(
                &own.zip_map(&overall, |own, overall| reciprocal_root((own * overall).sqrt())),
            )
        };
        let scalings: Vec<Matrix> = sums.iter().zip(counts).map(scaling).collect();
        let mean = sums
            .iter()
            .zip(&scalings)
            .map(|(sum, scaling)| scaling * sum * scaling)
            .sum::<Matrix>()
            / questions;
        let normalising = Matrix::from_diagonal(&mean.diagonal().map(reciprocal_root));
        let correlations = normalising * mean * normalising + Matrix::identity() * RIDGE;
        let root = (correlations / (1.0 + RIDGE)).cholesky()?.l().transpose();
        let whitening = normalising * root.try_inverse()?;

        let usual = Vector::from(Weights::usual().branches.map(f64::from));
        let start = (root * usual.component_mul(&overall.map(f64::sqrt))).try_normalize(TINY)?;
        Some(Self {
            to_weights: scalings.into_iter().map(|scaling| scaling * whitening).collect(),
            start,
        })
    }

    /// About the usual weights.
    pub fn start(&self) -> [f64; BRANCHES] {
        self.start.into()
    }
}
