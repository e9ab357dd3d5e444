//! The engines that are not from the paper, and the resource counts.

use super::*;
use crate::engines::two_sided::Passes;
use crate::quantum::amplify;
use crate::quantum::on_state_vector::Simulation;
use crate::quantum::paper::PaperCircuit;
use crate::quantum::qsvt::{Polynomial, Transformation};
use ketgraph_graph::testing::fact;
use ketgraph_sim::qasm::Version;
use std::any::Any;

fn small(seed: u64) -> Dataset {
    Dataset::new(
        random_graph(seed, 1 + seed as u32 % 7, 1 + seed as u32 % 3, 2 + seed as usize % 25),
        Simulators::ALL,
    )
}

#[test]
fn two_sided_gates_agree_with_their_closed_form_and_their_count() {
    for seed in 0..60 {
        let dataset = small(seed);
        let exclusion = [0.0, 0.3, 1.0][seed as usize / 3 % 3];
        let curves = "knee=1.2&steepness=2&predicate-knee=2&predicate-steepness=1";
        let link = format!(
            "{curves}&clock={}&passes={}&exclusion={exclusion}",
            1 + seed % 5,
            3 - seed % 2
        );
        let PreparedEngine { engine, settings, runner, .. } =
            &*prepared(&dataset, Engine::TwoSided, &link);
        assert_same(&runner.run(0, None, SILENT), &runner.run_quickly(0), 1e-12);

        let filters = &(&**runner as &dyn Any).downcast_ref::<Passes>().unwrap().filters;
        let state = filters
            .circuit(filters.sides.encoding.unfolding.row_of(runner.subjects()[0]).unwrap(), SILENT)
            .state;
        let qubits =
            dataset.simulator(*engine).qubits(dataset.encoding(SILENT).registers, settings);
        assert_eq!(
            (runner.resources(0).unwrap().gates, 1 << qubits),
            (state.gates_run as f64, state.size())
        );
    }
}

#[test]
fn exclusion_damps_only_a_second_link_to_the_same_object() {
    let dataset =
        Dataset::new(graph_of("a p x, a q y, b p x, b q x, b p y, b q y, b p z"), Simulators::ALL);
    let run = |exclusion| {
        first_row(
            &dataset,
            Engine::TwoSided,
            &format!("passes=2&clock=4&knee=1.5&steepness=2&exclusion={exclusion}"),
        )
    };
    let [without, with] = [0.0, 0.5].map(run);
    for (text, share) in
        [("a p x", 1.0), ("a q y", 1.0), ("a p z", 1.0), ("a q x", 0.25), ("a p y", 0.25)]
    {
        let weight = |run: &Run| {
            run.success_probability * run.outcomes.probability(fact(&dataset.graph, text).pair())
        };
        assert_close(&[weight(&with) / weight(&without)], &[share], 1e-9);
    }
}

#[test]
fn the_qsvt_sequence_applies_its_polynomial_to_the_singular_values() {
    for seed in 0..60 {
        let dataset = small(seed);
        let degree = 2 + 2 * (seed as usize % 20);
        let encoding = dataset.encoding(SILENT);
        let threshold = 0.6 * encoding.spectrum.values[0];
        let runner =
            &prepared(&dataset, Engine::Qsvt, &format!("tau={threshold}&degree={degree}")).runner;
        let coefficients =
            Polynomial::step(threshold / encoding.norm_squared.sqrt(), degree).coefficients;
        let chebyshev = |x: f64| {
            (0..)
                .zip(&coefficients)
                .map(|(k, c)| c * (f64::from(2 * k) * x.min(1.0).acos()).cos())
                .sum()
        };
        let gains: Vec<f64> =
            encoding.eigenvalues().iter().map(|lambda| chebyshev(lambda.sqrt())).collect();
        assert_close(&runner.gains(0).unwrap().1, &gains, 1e-9);

        let program = runner.program(0).unwrap().unwrap();
        let (pairs, weights) = program.run(encoding.registers);
        let expected =
            Run::from_amplitudes(&encoding.unfolding.pairs, &encoding.filtered_row(0, &gains));
        assert_same(&Run::from_weights(&pairs, &weights), &expected, 1e-9);
        assert_eq!(runner.resources(0).unwrap().gates, program.gate_count() as f64);
    }
}

#[test]
fn on_kinship_qsvt_needs_a_million_times_fewer_calls_than_swap() {
    let dataset = kinship();
    let ideal = first_row(&dataset, Engine::Ideal, "tau=10");
    let measure = |engine, link: &str| {
        let runner = &prepared(&dataset, engine, link).runner;
        (
            runner.run(0, None, SILENT).outcomes.distance(&ideal.outcomes).unwrap(),
            runner.resources(0).unwrap().qram_calls,
        )
    };
    let (distance, calls) = measure(Engine::Qsvt, "tau=10&degree=400");
    assert!(distance <= 0.03, "{distance}");
    for clock in 3..=8 {
        let copies = (1e6 * calls / (2.0 * f64::from((1 << clock) - 1))) as u64;
        assert!(measure(Engine::Swap, &format!("tau=10&clock={clock}&copies={copies}")).0 > 0.03);
    }
}

