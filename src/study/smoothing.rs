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

/// Knee and steepness for the entities, then for the predicates. None is open to choice.
pub type Given = [Option<f64>; 4];

fn rounded(knee: f64) -> f64 {
    format!("{knee:.1e}").parse().unwrap_or(knee)
}

fn with_given(given: Given, three_passes: bool, open: [f64; 4]) -> Smoothing {
    let [entities, predicates] = [0, 2].map(|at| Curve {
        knee: given[at].unwrap_or(rounded(open[at])),
        steepness: given[at + 1].unwrap_or(open[at + 1]),
    });
    Smoothing { entities, predicates: three_passes.then_some(predicates) }
}

/// What serves without a validation split.
pub fn first_guess(threshold: f64, given: Given, three_passes: bool) -> Smoothing {
    with_given(given, three_passes, [0.4 * threshold, 1.0, threshold, 2.0])
}

/// The best objects' MRR on validation: over a grid for the entities' curve, and then for the predicates'.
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
    let grid = |steepnesses: &'static [f64]| {
        steepnesses.iter().flat_map(|&steepness| KNEES.map(|knee| (knee * threshold, steepness)))
    };
    for (step, (at, (knee, steepness))) in
        grid(&[1.0, 2.0, 4.0]).map(|point| (0, point)).chain(grid(&[1.0, 2.0]).map(|point| (2, point))).enumerate()
    {
        let so_far = [best.1.entities, best.1.predicates.unwrap_or(best.1.entities)];
        let mut open = [so_far[0].knee, so_far[0].steepness, so_far[1].knee, so_far[1].steepness];
        (open[at], open[at + 1]) = (knee, steepness);
        let candidate = with_given(given, three_passes, open);
        if questions.is_empty() || tried.contains(&candidate) {
            continue;
        }
        tried.push(candidate);
        report("Choosing the filters on validation", step as f64 / 30.0);
        let Some(machine) = machine(candidate) else { break };
        let ranks = filter.ranks(&EngineScorer::new(machine, None), &questions, &|_| false, SILENT);
        let quality = Metrics::of(ranks.into_iter().map(|ranks| ranks.0)).mean_reciprocal_rank;
        if quality > best.0 + 1e-9 {
            best = (quality, candidate);
        }
    }
    best.1
}
