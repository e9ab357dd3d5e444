//! What keeps a chance below the one that the counts give.

use super::context::{Answers, Stratum};
use super::curve::{MOST_CHANCE, odds};
use super::share::{Basis, Estimates, Share};

/// Even a sure pattern has about this share of real exceptions.
const EXCEPTIONS: f64 = 0.005;
/// Where the share is only bounded, no guess is called likely.
const MOST_UNDER_A_BOUND: f64 = 0.3;
/// Blanks are commonest among little-known things, whose facts are harder to guess than hidden ones.
const OF_BLANKS: f64 = 0.88;
/// The low end of a range allows for more exceptions than the cautious chance does.
const AT_LOW_END: f64 = 0.8;
/// And its high end for more noise in the counts.
const AT_HIGH_END: f64 = 1.3;

#[derive(Clone, Copy)]
pub struct Doubt {
    /// It multiplies the number of missing facts.
    of_count: f64,
    /// And this the chance.
    of_chance: f64,
    ceiling: f64,
    /// Whether a band on the plateau is true although it has a guess or two too many.
    trusts_plateau: bool,
}

/// The probability that an unknown case of a sure pattern is a gap, and no real exception.
fn gap_chance(share: f64) -> f64 {
    share.powi(2) / (share.powi(2) + EXCEPTIONS.powi(2))
}

impl Doubt {
    const NONE: Self =
        Self { of_count: 1.0, of_chance: 1.0, ceiling: MOST_CHANCE, trusts_plateau: false };
    pub const HIGH_END: Self = Self { of_count: AT_HIGH_END, trusts_plateau: true, ..Self::NONE };

    pub fn of(stratum: Stratum, share: Share, estimates: &Estimates) -> Self {
        let is_blank = stratum.context.answers == Answers::Blank;
        match share.basis {
            Basis::Stated | Basis::Verdicts => Self::NONE,
            Basis::Assumed => Self { ceiling: MOST_UNDER_A_BOUND, ..Self::NONE },
            Basis::Blanks => Self::NONE.times(if is_blank { OF_BLANKS } else { 0.0 }),
            Basis::OwnFacts | Basis::OtherPredicates => {
                // One predicate's unknown cases may be its own exceptions, unless blanks show the gaps.
                let share = if is_blank { share.range.cautious } else { estimates.common_share };
                Self {
                    of_chance: gap_chance(share) * estimates.levelness,
                    trusts_plateau: true,
                    ..Self::NONE
                }
            }
        }
    }

    pub fn times(self, factor: f64) -> Self {
        Self { of_count: factor * self.of_count, of_chance: factor * self.of_chance, ..self }
    }

    pub fn at_low_end(self) -> Self {
        Self { trusts_plateau: false, ..self.times(AT_LOW_END) }
    }

    /// `purity` is the probability that the band lies on the plateau.
    pub fn chance(self, share: f64, known_per_guess: f64, purity: f64) -> f64 {
        let counted = (self.of_count * odds(share) * known_per_guess).min(self.ceiling);
        let trust = if self.trusts_plateau { purity.powi(3) } else { 0.0 };
        self.of_chance * (counted + trust * (self.ceiling - counted))
    }
}
