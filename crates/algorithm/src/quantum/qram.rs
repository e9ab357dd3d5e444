//! Steps 1 and 2: the binary tree of squared norms, with signs at the leaves, and the rotations
//! that it drives.
//!
//! Only non-zero leaves are stored, in order, with running sums of their squares. A node is then a
//! span of leaves, and a tree over 2⁴⁰ addresses takes no more room than its facts.

use ketgraph_base::random::Random;
use ketgraph_sim::{Gate, Operation, Pattern, multinomial};

pub struct QramTree {
    qubits: u32,
    addresses: Vec<u128>,
    negative: Vec<bool>,
    running_squares: Vec<f64>,
}

/// The addresses that start with `prefix`; `height` qubits are still undecided below it.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub prefix: u128,
    pub height: u32,
    first: usize,
    end: usize,
}

impl QramTree {
    /// `entries` are sorted by address.
    pub fn new(qubits: u32, entries: impl Iterator<Item = (u128, f64)>) -> Self {
        let mut tree = Self {
            qubits,
            addresses: Vec::new(),
            negative: Vec::new(),
            running_squares: vec![0.0],
        };
        let mut sum = 0.0;
        for (address, value) in entries.filter(|&(_, value)| value != 0.0) {
            sum += value * value;
            tree.addresses.push(address);
            tree.negative.push(value < 0.0);
            tree.running_squares.push(sum);
        }
        tree
    }

    pub fn root(&self) -> Node {
        self.node(0, self.qubits)
    }

    pub fn node(&self, prefix: u128, height: u32) -> Node {
        let start_of =
            |prefix: u128| self.addresses.partition_point(|&address| address >> height < prefix);
        Node { prefix, height, first: start_of(prefix), end: start_of(prefix + 1) }
    }

    /// The sum of squares below a node.
    pub fn weight(&self, node: Node) -> f64 {
        self.running_squares[node.end] - self.running_squares[node.first]
    }

    pub fn children(&self, node: Node) -> [Node; 2] {
        let height = node.height - 1;
        let middle = node.first
            + self.addresses[node.first..node.end]
                .partition_point(|address| address >> height & 1 == 0);
        [
            Node { prefix: 2 * node.prefix, height, first: node.first, end: middle },
            Node { prefix: 2 * node.prefix + 1, height, first: middle, end: node.end },
        ]
    }

    /// Cosine and sine of the rotation that shares a node's amplitude between its children.
    pub fn rotation(&self, node: Node) -> [f64; 2] {
        self.children(node).map(|child| (self.weight(child) / self.weight(node)).sqrt())
    }

    pub fn is_negative(&self, leaf: Node) -> bool {
        self.negative[leaf.first..leaf.end].contains(&true)
    }

    /// The non-zero amplitudes after `layers` layers of rotations below `top`, highest qubit first,
    /// without a dense state. Signs come with the last layer.
    pub fn amplitudes_after(&self, top: Node, layers: u32) -> Vec<(Node, f64)> {
        let mut reached = Vec::new();
        let mut pending = vec![(top, 1.0)];
        while let Some((node, amplitude)) = pending.pop() {
            if top.height - node.height == layers {
                reached.push((
                    node,
                    if node.height == 0 && self.is_negative(node) { -amplitude } else { amplitude },
                ));
                continue;
            }
            let shares = self
                .children(node)
                .map(|child| (child, (self.weight(child) / self.weight(node)).sqrt()));
            pending.extend(
                shares
                    .into_iter()
                    .rev()
                    .filter(|share| share.1 > 0.0)
                    .map(|(child, share)| (child, amplitude * share)),
            );
        }
        reached
    }

    /// How many [`Self::gates`] there are: one for each node with a right child, and one for each
    /// sign.
    pub fn gate_count(&self, top: Node) -> usize {
        let paths = || {
            self.addresses[top.first..top.end]
                .iter()
                .map(move |address| address & ((1 << top.height) - 1))
        };
        let new_right_turns = |(path, before): (u128, u128)| {
            (path & ((1 << (u128::BITS - (path ^ before).leading_zeros())) - 1)).count_ones()
                as usize
        };
        let signs = self.negative[top.first..top.end].iter().filter(|&&negative| negative).count();
        paths().zip([0].into_iter().chain(paths())).map(new_right_turns).sum::<usize>() + signs
    }

