use super::branch::{BRANCHES, Branch, OBJECT_CLASSES, Weights};
use super::likeness::Accuracy;
use super::*;
use crate::engines::smooth::{Filters, Tensor};
use ketgraph_base::progress::SILENT;
use ketgraph_base::random::seeded;
use ketgraph_graph::testing::{assert_close, random_graph};
use ketgraph_graph::{Pair, Split, sorted_once};
use nalgebra::{DMatrix, DVector};
use rand::Rng;

const KNEE: f64 = 1.5;
const PREDICATE_KNEE: f64 = 2.0;

fn random_weights(seed: u64) -> Weights {
    let mut random = seeded(seed);
    Weights {
        branches: [(); BRANCHES].map(|()| random.random_range(-1.0..2.0)),
        gains: [(); OBJECT_CLASSES].map(|()| random.random_range(0.1..1.0)),
    }
}

fn blended(graph: &Graph, weighting: f64, weights: Weights) -> Blended {
    let filters = Filters::new(Arc::new(Tensor::new(graph, weighting)), KNEE, PREDICATE_KNEE);
    let fit = Fit {
        weights: vec![weights; 2 * graph.predicates.count()],
        validation_facts: 0,
        training_facts: 0,
    };
    Blended::new(Arc::new(Tables::new(filters, SILENT)), Some(fit))
}

/// The branches by their definitions, from one adjacency matrix for each predicate and each
/// reciprocal.
struct Dense(Vec<DMatrix<f64>>);

impl Dense {
    fn of(graph: &Graph) -> Self {
        let size = graph.entities.count();
        let mut slices = vec![DMatrix::zeros(size, size); graph.predicates.count()];
        for fact in graph.train() {
            slices[fact.predicate as usize][(fact.subject as usize, fact.object as usize)] = 1.0;
        }
        Self(slices.iter().cloned().chain(slices.iter().map(DMatrix::transpose)).collect())
    }

    fn mixed(&self, factors: &DVector<f64>) -> DMatrix<f64> {
        self.0.iter().zip(factors).map(|(slice, &factor)| slice * factor).sum()
    }

    fn branch(&self, branch: Branch, predicate: usize) -> DMatrix<f64> {
        let own = &self.0[predicate];
        let size = own.nrows();
        let shifted = |gram: &DMatrix<f64>, knee: f64| {
            gram + DMatrix::identity(gram.nrows(), gram.nrows()) * knee * knee
        };
        let filter = |gram: DMatrix<f64>, knee| shifted(&gram, knee).try_inverse().unwrap() * gram;
        let likeness = filter(self.0.iter().map(|slice| slice * slice.transpose()).sum(), KNEE);
        let gram = DMatrix::from_fn(self.0.len(), self.0.len(), |row, column| {
            self.0[row].dot(&self.0[column])
        });
        let paths = |power: i32| {
            let kinds =
                self.0.iter().flat_map(|first| self.0.iter().map(move |second| first * second));
            let weighted = |mut walks: DMatrix<f64>| {
                walks.fill_diagonal(0.0);
                let agreements =
                    walks.component_mul(own).iter().filter(|&&weight| weight > 0.0).count();
                let factor = if agreements > 1 {
                    walks.dot(own) / (walks.norm_squared() + 10.0)
                } else {
                    0.0
                };
                walks * factor.powi(power)
            };
            kinds.map(weighted).sum()
        };
        let mut amplitudes = match branch {
            Branch::Smooth => {
                &likeness
                    * self.mixed(&filter(gram, PREDICATE_KNEE).column(predicate).into())
                    * &likeness
            }
            Branch::RelatedPredicate => {
                let others = shifted(&gram, PREDICATE_KNEE / 3.0)
                    .remove_row(predicate)
                    .remove_column(predicate);
                let factors =
                    others.try_inverse().unwrap() * gram.column(predicate).remove_row(predicate);
                self.mixed(&factors.insert_row(predicate, 0.0))
            }
            Branch::LikeSubjects => likeness * own,
            Branch::Path => paths(1),
            Branch::SurePath => paths(2),
            Branch::Common => {
                DMatrix::from_fn(size, size, |_, object| own.column(object).sum() / own.sum())
            }
            Branch::Resembles => likeness,
            Branch::Itself => return DMatrix::identity(size, size),
        };
        amplitudes.fill_diagonal(0.0);
        amplitudes
    }

    fn gain(&self, weights: &Weights, fact: Triple) -> f64 {
        let [subject, predicate, object] = fact.ids().map(|id| id as usize);
        let is_linked = self.0.iter().any(|slice| slice[(subject, object)] > 0.0);
        let class =
            if is_linked { 3 } else { (self.0[predicate].column(object).sum() as usize).min(2) };
        (1.0 - self.0[predicate][(subject, object)]) * f64::from(weights.gains[class])
    }
}

