//! How facts become basis states: |subject⟩|predicate⟩|object⟩, the object in the lowest qubits.

use ketgraph_graph::{Graph, Pair, Triple};
use ketgraph_sim::qubits_for;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Registers {
    pub entity_qubits: u32,
    pub predicate_qubits: u32,
}

impl Registers {
    /// The parts of the input register, from the lowest qubit up.
    pub const INPUT_NAMES: [&str; 2] = ["object", "predicate"];

    pub fn of(graph: &Graph) -> Self {
        Self::for_sizes(graph.entities.count(), graph.predicates.count())
    }

    pub fn for_sizes(entities: usize, predicates: usize) -> Self {
        Self { entity_qubits: qubits_for(entities), predicate_qubits: qubits_for(predicates) }
    }

    /// The input register holds a (predicate, object) pair.
    pub fn input_qubits(self) -> u32 {
        self.predicate_qubits + self.entity_qubits
    }

    pub fn named_input(self) -> [(&'static str, u32); 2] {
        [(Self::INPUT_NAMES[0], self.entity_qubits), (Self::INPUT_NAMES[1], self.predicate_qubits)]
    }

    /// Reciprocal facts take one more predicate qubit.
    pub fn with_reciprocals(self) -> Self {
        Self { predicate_qubits: self.predicate_qubits + 1, ..self }
    }

    pub fn tensor_qubits(self) -> u32 {
        self.entity_qubits + self.input_qubits()
    }

    pub fn pair_address(self, pair: Pair) -> u64 {
        u64::from(pair.predicate) << self.entity_qubits | u64::from(pair.object)
    }

    pub fn address(self, triple: Triple) -> u128 {
        u128::from(triple.subject) << self.input_qubits()
            | u128::from(self.pair_address(triple.pair()))
    }

    pub fn triple_at(self, address: u128) -> Triple {
        let field = |start: u32, qubits: u32| (address >> start & ((1 << qubits) - 1)) as u32;
        Triple {
            subject: field(self.input_qubits(), self.entity_qubits),
            predicate: field(self.entity_qubits, self.predicate_qubits),
            object: field(0, self.entity_qubits),
        }
    }
}
