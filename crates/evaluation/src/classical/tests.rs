use super::model::shapes;
use super::*;
use ketgraph_base::choice::Choice;
use ketgraph_base::progress::SILENT;
use ketgraph_base::random::seeded;
use ketgraph_graph::testing::{assert_close, random_graph};
use ketgraph_graph::{Graph, Triple};
use rand::Rng;

fn random_model(kind: ModelKind, graph: &Graph, negatives: usize) -> (Model, Hyperparameters) {
    let hyperparameters = Hyperparameters {
        rank: 3,
        negatives,
        gamma: 0.3,
        decay: 0.1,
        zero_weight: 0.7,
        ..Hyperparameters::for_graph(kind, graph)
    };
    let mut random = seeded(kind as u64);
    let predicates = graph.predicates.count();
    let mut model = Model::new(
        kind,
        predicates,
        &shapes(&hyperparameters, graph.entities.count(), predicates, 12),
        &mut random,
    );
    model
        .parameters
        .iter_mut()
        .for_each(|table| table.apply(|value| *value = random.random_range(-0.8..0.8)));
    (model, hyperparameters)
}

#[test]
fn gradients_match_finite_differences() {
    let graph = random_graph(1, 5, 2, 14);
    for (kind, negatives) in ModelKind::all().into_iter().flat_map(|kind| [(kind, 0), (kind, 3)]) {
        let (model, hyperparameters) = random_model(kind, &graph, negatives);
        let loss = |model: &Model| {
            loss::of_batch(model, &hyperparameters, graph.train(), 20, &mut seeded(2))
        };
        for (table, gradient) in loss(&model).gradients.iter().enumerate() {
            for (index, &slope) in gradient.iter().enumerate() {
                let [below, above] = [-0.004, 0.004].map(|nudge| {
                    let mut nudged = model.clone();
                    nudged.parameters[table][index] += nudge;
                    loss(&nudged).value
                });
                assert!(
                    ((above - below) / 0.008 - f64::from(slope)).abs() < 1e-3,
                    "{kind:?}, {negatives}, table {table}"
                );
            }
        }
    }
}

#[test]
fn the_gram_form_is_the_error_summed_over_a_dense_tensor() {
    let graph = random_graph(2, 5, 2, 14);
    for kind in ModelKind::all().into_iter().filter(|&kind| kind != ModelKind::ComplexN3) {
        let (model, hyperparameters) = random_model(kind, &graph, 0);
        let factors = model.factors();
        let target = if kind == ModelKind::TensorSvd { 1.0 / 0.9 } else { 1.0 };
        let mut dense = 0.0;
        for (subject, predicate) in graph
            .entities
            .ids()
            .flat_map(|subject| graph.predicates.ids().map(move |predicate| (subject, predicate)))
        {
            for (object, score) in (0..).zip(factors.scores(Slot::Object, subject, predicate)) {
                let backward =
                    factors.scores(Slot::Subject, object, predicate).nth(subject as usize).unwrap();
                assert!((score - backward).abs() < 1e-6);
                let is_fact = graph.split_of(Triple { subject, predicate, object }).is_some();
                dense +=
                    f64::from(if is_fact { (target - score).powi(2) } else { 0.7 * score * score });
            }
        }
        let plain = Hyperparameters { gamma: 0.0, decay: 0.0, ..hyperparameters };
        let facts = graph.train().len();
        assert_close(
            &[loss::of_batch(&model, &plain, graph.train(), facts, &mut seeded(0)).value],
            &[dense / facts as f64],
            1e-5,
        );
    }
}

#[test]
fn the_complex_form_multiplies_as_complex_numbers_do() {
    // (1 + 2i)(3 − i) = 5 + 5i.
    let mut query = [0.0; 2];
    form::Form::Complex.contract(Slot::Object, [&[1.0, 2.0], &[3.0, -1.0], &[]], 1.0, &mut query);
    assert_eq!(query, [5.0, 5.0]);
}

#[test]
fn training_is_seeded_and_stops_early_with_the_best_model() {
    let graph = random_graph(3, 6, 2, 20);
    let run = |seed| {
        let mut last = 0;
        let hyperparameters = Hyperparameters {
            rank: 4,
            epochs: 30,
            seed,
            ..Hyperparameters::for_graph(ModelKind::TensorSvd, &graph)
        };
        let judge = |_: &Model, checkpoint: Checkpoint| {
            last = checkpoint.epoch;
            Some(-(last as f64 - 5.0).abs())
        };
        let (model, epoch) = train(&graph, &hyperparameters, SILENT, judge).unwrap();
        assert_eq!((epoch, last), (5, 13));
        model.parameters
    };
    assert_eq!(run(1), run(1));
    assert_ne!(run(1), run(2));
}
