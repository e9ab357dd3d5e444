//! The paper's circuit run on a state vector, with exact evolution.

use super::evolution::{Density, evolve};
use super::paper::{BitOrder, ClockGates, Direction, Effect, PaperCircuit, Step};
use super::{Clock, Run};
use ketgraph_base::choice::Choice;
use ketgraph_base::progress::Progress;
use ketgraph_graph::Pair;
use ketgraph_sim::{Pattern, StateVector};

/// Steps 3 and 4.
pub const ESTIMATION: [Step; 3] = [Step::Spread, Step::Evolve, Step::Fourier];
/// Step 8.
pub const UNCOMPUTING: [Step; 3] = [Step::Unfourier, Step::Unevolve, Step::Unspread];

/// What the clock's evolution acts on.
#[derive(Clone, Copy)]
pub struct Evolved<'a> {
    /// It acts on the low end of the input register.
    pub density: &'a dyn Density,
    /// The values of the rest of that register.
    pub spectators: &'a [usize],
}

pub struct Simulation<'a> {
    /// In the compact wiring.
    pub circuit: PaperCircuit<'a>,
    pub state: StateVector,
}

pub fn run(circuit: PaperCircuit, progress: Progress) -> Run {
    let (simulation, clock_readings) = Simulation::projected(circuit, progress);
    let (pairs, weights) = simulation.input_weights();
    Run { clock_readings, ..Run::from_weights(&pairs, &weights) }
}

/// Where the Fourier transform leaves a reading.
pub fn stored_reading(clock: Clock, reading: usize) -> usize {
    ClockGates { qubits: clock.qubits, order: BitOrder::Reversed }.stored(reading)
}

impl<'a> Simulation<'a> {
    pub fn new(circuit: PaperCircuit<'a>) -> Self {
        Self { circuit, state: StateVector::new(circuit.input().end) }
    }

    /// Steps 2 to 8. Also gives the probability of each clock reading after step 4.
    pub fn projected(circuit: PaperCircuit<'a>, progress: Progress) -> (Self, Vec<f64>) {
        let mut simulation = Self::new(circuit);
        let mut clock_readings = Vec::new();
        for step in Step::all() {
            simulation.perform(&[step], progress);
            if step == Step::Fourier {
                clock_readings = simulation.clock_readings();
                progress("Comparing the clock with the threshold", 0.5);
            }
        }
        (simulation, clock_readings)
    }

    /// With ρ acting on the whole input register.
    pub fn perform(&mut self, steps: &[Step], progress: Progress) {
        self.perform_on(
            Evolved { density: self.circuit.encoding, spectators: &[0] },
            steps,
            progress,
        );
    }

    pub fn perform_on(&mut self, evolved: Evolved, steps: &[Step], progress: Progress) {
        for &step in steps {
            match self.circuit.effect(step) {
                Effect::Gates(gates) => self.state.run(&gates),
                Effect::Evolve(direction) => self.evolve(evolved, direction, progress),
                Effect::Keep(flag) => self.state.post_select_zero(flag),
            }
        }
    }

    /// Also controlled on the flag being 0: what becomes of a failed branch does not matter.
    fn evolve(&mut self, evolved: Evolved, direction: Direction, progress: Progress) {
        let clock = self.circuit.estimation.clock;
        let lowest = self.circuit.input().start;
        let (doing, start) = match direction {
            Direction::Forward => ("Winding the clock", 0.0),
            Direction::Backward => ("Uncomputing the clock", 0.5),
        };
        for (done, bit) in direction.bits(clock).into_iter().enumerate() {
            progress(doing, start + 0.5 * done as f64 / f64::from(clock.qubits));
            let clock_values = || Pattern::one(bit).runs(clock.size()).flatten();
            let with_clock = |rest: &usize| {
                let high_bits = rest << lowest;
                clock_values().map(move |value| high_bits | value)
            };
            let branches: Vec<usize> = evolved.spectators.iter().flat_map(with_clock).collect();
            let time = direction.sign() * clock.tick() * f64::from(1 << bit);
            evolve(&mut self.state, evolved.density, lowest, time, &branches);
        }
    }

    fn clock_readings(&self) -> Vec<f64> {
        let clock = self.circuit.estimation.clock;
        let stored = self.state.low_register_probabilities(clock.qubits);
        (0..clock.size()).map(|reading| stored[stored_reading(clock, reading)]).collect()
    }

    /// The weight of each of step 9's outcomes, with the clock traced out.
    pub fn input_weights(&self) -> (Vec<Pair>, Vec<f64>) {
        let registers = self.circuit.encoding.registers;
        let weight =
            |address| self.state.probability(Pattern::register(self.circuit.input(), address));
        let weighted = (0..1 << registers.input_qubits())
            .map(|address| (registers.triple_at(address as u128).pair(), weight(address)));
        weighted.filter(|entry| entry.1 > 0.0).unzip()
    }
}
