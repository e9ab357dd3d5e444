//! Sorts a list of gates into few passes over memory.
//!
//! A pass visits the state one cache-sized tile at a time. A tile holds every value of some qubits,
//! so any gate whose target is among them can join the pass, wherever its controls are; a phase can
//! always join.

use super::Gate;

/// 2¹⁴ amplitudes are 256 KiB, which fits a core's second-level cache.
pub const TILE_QUBITS: u32 = 14;
/// The lowest qubits are in every tile, so that memory is read in runs of 1 KiB.
const ALWAYS_IN_TILE: usize = (1 << 6) - 1;

pub struct Pass {
    /// A mask of the tile's qubits.
    pub qubits: usize,
    pub gates: Vec<Gate>,
}

/// The qubits that some gates change, and those that they only look at.
#[derive(Clone, Copy, Default)]
pub struct Footprint {
    changed: usize,
    read: usize,
}

impl Footprint {
    pub fn of(gate: &Gate) -> Self {
        match *gate {
            Gate::Mix { target, controls, .. } => {
                Self { changed: 1 << target, read: controls.mask }
            }
            Gate::Phase { on, .. } => Self { changed: 0, read: on.mask },
        }
    }

    pub fn commutes_with(self, other: Self) -> bool {
        self.changed & (other.changed | other.read) == 0 && other.changed & self.read == 0
    }

    pub fn include(&mut self, other: Self) {
        *self = Self { changed: self.changed | other.changed, read: self.read | other.read };
    }
}

/// `size` is the number of amplitudes.
pub fn passes(gates: &[Gate], size: usize) -> impl Iterator<Item = Pass> {
    let mut waiting = gates.to_vec();
    std::iter::from_fn(move || {
        let mut pass = Pass { qubits: ALWAYS_IN_TILE & (size - 1), gates: Vec::new() };
        let mut left_behind = Footprint::default();
        waiting.retain(|gate| {
            let footprint = Footprint::of(gate);
            let joins = footprint.commutes_with(left_behind)
                && (pass.qubits | footprint.changed).count_ones() <= TILE_QUBITS;
            if joins {
                pass.qubits |= footprint.changed;
                pass.gates.push(*gate);
            } else {
                left_behind.include(footprint);
            }
            !joins
        });
        while pass.qubits.count_ones() < TILE_QUBITS.min(size.trailing_zeros()) {
            pass.qubits |= pass.qubits + 1;
        }
        (!pass.gates.is_empty()).then_some(pass)
    })
}
