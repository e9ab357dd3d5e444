//! How well a memory fetches when its own qubits suffer errors, by drawing the errors at random.

use super::{Fetch, Port};
use ketgraph_base::random::Random;
use ketgraph_sim::sparse::{SparseGate, SparseState};
use rand::Rng;
use rand_distr::{Distribution, Geometric};
use std::collections::BTreeMap;

/// For each of some trials: the overlap of address and word with Σ |address⟩|cell⟩ over all
/// addresses, whatever the memory is left in. In each time step each of its qubits suffers X, Y or
/// Z with probability `error`.
pub fn trials(
    port: Port,
    cells: &[u32],
    fetch: &Fetch,
    error: f64,
    count: usize,
    random: &mut Random,
) -> Vec<f64> {
    let ones = |address: usize| {
        (0..port.address_qubits)
            .filter(move |place| address >> (port.address_qubits - 1 - place) & 1 == 1)
    };
    let amplitude = (cells.len() as f64).sqrt().recip();
    let start = SparseState::of(
        fetch.qubits,
        (0..cells.len()).map(|address| (ones(address).collect(), amplitude)).collect(),
    );
    let trial = |_| {
        let mut by_memory = BTreeMap::<Vec<usize>, f64>::new();
        for (mut ones, part) in run(port, start.clone(), fetch, error, random).branches() {
            let memory = ones.split_off(ones.partition_point(|&qubit| qubit < port.end()));
            let (address, word) = port.read(&ones);
            *by_memory.entry(memory).or_default() +=
                f64::from(cells[address] == word) * amplitude * part;
        }
        by_memory.values().map(|overlap| overlap * overlap).sum()
    };
    (0..count).map(trial).collect()
}

fn run(
    port: Port,
    mut state: SparseState,
    fetch: &Fetch,
    error: f64,
    random: &mut Random,
) -> SparseState {
    // Skipping from one error to the next spares a draw for each qubit and step.
    let gaps = Geometric::new(error).ok().filter(|_| error > 1e-15);
    let gap = |random: &mut Random| gaps.map_or(u64::MAX, |gaps| gaps.sample(random));
    let own_qubits = (fetch.qubits - port.end()) as u64;
    let mut next = gap(random);
    for step in &fetch.steps {
        for &gate in step {
            state.apply(gate);
        }
        while next < own_qubits {
            // Y is both, up to a global phase.
            let qubit = port.end() + next as usize;
            let kind = random.random_range(0..3);
            let errors =
                [(kind != 0, SparseGate::SignFlip(qubit)), (kind != 1, SparseGate::not(qubit))];
            errors.into_iter().filter(|entry| entry.0).for_each(|entry| state.apply(entry.1));
            next = next.saturating_add(1).saturating_add(gap(random));
        }
        next -= own_qubits;
    }
    state
}
