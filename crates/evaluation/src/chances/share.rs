//! How much of each predicate is missing, if facts go missing in one way.
//!
//! Predicates mostly lack the same share, which lets those with sure rules speak for the others.

use super::Range;
use super::bands::Band;
use super::belief::{Belief, POINTS, point_of};
use super::plateau::Scales;
use std::array::from_fn;

/// The prior probability that a predicate has a share of its own.
const DEVIATES: f64 = 0.06;
/// And that its blanks are all gaps, and not things that rightly lack it.
const BLANKS_ARE_GAPS: f64 = 0.8;
/// A plateau counts if this part of all hidden facts lies on it, and at least this many.
const COMMON_WIDTH: f64 = 0.15;
const LEAST_ON_PLATEAU: f64 = 30.0;
/// A predicate's own plateau must hold this part of its hidden facts.
const OWN_WIDTH: f64 = 0.6;
/// The quantiles of a belief that are given as its range.
const LOW: f64 = 0.05;
const HIGH: f64 = 0.93;
/// And as its cautious estimate, with a plateau and without one.
const CAUTIOUS: f64 = 0.3;
const CAUTIOUS_UNDER_A_BOUND: f64 = 0.1;

/// Where a predicate's missing share comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basis {
    Stated,
    /// Things lack it although most of their kind have it, and the trial does not speak against
    /// these being gaps.
    Blanks,
    /// Its guesses show a plateau.
    OwnFacts,
    /// Its own facts tell too little, and it takes the share of the other predicates.
    OtherPredicates,
    /// There is no plateau, and only an upper bound.
    Assumed,
    /// The same, narrowed by the owner's verdicts.
    Verdicts,
}

impl Basis {
    pub fn is_measured(self) -> bool {
        matches!(self, Self::Blanks | Self::OwnFacts | Self::OtherPredicates)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Share {
    pub range: Range,
    pub basis: Basis,
}

impl Share {
    pub fn stated(share: f64) -> Self {
        Self { range: Range { low: share, cautious: share, high: share }, basis: Basis::Stated }
    }
}

/// What the trial found of one predicate.
pub struct Findings<'a> {
    /// The bands of each stratum.
    pub strata: Vec<&'a Vec<Band>>,
    pub hidden: usize,
    /// The share that is missing if its blanks are all gaps.
    pub share_of_blanks: Option<f64>,
}

/// Of one predicate, before any verdict.
pub struct Estimate {
    belief: Belief,
    basis: Basis,
    /// A predicate that borrows its share claims no more than the lenders have.
    ceiling: f64,
}

pub struct Estimates {
    pub by_predicate: Vec<Estimate>,
    /// The part of the hidden facts that lies on the plateau, if there is one.
    pub checked: Option<f64>,
    /// The median of the belief in all predicates' share.
    pub common_share: f64,
    /// Of their plateau.
    pub levelness: f64,
}

/// Its mean under the prior is 1.
fn likelihood(scales: &Scales, findings: &Findings, prior: &Belief) -> Belief {
    let mut product = Belief::NEUTRAL;
    for bands in &findings.strata {
        product = product.times(&scales.likelihood(bands)).normalised();
    }
    let mean = product.times(prior).total();
    Belief(product.0.map(|weight| weight / mean))
}

impl Estimates {
    pub fn new(scales: &Scales, predicates: &[Findings]) -> Self {
        let prior = Belief::prior();
        let likelihoods: Vec<Belief> =
            predicates.iter().map(|findings| likelihood(scales, findings, &prior)).collect();
        let about_common = |own: &Belief| own.or(&Belief::NEUTRAL, DEVIATES);
        let mut logarithms = [0.0; POINTS];
        for said in likelihoods.iter().map(about_common) {
            logarithms = from_fn(|point| logarithms[point] + said.0[point].ln());
        }
        let common = Belief::of_logarithms(logarithms).times(&prior);

        let strata = predicates.iter().flat_map(|findings| findings.strata.iter().copied());
        let common_share = common.quantile(0.5);
        let plateau = scales.plateau(strata, common_share);
        let hidden = predicates.iter().map(|findings| findings.hidden as f64).sum::<f64>();
        let is_wide = plateau.recalled() >= LEAST_ON_PLATEAU.max(COMMON_WIDTH * hidden);
        let checked = (is_wide && plateau.is_level()).then(|| plateau.recalled() / hidden);

        let estimate = |(findings, own): (&Findings, &Belief)| {
            let said = about_common(own);
            let by_others = Belief(from_fn(|point| common.0[point] / said.0[point])).normalised();
            let expected = by_others.or(&prior, DEVIATES);
            by_blanks(findings, own).unwrap_or_else(|| {
                by_bands(scales, findings, expected.times(own), &common, checked.is_some())
            })
        };
        Self {
            levelness: plateau.levelness(),
            common_share,
            by_predicate: predicates.iter().zip(&likelihoods).map(estimate).collect(),
            checked,
        }
    }
}

/// None if the trial speaks against the blanks being gaps: then hidden facts are guessed far more
/// strongly than anything that would fill one.
fn by_blanks(findings: &Findings, likelihood: &Belief) -> Option<Estimate> {
    let share = findings.share_of_blanks?;
    let fewer = Belief::of_density(|other| f64::from(other <= share));
    let if_all = BLANKS_ARE_GAPS * likelihood.0[point_of(share)];
    let if_fewer = (1.0 - BLANKS_ARE_GAPS) * fewer.times(likelihood).total();
    let near = Belief::of_density(|other| f64::from(point_of(other) == point_of(share)));
    let is_likely = if_all / (if_all + if_fewer) > 1.0 - CAUTIOUS;
    is_likely.then_some(Estimate { belief: near, basis: Basis::Blanks, ceiling: 1.0 })
}

/// `common` is the belief in all predicates' share, which a plateau may have measured.
fn by_bands(
    scales: &Scales,
    findings: &Findings,
    belief: Belief,
    common: &Belief,
    is_common_measured: bool,
) -> Estimate {
    let plateau = scales.plateau(findings.strata.iter().copied(), belief.quantile(0.5));
    let is_wide = plateau.recalled() >= LEAST_ON_PLATEAU.max(OWN_WIDTH * findings.hidden as f64);
    if is_wide && plateau.is_level() {
        return Estimate { belief, basis: Basis::OwnFacts, ceiling: 1.0 };
    }
    if is_common_measured {
        return Estimate { belief, basis: Basis::OtherPredicates, ceiling: common.quantile(0.5) };
    }
    let bound = belief.quantile(HIGH).min(common.quantile(HIGH));
    let up_to_bound = Belief::of_density(|share| f64::from(point_of(share) <= point_of(bound)));
    Estimate { belief: up_to_bound, basis: Basis::Assumed, ceiling: 1.0 }
}

impl Estimate {
    /// `verdicts` is the likelihood of the owner's verdicts, if there are any.
    pub fn share(&self, verdicts: Option<&Belief>) -> Share {
        let belief = verdicts.map_or(self.belief, |verdicts| self.belief.times(verdicts));
        let is_bound = self.basis == Basis::Assumed;
        let cautious = belief.quantile(if is_bound { CAUTIOUS_UNDER_A_BOUND } else { CAUTIOUS });
        let range = Range {
            low: if is_bound && verdicts.is_none() {
                0.0
            } else {
                belief.quantile(LOW).min(self.ceiling)
            },
            cautious: cautious.min(self.ceiling),
            high: belief.quantile(HIGH),
        };
        Share {
            range,
            basis: if is_bound && verdicts.is_some() { Basis::Verdicts } else { self.basis },
        }
    }
}
