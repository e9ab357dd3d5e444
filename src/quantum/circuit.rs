//! Steps 2 to 9 gate by gate on a state vector, with exact evolution.
//!
//! From the lowest qubit up: the clock, the flag, the input register.

use super::evolution::{Density, evolve};
use super::{Clock, Encoding, Run};
use crate::graph::Pair;
use crate::progress::Progress;
use crate::sim::{Gate, Pattern, StateVector, fourier, inverse};

pub struct Circuit<'a> {
    pub encoding: &'a Encoding,
    pub clock: Clock,
    pub state: StateVector,
}

pub fn run(encoding: &Encoding, row: usize, clock: Clock, cutoff: usize, progress: Progress) -> Run {
    let (circuit, clock_readings) = Circuit::projected(encoding, row, clock, cutoff, progress);
    let (pairs, weights) = circuit.input_weights();
    Run { clock_readings, ..Run::from_weights(&pairs, &weights) }
}

pub fn clock_register(clock: Clock) -> Vec<u32> {
    (0..clock.qubits).collect()
}

pub fn hadamards(clock: Clock) -> Vec<Gate> {
    (0..clock.qubits).map(Gate::hadamard).collect()
}

/// Steps 5 and 6: the flag becomes 1 where the reading is below the cutoff.
pub fn comparator(clock: Clock, cutoff: usize) -> Vec<Gate> {
    fourier::flag_below(&fourier::reversed(&clock_register(clock)), clock.qubits, cutoff)
}

/// Where the Fourier transform leaves a reading: in the clock's qubits in reverse order.
pub fn stored_reading(clock: Clock, reading: usize) -> usize {
    reading.reverse_bits() >> (usize::BITS - clock.qubits)
}

impl<'a> Circuit<'a> {
    /// Steps 2 to 8. Also gives the probability of each clock reading after step 4.
    pub fn projected(
        encoding: &'a Encoding,
        row: usize,
        clock: Clock,
        cutoff: usize,
        progress: Progress,
    ) -> (Self, Vec<f64>) {
        let mut circuit = Self::with_row(encoding, clock, row);
        circuit.estimate_phases(encoding, &[0], progress);
        let clock_readings = circuit.clock_readings();
        progress("Comparing the clock with the threshold", 0.5);
        circuit.state.run(&comparator(clock, cutoff));
        circuit.state.post_select_zero(clock.qubits);
        circuit.uncompute(encoding, &[0], progress);
        (circuit, clock_readings)
    }

    /// Step 2.
    pub fn with_row(encoding: &'a Encoding, clock: Clock, row: usize) -> Self {
        let mut state = StateVector::new(clock.qubits + 1 + encoding.registers.input_qubits());
        state.run(&encoding.tree.gates(encoding.subtree(row), clock.qubits + 1));
        Self { encoding, clock, state }
    }

    /// Steps 3 and 4. `density` acts on the low end of the input register; `spectators` lists the values of the rest.
    pub fn estimate_phases(&mut self, density: &dyn Density, spectators: &[usize], progress: Progress) {
        self.state.run(&hadamards(self.clock));
        for bit in 0..self.clock.qubits {
            progress("Winding the clock", 0.5 * f64::from(bit) / f64::from(self.clock.qubits));
            self.controlled_evolution(density, spectators, bit, 1.0);
        }
        self.state.run(&fourier::transform(&clock_register(self.clock)));
    }

    /// Step 8.
    pub fn uncompute(&mut self, density: &dyn Density, spectators: &[usize], progress: Progress) {
        self.state.run(&inverse(&fourier::transform(&clock_register(self.clock))));
        for bit in (0..self.clock.qubits).rev() {
            progress("Uncomputing the clock", 1.0 - 0.5 * f64::from(bit + 1) / f64::from(self.clock.qubits));
            self.controlled_evolution(density, spectators, bit, -1.0);
        }
        self.state.run(&hadamards(self.clock));
    }

    /// Also controlled on the flag being 0: what becomes of a failed branch does not matter.
    fn controlled_evolution(&mut self, density: &dyn Density, spectators: &[usize], bit: u32, direction: f64) {
        let lowest = self.clock.qubits + 1;
        let clock_values = || Pattern::one(bit).runs(self.clock.size()).flatten();
        let branches: Vec<usize> =
            spectators.iter().flat_map(|rest| clock_values().map(move |value| rest << lowest | value)).collect();
        evolve(&mut self.state, density, lowest, direction * self.clock.tick() * f64::from(1 << bit), &branches);
    }

    pub fn clock_readings(&self) -> Vec<f64> {
        let stored = self.state.low_register_probabilities(self.clock.qubits);
        (0..self.clock.size()).map(|reading| stored[stored_reading(self.clock, reading)]).collect()
    }

    /// The weight of each of step 9's outcomes, with the clock traced out.
    pub fn input_weights(&self) -> (Vec<Pair>, Vec<f64>) {
        let registers = self.encoding.registers;
        let lowest = self.clock.qubits + 1;
        let input = lowest..lowest + registers.input_qubits();
        let weight = |address| self.state.probability(Pattern::register(input.clone(), address));
        let weighted = (0..1 << registers.input_qubits())
            .map(|address| (registers.triple_at(address as u128).pair(), weight(address)));
        weighted.filter(|entry| entry.1 > 0.0).unzip()
    }
}
