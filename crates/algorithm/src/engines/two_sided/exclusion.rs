//! The last, optional step of `two-sided`: damping a guess whose object the subject already has
//! under another predicate.
//!
//! No filter of singular values can know that two entities are linked only once. Two look-ups in
//! the known facts can: one turns the flag wherever the object is linked to the subject, and the
//! other turns it back for the fact itself.

use crate::quantum::{Encoding, Registers};
use ketgraph_graph::{Pair, sorted_once};
use ketgraph_sim::{Gate, Operation, Pattern};

pub struct Exclusion {
    /// The subject's facts, sorted.
    known: Vec<Pair>,
    linked: Vec<u32>,
    /// The share of a damped amplitude that stays.
    kept: f64,
    registers: Registers,
}

impl Exclusion {
    /// Each look-up has to be undone.
    pub const QRAM_CALLS: f64 = 4.0;

    /// `strength` is the share of the amplitude to remove. Predicates from `own_predicates` on are
    /// reciprocals.
    pub fn new(encoding: &Encoding, row: usize, own_predicates: u32, strength: f64) -> Self {
        let pairs =
            encoding.unfolding.matrix.row(row).map(|(column, _)| encoding.unfolding.pairs[column]);
        let known: Vec<Pair> = pairs.filter(|pair| pair.predicate < own_predicates).collect();
        let linked = sorted_once(known.iter().map(|pair| pair.object).collect());
        Self { known, linked, kept: 1.0 - strength, registers: encoding.registers }
    }

    pub fn gain(&self, pair: Pair) -> f64 {
        let damped = self.linked.binary_search(&pair.object).is_ok()
            && self.known.binary_search(&pair).is_err();
        if damped { self.kept } else { 1.0 }
    }

    /// The input register lies just above the flag.
    pub fn gates(&self, flag: u32) -> Vec<Gate> {
        let turn = |direction: f64, qubits: u32, value: usize| Gate::Mix {
            operation: Operation::Rotation {
                cos: self.kept,
                sin: direction * (1.0 - self.kept * self.kept).sqrt(),
            },
            target: flag,
            controls: Pattern::register(flag + 1..flag + 1 + qubits, value),
        };
        let registers = self.registers;
        let away =
            self.linked.iter().map(|&object| turn(1.0, registers.entity_qubits, object as usize));
        let back = self.known.iter().map(|&pair| {
            turn(-1.0, registers.input_qubits(), registers.pair_address(pair) as usize)
        });
        away.chain(back).collect()
    }
}
