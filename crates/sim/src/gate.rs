//! Gates as plain data, so that one list can be run, inverted, counted and exported.

use super::Complex;
use std::f64::consts::FRAC_1_SQRT_2;

/// The basis states whose qubits under `mask` read `value`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pattern {
    pub mask: usize,
    pub value: usize,
}

impl Pattern {
    pub const ALWAYS: Self = Self { mask: 0, value: 0 };

    pub fn one(qubit: u32) -> Self {
        Self::ALWAYS.and(qubit, true)
    }

    /// A register of adjacent qubits reads `value`.
    pub fn register(qubits: std::ops::Range<u32>, value: usize) -> Self {
        Self { mask: (1 << qubits.end) - (1 << qubits.start), value: value << qubits.start }
    }

    pub fn and(self, qubit: u32, set: bool) -> Self {
        Self { mask: self.mask | 1 << qubit, value: self.value | usize::from(set) << qubit }
    }

    pub fn matches(self, index: usize) -> bool {
        index & self.mask == self.value
    }

    /// The matching indices below `size`, as runs of adjacent ones.
    pub fn runs(self, size: usize) -> impl Iterator<Item = std::ops::Range<usize>> {
        let length = 1 << (self.mask | size).trailing_zeros();
        let fixed = self.mask | (length - 1);
        std::iter::successors(Some(0), move |free| Some(((free | fixed) + 1) & !fixed))
            .take_while(move |&free| free < size)
            .map(move |free| free | self.value..(free | self.value) + length)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Hadamard,
    Not,
    /// |0⟩ → cos |0⟩ + sin |1⟩. Holding both numbers keeps an empty branch exactly zero.
    Rotation {
        cos: f64,
        sin: f64,
    },
}

impl Operation {
    pub fn rotation(angle: f64) -> Self {
        Self::Rotation { cos: angle.cos(), sin: angle.sin() }
    }

    pub fn matrix(self) -> [[f64; 2]; 2] {
        match self {
            Self::Hadamard => [[FRAC_1_SQRT_2, FRAC_1_SQRT_2], [FRAC_1_SQRT_2, -FRAC_1_SQRT_2]],
            Self::Not => [[0.0, 1.0], [1.0, 0.0]],
            Self::Rotation { cos, sin } => [[cos, -sin], [sin, cos]],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gate {
    /// A real 2×2 matrix on `target`, where the controls match.
    Mix { operation: Operation, target: u32, controls: Pattern },
    /// Multiplies the matching amplitudes by a number of length 1.
    Phase { factor: Complex, on: Pattern },
}

impl Gate {
    pub fn single(operation: Operation, target: u32) -> Self {
        Self::Mix { operation, target, controls: Pattern::ALWAYS }
    }

    pub fn not(target: u32, controls: Pattern) -> Self {
        Self::Mix { operation: Operation::Not, target, controls }
    }

    pub fn hadamard(target: u32) -> Self {
        Self::single(Operation::Hadamard, target)
    }

    pub fn phase(angle: f64, on: Pattern) -> Self {
        Self::Phase { factor: Complex::cis(angle), on }
    }

    pub fn sign_flip(on: Pattern) -> Self {
        Self::Phase { factor: Complex::from(-1.0), on }
    }

    /// The same gate with qubit q moved to `places[q]`.
    pub fn moved(self, places: &[u32]) -> Self {
        let pattern = |old: Pattern| {
            let fixed = places.iter().enumerate().filter(|(qubit, _)| old.mask >> qubit & 1 == 1);
            fixed.fold(Pattern::ALWAYS, |new, (qubit, &place)| {
                new.and(place, old.value >> qubit & 1 == 1)
            })
        };
        match self {
            Self::Mix { operation, target, controls } => Self::Mix {
                operation,
                target: places[target as usize],
                controls: pattern(controls),
            },
            Self::Phase { factor, on } => Self::Phase { factor, on: pattern(on) },
        }
    }

    /// The same gate, only where these further qubits match.
    pub fn controlled(self, by: Pattern) -> Self {
        let both = |own: Pattern| Pattern { mask: own.mask | by.mask, value: own.value | by.value };
        match self {
            Self::Mix { operation, target, controls } => {
                Self::Mix { operation, target, controls: both(controls) }
            }
            Self::Phase { factor, on } => Self::Phase { factor, on: both(on) },
        }
    }

    fn inverse(self) -> Self {
        match self {
            Self::Mix { operation: Operation::Rotation { cos, sin }, target, controls } => {
                Self::Mix { operation: Operation::Rotation { cos, sin: -sin }, target, controls }
            }
            Self::Mix { .. } => self,
            Self::Phase { factor, on } => Self::Phase { factor: factor.conj(), on },
        }
    }
}

pub fn inverse(gates: &[Gate]) -> Vec<Gate> {
    gates.iter().rev().map(|gate| gate.inverse()).collect()
}
