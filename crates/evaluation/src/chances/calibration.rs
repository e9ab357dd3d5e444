//! From strength to chance, if facts go missing in one way.
//!
//! If a share m is missing, then for each known fact of some strength m / (1 − m) missing ones have
//! that strength too. The trial counts the known facts and the guesses, and so tells what part of
//! the guesses is true.

use super::RangeCurves;
use super::bands::{self, Band, LEAST_RECALLED, Sampling};
use super::context::{Blanks, Context, Stratum};
use super::curve::{ChanceCurve, Curve, odds};
use super::doubt::Doubt;
use super::plateau::Scales;
use super::share::{Estimates, Findings, Share};
use super::tally::{Levels, Recall, Trial, add_levels};
use ketgraph_graph::Loss;
use std::collections::BTreeMap;

/// Where fewer things have a predicate, its blanks are not taken for gaps.
const LEAST_HAVING: usize = 20;
/// A trial that hid fewer facts gives no chances.
const LEAST_HIDDEN: usize = 30;

/// The slow part of the chances. No verdict or stated share changes it.
pub struct CalibratedTrial {
    pub trial: Trial,
    /// For each way of hiding facts. It is empty if the trial hid too few.
    pub(super) by_way: Vec<Calibration>,
}

impl CalibratedTrial {
    pub fn new(trial: Trial) -> Self {
        let hidden = trial.recalls.first().map_or(0, |recall| recall.hidden.iter().sum());
        let recalls = trial.recalls.iter().filter(|_| hidden >= LEAST_HIDDEN);
        Self { by_way: recalls.map(|recall| Calibration::new(&trial, recall)).collect(), trial }
    }
}

pub struct Calibration {
    sampling: Sampling,
    scales: Scales,
    bands: BTreeMap<Stratum, Vec<Band>>,
    /// Known facts for each guess, of all predicates together.
    pooled: BTreeMap<Context, Curve>,
    /// From 0 to 1, by predicate.
    weights: Vec<f64>,
    pub estimates: Estimates,
}

impl Calibration {
    pub fn new(trial: &Trial, recall: &Recall) -> Self {
        let sampling =
            Sampling { share_hidden: recall.share_hidden, share_searched: trial.share_searched };
        let none = Levels::new();
        let mut bands = BTreeMap::<Stratum, Vec<Band>>::new();
        let mut sums = BTreeMap::<Context, [Levels; 2]>::new();
        for &stratum in recall.recalled.0.keys().chain(trial.guesses.0.keys()) {
            bands.entry(stratum).or_insert_with(|| {
                let recalled = recall.recalled.0.get(&stratum).unwrap_or(&none);
                let guesses = trial.guesses.0.get(&stratum).unwrap_or(&none);
                let [all_recalled, all_guesses] = sums.entry(stratum.context).or_default();
                add_levels(all_recalled, recalled);
                add_levels(all_guesses, guesses);
                let lump = lump(trial, recall, stratum.predicate);
                bands::of(recalled, guesses).into_iter().map(|band| Band { lump, ..band }).collect()
            });
        }
        let pooled = |(context, [recalled, guesses]): (Context, [Levels; 2])| {
            let bands = bands::of(&recalled, &guesses);
            let levels = bands.iter().map(|band| band.level);
            (context, Curve::through(levels.zip(sampling.known_per_guess(&bands, None))))
        };
        let scales = Scales::new(sampling);
        let estimates = Estimates::new(&scales, &findings(trial, recall, &bands));
        let weights =
            trial.blanks.iter().map(|&blanks| weight_of_evidence(recall.loss, blanks)).collect();
        Self {
            sampling,
            scales,
            bands,
            weights,
            pooled: sums.into_iter().map(pooled).collect(),
            estimates,
        }
    }

    pub fn strata(&self) -> impl Iterator<Item = Stratum> {
        self.bands.keys().copied()
    }

