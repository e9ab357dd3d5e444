//! The settings of `smooth`, where they are not given.

use crate::engines::{EngineSettings, Validation};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_base::random::sample;
use ketgraph_graph::{Graph, Side, Split};
use ketgraph_settings::rounded;

/// Multiplications for one side of one candidate; it decides how many validation facts are ranked.
const MOST_WORK: f64 = 1.6e10;
const FACTS: std::ops::RangeInclusive<usize> = 100..=1000;
/// With fewer validation facts the first guess is the safer one.
const LEAST_FACTS: usize = 10;
/// A step must raise the mean reciprocal rank by this much.
const LEAST_GAIN: f64 = 0.001;
const MOST_STEPS: usize = 4;
const USUAL_WEIGHTING: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub knee: f64,
    pub predicate_knee: f64,
    pub weighting: f64,
}

/// With both knees given nothing is chosen, and the filters are the plain ones unless a weighting
/// is given too.
pub fn is_open(given: &EngineSettings) -> bool {
    given.knee.is_none() || given.predicate_knee.is_none()
}

/// Each knee is the length of a typical row of its unfolding, which is where a pattern stands out
/// from one row's noise. In a dense graph rows are long because they share patterns, so the
/// entities' knee has a cap.
pub fn first_guess(graph: &Graph, given: &EngineSettings) -> Shape {
    let facts = graph.train().len() as f64;
    Shape {
        knee: given
            .knee
            .unwrap_or(rounded((2.0 * facts / graph.entities.count() as f64).sqrt().min(5.0))),
        predicate_knee: given
            .predicate_knee
            .unwrap_or(rounded((facts / graph.predicates.count() as f64).sqrt())),
        weighting: given.weighting.unwrap_or(if is_open(given) { USUAL_WEIGHTING } else { 0.0 }),
    }
}

pub fn written_into(given: &EngineSettings, shape: Shape) -> EngineSettings {
    let Shape { knee, predicate_knee, weighting } = shape;
    EngineSettings {
        threshold: None,
        knee: Some(knee),
        predicate_knee: Some(predicate_knee),
        weighting: Some(weighting),
        ..*given
    }
}

/// A step of one setting: a factor for a knee, a difference for the weighting.
#[derive(Clone, Copy)]
enum Step {
    Knee(f64),
    PredicateKnee(f64),
    Weighting(f64),
}

impl Step {
    /// `direction` is 1 or −1. A setting that was given does not move.
    fn taken(self, from: Shape, direction: f64, given: &EngineSettings) -> Shape {
        let scaled = |knee: f64, factor: f64| rounded(knee * factor.powf(direction)).max(0.1);
        match self {
            Self::Knee(factor) => {
                Shape { knee: given.knee.unwrap_or(scaled(from.knee, factor)), ..from }
            }
            Self::PredicateKnee(factor) => Shape {
                predicate_knee: given.predicate_knee.unwrap_or(scaled(from.predicate_knee, factor)),
                ..from
            },
            Self::Weighting(difference) => {
                let moved = rounded(from.weighting + direction * difference).clamp(0.0, 0.5);
                Shape { weighting: given.weighting.unwrap_or(moved), ..from }
            }
        }
    }
}

/// From the first guess, each setting in turn moves up or down for as long as the mean reciprocal
/// rank of both sides rises. Where scoring is cheap a second round takes shorter steps. `work` is
/// that of one question.
pub fn choose(given: &EngineSettings, work: f64, validation: &dyn Validation) -> Result<Shape> {
    let graph = validation.graph();
    let affordable = (MOST_WORK / work) as usize;
    let facts = sample(graph.facts(Split::Valid), affordable.clamp(*FACTS.start(), *FACTS.end()));
    let mut best = first_guess(graph, given);
    if facts.len() < LEAST_FACTS {
        return Ok(best);
    }
    let mut steps = vec![Step::PredicateKnee(2.5), Step::Weighting(0.1), Step::Knee(1.5)];
    if affordable >= *FACTS.end() {
        steps.extend([Step::PredicateKnee(1.5), Step::Knee(1.2)]);
    }
    let quality =
        |shape, done| validation.quality(&written_into(given, shape), &facts, &Side::all(), done);
    let mut best_quality = quality(best, 0.0)?;
    let mut tried = vec![best];
    for (place, step) in steps.iter().enumerate() {
        for (turn, direction) in [1.0, -1.0].into_iter().enumerate() {
            for _ in 0..MOST_STEPS {
                let candidate = step.taken(best, direction, given);
                if tried.contains(&candidate) {
                    break;
                }
                tried.push(candidate);
                let reached = quality(
                    candidate,
                    (2 * place + turn + 1) as f64 / (2 * steps.len() + 1) as f64,
                )?;
                if reached < best_quality + LEAST_GAIN {
                    break;
                }
                best = candidate;
                best_quality = reached;
            }
        }
    }
    Ok(best)
}
