use super::brigade::Brigade;
use super::loading::{Loading, moments};
use super::*;
use crate::quantum::qram::QramTree;
use ketgraph_base::random::seeded;
use ketgraph_graph::testing::assert_close;
use rand::Rng;

fn memories(levels: usize, word_qubits: usize) -> (Port, Vec<u32>, [Fetch; 2]) {
    let port = Port { address_qubits: levels, word_qubits };
    let mut random = seeded(levels as u64);
    let cells: Vec<u32> =
        (0..1 << levels).map(|_| random.random_range(0..1 << word_qubits)).collect();
    let fetches = [Brigade { port, levels }.fetch(&cells), look_up::fetch(port, &cells)];
    (port, cells, fetches)
}

#[test]
fn both_memories_fetch_every_cell_and_have_the_size_that_is_counted() {
    for levels in 0..=8 {
        let (port, cells, fetches) = memories(levels, 3);
        let nodes: Vec<f64> = (0..=levels).map(|level| f64::from(1 << level)).collect();
        for (fetch, size) in
            fetches.iter().zip([Brigade { port, levels }.size(&nodes), look_up::size(&nodes)])
        {
            assert_close(
                &fidelity::trials(port, &cells, fetch, 0.0, 1, &mut seeded(0)),
                &[1.0],
                1e-12,
            );
            let is_toffoli = |gate: &&SparseGate| {
                matches!(
                    gate,
                    SparseGate::Swap { control: Some(_), .. }
                        | SparseGate::Not { controls: [Some(_), Some(_)], .. }
                )
            };
            let toffolis = fetch.steps.iter().flatten().filter(is_toffoli).count();
            let built =
                [fetch.qubits - port.end(), toffolis, fetch.steps.len()].map(|count| count as f64);
            assert_eq!([size.qubits, size.toffolis, size.depth], built, "{levels} levels");
        }
    }
}

#[test]
fn a_brigade_loads_the_state_of_the_tree() {
    // The last qubit of nine is fetched from 256 cells.
    for qubits in [1, 2, 5, 9] {
        let mut random = seeded(qubits as u64);
        let entry = |address| f64::from(random.random_range(u8::from(address == 0)..3));
        let vector: Vec<f64> = (0..1 << qubits).map(entry).collect();
        let tree = QramTree::new(qubits as u32, (0..).zip(vector.iter().copied()));
        let mut loading = Loading::new(&tree, tree.root(), qubits);
        for moment in moments(qubits) {
            loading.reach(moment);
        }
        let mut loaded = vec![0.0; vector.len()];
        for (ones, amplitude) in loading.state.branches() {
            assert!(
                ones.iter().all(|&qubit| qubit < qubits),
                "the word and the routers are cleared"
            );
            loaded[loading.port.read(&ones).0] = amplitude * tree.weight(tree.root()).sqrt();
        }
        assert_close(&loaded, &vector, 2e-4);
    }
}

#[test]
fn errors_on_a_memory_of_one_cell_are_as_worked_by_hand() {
    // The look-up's one qubit must be 1 when the cell is read, and two errors in three flip it.
    let port = Port { address_qubits: 0, word_qubits: 1 };
    let trials =
        fidelity::trials(port, &[1], &look_up::fetch(port, &[1]), 0.3, 20_000, &mut seeded(1));
    assert_close(&[trials.iter().sum::<f64>() / 20_000.0], &[0.8], 0.01);
}
