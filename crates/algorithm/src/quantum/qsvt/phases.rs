//! The phases that make a polynomial: Newton's method on symmetric phases (Dong, Lin, Ni and Wang).
//!
//! With W = e^(i arccos(x) X) it solves Im ⟨0| e^(iφ₀Z) W e^(iφ₁Z) … W e^(iφ₀Z) |0⟩ = f(x) at
//! Chebyshev nodes.

use super::Polynomial;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_sim::Complex;
use nalgebra::{DMatrix, DVector};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

const TOLERANCE: f64 = 1e-11;
const MOST_STEPS: usize = 30;

/// The phases for the circuit, whose steps are reflections and whose result is the real part.
pub fn find(polynomial: &Polynomial, progress: Progress) -> Result<Vec<f64>> {
    let unknowns = polynomial.coefficients.len();
    let nodes: Vec<f64> = (0..unknowns)
        .map(|node| (FRAC_PI_4 * (2 * node + 1) as f64 / unknowns as f64).cos())
        .collect();
    let mut half = DVector::zeros(unknowns);
    for step in 0..MOST_STEPS {
        progress("Finding the phases", step as f64 / 10.0);
        let phases: Vec<f64> = half.iter().chain(half.iter().rev().skip(1)).copied().collect();
        let turns: Vec<Complex> = phases.iter().map(|&phase| Complex::cis(phase)).collect();
        let mut residuals = DVector::zeros(unknowns);
        let mut slopes = DMatrix::zeros(unknowns, unknowns);
        for (node, &x) in nodes.iter().enumerate() {
            residuals[node] = value_and_slopes(&turns, x, slopes.column_mut(node).as_mut_slice())
                - polynomial.at(x);
        }
        if residuals.amax() < TOLERANCE {
            return Ok(for_reflections(phases));
        }
        let Some(change) = slopes.transpose().lu().solve(&residuals) else { break };
        half -= change;
    }
    Err(Error::Unavailable(
        "No phases were found for this polynomial. Choose another degree.".into(),
    ))
}

/// The sequence reads the same from either end, so one sweep gives both halves of every derivative.
fn value_and_slopes(turns: &[Complex], x: f64, slopes: &mut [f64]) -> f64 {
    let degree = turns.len() - 1;
    let crossing = Complex::new(0.0, (1.0 - x * x).sqrt());
    let turned = |row: [Complex; 2], turn: Complex| [row[0] * turn, row[1] * turn.conj()];
    let mut before_turn = vec![[Complex::ONE, Complex::ZERO]; degree + 1];
    for step in 0..degree {
        let row = turned(before_turn[step], turns[step]);
        before_turn[step + 1] = [row[0] * x + row[1] * crossing, row[0] * crossing + row[1] * x];
    }
    for (step, slope) in slopes.iter_mut().enumerate() {
        let left = turned(before_turn[step], turns[step]);
        let right = before_turn[degree - step];
        *slope = (left[0] * right[0] - left[1] * right[1]).re
            * if 2 * step == degree { 1.0 } else { 2.0 };
    }
    turned(before_turn[degree], turns[degree])[0].im
}

/// W = i e^(−iπZ/4) R e^(−iπZ/4) for the reflection R, and a last factor −i turns the imaginary
/// part into the real.
fn for_reflections(mut phases: Vec<f64>) -> Vec<f64> {
    let degree = phases.len() - 1;
    phases.iter_mut().for_each(|phase| *phase -= FRAC_PI_2);
    phases[0] += FRAC_PI_4 + ((degree + 3) % 4) as f64 * FRAC_PI_2;
    phases[degree] += FRAC_PI_4;
    phases
}
