mod beyond;
mod krylov;

use super::*;
use crate::quantum::{Run, Shots};
use ketgraph_base::choice::Choice;
use ketgraph_base::progress::SILENT;
use ketgraph_formats::builtin_graph;
use ketgraph_graph::testing::{assert_close, graph_of, random_graph};
use std::sync::Arc;

fn kinship() -> Dataset {
    Dataset::new(builtin_graph("kinship").unwrap(), Simulators::ALL)
}

/// `link` has the settings, as a link does.
fn prepared(dataset: &Dataset, engine: Engine, link: &str) -> Arc<PreparedEngine> {
    dataset.prepare(engine, &(&ketgraph_settings::Settings::of(link)).into(), SILENT).unwrap()
}

fn first_row(dataset: &Dataset, engine: Engine, link: &str) -> Run {
    prepared(dataset, engine, link).runner.run(0, None, SILENT)
}

#[track_caller]
fn assert_same(actual: &Run, expected: &Run, tolerance: f64) {
    assert_close(&[actual.success_probability], &[expected.success_probability], tolerance);
    assert!(
        actual.outcomes.distance(&expected.outcomes).unwrap_or(0.0) * expected.success_probability
            < tolerance
    );
}

/// The figures were computed with NumPy, and are compared to the digits that were recorded.
#[test]
fn kinship_person0_gives_the_recorded_figures() {
    let dataset = kinship();
    let encoding = dataset.encoding(SILENT);
    assert_eq!((encoding.registers.tensor_qubits(), encoding.norm_squared), (19, 8544.0));
    assert_eq!(encoding.spectrum.kept(10.0), 17);
    assert_close(&encoding.spectrum.values[..1], &[28.83], 0.005);
    let run = |engine, clock: u32, copies: u64| {
        first_row(&dataset, engine, &format!("tau=10&clock={clock}&copies={copies}"))
    };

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
        let dataset = Dataset::new(
            random_graph(seed, 2 + seed as u32 % 9, 1 + seed as u32 % 3, 3 + seed as usize % 30),
            Simulators::ALL,
        );
        let threshold = dataset.encoding(SILENT).spectrum.values[0] * (seed % 7) as f64 / 7.0;
        let runner = &prepared(
            &dataset,
            Engine::Circuit,
            &format!("tau={threshold}&clock={}", 1 + seed % 6),
        )
        .runner;
        let gates = runner.run(0, None, SILENT);
        let closed = runner.run_quickly(0);
        assert_close(&[gates.success_probability], &[closed.success_probability], 1e-12);
        assert!(gates.outcomes.distance(&closed.outcomes).unwrap_or(0.0) < 1e-10);
        assert_close(&gates.clock_readings, &closed.clock_readings, 1e-12);
    }
}

#[test]
fn a_graph_of_one_fact_needs_no_qubits_for_its_data() {
    let dataset = Dataset::new(graph_of("a is a"), Simulators::ALL);
    // The one answer is known, and blend gives only new ones.
    assert_eq!(first_row(&dataset, Engine::Blend, "").success_probability, 0.0);
    for engine in Engine::all().into_iter().filter(|&engine| engine != Engine::Blend) {
        let run = first_row(&dataset, engine, "tau=0.5&clock=4&copies=1000&degree=12");
        assert_close(
            &run.outcomes.0.iter().map(|entry| entry.1).collect::<Vec<_>>(),
            &[1.0],
            1e-12,
        );
    }
}

#[test]
fn a_threshold_above_the_clock_keeps_nothing() {
    let dataset = Dataset::new(random_graph(1, 5, 2, 12), Simulators::ALL);
    for engine in Engine::all().into_iter().filter(|engine| engine.has_threshold()) {
        let run = first_row(&dataset, engine, "tau=1e200&clock=4&copies=1000&degree=12");
        assert_eq!((run.success_probability, run.outcomes.0.len()), (0.0, 0));
        assert_eq!(Shots::take(&run, 100, 1).flag_zero, 0);
    }
}

#[test]
fn a_huge_clock_is_refused_with_its_cost_and_an_alternative() {
    let dataset = kinship();
    let refusal = |engine: Engine, link| {
        dataset
            .prepare(engine, &(&ketgraph_settings::Settings::of(link)).into(), SILENT)
            .err()
            .unwrap()
            .to_string()
    };
    let circuit = refusal(Engine::Circuit, "clock=20");
    assert!(
        ["33 qubits", "128 GiB", "at most 13 clock qubits"]
            .iter()
            .all(|part| circuit.contains(part)),
        "{circuit}"
    );
    assert!(refusal(Engine::Swap, "clock=64").contains("96 qubits"));
    assert!(refusal(Engine::Smooth, "knee=0").contains("at least 0.01"));
}

#[test]
fn every_shot_is_accounted_for() {
    let dataset = Dataset::new(random_graph(3, 6, 2, 20), Simulators::ALL);
    let run = first_row(
        &dataset,
        Engine::Ideal,
        &format!("tau={}", dataset.encoding(SILENT).spectrum.values[1]),
    );
    let shots = Shots::take(&run, 100_000, 7);
    assert_eq!(shots.kept(Some(0)) + shots.kept(Some(1)), shots.flag_zero);
    assert_close(&[shots.flag_zero as f64 / shots.total as f64], &[run.success_probability], 0.01);
}
