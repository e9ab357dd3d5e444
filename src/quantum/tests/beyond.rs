//! The engines that are not from the paper, and the resource counts.

use super::*;
use crate::quantum::resources::Resources;
use crate::quantum::two_sided::{Curve, Sides};

fn small(seed: u64) -> (Graph, Rc<Encoding>) {
    let graph = random_graph(seed, 1 + seed as u32 % 7, 1 + seed as u32 % 3, 2 + seed as usize % 25);
    let encoding = encode(&graph);
    (graph, encoding)
}

#[track_caller]
fn assert_same(actual: &Run, expected: &Run, tolerance: f64) {
    assert_close(&[actual.success_probability], &[expected.success_probability], tolerance);
    assert!(actual.outcomes.distance(&expected.outcomes).unwrap_or(0.0) * expected.success_probability < tolerance);
}

#[test]
fn two_sided_gates_agree_with_their_closed_form_and_their_count() {
    for seed in 0..60 {
        let (graph, encoding) = small(seed);
        let mut setup = setup(&encoding, Engine::TwoSided, 1.2, 1 + seed as u32 % 5, 1);
        setup.smoothing.predicates = (seed % 2 == 0).then_some(Curve { knee: 2.0, steepness: 1.0 });
        setup.smoothing.exclusion = [0.0, 0.3, 1.0][seed as usize / 3 % 3];
        let sides = || Rc::new(Sides::new(&graph, seed % 2 == 0, SILENT));
        let [gates, closed] =
            [true, false].map(|by_gates| Machine::new(encoding.clone(), setup, by_gates, &sides, SILENT).unwrap());
        assert_same(&gates.run(0, SILENT), &closed.run(0, SILENT), 1e-12);

        let Prepared::Filters(filters) = &gates.prepared else { panic!() };
        let state = filters
            .circuit(filters.sides.encoding.unfolding.row_of(encoding.unfolding.subjects[0]).unwrap(), SILENT)
            .0
            .state;
        let counted = Resources::of(&gates, 0).unwrap();
        assert_eq!((counted.gates, 1 << counted.qubits), (state.gates_run as f64, state.size()));
    }
}

#[test]
fn exclusion_damps_only_a_second_link_to_the_same_object() {
    let graph = crate::graph::testing::graph_of("a p x, a q y, b p x, b q x, b p y, b q y, b p z");
    let encoding = encode(&graph);
    let [without, with] = [0.0, 0.5].map(|exclusion| {
        let mut setup = setup(&encoding, Engine::TwoSided, 1.5, 4, 1);
        setup.smoothing.exclusion = exclusion;
        let sides = || Rc::new(Sides::new(&graph, false, SILENT));
        Machine::new(encoding.clone(), setup, true, &sides, SILENT).unwrap().run(0, SILENT)
    });
    for (predicate, object, share) in
        [("p", "x", 1.0), ("q", "y", 1.0), ("p", "z", 1.0), ("q", "x", 0.25), ("p", "y", 0.25)]
    {
        let pair = crate::graph::Pair {
            predicate: graph.predicate(predicate).unwrap(),
            object: graph.entity(object).unwrap(),
        };
        let weight = |run: &Run| run.success_probability * run.outcomes.probability(pair);
        assert_close(&[weight(&with) / weight(&without)], &[share], 1e-9);
    }
}

#[test]
fn the_qsvt_sequence_applies_its_polynomial_to_the_singular_values() {
    for seed in 0..60 {
        let (_, encoding) = small(seed);
        let setup = Setup {
            degree: 2 + 2 * (seed as usize % 20),
            ..setup(&encoding, Engine::Qsvt, 0.6 * encoding.spectrum.values[0], 1, 1)
        };
        let machine = machine(&encoding, setup);
        let Prepared::Transformation(sequence) = &machine.prepared else { panic!() };
        let chebyshev = |x: f64| {
            (0..)
                .zip(&sequence.polynomial.coefficients)
                .map(|(k, c)| c * (f64::from(2 * k) * x.min(1.0).acos()).cos())
                .sum()
        };
        let gains: Vec<f64> = encoding.eigenvalues().iter().map(|lambda| chebyshev(lambda.sqrt())).collect();
        assert_close(&sequence.gains, &gains, 1e-9);
        assert_same(
            &sequence.run_gates(&encoding, 0),
            &Run::from_amplitudes(&encoding.unfolding.pairs, &encoding.filtered_row(0, &gains)),
            1e-9,
        );
        assert_eq!(Resources::of(&machine, 0).unwrap().gates, sequence.gates(&encoding, 0).len() as f64);
    }
}

