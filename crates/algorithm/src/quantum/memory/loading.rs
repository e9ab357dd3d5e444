//! Loading a row through a bucket brigade, gate by gate.
//!
//! For each qubit in turn, those before it are the address. The brigade fetches the angle of that
//! node of the tree, the word's bits turn the qubit, and a second reading clears the word before
//! the routers are cleared.

use super::brigade::{Brigade, Move};
use super::{Port, Size, look_up};
use crate::quantum::qram::{Node, QramTree};
use ketgraph_sim::Operation;
use ketgraph_sim::sparse::{SparseGate, SparseState};
use std::f64::consts::FRAC_PI_2;

pub const ANGLE_BITS: usize = 16;
/// What the word's lowest bit is worth.
pub const ANGLE_STEP: f64 = FRAC_PI_2 / ((1 << ANGLE_BITS) - 1) as f64;

/// A moment in the loading of one qubit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Moment {
    /// This many levels of routers are set.
    Routed(usize),
    Fetched,
    Turned,
}

/// Of loading so many qubits, each with the number of the qubit.
pub fn moments(qubits: usize) -> Vec<(usize, Moment)> {
    let of_qubit = |qubit| {
        (1..=qubit)
            .map(Moment::Routed)
            .chain([Moment::Fetched, Moment::Turned])
            .map(move |moment| (qubit, moment))
    };
    (0..qubits).flat_map(of_qubit).collect()
}

/// Loads the highest qubits of the vector below a node, whose entries are not negative.
pub struct Loading<'a> {
    tree: &'a QramTree,
    top: Node,
    pub port: Port,
    pub state: SparseState,
}

impl<'a> Loading<'a> {
    /// There is at least one qubit.
    pub fn new(tree: &'a QramTree, top: Node, qubits: usize) -> Self {
        let port = Port { address_qubits: qubits, word_qubits: ANGLE_BITS };
        let state =
            SparseState::of(Brigade { port, levels: qubits - 1 }.qubits(), vec![(Vec::new(), 1.0)]);
        Self { tree, top, port, state }
    }

    /// Goes on from the moment before.
    pub fn reach(&mut self, (qubit, moment): (usize, Moment)) {
        let brigade = Brigade { port: self.port, levels: qubit };
        let mut cells = vec![0; 1 << qubit];
        for (node, _) in self.tree.amplitudes_after(self.top, qubit as u32) {
            let [cos, sin] = self.tree.rotation(node);
            cells[(node.prefix % (1 << qubit)) as usize] =
                (sin.atan2(cos) / ANGLE_STEP).round() as u32;
        }
        let moves: Vec<Move> = match moment {
            Moment::Routed(levels) => brigade.setting(levels - 1),
            Moment::Fetched => brigade.reading(),
            Moment::Turned => {
                for bit in 0..ANGLE_BITS {
                    let operation = Operation::rotation(ANGLE_STEP * f64::from(1 << bit));
                    self.state.apply(SparseGate::Mix {
                        operation,
                        target: qubit,
                        control: Some(self.port.word(bit)),
                    });
                }
                [brigade.reading(), brigade.clearing()].concat()
            }
        };
        moves
            .into_iter()
            .flat_map(|step| brigade.gates(step, &cells))
            .for_each(|gate| self.state.apply(gate));
    }
}

/// Of loading all of a tree that has so many `nodes` on each level: by a bucket brigade, and by a
/// look-up circuit. Each qubit is charged two whole fetches, and the largest fetch's qubits serve
/// the others too.
pub fn sizes(nodes: &[f64]) -> [Size; 2] {
    let port = Port { address_qubits: nodes.len(), word_qubits: ANGLE_BITS };
    let total = |size_of: &dyn Fn(usize) -> Size| {
        (0..nodes.len()).map(size_of).fold(Size::default(), |sum, fetch| Size {
            qubits: sum.qubits.max(fetch.qubits),
            toffolis: sum.toffolis + 2.0 * fetch.toffolis,
            depth: sum.depth + 2.0 * fetch.depth + ANGLE_BITS as f64,
        })
    };
    [
        total(&|levels| Brigade { port, levels }.size(nodes)),
        total(&|levels| look_up::size(&nodes[..=levels])),
    ]
}
