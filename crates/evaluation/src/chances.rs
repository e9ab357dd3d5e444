//! The chance that a guess is true.
//!
//! Facts may go missing singly, by whole pairs or by blank cells. The trial hides known facts in each
//! of these ways, and each way gets its own estimate of the missing share and its own curves from
//! strength to chance. A guess has the highest chance that any way gives it. What the graph cannot
//! tell stays a range, which the owner's verdicts narrow.

mod bands;
mod belief;
mod calibration;
mod context;
mod curve;
mod doubt;
mod guess;
mod plateau;
mod rating;
mod share;
mod summary;
mod tally;
#[cfg(test)]
mod tests;
mod verdicts;

pub use calibration::CalibratedTrial;
pub use context::{Blanks, Contexts};
pub use guess::Guess;
pub use rating::Rating;
pub use share::Basis;
pub use summary::{Coverage, PredicateShare};
pub use tally::{Recall, Tally, Trial};

use calibration::Calibration;
use context::{Answers, Context, Stratum};
use curve::ChanceCurve;
use ketgraph_graph::{Graph, Triple, sorted_once};
use rating::ByStratum;
use share::Share;
use std::sync::Arc;
use tally::level_of;
use verdicts::{Outcome, Witness};

/// A curve needs no knots where even its high end is below this.
const NEGLIGIBLE: f64 = 1e-4;
/// It stands for the predicates of the strata that the trial never met.
const ANY_PREDICATE: u32 = u32::MAX;

/// What the owner of a graph says is missing, in place of the estimate.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StatedShares {
    pub overall: Option<f64>,
    pub by_predicate: Vec<(u32, f64)>,
}

impl StatedShares {
    fn of_predicate(&self, predicate: u32) -> Option<f64> {
        let own = self.by_predicate.iter().rfind(|entry| entry.0 == predicate);
        own.map(|entry| entry.1).or(self.overall)
    }
}

/// What a share, a chance or a count may be.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Range {
    pub low: f64,
    /// What is shown as the chance. It is near the low end wherever the range is wide.
    pub cautious: f64,
    pub high: f64,
}

#[derive(Clone)]
struct RangeCurves {
    low: ChanceCurve,
    cautious: ChanceCurve,
    high: ChanceCurve,
}

impl RangeCurves {
    /// At each strength, the highest of them.
    fn highest(all: &[Self]) -> Self {
        let levels = all.iter().flat_map(|curves| curves.high.levels());
        let mut levels = sorted_once(levels.map(|level| level.round() as i32).collect());
        levels.reverse();
        let highest = |end: fn(&Self) -> &ChanceCurve, level: i32| {
            all.iter().map(|curves| end(curves).at(level.into())).fold(0.0, f64::max)
        };
        let needed =
            levels.partition_point(|&level| highest(|curves| &curves.high, level) >= NEGLIGIBLE);
        levels.truncate(needed + 1);
        let curve = |end| {
            ChanceCurve::through(
                levels.iter().map(|&level| (level.into(), highest(end, level))).collect(),
            )
        };
        Self {
            low: curve(|curves| &curves.low),
            cautious: curve(|curves| &curves.cautious),
            high: curve(|curves| &curves.high),
        }
    }

    fn corrected(self, outcomes: &[Outcome]) -> Self {
        if outcomes.is_empty() {
            return self;
        }
        Self {
            low: verdicts::corrected(&self.low, outcomes),
            cautious: verdicts::corrected(&self.cautious, outcomes),
            high: verdicts::corrected(&self.high, outcomes),
        }
    }
}

/// One way of losing facts, with each predicate's share of them.
struct Way<'a> {
    calibration: &'a Calibration,
    shares: Vec<Share>,
}

impl Way<'_> {
    fn curves(&self, stratum: Stratum) -> RangeCurves {
        let share = self.shares.get(stratum.predicate as usize).copied();
        self.calibration.curves(stratum, share.unwrap_or_else(|| self.typical_share()))
    }

    fn typical_share(&self) -> Share {
        let mut shares = self.shares.clone();
        shares.sort_by(|left, right| left.range.cautious.total_cmp(&right.range.cautious));
        shares[(shares.len() - 1) / 2]
    }
}

#[derive(Clone)]
pub struct Chances {
    pub predicates: Vec<PredicateShare>,
    pub coverage: Coverage,
    /// The verdicts that have gone into them.
    pub verdicts: usize,
    pub rating: Arc<Rating>,
    curves: ByStratum<RangeCurves>,
}

