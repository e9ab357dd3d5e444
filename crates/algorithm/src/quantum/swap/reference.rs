//! The swap circuit with no algebra: every controlled partial swap is a matrix on clock ⊗ input ⊗ a
//! copy of ρ.

use crate::quantum::Clock;
use ketgraph_sim::Complex;
use nalgebra::{DMatrix, DVector};
use std::f64::consts::TAU;

type Matrix = DMatrix<Complex>;

/// The joint probability of success and each column of `unfolding`, and the clock's readings after
/// step 4.
pub fn run(
    unfolding: &DMatrix<f64>,
    row: usize,
    clock: Clock,
    cutoff: usize,
    copies: u64,
) -> (Vec<f64>, Vec<f64>) {
    let rho = unfolding.transpose() * unfolding / unfolding.norm_squared();
    run_with([rho.map(|_| 1.0), rho], unfolding, row, clock, cutoff, copies)
}

/// The same by Lemma A9, whose steps are as many times longer as there are columns.
pub fn run_weighted(
    unfolding: &DMatrix<f64>,
    row: usize,
    clock: Clock,
    cutoff: usize,
    copies: u64,
) -> (Vec<f64>, Vec<f64>) {
    let rho = unfolding.transpose() * unfolding / unfolding.norm_squared();
    let width = unfolding.ncols() as f64;
    run_with([&rho * width, rho.map(|_| 1.0 / width)], unfolding, row, clock, cutoff, copies)
}

fn run_with(
    [weights, ancilla]: [DMatrix<f64>; 2],
    unfolding: &DMatrix<f64>,
    row: usize,
    clock: Clock,
    cutoff: usize,
    copies: u64,
) -> (Vec<f64>, Vec<f64>) {
    let size = clock.size();
    let width = unfolding.ncols();
    let ancilla = ancilla.map(Complex::from);
    let start = DVector::repeat(size, 1.0)
        .kronecker(&unfolding.row(row).transpose())
        .normalize()
        .map(Complex::from);
    let evolve = |joint: Matrix, bit: u32, angle: f64| {
        let gate = controlled_partial_swap(size, &weights, bit, angle);
        (0..copies << bit).fold(joint, |joint, _| {
            let wide = conjugate(&gate, &joint.kronecker(&ancilla));
            Matrix::from_fn(size * width, size * width, |i, j| {
                wide.view((i * width, j * width), (width, width)).trace()
            })
        })
    };
    let angle = clock.tick() / copies as f64;
    let fourier = Matrix::from_fn(size, size, |y, k| {
        Complex::cis(TAU * (y * k) as f64 / size as f64) / (size as f64).sqrt()
    })
    .kronecker(&Matrix::identity(width, width));
    let keep = Matrix::from_diagonal(&DVector::from_fn(size * width, |index, _| {
        f64::from(index / width >= cutoff).into()
    }));

    let wound =
        (0..clock.qubits).fold(&start * start.adjoint(), |joint, bit| evolve(joint, bit, angle));
    let read = conjugate(&fourier, &wound);
    let kept = conjugate(&fourier.adjoint(), &conjugate(&keep, &read));
    let unwound = (0..clock.qubits).rev().fold(kept, |joint, bit| evolve(joint, bit, -angle));

    let diagonal = |joint: &Matrix| {
        DMatrix::from_fn(width, size, |input, k| joint[(k * width + input, k * width + input)].re)
    };
    (
        diagonal(&unwound).column_sum().as_slice().to_vec(),
        diagonal(&read).row_sum().as_slice().to_vec(),
    )
}

fn conjugate(gate: &Matrix, state: &Matrix) -> Matrix {
    gate * state * gate.adjoint()
}

fn controlled_partial_swap(size: usize, weights: &DMatrix<f64>, bit: u32, angle: f64) -> Matrix {
    let width = weights.nrows();
    let identity = Matrix::identity(width * width, width * width);
    let entry = |i: usize, j: usize| {
        f64::from(j == i % width * width + i / width) * weights[(i % width, i / width)]
    };
    let partial = Matrix::from_fn(width * width, width * width, |i, j| {
        Complex::new(0.0, -angle * entry(i, j))
    })
    .exp();
    let on =
        Matrix::from_diagonal(&DVector::from_fn(size, |k, _| f64::from(k >> bit & 1 == 1).into()));
    (Matrix::identity(size, size) - &on).kronecker(&identity) + on.kronecker(&partial)
}
