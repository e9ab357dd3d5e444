//! The filters' settings, where they are not given.

use super::filters::{Curve, Smoothing};
use crate::engines::{EngineSettings, Validation};
use ketgraph_base::error::Result;
use ketgraph_base::random::sample;
use ketgraph_graph::{Side, Split, Triple, sorted_once};
use ketgraph_settings::rounded;

/// Multiplications for each candidate; it decides how many subjects are asked.
const MOST_WORK: f64 = 2e8;
/// As multiples of the default τ.
const KNEES: [f64; 6] = [0.3, 0.4, 0.6, 0.8, 1.0, 1.4];
const EXCLUSIONS: [f64; 3] = [0.0, 0.5, 1.0];

/// One change to the best settings so far.
#[derive(Clone, Copy)]
enum Trial {
    Exclusion(f64),
    Entities(Curve),
    Predicates(Curve),
}

pub fn is_open(given: &EngineSettings) -> bool {
    let third_pass = [given.predicate_knee, given.predicate_steepness, given.exclusion];
    [given.knee, given.steepness].contains(&None) || given.passes == 3 && third_pass.contains(&None)
}

/// What was given wins. Two passes stay a pure filter unless an exclusion is given.
fn with_given(
    given: &EngineSettings,
    entities: Curve,
    predicates: Curve,
    exclusion: f64,
) -> Smoothing {
    let curve = |knee: Option<f64>, steepness: Option<f64>, open: Curve| Curve {
        knee: knee.unwrap_or(rounded(open.knee)),
        steepness: steepness.unwrap_or(open.steepness),
    };
    let three_passes = given.passes == 3;
    Smoothing {
        entities: curve(given.knee, given.steepness, entities),
        predicates: three_passes
            .then(|| curve(given.predicate_knee, given.predicate_steepness, predicates)),
        exclusion: given.exclusion.unwrap_or(if three_passes { exclusion } else { 0.0 }),
    }
}

pub fn written_into(given: &EngineSettings, smoothing: Smoothing) -> EngineSettings {
    EngineSettings {
        knee: Some(smoothing.entities.knee),
        steepness: Some(smoothing.entities.steepness),
        predicate_knee: smoothing.predicates.map(|curve| curve.knee),
        predicate_steepness: smoothing.predicates.map(|curve| curve.steepness),
        exclusion: Some(smoothing.exclusion),
        ..*given
    }
}

/// What serves without a validation split.
pub fn first_guess(given: &EngineSettings, threshold: f64) -> Smoothing {
    with_given(
        given,
        Curve { knee: 0.4 * threshold, steepness: 1.0 },
        Curve { knee: threshold, steepness: 2.0 },
        0.0,
    )
}

/// The best objects' MRR on validation: first for the exclusion, then over a grid for each curve in
/// turn.
pub fn choose(
    given: &EngineSettings,
    threshold: f64,
    validation: &dyn Validation,
) -> Result<Smoothing> {
    let graph = validation.graph();
    let valid = graph.facts(Split::Valid);
    let work = (graph.entities.count() as f64).powi(2) * graph.predicates.count() as f64;
    let subjects = sorted_once(valid.iter().map(|fact| fact.subject).collect());
    let subjects = sample(&subjects, ((MOST_WORK / work) as usize).max(10));
    let facts: Vec<Triple> = valid
        .iter()
        .copied()
        .filter(|fact| subjects.binary_search(&fact.subject).is_ok())
        .collect();

    let grid = |steepnesses: &'static [f64]| {
        steepnesses
            .iter()
            .flat_map(|&steepness| KNEES.map(|knee| Curve { knee: knee * threshold, steepness }))
    };
    let trials: Vec<Trial> = (EXCLUSIONS.into_iter().map(Trial::Exclusion))
        .chain(grid(&[1.0, 2.0, 4.0]).map(Trial::Entities))
        .chain(grid(&[1.0, 2.0]).map(Trial::Predicates))
        .collect();
    let mut best = first_guess(given, threshold);
    let mut best_quality = 0.0;
    let mut tried = Vec::new();
    for (step, &trial) in trials.iter().enumerate() {
        let predicates = best.predicates.unwrap_or(best.entities);
        let candidate = match trial {
            Trial::Exclusion(strength) => with_given(given, best.entities, predicates, strength),
            Trial::Entities(curve) => with_given(given, curve, predicates, best.exclusion),
            Trial::Predicates(curve) => with_given(given, best.entities, curve, best.exclusion),
        };
        if tried.contains(&candidate) {
            continue;
        }
        tried.push(candidate);
        let done = step as f64 / trials.len() as f64;
        let quality =
            validation.quality(&written_into(given, candidate), &facts, &[Side::Object], done)?;
        if quality > best_quality + 1e-9 {
            best = candidate;
            best_quality = quality;
        }
    }
    Ok(best)
}
