//! One stratum's strengths, cut into bands that hold enough to count on.

use super::curve::{Curve, isotonic_regression};
use super::tally::{LEVELS_IN_A_DOUBLING, Levels};
use ketgraph_graph::sorted_once;

/// A band ends when it has this part of the recalled facts, and at least this many.
const PART_OF_RECALLED: f64 = 0.1;
pub const LEAST_RECALLED: f64 = 8.0;
/// Or when it has this many guesses, and this part of those in all stronger bands.
const LEAST_GUESSES: f64 = 6.0;
const PART_OF_STRONGER_GUESSES: f64 = 0.6;
/// No band is wider than this, so that a strong guess lends nothing to a weak one.
const WIDEST: f64 = LEVELS_IN_A_DOUBLING;
/// The other predicates' curve weighs as much as this many guesses of a band.
const BORROWED_GUESSES: f64 = 1.0;

#[derive(Clone, Copy, Debug)]
pub struct Band {
    /// Where its guesses lie on average.
    pub level: f64,
    /// As the trial counted them.
    pub recalled: f64,
    pub guesses: f64,
    /// How many facts go missing together, which makes them less than so many cases.
    pub lump: f64,
}

/// The parts of the graph that the trial looked at.
#[derive(Clone, Copy)]
pub struct Sampling {
    pub share_hidden: f64,
    pub share_searched: f64,
}

#[derive(Default)]
struct OpenBand {
    recalled: f64,
    guesses: f64,
    levels_of_recalled: f64,
    levels_of_guesses: f64,
    strongest: Option<f64>,
}

impl OpenBand {
    fn add(&mut self, level: f64, recalled: f64, guesses: f64) {
        self.strongest.get_or_insert(level);
        self.recalled += recalled;
        self.guesses += guesses;
        self.levels_of_recalled += recalled * level;
        self.levels_of_guesses += guesses * level;
    }

    fn closed(self) -> Band {
        let level = if self.guesses > 0.0 {
            self.levels_of_guesses / self.guesses
        } else {
            self.levels_of_recalled / self.recalled
        };
        Band { level, recalled: self.recalled, guesses: self.guesses, lump: 1.0 }
    }
}

/// From the strongest down.
pub fn of(recalled: &Levels, guesses: &Levels) -> Vec<Band> {
    let count = |levels: &Levels, level| f64::from(levels.get(&level).copied().unwrap_or(0));
    let all_recalled = f64::from(recalled.values().sum::<u32>());
    let enough_recalled = LEAST_RECALLED.max(PART_OF_RECALLED * all_recalled);
    let mut levels = sorted_once(recalled.keys().chain(guesses.keys()).copied().collect());

    let mut bands = Vec::new();
    let mut open = OpenBand::default();
    let mut stronger_guesses = 0.0;
    while let Some(level) = levels.pop() {
        open.add(level.into(), count(recalled, level), count(guesses, level));
        let next = open.strongest.zip(levels.last());
        if open.recalled >= enough_recalled
            || open.guesses >= LEAST_GUESSES.max(PART_OF_STRONGER_GUESSES * stronger_guesses)
            || next.is_none_or(|(strongest, &next)| strongest - f64::from(next) > WIDEST)
        {
            stronger_guesses += open.guesses;
            bands.push(std::mem::take(&mut open).closed());
        }
    }
    bands
}

impl Sampling {
    /// For each band, how many known facts of the whole graph have its strength for each guess that
    /// has. `borrowed` is the same of all predicates together.
    pub fn known_per_guess(self, bands: &[Band], borrowed: Option<&Curve>) -> Vec<f64> {
        // A guess that the sample missed is still there when its chance is wanted.
        let unseen_guesses = (0.5 / self.share_searched).max(1.0);
        let weighted = |band: &Band| {
            let mut known = band.recalled / self.share_hidden;
            let mut guesses = band.guesses / self.share_searched;
            if let Some(curve) = borrowed {
                known += BORROWED_GUESSES * curve.at(band.level);
                guesses += BORROWED_GUESSES;
            }
            let guesses = guesses.max(unseen_guesses);
            (known / guesses, guesses)
        };
        isotonic_regression(&bands.iter().map(weighted).collect::<Vec<_>>())
    }
}
