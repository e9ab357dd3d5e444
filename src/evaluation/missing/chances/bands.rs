//! One predicate's strengths, cut into bands that hold enough to count on.

use crate::evaluation::missing::tally::Level;
use crate::evaluation::missing::trial::Trial;
use std::collections::BTreeMap;

/// A band ends when it has this part of the recalled facts, and at least this many.
const PART_OF_RECALLED: f64 = 0.25;
const LEAST_RECALLED: f64 = 16.0;
/// Or when it has this many guesses, and as many as all stronger bands together.
const LEAST_GUESSES: f64 = 30.0;

#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub least: Level,
    /// As the trial counted them.
    pub recalled: f64,
    pub guesses: f64,
    /// Known facts for each guess, in the whole graph.
    pub odds: f64,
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
    let enough = LEAST_RECALLED.max(PART_OF_RECALLED * levels.values().map(|counts| counts.recalled).sum::<f64>());

    let mut bands = Vec::new();
    let mut open = Counts::default();
    let mut stronger_guesses = 0.0;
    while let Some((level, counts)) = levels.pop_last() {
        open.recalled += counts.recalled;
        open.guesses += counts.guesses;
        if open.recalled >= enough || open.guesses >= LEAST_GUESSES.max(stronger_guesses) || levels.is_empty() {
            stronger_guesses += open.guesses;
            bands.push(band(trial, level, std::mem::take(&mut open)));
        }
    }
    bands
}

fn band(trial: &Trial, least: Level, Counts { recalled, guesses }: Counts) -> Band {
    // Half a case stands in where a sample has seen none, and the guess whose chance is wanted is always there.
    let known = (recalled + 0.5) / trial.share_hidden;
    let unknown = (guesses.max(0.5) / trial.share_searched).max(1.0);
    Band { least, recalled, guesses, odds: known / unknown }
}
