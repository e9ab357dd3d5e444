//! The `two-sided` engine's filters, where they are not given.

use super::metrics::{Filter, Metrics};
use super::sample;
use super::scorers::EngineScorer;
use crate::graph::{Graph, Split, Triple, sorted_once};
use crate::progress::{Report, SILENT};
use crate::quantum::Machine;
use crate::quantum::two_sided::{Curve, Smoothing};

/// Multiplications for each candidate; it decides how many subjects are asked.
const MOST_WORK: f64 = 2e8;
/// As multiples of the default τ.
const KNEES: [f64; 6] = [0.3, 0.4, 0.6, 0.8, 1.0, 1.4];
const EXCLUSIONS: [f64; 3] = [0.0, 0.5, 1.0];

/// Knee and steepness for the entities, then for the predicates; then the exclusion. None is open to choice.
pub type Given = [Option<f64>; 5];

fn rounded(knee: f64) -> f64 {
    format!("{knee:.1e}").parse().unwrap_or(knee)
}

/// Two passes stay a pure filter unless an exclusion is given.
fn with_given(given: Given, three_passes: bool, open: [f64; 5]) -> Smoothing {
    let [entities, predicates] = [0, 2].map(|at| Curve {
        knee: given[at].unwrap_or(rounded(open[at])),
        steepness: given[at + 1].unwrap_or(open[at + 1]),
    });
    let exclusion = given[4].unwrap_or(if three_passes { open[4] } else { 0.0 });
    Smoothing { entities, predicates: three_passes.then_some(predicates), exclusion }
}

/// What serves without a validation split.
pub fn first_guess(threshold: f64, given: Given, three_passes: bool) -> Smoothing {
    with_given(given, three_passes, [0.4 * threshold, 1.0, threshold, 2.0, 0.0])
}

/// The best objects' MRR on validation: first for the exclusion, then over a grid for each curve in turn.
pub fn choose(
    graph: &Graph,
    threshold: f64,
    given: Given,
    three_passes: bool,
    machine: &dyn Fn(Smoothing) -> Option<Machine>,
    report: Report,
) -> Smoothing {
    let (valid, work) =
        (graph.facts(Split::Valid), (graph.entities.count() as f64).powi(2) * graph.predicates.count() as f64);
    let subjects =
        sample(&sorted_once(valid.iter().map(|fact| fact.subject).collect()), ((MOST_WORK / work) as usize).max(10));
    let questions: Vec<Triple> =
        valid.iter().copied().filter(|fact| subjects.binary_search(&fact.subject).is_ok()).collect();
    let (filter, mut best, mut tried) =
        (Filter::of(graph), (0.0, first_guess(threshold, given, three_passes)), Vec::new());
    // A trial puts its values into the best settings so far, from its place on.
    let grid = |at: usize, steepnesses: &'static [f64]| {
        steepnesses.iter().flat_map(move |&steepness| KNEES.map(|knee| (at, vec![knee * threshold, steepness])))
    };
    let exclusions = EXCLUSIONS.into_iter().map(|strength| (4, vec![strength]));
    let trials: Vec<_> = exclusions.chain(grid(0, &[1.0, 2.0, 4.0])).chain(grid(2, &[1.0, 2.0])).collect();
    for (step, (at, values)) in trials.iter().enumerate() {
        let (entities, predicates) = (best.1.entities, best.1.predicates.unwrap_or(best.1.entities));
        let mut open = [entities.knee, entities.steepness, predicates.knee, predicates.steepness, best.1.exclusion];
        open[*at..][..values.len()].copy_from_slice(values);
        let candidate = with_given(given, three_passes, open);
        if questions.is_empty() || tried.contains(&candidate) {
            continue;
        }
        tried.push(candidate);
        report("Choosing the filters on validation", step as f64 / trials.len() as f64);
        let Some(machine) = machine(candidate) else { break };
        let ranks = filter.ranks(&EngineScorer::new(machine, None), &questions, &|_| false, SILENT);
        let quality = Metrics::of(ranks.into_iter().map(|ranks| ranks.0)).mean_reciprocal_rank;
        if quality > best.0 + 1e-9 {
            best = (quality, candidate);
        }
    }
    best.1
}
