//! Evolution by partial swaps on a whole density matrix, by the formulas of
//! [`crate::quantum::swap`].

use super::input::Input;
use super::state::{State, check_size};
use crate::quantum::Clock;
use crate::quantum::swap::Tick;
use ketgraph_base::error::Result;
use ketgraph_sim::Complex;
use nalgebra::DMatrix;

/// `direction` is 1 or −1. Going backward takes the clock's bits from the highest down.
pub fn evolve(
    state: &mut State,
    input: &Input,
    clock: Clock,
    swaps: u64,
    direction: f64,
) -> Result<()> {
    check_size((state.size() as f64).powi(2))?;
    let (eigenvalues, eigenvectors) = input.eigenbasis();
    let columns_of = |matrix: &DMatrix<f64>| {
        Vec::from_iter(matrix.column_iter().map(|column| column.as_slice().to_vec()))
    };
    if let Some(eigenvectors) = &eigenvectors {
        *state = state.along(&columns_of(eigenvectors));
    }
    let mut bits: Vec<u32> = (0..clock.qubits).collect();
    if direction < 0.0 {
        bits.reverse();
    }
    let branches = state.branches;
    let tick = Tick { time: direction * clock.tick(), copies: Some(swaps) };
    for bit in bits {
        under_one_bit(state.density_mut()?, branches, &eigenvalues, tick, bit);
    }
    if let Some(eigenvectors) = &eigenvectors {
        *state = state.along(&columns_of(&eigenvectors.transpose()));
    }
    Ok(())
}

fn under_one_bit(
    density: &mut [Complex],
    branches: usize,
    eigenvalues: &[f64],
    tick: Tick,
    bit: u32,
) {
    let repeated = |factor: Complex| factor.powu(1 << bit);
    let inputs = eigenvalues.len();
    let at = |i: usize, row: usize, j: usize, column: usize| {
        (j * branches + column) * branches * inputs + i * branches + row
    };
    let is_set = |branch: &usize| branch >> bit & 1 == 1;
    let both_set = || {
        (0..branches)
            .filter(is_set)
            .flat_map(|column| (0..branches).filter(is_set).map(move |row| (row, column)))
    };
    let traces: Vec<Complex> = both_set()
        .map(|(row, column)| (0..inputs).map(|i| density[at(i, row, i, column)]).sum())
        .collect();

    for (j, &right) in eigenvalues.iter().enumerate() {
        for (i, &left) in eigenvalues.iter().enumerate() {
            // By whether the bit is set in the column, and then in the row.
            let factors = [
                [Complex::ONE, repeated(tick.one_sided(left))],
                [repeated(tick.one_sided(right)).conj(), repeated(tick.two_sided(left - right))],
            ];
            for column in 0..branches {
                for row in 0..branches {
                    density[at(i, row, j, column)] *= factors[column >> bit & 1][row >> bit & 1];
                }
            }
        }
    }
    let replaced = 1.0 - repeated(tick.two_sided(0.0));
    for ((row, column), trace) in both_set().zip(traces) {
        for (i, eigenvalue) in eigenvalues.iter().enumerate() {
            density[at(i, row, i, column)] += replaced * trace * eigenvalue;
        }
    }
}
