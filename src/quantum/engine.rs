//! The engines by name, and their settings.

use super::two_sided::Smoothing;
use super::{Clock, Encoding, Registers};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Engine {
    Swap,
    Circuit,
    Ideal,
    TwoSided,
    Qsvt,
    Sampled,
}

impl Engine {
    pub const ALL: [Self; 6] = [Self::Swap, Self::Circuit, Self::Ideal, Self::TwoSided, Self::Qsvt, Self::Sampled];
    pub const NAMES: [&'static str; 6] = ["swap", "circuit", "ideal", "two-sided", "qsvt", "sampled"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|engine| engine.name() == name)
    }

    pub fn summary(self) -> &'static str {
        match self {
            Self::Swap => "The whole algorithm, evolving by partial swaps with a finite number of copies of ρ.",
            Self::Circuit => "Gate by gate on a state vector, with perfect evolution: only the clock is finite.",
            Self::Ideal => "No clock and no copies: the exact projection that the circuit aims at.",
            Self::TwoSided => "Not from the paper. A smooth filter in place of τ, applied to each register in turn.",
            Self::Qsvt => "Not from the paper. A polynomial of the singular values, with no clock and no copies.",
            Self::Sampled => "Not from the paper, and not quantum: a classical sampler that reads the same tree.",
        }
    }

    pub fn is_from_paper(self) -> bool {
        matches!(self, Self::Swap | Self::Circuit | Self::Ideal)
    }

    /// The qubits of the circuit that is simulated. A copy of ρ is a whole |χ⟩, whose subject register is ignored.
    pub fn qubits(self, registers: Registers, clock_qubits: u32) -> u32 {
        let clocked = clock_qubits + 1 + registers.input_qubits();
        match self {
            Self::Swap => clocked + registers.tensor_qubits(),
            Self::Circuit | Self::TwoSided => clocked,
            Self::Ideal => registers.input_qubits(),
            Self::Qsvt => registers.tensor_qubits() + 1,
            Self::Sampled => 0,
        }
    }

    pub fn has_clock(self) -> bool {
        matches!(self, Self::Swap | Self::Circuit | Self::TwoSided)
    }

    /// Whether the circuit can be run backward, as amplitude amplification needs. Discarded copies of ρ cannot.
    pub fn is_reversible(self) -> bool {
        !matches!(self, Self::Swap | Self::Sampled)
    }
}

/// An engine with every setting decided.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setup {
    pub engine: Engine,
    /// τ.
    pub threshold: f64,
    pub clock: Clock,
    /// M.
    pub copies_per_tick: u64,
    pub smoothing: Smoothing,
    /// Of `qsvt`'s polynomial; even.
    pub degree: usize,
    /// Rows, columns and entries that `sampled` draws, and their seed.
    pub samples: (u64, u64),
}

impl Setup {
    pub fn cutoff(&self, encoding: &Encoding) -> f64 {
        self.clock.cutoff(self.threshold * self.threshold / encoding.norm_squared)
    }

    /// Reciprocal facts take one more predicate qubit.
    pub fn registers(&self, graph: Registers) -> Registers {
        let reciprocals = self.engine == Engine::TwoSided && self.smoothing.predicates.is_some();
        Registers { predicate_qubits: graph.predicate_qubits + u32::from(reciprocals), ..graph }
    }

    pub fn qubits(&self, graph: Registers) -> u32 {
        self.engine.qubits(self.registers(graph), self.clock.qubits)
    }

    /// Copies of ρ for one shot: K − 1 ticks forward and as many back.
    pub fn total_copies(&self) -> Option<f64> {
        (self.engine == Engine::Swap).then(|| 2.0 * (self.clock.readings() - 1.0) * self.copies_per_tick as f64)
    }
}