#[test]
fn phases_are_found_past_degree_1000() {
    let dataset = small(13);
    let threshold = dataset.encoding(SILENT).spectrum.threshold_keeping(1).unwrap();
    let gains = prepared(&dataset, Engine::Qsvt, &format!("tau={threshold}&degree=1100"))
        .runner
        .gains(0)
        .unwrap()
        .1;
    assert_close(&gains[..2], &[0.978, 0.0], 0.005);
}

#[test]
fn the_smooth_polynomial_and_its_phases_follow_the_filter_to_their_accuracy() {
    for (knee, accuracy) in [(0.03, 1e-6), (0.2, 1e-2), (0.5, 1e-6), (40.0, 1e-6)] {
        let transformation =
            Transformation::new(Polynomial::smooth(knee, accuracy), SILENT).unwrap();
        for x in (0..=500).map(|point| f64::from(point) / 500.0) {
            assert_close(&[transformation.gain(x)], &[x * x / (x * x + knee * knee)], accuracy);
        }
    }
}

#[test]
fn the_sampler_approaches_the_projection_and_rejection_draws_its_distribution() {
    let dataset = Dataset::new(builtin_graph("cafe").unwrap(), Simulators::ALL);
    let ideal = first_row(&dataset, Engine::Ideal, "tau=2");
    let sampler = &prepared(&dataset, Engine::Sampled, "tau=2&samples=1e8&seed=3").runner;
    let run = sampler.run(0, None, SILENT);
    assert!(run.outcomes.distance(&ideal.outcomes).unwrap() < 1e-3);
    let shots = sampler.shots(0, &run, 100_000, 5);
    for &(pair, probability) in &run.outcomes.0 {
        assert_close(
            &[shots.hits(pair) as f64 / 1e5],
            &[probability * run.success_probability],
            0.005,
        );
    }
}

#[test]
fn amplifying_gate_by_gate_turns_the_state_as_the_formula_says() {
    for seed in 0..30 {
        let dataset = small(seed);
        let encoding = dataset.encoding(SILENT);
        let runner = &prepared(
            &dataset,
            Engine::Circuit,
            &format!("tau={}&clock=3", 0.7 * encoding.spectrum.values[0]),
        )
        .runner;
        let run = runner.run(0, None, SILENT);
        let estimation = runner.phase_estimation().unwrap();
        let useful = |rounds| {
            let run = amplify::amplified(&run, Some(0), rounds);
            run.success_probability
                * run.outcomes.with_predicate(0).iter().map(|entry| entry.1).sum::<f64>()
        };
        let gates =
            amplify::by_gates(PaperCircuit::compact(&encoding, 0, estimation), 0, 4, SILENT);
        assert_close(&gates, &[0, 1, 2, 3, 4].map(useful), 1e-9);
    }
    // A quarter is Grover's exact case.
    assert_eq!((amplify::best_rounds(0.25), amplify::boosted(0.25, 1)), (1, 1.0));
}

#[test]
fn the_papers_circuit_has_the_gates_and_copies_that_are_counted() {
    for seed in 0..30 {
        let dataset = small(seed);
        let link = format!("tau=1&clock={}&copies=2", 1 + seed % 3);
        let encoding = dataset.encoding(SILENT);
        let exact = prepared(&dataset, Engine::Circuit, &link);
        let estimation = exact.runner.phase_estimation().unwrap();
        let state =
            Simulation::projected(PaperCircuit::compact(&encoding, 0, estimation), SILENT).0.state;
        assert_eq!(exact.runner.resources(0).unwrap().gates, state.gates_run as f64);

        let swap = &prepared(&dataset, Engine::Swap, &link).runner;
        let counted = swap.resources(0).unwrap();
        let qasm = swap.program(0).unwrap().unwrap().qasm(Version::Three, &[]);
        let other = [
            "OPENQASM",
            "include",
            "qubit",
            "bit",
            "//",
            "reset",
            "failed",
            "object_read",
            "predicate_read",
        ];
        assert_eq!(
            qasm.lines().filter(|line| !other.iter().any(|start| line.starts_with(start))).count()
                as f64,
            counted.gates
        );
        assert_eq!(
            qasm.matches("reset").count() as f64,
            counted.copies * f64::from(encoding.registers.tensor_qubits())
        );
    }
}
