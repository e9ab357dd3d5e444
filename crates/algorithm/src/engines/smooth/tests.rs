use super::*;
use crate::engines::Workings;
use ketgraph_base::progress::SILENT;
use ketgraph_graph::Pair;
use ketgraph_graph::testing::{assert_close, random_graph};
use nalgebra::DMatrix;
use std::sync::Arc;

fn filters(graph: &Graph, knee: f64, predicate_knee: f64, weighting: f64) -> Filters {
    Filters::new(Arc::new(Tensor::new(graph, weighting)), knee, predicate_knee)
}

/// The subject's amplitudes, by object and predicate, from dense matrices and the definition of the
/// weights.
fn dense_amplitudes(
    graph: &Graph,
    subject: u32,
    [knee, predicate_knee, weighting]: [f64; 3],
) -> DMatrix<f64> {
    let size = graph.entities.count();
    let own = graph.predicates.count();
    let facts: Vec<Triple> =
        graph.train().iter().flat_map(|&fact| [fact, fact.reciprocal(own as u32)]).collect();
    let weight = |fact: &Triple| {
        let same_predicate = || facts.iter().filter(|other| other.predicate == fact.predicate);
        let sharing = same_predicate().filter(|other| other.subject == fact.subject).count()
            * same_predicate().filter(|other| other.object == fact.object).count();
        (sharing as f64).powf(-weighting)
    };
    let scale =
        (facts.len() as f64 / facts.iter().map(|fact| weight(fact).powi(2)).sum::<f64>()).sqrt();
    let mut unfoldings = [(size, 2 * own * size), (2 * own, size * size), (size, 2 * own * size)]
        .map(|(rows, columns)| DMatrix::zeros(rows, columns));
    for fact in &facts {
        let [s, p, o] = fact.ids().map(|id| id as usize);
        for (unfolding, place) in
            unfoldings.iter_mut().zip([(s, p * size + o), (p, s * size + o), (o, p * size + s)])
        {
            unfolding[place] = scale * weight(fact);
        }
    }
    let filter = |unfolding: &DMatrix<f64>, knee: f64| {
        let gram = unfolding * unfolding.transpose();
        (&gram + DMatrix::identity(gram.nrows(), gram.nrows()) * knee * knee).try_inverse().unwrap()
            * gram
    };
    let [by_subject, by_predicate, by_object] = &unfoldings;
    let row = (filter(by_subject, knee) * by_subject).row(subject as usize)
        / by_subject.row(subject as usize).norm();
    filter(by_object, knee)
        * DMatrix::from_iterator(size, 2 * own, row.iter().copied())
        * filter(by_predicate, predicate_knee)
}

fn weights(run: &Run, graph: &Graph) -> Vec<f64> {
    let pairs = graph
        .predicates
        .ids()
        .flat_map(|predicate| graph.entities.ids().map(move |object| Pair { predicate, object }));
    pairs.map(|pair| run.success_probability * run.outcomes.probability(pair)).collect()
}

#[test]
fn the_solves_agree_with_dense_matrices() {
    for seed in 0..60 {
        let graph =
            random_graph(seed, 1 + seed as u32 % 12, 1 + seed as u32 % 20, 1 + seed as usize);
        let shape = [
            0.5 + seed as f64 % 4.0,
            [0.3, 2.0, 300.0][seed as usize % 3],
            [0.0, 0.3][seed as usize % 2],
        ];
        let filters = filters(&graph, shape[0], shape[1], shape[2]);
        let subject = seed as u32 % graph.entities.count() as u32;
        let dense = dense_amplitudes(&graph, subject, shape);
        let expected: Vec<f64> = dense
            .columns(0, graph.predicates.count())
            .iter()
            .map(|amplitude| amplitude * amplitude)
            .collect();
        let success: f64 = expected.iter().sum();
        assert_close(
            &weights(&filters.run_subject(subject, None, SILENT), &graph),
            &expected,
            1e-6 * success + 1e-13,
        );

        let norm = filters.tensor.row_weights[subject as usize].sqrt();
        let questions = graph.predicates.ids().map(|predicate| (subject, predicate)).collect();
        let batched: Vec<f64> =
            filters.amplitudes(questions).flatten().map(|entry| f64::from(entry) / norm).collect();
        assert_close(&batched, &dense.as_slice()[..batched.len()], 1e-3 * dense.amax());

        let row = filters.tensor.subjects.iter().position(|&found| found == subject).unwrap();
        let parts = filters.contributions(&graph, row, Pair { predicate: 0, object: 0 }).unwrap();
        let explained: f64 = parts.by_entity.iter().sum();
        assert_close(&[explained], &[dense[(0, 0)]], 1e-7);
    }
}

#[test]
fn the_gates_agree_with_the_solves_and_with_their_count() {
    for seed in 0..24 {
        let graph =
            random_graph(seed, 1 + seed as u32 % 7, 1 + seed as u32 % 3, 1 + seed as usize % 12);
        let filters = filters(&graph, 1.0 + seed as f64 % 3.0, 1.5, [0.0, 0.25][seed as usize % 2]);
        let program = gates::program(&filters, 0).unwrap();
        let (pairs, all) = program.run(filters.tensor.registers);
        let own = pairs.partition_point(|pair| pair.predicate < filters.tensor.own_predicates);
        let by_gates = Run::from_weights(&pairs[..own], &all[..own]);
        assert_close(
            &weights(&by_gates, &graph),
            &weights(&filters.run_subject(0, None, SILENT), &graph),
            6.0 * gates::ACCURACY,
        );
        assert_eq!(gates::resources(&filters, 0).gates, program.gate_count() as f64);
    }
}

#[test]
fn a_large_graph_gives_the_asked_predicate_exactly_and_the_success_probability_nearly() {
    for (entities, predicates, facts, within) in
        [(3000, 12, 120_000, 1e-4), (12_000, 40, 80_000, 0.1)]
    {
        let filters = filters(&random_graph(1, entities, predicates, facts), 3.0, 10.0, 0.1);
        let [whole, focused] = [None, Some(3)].map(|focus| filters.run_subject(7, focus, SILENT));
        assert!(focused.unlisted > 0.0 && focused.success_is_estimate == (predicates > 16));
        assert!(focused.outcomes.given(3).distance(&whole.outcomes.given(3)).unwrap() < 1e-4);
        assert_close(&[focused.success_probability / whole.success_probability], &[1.0], within);
    }
}
