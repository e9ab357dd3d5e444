mod beyond;

use super::*;
use crate::formats::builtin_graph;
use crate::graph::Graph;
use crate::graph::testing::{assert_close, graph_of, random_graph};
use crate::progress::SILENT;
use std::rc::Rc;

fn encode(graph: &Graph) -> Rc<Encoding> {
    Rc::new(Encoding::new(graph.train(), Registers::of(graph), 0, SILENT))
}

fn setup(encoding: &Encoding, engine: Engine, threshold: f64, clock_qubits: u32, copies_per_tick: u64) -> Setup {
    let smoothing = two_sided::Smoothing {
        entities: two_sided::Curve { knee: threshold, steepness: 2.0 },
        predicates: None,
        exclusion: 0.0,
    };
    let clock = Clock::for_graph(encoding, clock_qubits, None);
    Setup { engine, threshold, clock, copies_per_tick, smoothing, degree: 12, samples: (1000, 1) }
}

fn machine(encoding: &Rc<Encoding>, setup: Setup) -> Machine {
    Machine::new(encoding.clone(), setup, true, &|| unreachable!(), SILENT).unwrap()
}

fn first_row(encoding: &Rc<Encoding>, setup: Setup) -> Run {
    machine(encoding, setup).run(0, SILENT)
}

/// The figures were computed with NumPy, and are compared to the digits that were recorded.
#[test]
fn kinship_person0_gives_the_recorded_figures() {
    let encoding = encode(&builtin_graph("kinship").unwrap());
    assert_eq!((encoding.registers.tensor_qubits(), encoding.norm_squared), (19, 8544.0));
    assert_eq!(encoding.spectrum.kept(10.0), 17);
    assert_close(&encoding.spectrum.values[..1], &[28.83], 0.005);
    let run = |engine, clock, copies| first_row(&encoding, setup(&encoding, engine, 10.0, clock, copies));

    let ideal = run(Engine::Ideal, 6, 1);
    assert_close(&[ideal.success_probability], &[0.672810], 5e-7);
    for (clock, success, distance, within) in [
        (4, 0.697611, 0.075, 5e-4),
        (6, 0.676780, 0.029, 5e-4),
        (8, 0.673289, 0.0079, 5e-5),
        (10, 0.672924, 0.0021, 5e-5),
    ] {
        let circuit = run(Engine::Circuit, clock, 1);
        assert_close(&[circuit.success_probability], &[success], 5e-7);
        assert_close(&[circuit.outcomes.distance(&ideal.outcomes).unwrap()], &[distance], within);
    }
    let circuit = run(Engine::Circuit, 6, 1);
    for (power, success, distance, within) in [
        (4, 0.7889, 0.80, 5e-3),
        (5, 0.6948, 0.60, 5e-3),
        (6, 0.6787, 0.127, 5e-4),
        (7, 0.6770, 0.014, 5e-4),
        (8, 0.6768, 0.0014, 5e-5),
    ] {
        let swap = run(Engine::Swap, 6, 10u64.pow(power));
        assert_close(&[swap.success_probability], &[success], 5e-5);
        assert_close(&[swap.outcomes.distance(&circuit.outcomes).unwrap()], &[distance], within);
    }
}

#[test]
fn the_gates_agree_with_the_closed_form_of_exact_evolution() {
    for seed in 0..80 {
        let encoding = encode(&random_graph(seed, 2 + seed as u32 % 9, 1 + seed as u32 % 3, 3 + seed as usize % 30));
        let threshold = encoding.spectrum.values[0] * (seed % 7) as f64 / 7.0;
        let setup = setup(&encoding, Engine::Circuit, threshold, 1 + seed as u32 % 6, 1);
        let gates = first_row(&encoding, setup);
        let channel =
            swap::Channel::new(encoding.eigenvalues(), setup.clock, setup.cutoff(&encoding) as usize, None, SILENT);
        let closed = channel.run(&encoding, 0);
        assert_close(&[gates.success_probability], &[closed.success_probability], 1e-12);
        assert!(gates.outcomes.distance(&closed.outcomes).unwrap_or(0.0) < 1e-10);
        assert_close(&gates.clock_readings, &closed.clock_readings, 1e-12);
    }
}

#[test]
fn a_graph_of_one_fact_needs_no_qubits_for_its_data() {
    let encoding = encode(&graph_of("a is a"));
    for engine in Engine::ALL.into_iter().filter(|&engine| engine != Engine::TwoSided) {
        let run = first_row(&encoding, setup(&encoding, engine, 0.5, 4, 1000));
        assert_close(&run.outcomes.0.iter().map(|entry| entry.1).collect::<Vec<_>>(), &[1.0], 1e-12);
    }
}

#[test]
fn a_threshold_above_the_clock_keeps_nothing() {
    let encoding = encode(&random_graph(1, 5, 2, 12));
    for engine in [Engine::Swap, Engine::Circuit, Engine::Ideal, Engine::Qsvt, Engine::Sampled] {
        let run = first_row(&encoding, setup(&encoding, engine, 1e200, 4, 1000));
        assert_eq!((run.success_probability, run.outcomes.0.len()), (0.0, 0));
        assert_eq!(Shots::take(&run, 100, 1).flag_zero, 0);
    }
}

#[test]
fn a_huge_clock_is_refused_with_its_cost_and_an_alternative() {
    let encoding = encode(&builtin_graph("kinship").unwrap());
    let refusal =
        |engine, clock| check_size(&encoding, &setup(&encoding, engine, 10.0, clock, 1000)).unwrap_err().to_string();
    let circuit = refusal(Engine::Circuit, 20);
    assert!(["33 qubits", "128 GiB", "at most 13 clock qubits"].iter().all(|part| circuit.contains(part)), "{circuit}");
    assert!(refusal(Engine::Swap, 64).contains("96 qubits"));
}

#[test]
fn every_shot_is_accounted_for() {
    let encoding = encode(&random_graph(3, 6, 2, 20));
    let run = first_row(&encoding, setup(&encoding, Engine::Ideal, encoding.spectrum.values[1], 4, 1));
    let shots = Shots::take(&run, 100_000, 7);
    assert_eq!(shots.kept(Some(0)) + shots.kept(Some(1)), shots.flag_zero);
    assert_close(&[shots.flag_zero as f64 / shots.total as f64], &[run.success_probability], 0.01);
}
