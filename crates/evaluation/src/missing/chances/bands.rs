//! One predicate's strengths, cut into bands that hold enough to count on.

use super::Outcome;
use crate::tasks::tally::{Level, Trial};
use std::collections::BTreeMap;

/// A band ends when it has this part of the recalled facts, and at least this many.
const PART_OF_RECALLED: f64 = 0.25;
const LEAST_RECALLED: f64 = 16.0;
/// Or when it has this many guesses, and as many as all stronger bands together.
const LEAST_GUESSES: f64 = 30.0;
/// No count of cases makes a guess certain.
const MOST_CHANCE: f64 = 0.99;
/// The trial's word on a band weighs as much as this many verdicts.
const TRIAL_WEIGHT: f64 = 10.0;

#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub least: Level,
    /// As the trial counted them.
    pub recalled: f64,
    pub guesses: f64,
    /// Known facts for each guess, in the whole graph.
    pub odds: f64,
    /// The owner's verdicts on its guesses.
    pub accepted: usize,
    pub rejected: usize,
}

/// The true part of a band has a beta distribution, whose mean before any verdict is what the trial
/// says.
impl Band {
    fn by_trial(&self, missing_share: f64) -> f64 {
        (self.odds * missing_share / (1.0 - missing_share)).min(MOST_CHANCE)
    }

    pub fn chance(&self, missing_share: f64) -> f64 {
        let verdicts = (self.accepted + self.rejected) as f64;
        ((TRIAL_WEIGHT * self.by_trial(missing_share) + self.accepted as f64)
            / (TRIAL_WEIGHT + verdicts))
            .min(MOST_CHANCE)
    }

    /// Of its verdicts, but for a term that does not depend on the share. The share is above 0.
    pub fn log_likelihood(&self, missing_share: f64) -> f64 {
        let rising = |mean: f64, count: usize| {
            (0..count).map(|seen| (TRIAL_WEIGHT * mean + seen as f64).ln()).sum::<f64>()
        };
        let mean = self.by_trial(missing_share);
        rising(mean, self.accepted) + rising(1.0 - mean, self.rejected)
    }
}

/// The last band has no lower end.
pub fn record(bands: &mut [Band], outcome: &Outcome) {
    let level = Level::of(outcome.guess.strength);
    let place =
        bands.iter().position(|band| level >= band.least).unwrap_or(bands.len().saturating_sub(1));
    if let Some(band) = bands.get_mut(place) {
        *if outcome.is_true { &mut band.accepted } else { &mut band.rejected } += 1;
    }
}

#[derive(Clone, Copy, Default)]
struct Counts {
    recalled: f64,
    guesses: f64,
}

/// From the strongest down.
pub fn of(trial: &Trial, predicate: u32) -> Vec<Band> {
    let mut levels = BTreeMap::<Level, Counts>::new();
    trial
        .recalled
        .of_predicate(predicate)
        .for_each(|(level, count)| levels.entry(level).or_default().recalled = count.into());
    trial
        .guesses
        .of_predicate(predicate)
        .for_each(|(level, count)| levels.entry(level).or_default().guesses = count.into());
    let enough = LEAST_RECALLED
        .max(PART_OF_RECALLED * levels.values().map(|counts| counts.recalled).sum::<f64>());

    let mut bands = Vec::new();
    let mut open = Counts::default();
    let mut stronger_guesses = 0.0;
    while let Some((level, counts)) = levels.pop_last() {
        open.recalled += counts.recalled;
        open.guesses += counts.guesses;
        if open.recalled >= enough
            || open.guesses >= LEAST_GUESSES.max(stronger_guesses)
            || levels.is_empty()
        {
            stronger_guesses += open.guesses;
            bands.push(band(trial, level, std::mem::take(&mut open)));
        }
    }
    bands
}

fn band(trial: &Trial, least: Level, Counts { recalled, guesses }: Counts) -> Band {
    // Half a case stands in where a sample has seen none, and the guess whose chance is wanted is
    // always there.
    let known = (recalled + 0.5) / trial.share_hidden;
    let unknown = (guesses.max(0.5) / trial.share_searched).max(1.0);
    Band { least, recalled, guesses, odds: known / unknown, accepted: 0, rejected: 0 }
}
