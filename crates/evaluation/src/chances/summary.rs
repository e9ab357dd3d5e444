//! How much is missing, over all the ways of losing facts.

use super::context::Blanks;
use super::curve::odds;
use super::share::{Basis, Share};
use super::tally::Trial;
use super::{Chances, Range, Way};
use ketgraph_graph::{Graph, Loss, Triple, TwoWay};

/// A measured share below this is as good as none.
const HARDLY_ANY: f64 = 0.01;

#[derive(Clone)]
pub struct PredicateShare {
    /// A link that goes both ways counts once.
    pub known: usize,
    /// Guesses that the owner has accepted, and that are missing no more.
    accepted: usize,
    /// Of its true facts.
    pub share: Range,
    pub basis: Basis,
    pub blanks: Blanks,
}

impl PredicateShare {
    pub fn missing_facts(&self) -> Range {
        let facts = |share| (self.known as f64 * odds(share) - self.accepted as f64).max(0.0);
        Range {
            low: facts(self.share.low),
            cautious: facts(self.share.cautious),
            high: facts(self.share.high),
        }
    }
}

/// What the sure patterns of a graph were able to check.
#[derive(Clone, Debug, PartialEq)]
pub struct Coverage {
    /// The part of the known facts that they give back when those are hidden singly.
    pub part: f64,
    /// The ways of losing facts that would not show.
    pub unchecked: Vec<Loss>,
}

impl Coverage {
    pub(super) fn of(trial: &Trial, ways: &[Way]) -> Self {
        let checked = |way: &Way| way.calibration.estimates.checked;
        let unchecked = trial.recalls.iter().zip(ways).filter(|entry| checked(entry.1).is_none());
        Self {
            part: ways.first().and_then(checked).unwrap_or(0.0),
            unchecked: unchecked.map(|entry| entry.0.loss).collect(),
        }
    }
}

/// The largest share that any way has measured. Where none has found anything missing, it is the
/// largest that any way leaves open.
fn leading(shares: impl Iterator<Item = Share> + Clone) -> Option<Share> {
    let by_size =
        |left: &Share, right: &Share| left.range.cautious.total_cmp(&right.range.cautious);
    let has_found = |share: &Share| share.basis.is_measured() && share.range.cautious >= HARDLY_ANY;
    shares.clone().filter(has_found).max_by(by_size).or_else(|| shares.max_by(by_size))
}

pub(super) fn of_predicates(
    graph: &Graph,
    trial: &Trial,
    ways: &[Way],
    accepted: &[Triple],
) -> Vec<PredicateShare> {
    let of_predicate = |(predicate, &blanks): (usize, &Blanks)| {
        let share =
            leading(ways.iter().map(|way| way.shares[predicate])).unwrap_or(Share::stated(0.0));
        PredicateShare { known: 0, accepted: 0, share: share.range, basis: share.basis, blanks }
    };
    let mut predicates: Vec<PredicateShare> =
        trial.blanks.iter().enumerate().map(of_predicate).collect();
    let two_way = TwoWay::of(graph);
    for &fact in graph.train() {
        predicates[fact.predicate as usize].known += usize::from(two_way.as_link(fact) == fact);
    }
    for fact in accepted {
        predicates[fact.predicate as usize].accepted += 1;
    }
    predicates
}

impl Chances {
    pub fn missing_facts(&self) -> Range {
        let mut sum = Range::default();
        for facts in self.predicates.iter().map(PredicateShare::missing_facts) {
            sum.low += facts.low;
            sum.cautious += facts.cautious;
            sum.high += facts.high;
        }
        sum
    }

    /// Of all true facts.
    pub fn missing_share(&self) -> Range {
        let known: usize =
            self.predicates.iter().map(|predicate| predicate.known + predicate.accepted).sum();
        let share = |missing: f64| missing / (missing + known as f64);
        let facts = self.missing_facts();
        Range { low: share(facts.low), cautious: share(facts.cautious), high: share(facts.high) }
    }
}
