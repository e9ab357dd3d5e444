//! How often guesses of each strength came true.
//!
//! The search for missing facts is run on the graph with facts held out, and a guess counts as true if it is one of
//! those. So the rates hold for a graph that lacks about as many facts as were held out.

use super::background::{SlowResult, SlowWork};
use super::datasets::Variant;
use super::decision::{Decision, Source};
use super::evaluator::Evaluator;
use super::scoring::{Sample, Scoring};
use super::search::Search;
use crate::error::Result;
use crate::graph::{Split, Status};
use crate::progress::Progress;
use crate::random::sample;
use serde::{Deserialize, Serialize};

/// With fewer held-out facts than this, nothing is chosen or claimed from them.
pub const LEAST_HELD_OUT: usize = 10;
const MOST_GUESSES: usize = 2000;
const MOST_WORK: f64 = 3e10;
/// Guesses in the strongest band. Each further band is twice as long.
const FIRST_BAND: usize = 10;

/// Of the guesses in one band of strength.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct HitRate {
    pub came_true: usize,
    pub guesses: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Calibration {
    /// The least strength of each band, from the strongest down. Empty if too few facts are held out.
    bands: Vec<(f64, HitRate)>,
    /// What a reader of the rates should know.
    pub notes: Vec<String>,
}

impl HitRate {
    pub fn share(self) -> f64 {
        self.came_true as f64 / self.guesses as f64
    }
}

impl Calibration {
    /// `guesses` are strengths, strongest first, each with whether it came true.
    fn of(guesses: &[(f64, bool)]) -> Self {
        let (mut bands, mut rest, mut length) = (Vec::<(f64, HitRate)>::new(), guesses, FIRST_BAND);
        while !rest.is_empty() {
            // Guesses that are equally strong stay together, and a short end joins the band before it.
            let weakest = rest[if rest.len() < length + FIRST_BAND { rest.len() } else { length } - 1].0;
            let (band, later) = rest.split_at(rest.partition_point(|guess| guess.0 as f32 >= weakest as f32));
            let mut rate = HitRate { came_true: band.iter().filter(|guess| guess.1).count(), guesses: band.len() };
            // A weaker band that did better by chance is pooled with the one before it.
            while let Some((_, stronger)) = bands.pop_if(|stronger| stronger.1.share() <= rate.share()) {
                rate = HitRate {
                    came_true: rate.came_true + stronger.came_true,
                    guesses: rate.guesses + stronger.guesses,
                };
            }
            bands.push((weakest, rate));
            (rest, length) = (later, 2 * length);
        }
        Self { bands, notes: Vec::new() }
    }

    /// None for a guess weaker than any that was checked.
    pub fn hit_rate(&self, strength: f64) -> Option<HitRate> {
        self.bands.iter().find(|band| strength >= band.0 * (1.0 - 1e-3)).map(|band| band.1)
    }

    /// Of the weakest guesses that were checked.
    #[cfg(any(feature = "workers", test))]
    pub fn lowest_rate(&self) -> Option<HitRate> {
        self.bands.last().map(|band| band.1)
    }
}

impl Evaluator {
    /// None while it is postponed, or the settings are only a first guess.
    pub fn calibration(&self, decision: &Decision, plausible: bool, progress: Progress) -> Result<Option<Calibration>> {
        if decision.source == Source::FirstGuess {
            return Ok(None);
        }
        let result = self.slowly(SlowWork::Calibration { decision: *decision, plausible }, progress)?;
        Ok(if let Some(SlowResult::Calibration(calibration)) = result { Some(calibration) } else { None })
    }

    pub(super) fn calibrate(&self, decision: &Decision, plausible: bool, progress: Progress) -> Result<Calibration> {
        let variant = self.datasets.for_scoring();
        let graph = self.datasets.graph(variant);
        if graph.facts(Split::Valid).len() + graph.facts(Split::Test).len() < LEAST_HELD_OUT {
            let note =
                "The graph has too few facts to hold some out, so there is no telling how often its guesses come true.";
            return Ok(Calibration { bands: Vec::new(), notes: vec![note.into()] });
        }
        let doing = "Checking guesses against held-out facts";
        let search = Search { variant, plausible, most_facts: MOST_GUESSES, most_work: MOST_WORK, doing };
        let found = self.search(decision, search, progress, &|_| {})?;
        // With facts hidden every strength is lower, so they are put on the whole graph's scale by its known facts.
        let mut scale = 1.0;
        if variant != Variant::AsLoaded {
            let whole = self.search(
                decision,
                Search { variant: Variant::AsLoaded, most_facts: 1, ..search },
                progress,
                &|_| {},
            )?;
            let [whole, part] = [whole.known, found.known].map(|known| known.sum / known.count as f64);
            scale = Some(whole / part).filter(|scale| scale.is_normal()).unwrap_or(1.0);
        }
        let checked =
            found.guesses.iter().map(|&(fact, strength)| (scale * strength, graph.status(fact) == Status::HeldOut));

        // The test split played no part in choosing the settings, so it is the fair one for a comparison.
        let split = if graph.facts(Split::Test).is_empty() { Split::Valid } else { Split::Test };
        let affordable = MOST_WORK / 4.0 / self.work(decision, variant, false, progress)?.question;
        let facts = sample(graph.facts(split), (affordable as usize).clamp(50, 1000));
        let scoring = Scoring { split, sample: Sample::All, shots: None, plausible: false };
        let warning = self.score_engine_on(decision, &scoring, facts, &[], progress)?.no_better_than_counting();
        let trial = "“Came true” is from a trial with a fifth of your facts hidden. If fewer than that are really missing, \
            fewer guesses will be right.";
        let notes = warning.into_iter().chain((variant != Variant::AsLoaded).then(|| trial.into())).collect();
        Ok(Calibration { notes, ..Calibration::of(&checked.collect::<Vec<_>>()) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bands_double_and_never_rise_as_guesses_weaken() {
        // Of 70 guesses the first 8 come true, then 2 of the next 20, then 10 of the last 40.
        let came_true = |place: u32| place < 8 || (10..12).contains(&place) || place >= 60;
        let guesses: Vec<_> = (0..70).map(|place| (f64::from(100 - place), came_true(place))).collect();
        let calibration = Calibration::of(&guesses);
        let rate = |strength| calibration.hit_rate(strength).map(|rate| (rate.came_true, rate.guesses));
        assert_eq!(
            [200.0, 91.0, 90.0, 31.0, 5.0].map(rate),
            [Some((8, 10)), Some((8, 10)), Some((12, 60)), Some((12, 60)), None]
        );
    }
}
