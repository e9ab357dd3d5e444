use super::*;
use crate::quantum::Registers;
use ketgraph_base::progress::SILENT;
use ketgraph_graph::testing::random_graph;

#[test]
fn the_counts_are_those_of_the_gates_in_either_wiring() {
    for seed in 1..=4 {
        let graph = random_graph(seed, 5, 2, 12);
        let encoding = Encoding::new(graph.train(), Registers::of(&graph), 8, SILENT);
        let clock = Clock::for_graph(&encoding, seed as u32, None);
        for wiring in [Wiring::Compact, Wiring::Modular] {
            for copies_per_tick in [None, Some(3)] {
                let estimation = PhaseEstimation { clock, cutoff: 1, copies_per_tick };
                let circuit = PaperCircuit { encoding: &encoding, row: 0, estimation, wiring };
                let all: Vec<_> =
                    Step::all().into_iter().flat_map(|step| circuit.instructions(step)).collect();
                let gates: usize = all.iter().map(|instruction| instruction.gates().len()).sum();
                let resets = all
                    .iter()
                    .filter(|instruction| matches!(instruction, Instruction::Reset(_)))
                    .count();
                let exact =
                    if copies_per_tick.is_none() { circuit.eigenvector_gates() } else { 0.0 };
                assert_eq!(gates as f64, circuit.gate_count() + exact);
                assert_eq!(resets as f64, circuit.copies());
            }
        }
    }
}
