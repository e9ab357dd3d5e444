//! A bucket brigade (Giovannetti, Lloyd and Maccone, arXiv:0708.1879), in the qubit form of Hann et
//! al., arXiv:2012.05340.
//!
//! Each node of a binary tree has a wire and a router, which sends what is on the wire to the left
//! child for 0 and to the right for 1. Each address bit travels down the path that the earlier ones
//! have set, and becomes the next router. Then each bit of the word travels to the cell as |+⟩, has
//! its sign flipped if the cell holds a 1, and comes back.

use super::{Fetch, Port, Size};
use ketgraph_sim::sparse::SparseGate;
use std::collections::HashMap;

/// What every node of one level does at the same time.
#[derive(Clone, Copy)]
pub enum Move {
    /// Swaps a qubit of the port with the root's wire.
    Enter(usize),
    Hadamard,
    /// Swaps each wire with its router.
    Park {
        level: usize,
    },
    /// Swaps each wire with that of its child on one side, if the router points there.
    Route {
        level: usize,
        right: bool,
    },
    /// Flips the sign of the cells' wires that hold this bit.
    Read {
        bit: usize,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Port(usize),
    Wires(usize),
    Routers(usize),
}

#[derive(Clone, Copy)]
pub struct Brigade {
    pub port: Port,
    /// Of the address, from its most significant bit. There are 2 to this power cells.
    pub levels: usize,
}

fn down_through(levels: usize) -> impl DoubleEndedIterator<Item = Move> {
    (0..levels).flat_map(|level| [false, true].map(|right| Move::Route { level, right }))
}

impl Brigade {
    /// Nodes are numbered from 1 at the root, with the children of n at 2n and 2n + 1.
    pub fn router(self, node: usize) -> usize {
        self.port.end() + node - 1
    }

    fn wire(self, node: usize) -> usize {
        self.router(1 << self.levels) + node - 1
    }

    pub fn qubits(self) -> usize {
        self.wire(2 << self.levels)
    }

    /// Takes one address bit to the routers of its level.
    pub fn setting(self, level: usize) -> Vec<Move> {
        [Move::Enter(level)]
            .into_iter()
            .chain(down_through(level))
            .chain([Move::Park { level }])
            .collect()
    }

    pub fn reading(self) -> Vec<Move> {
        let trip = |bit: usize| {
            let there: Vec<Move> = [Move::Enter(self.port.word(bit)), Move::Hadamard]
                .into_iter()
                .chain(down_through(self.levels))
                .collect();
            there.clone().into_iter().chain([Move::Read { bit }]).chain(there.into_iter().rev())
        };
        (0..self.port.word_qubits).flat_map(trip).collect()
    }

    pub fn clearing(self) -> Vec<Move> {
        (0..self.levels).flat_map(|level| self.setting(level)).rev().collect()
    }

    pub fn fetching(self) -> Vec<Move> {
        (0..self.levels)
            .flat_map(|level| self.setting(level))
            .chain(self.reading())
            .chain(self.clearing())
            .collect()
    }

    pub fn gates(self, step: Move, cells: &[u32]) -> Vec<SparseGate> {
        let nodes = |level: usize| 1 << level..2 << level;
        let swap = |pair, control| SparseGate::Swap { pair, control };
        match step {
            Move::Enter(qubit) => vec![swap([qubit, self.wire(1)], None)],
            Move::Hadamard => vec![SparseGate::hadamard(self.wire(1))],
            Move::Park { level } => {
                nodes(level).map(|node| swap([self.wire(node), self.router(node)], None)).collect()
            }
            Move::Route { level, right } => {
                let route = |node| {
                    swap(
                        [self.wire(node), self.wire(2 * node + usize::from(right))],
                        Some((self.router(node), right)),
                    )
                };
                nodes(level).map(route).collect()
            }
            Move::Read { bit } => {
                let holding =
                    nodes(self.levels).zip(cells).filter(|(_, cell)| *cell >> bit & 1 == 1);
                holding.map(|(node, _)| SparseGate::SignFlip(self.wire(node))).collect()
            }
        }
    }

    /// Each move goes as early as its qubits are free, so that the address bits follow each other
    /// down the tree.
    fn schedule(self) -> Vec<Vec<Move>> {
        let mut steps = Vec::<Vec<Move>>::new();
        let mut free_from = HashMap::new();
        for step in self.fetching() {
            let parts = match step {
                Move::Enter(qubit) => vec![Part::Port(qubit), Part::Wires(0)],
                Move::Hadamard => vec![Part::Wires(0)],
                Move::Park { level } => vec![Part::Wires(level), Part::Routers(level)],
                Move::Route { level, .. } => {
                    vec![Part::Wires(level), Part::Routers(level), Part::Wires(level + 1)]
                }
                Move::Read { .. } => vec![Part::Wires(self.levels)],
            };
            let time =
                parts.iter().filter_map(|part| free_from.get(part).copied()).max().unwrap_or(0);
            free_from.extend(parts.into_iter().map(|part| (part, time + 1)));
            steps.resize(steps.len().max(time + 1), Vec::new());
            steps[time].push(step);
        }
        steps
    }

    pub fn fetch(self, cells: &[u32]) -> Fetch {
        let gates =
            |moves: Vec<Move>| moves.into_iter().flat_map(|step| self.gates(step, cells)).collect();
        Fetch { qubits: self.qubits(), steps: self.schedule().into_iter().map(gates).collect() }
    }

    /// Of one fetch, where the tree has only so many `nodes` on each level, from the root to the
    /// cells.
    pub fn size(self, nodes: &[f64]) -> Size {
        let routed = self.fetching().into_iter().filter_map(|step| match step {
            Move::Route { level, right: true } => Some(nodes[level + 1]),
            _ => None,
        });
        let routers: f64 = nodes[..self.levels].iter().sum();
        Size {
            qubits: 2.0 * routers + nodes[self.levels],
            toffolis: routed.sum(),
            depth: self.schedule().len() as f64,
        }
    }
}
