//! The quantum Fourier transform, and Draper's arithmetic built on it.
//!
//! A register is a list of qubits, least significant first. The transform leaves its result in the
//! same qubits in reverse order; relabelling them is free, so no swap gates are spent.

use super::{Gate, Pattern, inverse};
use std::f64::consts::{PI, TAU};

/// |k⟩ → Σ_y e^(+2πi ky/K) |y⟩ / √K, with y on the [`reversed`] register.
pub fn transform(register: &[u32]) -> Vec<Gate> {
    let mut gates = Vec::new();
    for (place, &qubit) in register.iter().enumerate().rev() {
        gates.push(Gate::hadamard(qubit));
        for (lower, &control) in register[..place].iter().enumerate().rev() {
            gates.push(Gate::phase(
                PI / f64::from(1 << (place - lower)),
                Pattern::one(qubit).and(control, true),
            ));
        }
    }
    gates
}

pub fn reversed(register: &[u32]) -> Vec<u32> {
    register.iter().rev().copied().collect()
}

/// |y⟩ → |y + constant mod K⟩: in the Fourier basis an addition is one phase on each qubit.
pub fn add_constant(register: &[u32], constant: i64) -> Vec<Gate> {
    let size = 1i64 << register.len();
    let there = transform(register);
    let phases = register.iter().rev().enumerate().map(|(place, &qubit)| {
        Gate::phase(
            TAU * (constant << place).rem_euclid(size) as f64 / size as f64,
            Pattern::one(qubit),
        )
    });
    there.iter().copied().chain(phases).chain(inverse(&there)).collect()
}

/// Sets a flag that starts at 0 where the register is below `cutoff`: the subtraction borrows from
/// it.
pub fn flag_below(register: &[u32], flag: u32, cutoff: usize) -> Vec<Gate> {
    let with_flag = [register, &[flag]].concat();
    [add_constant(&with_flag, -(cutoff as i64)), add_constant(register, cutoff as i64)].concat()
}
