//! What one shot would take on a real machine.

use super::paper::{BitOrder, ClockGates};
use super::{Clock, Encoding};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Resources {
    /// Loads of a state from the tree; for a classical engine, draws and entries read.
    pub qram_calls: f64,
    /// Of ρ.
    pub copies: f64,
    /// With a qRAM call as its controlled rotations, one gate each. An exact evolution is not among
    /// them.
    pub gates: f64,
    /// The part of the calls that is paid once, however many shots follow.
    pub calls_once: f64,
    /// What qubitisation would add for an exact evolution, at the least.
    pub evolution_gates: f64,
    pub evolution_qubits: u32,
}

impl Resources {
    /// Adds exact evolutions that are charged these calls. Each call loads or unloads |χ⟩ on a
    /// register of its own, and two more qubits steer them.
    pub fn with_evolution(self, calls: f64, encoding: &Encoding) -> Self {
        Self {
            qram_calls: self.qram_calls + calls,
            evolution_gates: calls * encoding.tree.gate_count(encoding.tree.root()) as f64,
            evolution_qubits: encoding.registers.tensor_qubits() + 2,
            ..self
        }
    }

    /// All calls until a shot is useful, on average.
    pub fn calls_per_answer(&self, useful_probability: f64) -> f64 {
        self.calls_once + (self.qram_calls - self.calls_once) / useful_probability
    }
}

/// Hadamards and the Fourier transform, there and back.
pub fn phase_estimation_gates(clock: Clock) -> f64 {
    let gates = ClockGates { qubits: clock.qubits, order: BitOrder::Reversed };
    2.0 * (f64::from(clock.qubits) + gates.fourier_count())
}

/// Exact evolution has no circuit of its own. It is charged at the best known rate, that of
/// qubitisation (Low and Chuang): for each unit of time, one load of |χ⟩ and one unload.
pub fn evolution_calls(clock: Clock) -> f64 {
    (2.0 * 2.0 * (clock.readings() - 1.0) * clock.tick()).ceil()
}