#[test]
fn on_kinship_qsvt_needs_a_million_times_fewer_calls_than_swap() {
    let encoding = encode(&builtin_graph("kinship").unwrap());
    let ideal = first_row(&encoding, setup(&encoding, Engine::Ideal, 10.0, 6, 1));
    let measure = |setup| {
        let machine = machine(&encoding, setup);
        (
            machine.run(0, SILENT).outcomes.distance(&ideal.outcomes).unwrap(),
            Resources::of(&machine, 0).unwrap().qram_calls,
        )
    };
    let (distance, calls) = measure(Setup { degree: 400, ..setup(&encoding, Engine::Qsvt, 10.0, 6, 1) });
    assert!(distance <= 0.03, "{distance}");
    for clock in 3..=8 {
        let copies = (1e6 * calls / (2.0 * f64::from((1 << clock) - 1))) as u64;
        assert!(measure(setup(&encoding, Engine::Swap, 10.0, clock, copies)).0 > 0.03);
    }
}

#[test]
fn phases_are_found_past_degree_1000() {
    let (_, encoding) = small(13);
    let threshold = encoding.spectrum.threshold_keeping(1).unwrap();
    let gains = qsvt::Transformation::new(&encoding, threshold, 1100, SILENT).unwrap().gains;
    assert_close(&gains[..2], &[0.978, 0.0], 0.005);
}

#[test]
fn the_sampler_approaches_the_projection_and_rejection_draws_its_distribution() {
    let encoding = encode(&builtin_graph("cafe").unwrap());
    let ideal = first_row(&encoding, setup(&encoding, Engine::Ideal, 2.0, 1, 1));
    let sampler =
        machine(&encoding, Setup { samples: (100_000_000, 3), ..setup(&encoding, Engine::Sampled, 2.0, 1, 1) });
    let run = sampler.run(0, SILENT);
    assert!(run.outcomes.distance(&ideal.outcomes).unwrap() < 1e-3);
    let shots = sampler.shots(0, &run, 100_000, 5);
    for &(pair, probability) in &run.outcomes.0 {
        assert_close(&[shots.hits(pair) as f64 / 1e5], &[probability * run.success_probability], 0.005);
    }
}

#[test]
fn amplifying_gate_by_gate_turns_the_state_as_the_formula_says() {
    for seed in 0..30 {
        let (_, encoding) = small(seed);
        let setup = setup(&encoding, Engine::Circuit, 0.7 * encoding.spectrum.values[0], 3, 1);
        let run = first_row(&encoding, setup);
        let useful = |rounds| {
            let run = amplify::amplified(&run, Some(0), rounds);
            run.success_probability * run.outcomes.with_predicate(0).iter().map(|entry| entry.1).sum::<f64>()
        };
        let gates = amplify::by_gates(&encoding, (0, 0), setup.clock, setup.cutoff(&encoding) as usize, 4, SILENT);
        assert_close(&gates, &[0, 1, 2, 3, 4].map(useful), 1e-9);
    }
    // A quarter is Grover's exact case.
    assert_eq!((amplify::best_rounds(0.25), amplify::boosted(0.25, 1)), (1, 1.0));
}

#[test]
fn the_papers_circuit_has_the_gates_and_copies_that_are_counted() {
    for seed in 0..30 {
        let (_, encoding) = small(seed);
        let exact = setup(&encoding, Engine::Circuit, 1.0, 1 + seed as u32 % 3, 2);
        let state =
            circuit::Circuit::projected(&encoding, 0, exact.clock, exact.cutoff(&encoding) as usize, SILENT).0.state;
        assert_eq!(Resources::of(&machine(&encoding, exact), 0).unwrap().gates, state.gates_run as f64);

        let swap = machine(&encoding, Setup { engine: Engine::Swap, ..exact });
        let (counted, qasm) = (Resources::of(&swap, 0).unwrap(), program::qasm(&swap, 0, &[]).unwrap());
        let other = ["OPENQASM", "include", "qubit", "bit", "//", "reset", "failed", "object_read", "predicate_read"];
        assert_eq!(
            qasm.lines().filter(|line| !other.iter().any(|start| line.starts_with(start))).count() as f64,
            counted.gates
        );
        assert_eq!(
            qasm.matches("reset").count() as f64,
            counted.copies * f64::from(encoding.registers.tensor_qubits())
        );
    }
}
