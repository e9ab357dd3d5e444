use super::performer::{exchanged, part_across};
use super::*;
use crate::quantum::bench::apply_gate;
use crate::quantum::swap::{Channel, partial_swap};
use crate::quantum::{Clock, Encoding, PhaseEstimation, Registers};
use crate::spectrum::Unfolding;
use ketgraph_base::progress::SILENT;
use ketgraph_base::random::seeded;
use ketgraph_formats::builtin_graph;
use ketgraph_graph::testing::{assert_close, random_graph};
use ketgraph_graph::{Graph, Triple};
use ketgraph_sim::Complex;
use rand::Rng;
use std::sync::Arc;

const CLOCK_QUBITS: u32 = 3;
const BRANCHES: usize = 1 << CLOCK_QUBITS;
const INPUT_QUBITS: u32 = 3;
const INPUTS: usize = 1 << INPUT_QUBITS;

fn parts(amplitudes: &[Complex]) -> Vec<f64> {
    amplitudes.iter().flat_map(|amplitude| [amplitude.re, amplitude.im]).collect()
}

/// The gates on clock, input, copy and a spare qubit. Gives the state beside each value of the
/// copy.
fn by_gates(state: &JointState, copy: &[f64], swap: ControlledSwap) -> Vec<Vec<Complex>> {
    let times = |entry: f64| state.amplitudes.iter().map(move |amplitude| amplitude * entry);
    let mut whole: Vec<Complex> = copy.iter().flat_map(|&entry| times(entry)).collect();
    whole.resize(2 * whole.len(), Complex::ZERO);
    let input = CLOCK_QUBITS..CLOCK_QUBITS + INPUT_QUBITS;
    let spare = CLOCK_QUBITS + 2 * INPUT_QUBITS;
    for gate in partial_swap(input, swap.bit, spare, swap.angle) {
        apply_gate(&mut whole, &gate);
    }
    whole.chunks(BRANCHES * INPUTS).take(INPUTS).map(<[_]>::to_vec).collect()
}

#[test]
fn one_swap_is_the_gates_with_a_real_copy_register_for_each_outcome_of_the_copy() {
    for seed in 0..30 {
        let mut random = seeded(seed);
        let mut state = JointState::zero(BRANCHES, INPUTS);
        state.amplitudes.fill_with(|| Complex::new(random.random(), random.random::<f64>() - 0.5));
        state.rescale_to(1.0);
        let inputs: Vec<u32> =
            (0..INPUTS as u32).filter(|&input| input == 2 || random.random()).collect();
        let swap = ControlledSwap {
            bit: seed as u32 % CLOCK_QUBITS,
            angle: random.random_range(-3.0..3.0),
        };
        let entry = |input| f64::from(inputs.contains(&input)) / (inputs.len() as f64).sqrt();
        let copy: Vec<f64> = (0..INPUTS as u32).map(entry).collect();

        let beside = by_gates(&state, &copy, swap);
        let projected =
            |index: usize| beside.iter().zip(&copy).map(|(part, entry)| part[index] * entry).sum();
        let mut stayed = JointState {
            branches: BRANCHES,
            amplitudes: (0..BRANCHES * INPUTS).map(projected).collect(),
        };

        let across = part_across(&state, &inputs, swap);
        for (reading, part) in beside.iter().enumerate() {
            let left = part
                .iter()
                .zip(&stayed.amplitudes)
                .map(|(all, stayed)| all - stayed * copy[reading]);
            let own = exchanged(&across, &inputs, reading).amplitudes;
            let own = own.iter().map(|amplitude| -Complex::I * swap.angle.sin() * amplitude);
            assert_close(&parts(&Vec::from_iter(own)), &parts(&Vec::from_iter(left)), 1e-12);
        }

        let facts: Vec<Triple> =
            inputs.iter().map(|&object| Triple { subject: 0, predicate: 0, object }).collect();
        let copies = Copies::new(&Unfolding::of_facts(&facts), |column| inputs[column] as usize);
        let staying: f64 = stayed.branch_weights().iter().sum();
        let perform = |exchange_level| {
            let mut performer = Performer::new(&copies, seeded(seed));
            performer.exchange_level = exchange_level;
            let mut after = state.clone();
            (performer.perform(&mut after, swap, 1).is_exchange, after)
        };
        assert!(perform(staying + 1e-9).0);
        let (is_exchange, after) = perform(staying - 1e-9);
        stayed.rescale_to(1.0);
        assert!(!is_exchange);
        assert_close(&parts(&after.amplitudes), &parts(&stayed.amplitudes), 1e-12);
    }
}

