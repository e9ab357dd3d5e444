//! A plain look-up circuit, which visits the cells one after another (Babbush et al.,
//! arXiv:1805.03662).
//!
//! It has one qubit for each level, which is 1 while the address starts with the bits of the node
//! being visited.

use super::{Fetch, Port, Size};
use ketgraph_sim::sparse::SparseGate;

pub fn fetch(port: Port, cells: &[u32]) -> Fetch {
    let mut steps = vec![vec![SparseGate::not(port.end())]];
    visit(port, 0, cells, &mut steps);
    steps.push(vec![SparseGate::not(port.end())]);
    Fetch { qubits: port.end() + port.address_qubits + 1, steps }
}

fn visit(port: Port, level: usize, cells: &[u32], steps: &mut Vec<Vec<SparseGate>>) {
    let here = Some((port.end() + level, true));
    let below = port.end() + level + 1;
    if let [cell] = cells {
        let ones = (0..port.word_qubits).filter(|bit| cell >> bit & 1 == 1);
        return steps.push(
            ones.map(|bit| SparseGate::Not { target: port.word(bit), controls: [here, None] })
                .collect(),
        );
    }
    let mark = |address_bit| vec![SparseGate::Not { target: below, controls: [here, address_bit] }];
    let (left, right) = cells.split_at(cells.len() / 2);
    steps.push(mark(Some((level, false))));
    visit(port, level + 1, left, steps);
    steps.push(mark(None));
    visit(port, level + 1, right, steps);
    steps.push(mark(Some((level, true))));
}

/// Of one fetch that visits only so many `nodes` on each level. A node with one child has no step
/// between two.
pub fn size(nodes: &[f64]) -> Size {
    let levels = nodes.len() - 1;
    let inner = nodes[..levels].iter().sum::<f64>();
    let cells = nodes[levels];
    Size {
        qubits: nodes.len() as f64,
        toffolis: 2.0 * inner,
        depth: 2.0 + 2.0 * inner + (cells - 1.0) + cells,
    }
}
