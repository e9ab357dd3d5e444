//! What one shot of each engine would take on a real machine.

use super::exclusion::Exclusion;
use super::{Encoding, Engine, Machine, Prepared};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Resources {
    pub qubits: u32,
    /// Loads of a state from the tree; for `sampled`, draws and entries read.
    pub qram_calls: f64,
    pub copies: f64,
    /// With a qRAM call as its controlled rotations, one gate each. An exact evolution is not among them.
    pub gates: f64,
    /// The part of the calls that is paid once, however many shots follow.
    pub calls_once: f64,
}

/// Hadamards and the Fourier transform, there and back.
fn phase_estimation_gates(clock_qubits: f64) -> f64 {
    2.0 * (clock_qubits + fourier_gates(clock_qubits))
}

fn fourier_gates(qubits: f64) -> f64 {
    qubits * (qubits + 1.0) / 2.0
}

fn comparator_gates(clock_qubits: f64) -> f64 {
    [clock_qubits + 1.0, clock_qubits].iter().map(|&qubits| 2.0 * fourier_gates(qubits) + qubits).sum()
}

/// Exact evolution has no circuit of its own. It is charged at the best known rate, that of qubitisation (Low and
/// Chuang): for each unit of time, one load of |χ⟩ and one unload.
fn evolution_calls(clock: super::Clock) -> f64 {
    (2.0 * 2.0 * (clock.readings() - 1.0) * clock.tick()).ceil()
}

impl Resources {
    /// None for `ideal`, which is no circuit.
    pub fn of(machine: &Machine, row: usize) -> Option<Self> {
        let (encoding, setup) = (&*machine.encoding, &machine.setup);
        let load = |encoding: &Encoding, row| encoding.tree.gate_count(encoding.subtree(row)) as f64;
        let (clock, whole_load) =
            (f64::from(setup.clock.qubits), encoding.tree.gate_count(encoding.tree.root()) as f64);
        let (copies, projection) =
            (setup.total_copies().unwrap_or(0.0), phase_estimation_gates(clock) + comparator_gates(clock));
        let mut calls_once = 0.0;
        let (qram_calls, gates) = match (&machine.prepared, setup.engine) {
            (Prepared::Filters(filters), _) => {
                let (passes, tensor) = (filters.passes(), &filters.sides.encoding);
                let row = tensor.unfolding.row_of(encoding.unfolding.subjects[row])?;
                let calls: f64 = passes.iter().map(|pass| evolution_calls(pass.clock)).sum();
                let pass_gates = passes.len() as f64 * (phase_estimation_gates(clock) + setup.clock.readings());
                let (look_ups, look_up_gates) = filters
                    .exclusion(row)
                    .map_or((0.0, 0), |exclusion| (Exclusion::QRAM_CALLS, exclusion.gates(0).len()));
                (1.0 + calls + look_ups, load(tensor, row) + pass_gates + look_up_gates as f64)
            }
            (Prepared::Sketch(sketch), _) => {
                let [sketching, subject, trial] = sketch.reads(encoding, row);
                calls_once = sketching + subject;
                (calls_once + trial, 0.0)
            }
            // Each use of the block is the tree's upper layers and its lower ones: two calls.
            (_, Engine::Qsvt) => {
                (1.0 + 2.0 * setup.degree as f64, load(encoding, row) + 6.0 + setup.degree as f64 * (whole_load + 4.0))
            }
            (_, Engine::Swap) => {
                let partial_swap = 6.0 * f64::from(encoding.registers.input_qubits()) + 2.0;
                (1.0 + copies, load(encoding, row) + projection + copies * (whole_load + partial_swap))
            }
            (_, Engine::Circuit) => (1.0 + evolution_calls(setup.clock), load(encoding, row) + projection),
            _ => return None,
        };
        Some(Self { qubits: setup.qubits(encoding.registers), qram_calls, copies, gates, calls_once })
    }

    /// All calls until a shot is useful, on average.
    pub fn calls_per_answer(&self, useful_probability: f64) -> f64 {
        self.calls_once + (self.qram_calls - self.calls_once) / useful_probability
    }
}