fn circuit(graph: &Graph, qubits: u32, copies: u64, threshold: f64) -> SwapCircuit {
    let encoding = Encoding::new(graph.train(), Registers::of(graph), 33, SILENT);
    let clock = Clock::for_graph(&encoding, qubits, None);
    let cutoff = clock.cutoff(threshold * threshold / encoding.norm_squared) as usize;
    SwapCircuit::new(
        Arc::new(encoding),
        PhaseEstimation { clock, cutoff, copies_per_tick: Some(copies) },
    )
}

fn run(circuit: &SwapCircuit, number: u64, watcher: &mut dyn Watcher) -> PerformedRun {
    circuit.perform(RunName { row: 0, seed: 1, number }, watcher)
}

/// Gives the mean number of exchanges.
fn assert_mean_is_closed_form(circuit: &SwapCircuit, runs: u64) -> f64 {
    let pairs = &circuit.encoding.unfolding.pairs;
    let each =
        (0..runs).map(|number| RunSums::of(run(circuit, number, &mut Unwatched), 0..pairs.len()));
    let sums = each.reduce(RunSums::followed_by).unwrap();
    let mean = sums.mean(pairs);
    let PhaseEstimation { clock, cutoff, copies_per_tick } = circuit.estimation;
    let channel =
        Channel::new(circuit.encoding.eigenvalues(), clock, cutoff, copies_per_tick, SILENT);
    let exact = channel.run(&circuit.encoding, 0);
    let within = |error: Option<f64>| 4.5 * error.unwrap() + 1e-9;
    assert_close(
        &[mean.success_probability],
        &[exact.success_probability],
        within(sums.success_error()),
    );
    // The error of a rare outcome is itself too uncertain to test against.
    let is_common = |column: &usize| {
        exact.outcomes.probability(pairs[*column]) > 2.0 / pairs.len().max(20) as f64
    };
    let common: Vec<usize> = (0..pairs.len()).filter(is_common).collect();
    assert!(!common.is_empty());
    for column in common {
        let [mean, exact] = [&mean, &exact].map(|run| run.outcomes.probability(pairs[column]));
        assert_close(&[mean], &[exact], within(sums.answer_error(column)));
    }
    let passed = sums.shots.iter().flatten().count() as f64 / sums.runs();
    assert_close(&[passed], &[exact.success_probability], 4.5 * 0.5 / sums.runs().sqrt());
    assert_eq!(sums.swaps, runs * 2 * circuit.swaps_of_one_evolution());
    sums.exchanges as f64 / sums.runs()
}

#[test]
fn the_mean_of_the_runs_is_the_closed_form_on_small_graphs() {
    for seed in 0..8 {
        let graph = random_graph(seed, 3 + seed as u32 % 3, 2, 10);
        let copies = [15, 60, 200][seed as usize % 3];
        assert_mean_is_closed_form(&circuit(&graph, 1 + seed as u32 % 4, copies, 1.2), 800);
    }
}

#[test]
fn the_mean_is_the_closed_form_on_kinship_with_about_the_exchanges_that_are_foretold() {
    let circuit = circuit(&builtin_graph("kinship").unwrap(), 2, 14_000, 10.0);
    let exchanges = assert_mean_is_closed_form(&circuit, 200);
    let foretold = RunEffort::new(&circuit.encoding, circuit.estimation.clock, 14_000).exchanges();
    assert_close(&[exchanges], &[foretold], 0.2);
}

struct EverySeventh(Vec<u64>);

impl Watcher for EverySeventh {
    fn next_stop(&self, swaps_done: u64) -> u64 {
        (swaps_done / 7 + 1) * 7
    }

    fn see(&mut self, event: Event, state: &JointState) {
        assert_close(&[state.branch_weights().iter().sum()], &[1.0], 1e-9);
        if let Event::Swap(swap) = event {
            self.0.push(swap.swaps_done);
        }
    }
}

#[test]
fn watching_changes_no_run_and_a_right_angle_breaks_none() {
    let mut circuit = circuit(&random_graph(2, 6, 2, 20), 3, 40, 1.0);
    for range in [circuit.estimation.clock.range, 0.1] {
        circuit.estimation.clock.range = range;
        for number in 0..10 {
            let mut watcher = EverySeventh(Vec::new());
            let watched = run(&circuit, number, &mut watcher);
            let plain = run(&circuit, number, &mut Unwatched);
            assert!(watcher.0.contains(&7) && watcher.0.contains(&273));
            assert_eq!((watched.shot, watched.exchanges), (plain.shot, plain.exchanges));
            assert_close(&watched.weights, &plain.weights, 1e-9);
        }
    }
}