    /// With a stratum's own bands, or else those that it borrows. A band that rests on few hidden
    /// facts gets no more than the other predicates would give it.
    fn points(&self, stratum: Stratum) -> Vec<Point> {
        let Some(pooled) = self.pooled.get(&stratum.context) else { return Vec::new() };
        let Some(bands) = self.bands.get(&stratum) else {
            let borrowed =
                |level| Point { level, known_per_guess: pooled.at(level) / 2.0, is_own: false };
            return pooled.levels().map(borrowed).collect();
        };
        let mut recalled = 0.0;
        let point = |(band, own): (&Band, f64)| {
            recalled += band.recalled;
            let is_own = recalled >= LEAST_RECALLED;
            let known_per_guess = if is_own { own } else { own.min(pooled.at(band.level)) };
            Point { level: band.level, known_per_guess, is_own }
        };
        bands.iter().zip(self.sampling.known_per_guess(bands, Some(pooled))).map(point).collect()
    }

    /// How many known facts there are for each guess.
    pub fn known_per_guess(&self, stratum: Stratum) -> Curve {
        Curve::through(
            self.points(stratum).iter().map(|point| (point.level, point.known_per_guess)),
        )
    }

    pub fn curves(&self, stratum: Stratum, share: Share) -> RangeCurves {
        let points = self.points(stratum);
        let on_plateau = self.bands.get(&stratum).filter(|_| share.basis.is_measured());
        let purities = on_plateau
            .map(|bands| self.scales.purities(bands, share.range.cautious))
            .unwrap_or_default();
        let curve = |share: f64, doubt: Doubt| {
            let chance = |(place, point): (usize, &Point)| {
                let has_evidence = point.is_own || odds(share) * point.known_per_guess >= 0.5;
                let purity = purities.get(place).copied().filter(|_| has_evidence).unwrap_or(0.0);
                (point.level, doubt.chance(share, point.known_per_guess, purity))
            };
            ChanceCurve::through(points.iter().enumerate().map(chance).collect())
        };
        let weight =
            self.weights.get(stratum.predicate as usize).filter(|_| share.basis.is_measured());
        let doubt =
            Doubt::of(stratum, share, &self.estimates).times(weight.copied().unwrap_or(1.0));
        RangeCurves {
            low: curve(share.range.low, doubt.at_low_end()),
            cautious: curve(share.range.cautious, doubt),
            high: curve(share.range.high, Doubt::HIGH_END),
        }
    }
}

/// Where whole groups are hidden, a predicate has only as many cases as it has subjects.
fn weight_of_evidence(loss: Loss, blanks: Blanks) -> f64 {
    const UNSEEN_GROUPS: f64 = 3.0;
    let groups = blanks.having as f64;
    if loss == Loss::Group { groups / (groups + UNSEEN_GROUPS) } else { 1.0 }
}

/// The facts of a predicate that are lost at once, on average.
fn lump(trial: &Trial, recall: &Recall, predicate: u32) -> f64 {
    let known = recall.hidden[predicate as usize] as f64 / recall.share_hidden;
    let subjects = trial.blanks[predicate as usize].having.max(1) as f64;
    if recall.loss == Loss::Group { (known / subjects).max(1.0) } else { 1.0 }
}

struct Point {
    level: f64,
    known_per_guess: f64,
    /// Whether enough of the stratum's own hidden facts are this strong.
    is_own: bool,
}

fn findings<'a>(
    trial: &Trial,
    recall: &Recall,
    bands: &'a BTreeMap<Stratum, Vec<Band>>,
) -> Vec<Findings<'a>> {
    let of_predicate = |(&hidden, blanks): (&usize, &Blanks)| {
        let has_blanks =
            recall.loss == Loss::Group && blanks.lacking > 0 && blanks.having >= LEAST_HAVING;
        Findings { strata: Vec::new(), hidden, share_of_blanks: has_blanks.then(|| blanks.share()) }
    };
    let mut findings: Vec<Findings> =
        recall.hidden.iter().zip(&trial.blanks).map(of_predicate).collect();
    for (stratum, bands) in bands {
        findings[stratum.predicate as usize].strata.push(bands);
    }
    findings
}