#[test]
fn the_amplitudes_and_their_parts_agree_with_dense_matrices() {
    let mut explained = 0;
    for seed in 0..40 {
        // The larger ones are sparse enough to be solved, and the others get the dense filter.
        let entities = if seed % 8 == 7 { 260 } else { 2 + seed as u32 % 9 };
        let graph = random_graph(
            seed,
            entities,
            1 + seed as u32 % 3,
            if entities > 100 { 200 } else { 3 + seed as usize },
        );
        let weights = random_weights(seed);
        let blended = blended(&graph, 0.0, weights);
        let dense = Dense::of(&graph);
        let subject = graph.train()[0].subject;
        let branches =
            Branch::ALL.map(|branch| dense.branch(branch, 0) * f64::from(weights.of(branch)));
        let expected_parts = |object: u32| {
            let gain = dense.gain(&weights, Triple { subject, predicate: 0, object });
            branches.each_ref().map(|branch| gain * branch[(subject as usize, object as usize)])
        };
        let expected: Vec<f64> =
            graph.entities.ids().map(|object| expected_parts(object).iter().sum()).collect();
        let subjects = blended.tables.subjects(&[subject], Accuracy::ANSWER);
        let actual: Vec<f64> = blended.answers(&[(&subjects[0], 0)], Accuracy::ANSWER)[0]
            .iter()
            .map(|&one| one.into())
            .collect();
        assert_close(&actual, &expected, 2e-5);

        let answers: Vec<Triple> = graph
            .entities
            .ids()
            .take(20)
            .map(|object| Triple { subject, predicate: 0, object })
            .collect();
        for (answer, parts) in answers
            .iter()
            .zip(parts::of(&blended, &answers))
            .filter(|entry| !entry.1.branches.is_empty())
        {
            let expected = expected_parts(answer.object);
            assert_close(
                &parts.branches.iter().map(|branch| branch.1).collect::<Vec<_>>(),
                &expected,
                1e-3,
            );
            // The facts behind the headline add up to the branch that gave most.
            let sign = expected.iter().sum::<f64>().signum();
            let most = expected.iter().map(|part| sign * part).fold(f64::MIN, f64::max);
            assert!(
                expected.iter().sum::<f64>().abs() < 1e-3
                    || (sign * parts.terms.sum - most).abs() < 1e-3,
                "seed {seed}"
            );
            explained += 1;
        }
    }
    assert!(explained >= 100, "only {explained} answers had parts");
}

#[test]
fn the_gates_agree_with_the_sum_of_the_branches_and_with_their_count() {
    for seed in 0..16 {
        let graph = random_graph(seed, 1 + seed as u32 % 6, 1 + seed as u32 % 2, 2 + seed as usize);
        let blended = blended(&graph, [0.0, 0.25][seed as usize % 2], random_weights(seed));
        let Triple { subject, predicate, .. } = graph.train()[graph.train().len() / 2];
        let routes = blended.routes(predicate);
        let program = gates::program(&blended.tables, subject, routes).unwrap();
        let (pairs, by_gates) = program.run(blended.tables.tensor().registers);
        let run = blended.run(subject, &[predicate], SILENT);
        let expected =
            |&pair: &Pair| (run.success_probability * run.outcomes.probability(pair)).sqrt();
        let by_gates: Vec<f64> = by_gates.into_iter().map(f64::sqrt).collect();
        assert_close(&by_gates, &pairs.iter().map(expected).collect::<Vec<_>>(), 2e-6);
        assert_eq!(
            gates::resources(&blended.tables, subject, &[routes]).gates,
            program.gate_count() as f64
        );
        assert_eq!(
            Blend.qubits(Registers::of(&graph), &(&ketgraph_settings::Settings::default()).into()),
            program.qubits()
        );
    }
}

#[test]
fn the_evidence_gives_the_probability_that_a_kept_shot_shows_the_hidden_fact() {
    let mut compared = 0;
    for seed in 0..20 {
        let graph = random_graph(seed, 9, 2, 50).with_holdout(0.3, seed).0;
        let weights = random_weights(seed);
        let blended = blended(&graph, 0.2, weights);
        let hidden = graph.facts(Split::Valid);
        for evidence in evidence::gather(&blended.tables, &graph, hidden) {
            let fact = evidence.fact;
            let run = blended.run(fact.subject, &[fact.predicate], SILENT);
            let is_other_truth = |pair: Pair| {
                pair != fact.pair() && hidden.contains(&Triple::new(fact.subject, pair))
            };
            let kept: f64 = run
                .outcomes
                .0
                .iter()
                .filter(|entry| !is_other_truth(entry.0))
                .map(|entry| entry.1)
                .sum();
            let is_miss = run.negative.is_some_and(|negative| negative.contains(&fact.pair()));
            let probability =
                if is_miss { 0.0 } else { run.outcomes.probability(fact.pair()) / kept };
            assert_close(&[fit::probability(&evidence, &weights)], &[probability], 1e-4);
            compared += 1;
        }
    }
    assert!(compared >= 100, "only {compared} facts were compared");
}

#[test]
fn the_slope_of_the_likelihood_is_that_of_its_differences() {
    let graph = random_graph(3, 12, 2, 120).with_holdout(0.4, 1).0;
    let blended = blended(&graph, 0.2, Weights::usual());
    let hidden = graph.facts(Split::Valid).iter().flat_map(|&fact| [fact, fact.reciprocal(2)]);
    let evidence = evidence::gather(&blended.tables, &graph, &sorted_once(hidden.collect()));
    let (slopes, differences) = fit::slopes_and_differences(&evidence, 4);
    assert!(slopes.iter().any(|slope| slope.abs() > 1.0));
    assert_close(&slopes, &differences, 0.05);
}
