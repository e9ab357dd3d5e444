//! What the bands say of the missing share.
//!
//! If a share m is missing, then at least m of the facts in any band are unknown. It is exactly m in
//! a *pure* band, whose guesses are all true. So every band bounds m from above. Only a *plateau*
//! measures it: a long run of strong bands in which the same part is unknown.

use super::bands::{Band, Sampling};
use super::belief::{Belief, POINTS, point_of, share_at, width_at};
use std::array::from_fn;

/// The prior probability that a stratum's strongest band is pure.
const PURE: f64 = 0.5;
/// Each further band is this much less likely to be the last pure one.
const DEEPER: f64 = 0.8;
/// Facts are not independent of each other, so a band counts as at most this many cases.
const MOST_CASES: f64 = 150.0;
/// From a band with this many guesses for each known fact on, nothing more is learnt of the share.
const HOPELESS: f64 = 10.0;
/// A level run at which more is unknown is taken for a rule with many exceptions.
const HIGHEST_PLATEAU: f64 = 0.36;
/// The strongest facts of a run are this part of it. The run is not level if they have fewer guesses
/// beside them than this part of their due, by so many standard deviations.
const TOP_OF_RUN: f64 = 0.35;
const NEARLY_LEVEL: f64 = 0.5;
const DEVIATIONS: f64 = 1.5;
/// So many standard deviations of a shortfall are put down to chance.
const FORGIVEN: f64 = 0.5;

/// The likelihoods of one band's counts, for each share.
struct BandEvidence {
    if_pure: Belief,
    /// If any part from the share up may be unknown.
    otherwise: Belief,
}

/// Weighs the counts of one way of hiding facts.
pub struct Scales {
    sampling: Sampling,
    /// For each unknown part: the logarithm of the probability that a counted case is a recalled
    /// fact, and that it is a guess.
    of_recalled: [f64; POINTS],
    of_guess: [f64; POINTS],
}

/// What some strata's pure bands come to.
#[derive(Default)]
pub struct Plateau {
    share: f64,
    top: Counts,
    rest: Counts,
}

#[derive(Default)]
struct Counts {
    recalled: f64,
    guesses: f64,
}

impl Scales {
    pub fn new(sampling: Sampling) -> Self {
        let of_guess = |point| {
            let guessed = sampling.share_searched * share_at(point);
            guessed / (guessed + sampling.share_hidden * (1.0 - share_at(point)))
        };
        Self {
            sampling,
            of_recalled: from_fn(|point| (1.0 - of_guess(point)).ln()),
            of_guess: from_fn(|point| of_guess(point).ln()),
        }
    }

    fn evidence(&self, bands: &[Band]) -> Vec<BandEvidence> {
        let has_hope = |band: &&Band| {
            let known = (band.recalled + 0.5) / self.sampling.share_hidden;
            band.guesses / self.sampling.share_searched < HOPELESS * known
        };
        bands.iter().take_while(has_hope).map(|band| self.of_band(band)).collect()
    }

    fn of_band(&self, band: &Band) -> BandEvidence {
        let tempering = (MOST_CASES / (band.recalled + band.guesses)).min(1.0 / band.lump.sqrt());
        let if_pure = Belief::of_logarithms(from_fn(|point| {
            tempering
                * (band.recalled * self.of_recalled[point] + band.guesses * self.of_guess[point])
        }));
        let mut otherwise = Belief::NEUTRAL;
        let mut mass = 0.0;
        let mut width = 0.0;
        for point in (0..POINTS).rev() {
            mass += if_pure.0[point] * width_at(point);
            width += width_at(point);
            otherwise.0[point] = mass / width;
        }
        // A common factor changes nothing, and this one keeps a product of many from vanishing.
        let scaled = |belief: Belief| Belief(belief.0.map(|weight| weight / mass));
        BandEvidence { if_pure: scaled(if_pure), otherwise: scaled(otherwise) }
    }

    /// Of each share, whichever of the stratum's strongest bands are pure.
    pub fn likelihood(&self, bands: &[Band]) -> Belief {
        let evidence = self.evidence(bands);
        let priors = depth_priors(evidence.len());
        // With the bands so far: if the pure ones have ended, and if all are pure.
        let mut ended = [priors[0]; POINTS];
        let mut all_pure = Belief::NEUTRAL;
        for (band, prior) in evidence.iter().zip(&priors[1..]) {
            all_pure = all_pure.times(&band.if_pure);
            ended =
                from_fn(|point| ended[point] * band.otherwise.0[point] + prior * all_pure.0[point]);
        }
        Belief(ended)
    }

    /// For each band, the probability that it is pure if this share is missing.
    pub fn purities(&self, bands: &[Band], share: f64) -> Vec<f64> {
        let evidence = self.evidence(bands);
        let point = point_of(share);
        let mut weights = depth_priors(evidence.len());
        let mut support = 1.0;
        for (band, weight) in evidence.iter().zip(&mut weights[1..]) {
            support *= band.if_pure.0[point] / band.otherwise.0[point];
            *weight *= support;
        }
        let total: f64 = weights.iter().sum();
        (1..=bands.len()).map(|depth| weights.iter().skip(depth).sum::<f64>() / total).collect()
    }

    pub fn plateau<'a>(&self, strata: impl Iterator<Item = &'a Vec<Band>>, share: f64) -> Plateau {
        let mut pure: Vec<Band> = Vec::new();
        for bands in strata {
            let depth = self.purities(bands, share).partition_point(|&purity| purity > 0.5);
            pure.extend(&bands[..depth]);
        }
        pure.sort_by(|left, right| right.level.total_cmp(&left.level));
        let mut left_for_top = TOP_OF_RUN * pure.iter().map(|band| band.recalled).sum::<f64>();
        let mut plateau = Plateau { share, ..Plateau::default() };
        for band in pure {
            let is_top = band.recalled / 2.0 < left_for_top;
            let counts = if is_top { &mut plateau.top } else { &mut plateau.rest };
            counts.recalled += band.recalled;
            counts.guesses += band.guesses;
            left_for_top -= band.recalled;
        }
        plateau
    }
}

/// For no pure band, for one, for two and so on.
fn depth_priors(bands: usize) -> Vec<f64> {
    let weights = (0..bands).map(|depth| DEEPER.powi(depth as i32));
    let total: f64 = weights.clone().sum();
    [1.0 - PURE].into_iter().chain(weights.map(|weight| PURE * weight / total)).collect()
}

impl Plateau {
    /// The hidden facts that lie on it.
    pub fn recalled(&self) -> f64 {
        self.top.recalled + self.rest.recalled
    }

    /// The guesses of its top, with so many standard deviations more, as a part of those that a level
    /// run would have there.
    fn part_of_due(&self, deviations: f64) -> f64 {
        let part = self.top.recalled / self.recalled().max(1.0);
        let due = part * (self.top.guesses + self.rest.guesses);
        let spread = (due * (1.0 - part)).sqrt();
        if due > 0.0 { (self.top.guesses + deviations * spread) / due } else { 1.0 }
    }

    /// From 0 to 1.
    pub fn levelness(&self) -> f64 {
        self.part_of_due(FORGIVEN).min(1.0)
    }

    /// Weak patterns can pass for a plateau at first sight, but their unknown part rises steadily.
    pub fn is_level(&self) -> bool {
        self.share <= HIGHEST_PLATEAU && self.part_of_due(DEVIATIONS) >= NEARLY_LEVEL
    }
}
