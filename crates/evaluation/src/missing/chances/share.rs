//! How much of a graph is missing.
//!
//! If a share m is missing, then at most 1 − m of the facts in any band of strength are known. It
//! is exactly that in a band whose guesses are all true. So every band bounds m from above, and a
//! run of *pure* bands at the top measures it. Nobody knows which bands are pure, so each
//! possibility is weighed by Bayes's rule. Predicates mostly share one m, which lets those with
//! sure rules speak for the others.

use super::Basis;
use super::bands::Band;
use crate::tasks::tally::Trial;
use std::array::from_fn;

/// Shares from 0 to 1 that are considered. They lie closer together near 0.
const POINTS: usize = 100;
/// Before any evidence, the share is half-normal with this scale. A graph that lacked more than the
/// limit could not be told from one whose patterns are merely weak.
const USUAL_SHARE: f64 = 0.2;
const MOST_SHARE: f64 = 0.5;
/// The prior probability that a predicate's strongest band is pure. It is higher where guesses only
/// fill gaps, as for a country without a continent.
const PURE: f64 = 0.5;
const PURE_IN_GAPS: f64 = 0.9;
const LEAST_RECALLED_IN_GAPS: f64 = 16.0;
/// Each further band is this much less likely to be the last pure one.
const DEEPER: f64 = 0.5;
/// The prior probability that a predicate has a share of its own.
const DEVIATES: f64 = 0.06;
/// Facts are not independent of each other, so a band counts as at most this many cases.
const MOST_CASES: f64 = 150.0;
/// Evidence tells a share if it leaves at most this part of the prior's spread.
const TELLING: f64 = 0.6;
const TINY: f64 = 1e-100;

type Curve = [f64; POINTS];

fn root_of_share(point: usize) -> f64 {
    (point as f64 + 0.5) / POINTS as f64
}

fn share(point: usize) -> f64 {
    root_of_share(point).powi(2)
}

/// Of the shares that a point stands for.
fn width(point: usize) -> f64 {
    2.0 * root_of_share(point) / POINTS as f64
}

fn normalised(curve: Curve) -> Curve {
    let total = curve.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    curve.map(|value| value / total)
}

fn product(left: &Curve, right: &Curve) -> Curve {
    from_fn(|point| left[point] * right[point])
}

fn prior() -> Curve {
    let density =
        |share: f64| if share < MOST_SHARE { (-(share / USUAL_SHARE).powi(2)).exp() } else { 0.0 };
    normalised(from_fn(|point| density(share(point)) * width(point)))
}

/// Shares, each with its probability.
pub struct Belief(Vec<(f64, f64)>);

impl Belief {
    pub fn certain(share: f64) -> Self {
        Self(vec![(share, 1.0)])
    }

    fn of(curve: Curve) -> Self {
        Self((0..POINTS).map(share).zip(normalised(curve)).filter(|entry| entry.1 > 0.0).collect())
    }

    pub fn mean(&self, value: impl Fn(f64) -> f64) -> f64 {
        self.0.iter().map(|&(share, probability)| probability * value(share)).sum()
    }

    fn spread(&self) -> f64 {
        let mean = self.mean(|share| share);
        self.mean(|share| (share - mean).powi(2)).sqrt()
    }

    fn is_telling(&self) -> bool {
        self.spread() < TELLING * Self::of(prior()).spread()
    }
}

/// For each share u: the density of the belief that u of the band's facts are unknown, from a flat
/// prior.
fn unknown_part(trial: &Trial, band: &Band) -> Curve {
    let tempering = (MOST_CASES / (band.recalled + band.guesses)).min(1.0);
    let logarithms: Curve = from_fn(|point| {
        let recalled = trial.share_hidden * (1.0 - share(point));
        let guessed = trial.share_searched * share(point);
        let seen = recalled + guessed;
        tempering * (band.recalled * (recalled / seen).ln() + band.guesses * (guessed / seen).ln())
    });
    let largest = logarithms.into_iter().fold(f64::MIN, f64::max);
    let masses =
        normalised(from_fn(|point| ((logarithms[point] - largest).exp() + TINY) * width(point)));
    from_fn(|point| masses[point] / width(point))
}

/// Of each share, given one predicate's bands. Its mean under the prior is 1.
fn likelihood(trial: &Trial, bands: &[Band], fills_gaps: bool) -> Curve {
    let recalled: f64 = bands.iter().map(|band| band.recalled).sum();
    let pure = if fills_gaps && recalled >= LEAST_RECALLED_IN_GAPS { PURE_IN_GAPS } else { PURE };
    let depths: f64 = (0..bands.len()).map(|depth| DEEPER.powi(depth as i32)).sum();
    // With the bands so far: if the pure ones have ended, and if all are pure.
    let mut ended = [1.0 - pure; POINTS];
    let mut all_pure = [1.0; POINTS];
    for (depth, band) in bands.iter().enumerate() {
        let exactly = unknown_part(trial, band);
        let mut at_least = 0.0;
        for point in (0..POINTS).rev() {
            at_least += exactly[point] * width(point);
            all_pure[point] *= exactly[point];
            ended[point] = ended[point] * at_least
                + all_pure[point] * pure * DEEPER.powi(depth as i32) / depths;
        }
    }
    let ended = product(&ended, &by_verdicts(bands));
    let mean = product(&ended, &prior()).iter().sum::<f64>().max(f64::MIN_POSITIVE);
    ended.map(|value| value / mean)
}

fn by_verdicts(bands: &[Band]) -> Curve {
    let logarithms: Curve =
        from_fn(|point| bands.iter().map(|band| band.log_likelihood(share(point))).sum());
    let largest = logarithms.into_iter().fold(f64::MIN, f64::max);
    logarithms.map(|logarithm| (logarithm - largest).exp() + TINY)
}

/// What a predicate says of the common share, as it may have one of its own.
fn about_common(likelihood: &Curve) -> Curve {
    likelihood.map(|value| (1.0 - DEVIATES) * value + DEVIATES)
}

pub struct Estimates {
    /// By predicate.
    likelihoods: Vec<Curve>,
    /// The logarithm of the belief in each common share.
    common: Curve,
}

impl Estimates {
    pub fn new(trial: &Trial, bands: &[Vec<Band>]) -> Self {
        let of_predicate =
            |(bands, &fills_gaps): (&Vec<Band>, &bool)| likelihood(trial, bands, fills_gaps);
        let likelihoods: Vec<Curve> =
            bands.iter().zip(&trial.fills_gaps).map(of_predicate).collect();
        let mut common = prior().map(f64::ln);
        for said in likelihoods.iter().map(about_common) {
            common = from_fn(|point| common[point] + said[point].ln());
        }
        Self { likelihoods, common }
    }

    pub fn of_predicate(&self, predicate: u32) -> (Belief, Basis) {
        let own = &self.likelihoods[predicate as usize];
        let said = about_common(own);
        let largest = self.common.into_iter().fold(f64::MIN, f64::max);
        let by_others =
            normalised(from_fn(|point| (self.common[point] - largest).exp() / said[point]));
        let prior = prior();
        let expected: Curve =
            from_fn(|point| (1.0 - DEVIATES) * by_others[point] + DEVIATES * prior[point]);
        let basis = if Belief::of(product(&prior, own)).is_telling() {
            Basis::OwnFacts
        } else if Belief::of(product(&by_others, &said)).is_telling() {
            Basis::OtherPredicates
        } else {
            Basis::Assumed
        };
        (Belief::of(product(&expected, own)), basis)
    }
}