impl Chances {
    /// `judged` are guesses with their truth. None if the trial hid too few facts.
    pub fn new(
        graph: &Graph,
        contexts: &Contexts,
        calibrated: &CalibratedTrial,
        stated: &StatedShares,
        judged: &[(Guess, bool)],
    ) -> Option<Self> {
        let trial = &calibrated.trial;
        if calibrated.by_way.is_empty() {
            return None;
        }
        let outcome = |&(guess, is_true): &(Guess, bool)| Outcome {
            stratum: contexts.of_guess(guess.fact),
            level: level_of(guess.strength),
            is_true,
        };
        let outcomes: Vec<Outcome> = judged.iter().map(outcome).collect();
        let ways = ways(&calibrated.by_way, stated, &outcomes);

        let curves_of = |stratum: Stratum| {
            let own = outcomes.iter().copied().filter(|outcome| outcome.stratum == stratum);
            let by_way: Vec<RangeCurves> = ways.iter().map(|way| way.curves(stratum)).collect();
            RangeCurves::highest(&by_way).corrected(&own.collect::<Vec<_>>())
        };
        let mut strata: Vec<Stratum> =
            ways.iter().flat_map(|way| way.calibration.strata()).collect();
        strata.extend(outcomes.iter().map(|outcome| outcome.stratum));
        for &(predicate, _) in &stated.by_predicate {
            strata.extend(Context::ALL.map(|context| Stratum { predicate, context }));
        }
        let unseen = |context| (context, curves_of(Stratum { predicate: ANY_PREDICATE, context }));
        let curves = ByStratum {
            seen: sorted_once(strata)
                .into_iter()
                .map(|stratum| (stratum, curves_of(stratum)))
                .collect(),
            unseen: Context::ALL.into_iter().map(unseen).collect(),
        };
        let accepted: Vec<Triple> =
            judged.iter().filter(|entry| entry.1).map(|entry| entry.0.fact).collect();
        Some(Self {
            predicates: summary::of_predicates(graph, trial, &ways, &accepted),
            coverage: Coverage::of(trial, &ways),
            verdicts: judged.len(),
            rating: Arc::new(curves.map(|curves| curves.cautious.clone())),
            curves,
        })
    }

    /// Around the chance that the rating gave this guess.
    pub fn range(&self, contexts: &Contexts, guess: Guess, chance: f64) -> Range {
        let level = level_of(guess.strength);
        let Some(curves) = self.curves.get(contexts.of_guess(guess.fact)) else {
            return Range::default();
        };
        let alone = curves.cautious.at(level).max(f64::MIN_POSITIVE);
        // Where rivals have lowered the chance, the question has no room for more at any share.
        let is_crowded = chance < 0.9 * alone - NEGLIGIBLE;
        let high = if is_crowded { chance } else { curves.high.at(level).max(chance) };
        Range { low: curves.low.at(level).min(chance), cautious: chance, high }
    }
}

fn ways<'a>(
    calibrations: &'a [Calibration],
    stated: &StatedShares,
    outcomes: &[Outcome],
) -> Vec<Way<'a>> {
    let before_verdicts = |calibration: &'a Calibration| {
        let estimates = &calibration.estimates.by_predicate;
        Way { shares: estimates.iter().map(|estimate| estimate.share(None)).collect(), calibration }
    };
    let mut ways: Vec<Way> = calibrations.iter().map(before_verdicts).collect();
    let likelihoods: Vec<_> = (0..ways.len())
        .map(|place| verdicts::likelihood(&witnesses(&ways, place, outcomes)))
        .collect();
    for (place, (way, verdicts)) in ways.iter_mut().zip(likelihoods).enumerate() {
        let estimates = (0..).zip(&way.calibration.estimates.by_predicate);
        // A stated share is taken to be missing singly, which is the first way.
        let share =
            |(predicate, estimate): (u32, &share::Estimate)| match stated.of_predicate(predicate) {
                Some(share) => Share::stated(if place == 0 { share } else { 0.0 }),
                None => estimate.share(verdicts.as_ref()),
            };
        way.shares = estimates.map(share).collect();
    }
    ways
}

/// For the way at this place. A verdict on filling a blank says nothing of the other predicates.
fn witnesses(ways: &[Way], place: usize, outcomes: &[Outcome]) -> Vec<Witness> {
    let fills_blank = |stratum: Stratum| {
        stratum.context.answers == Answers::Blank
            && ways.iter().any(|way| way.shares[stratum.predicate as usize].basis == Basis::Blanks)
    };
    let witness = |&Outcome { stratum, level, is_true }: &Outcome| {
        let others = ways.iter().enumerate().filter(|entry| entry.0 != place);
        Witness {
            is_true,
            known_per_guess: ways[place].calibration.known_per_guess(stratum).at(level),
            otherwise: others
                .map(|entry| entry.1.curves(stratum).low.at(level))
                .fold(0.0, f64::max),
        }
    };
    outcomes.iter().filter(|outcome| !fills_blank(outcome.stratum)).map(witness).collect()
}