    /// How many nodes have weight on each level below the root, down to the parents of the leaves.
    pub fn level_sizes(&self) -> Vec<f64> {
        let nodes = |height: u32| {
            self.addresses.chunk_by(|left, right| left >> height == right >> height).count() as f64
        };
        (1..=self.qubits).rev().map(nodes).collect()
    }

    /// Classical draws of nodes `layers` below `top`, each with probability in proportion to its
    /// weight. All draws walk down together, splitting at each node. Gives the nodes that were hit,
    /// in order, and how often.
    pub fn draw(
        &self,
        top: Node,
        layers: u32,
        draws: u64,
        random: &mut Random,
    ) -> Vec<(Node, u64)> {
        (0..layers).fold(vec![(top, draws)], |reached, _| {
            let split = |(node, draws): (Node, u64)| {
                let children = self.children(node);
                children.into_iter().zip(multinomial(
                    &children.map(|child| self.weight(child)),
                    draws,
                    random,
                ))
            };
            reached.into_iter().flat_map(split).filter(|hit| hit.1 > 0).collect()
        })
    }

    /// The gates that turn |0…0⟩ into the vector below `top`, on the qubits from `lowest` up: one
    /// layer of rotations for each qubit, controlled by the qubits above it, then the signs.
    pub fn gates(&self, top: Node, lowest: u32) -> Vec<Gate> {
        let reaches = |node: Node| {
            let path = node.prefix & ((1 << (top.height - node.height)) - 1);
            Pattern::register(lowest + node.height..lowest + top.height, path as usize)
        };
        let mut gates = Vec::new();
        let mut layer = vec![top];
        for height in (0..top.height).rev() {
            for &node in &layer {
                let [cos, sin] = self.rotation(node);
                if sin > 0.0 {
                    let operation = Operation::Rotation { cos, sin };
                    gates.push(Gate::Mix {
                        operation,
                        target: lowest + height,
                        controls: reaches(node),
                    });
                }
            }
            layer = layer
                .into_iter()
                .flat_map(|node| self.children(node))
                .filter(|&node| self.weight(node) > 0.0)
                .collect();
        }
        gates.extend(
            layer
                .into_iter()
                .filter(|&leaf| self.is_negative(leaf))
                .map(|leaf| Gate::sign_flip(reaches(leaf))),
        );
        gates
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ketgraph_graph::testing::assert_close;
    use ketgraph_sim::StateVector;
    use rand::Rng;

    #[test]
    fn rotations_prepare_any_signed_vector() {
        for seed in 0..60 {
            let mut random = ketgraph_base::random::seeded(seed);
            let qubits = seed as u32 % 6;
            let mut vector: Vec<f64> =
                (0..1 << qubits).map(|_| f64::from(random.random_range(-2..3))).collect();
            vector[0] = -1.5;
            let tree = QramTree::new(qubits, (0..).zip(vector.iter().copied()));
            let norm = vector.iter().map(|entry| entry * entry).sum::<f64>().sqrt();
            let expected: Vec<f64> = vector.iter().map(|entry| entry / norm).collect();

            let mut state = StateVector::new(qubits);
            state.run(&tree.gates(tree.root(), 0));
            assert_close(
                &(0..state.size()).map(|index| state.amplitude(index).re).collect::<Vec<_>>(),
                &expected,
                1e-14,
            );

            assert_eq!(tree.gate_count(tree.root()), state.gates_run);

            let mut sparse = vec![0.0; vector.len()];
            for (leaf, amplitude) in tree.amplitudes_after(tree.root(), qubits) {
                sparse[leaf.prefix as usize] = amplitude;
            }
            assert_close(&sparse, &expected, 1e-14);
        }
    }
}
