//! The one yardstick of cost: the quality reached against all the memory calls that one question takes.
//!
//! A budget pays for an engine's set-up and then for as many shots as it can, each with its rounds of amplification.
//! Answers are ranked by their hits. For each budget the settings and the rounds are chosen on validation, and the test
//! facts are then ranked under several seeds.

mod classical;
mod odds;
#[cfg(test)]
mod tests;

pub use classical::{Classical, Rivals};

use super::datasets::Variant;
use super::{Decision, EngineChoice, Evaluator};
use crate::choice::Choice;
use crate::engines::{Dataset, Engine, EngineSettings, Origin, PreparedEngine};
use crate::error::{Error, Result};
use crate::graph::{Side, Split, Triple, sorted_once};
use crate::parallel;
use crate::progress::{Progress, SILENT};
use crate::random::{sample, seeded};
use crate::text;
use odds::{Curve, Odds, mean};
use std::sync::Arc;

pub const SEEDS: u64 = 5;
const ROUNDS: [u64; 18] = [0, 1, 2, 3, 4, 6, 8, 12, 20, 35, 60, 100, 200, 500, 1000, 3000, 10_000, 30_000];
/// With fewer validation facts each is drawn several times, or the luckiest candidate would win.
const LEAST_DRAWS: usize = 600;
const FEW_FACTS: usize = 100;
/// Multiplications for one candidate on one split. It decides how many facts of a large graph are asked.
const MOST_WORK: f64 = 4e9;
const FACTS: std::ops::RangeInclusive<usize> = 30..=1100;

/// What one budget buys.
#[derive(Clone)]
pub struct Point {
    pub calls: f64,
    pub settings: EngineSettings,
    pub rounds: u64,
    /// Means over the questions.
    pub set_up: f64,
    pub shots: f64,
    pub validation: f64,
    /// The MRR on the test facts: its mean, least and greatest over the seeds.
    pub test: [f64; 3],
}

#[derive(Clone)]
pub struct Line {
    pub engine: Engine,
    /// By rising budget.
    pub points: Vec<Point>,
}

impl Line {
    /// The smallest budget that reaches this MRR on validation.
    pub fn reaching(&self, target: f64) -> Option<&Point> {
        self.points.iter().find(|point| point.validation >= target - 1e-9)
    }
}

#[derive(Clone)]
pub struct Yardstick {
    pub lines: Vec<Line>,
    pub rivals: Rivals,
    /// The MRR of the exact projection on validation.
    pub ideal: f64,
    pub test_facts: usize,
    pub notes: Vec<String>,
}

/// One of an engine's settings, as it does on validation.
struct Candidate {
    settings: EngineSettings,
    curves: Vec<Curve>,
}

/// The graph and its sorted held-out facts.
struct Exam<'a> {
    dataset: &'a Dataset,
    valid: Vec<Triple>,
    test: Vec<Triple>,
}

/// About `count` facts. Whole subjects are drawn, since a run serves all questions about one.
fn by_subjects(facts: &[Triple], count: usize) -> Vec<Triple> {
    let subjects = sorted_once(facts.iter().map(|fact| fact.subject).collect());
    let chosen =
        sorted_once(sample(&subjects, (subjects.len() as f64 * count as f64 / facts.len() as f64).ceil() as usize));
    sorted_once(facts.iter().copied().filter(|fact| chosen.binary_search(&fact.subject).is_ok()).collect())
}

impl Evaluator {
    /// `open` leaves every setting to be chosen. `show` gets the result so far, after each engine.
    pub fn yardstick(
        &self,
        open: &EngineSettings,
        most_facts: Option<usize>,
        progress: Progress,
        show: &dyn Fn(&Yardstick),
    ) -> Result<Yardstick> {
        let variant = self.datasets.for_scoring();
        let (dataset, splits) =
            (self.datasets.get(variant, Side::Object), [self.held_out(Split::Valid)?, self.held_out(Split::Test)?]);
        let work = Engine::Smooth.simulator().work(dataset, open).question;
        let count = most_facts.unwrap_or(((MOST_WORK / work) as usize).clamp(*FACTS.start(), *FACTS.end()));
        let [valid, test] = splits.map(|facts| by_subjects(facts, count));
        let exam = Exam { dataset, valid, test };

        // A worker starts again after each choice that its pool makes, so all of those come first.
        let tuned = self.tuned_engines(variant, open, progress)?;
        let ideal = Engine::Ideal.prepare(dataset, open, progress)?;
        let mut yardstick = Yardstick {
            lines: Vec::new(),
            rivals: Rivals::of(&exam),
            ideal: mean(Odds::of(dataset, &ideal, &exam.valid).iter().map(Odds::exact)),
            test_facts: exam.test.len(),
            notes: self.datasets.scoring_notes(),
        };
        let fewest = exam.valid.len().min(exam.test.len());
        let too_few =
            format!("With only {} in a split, these figures say little.", text::counted(fewest, "held-out fact"));
        yardstick.notes.extend((fewest < FEW_FACTS).then_some(too_few));
        for (place, decision) in tuned.iter().enumerate() {
            let engine = decision.engine;
            let doing = format!("Trying {} at each budget", engine.name());
            let progress = &|_: &str, done: f64| progress(&doing, (place as f64 + done) / tuned.len() as f64);
            match exam.candidates(decision, &mut yardstick.rivals, progress) {
                Ok(candidates) => yardstick.lines.push(exam.line(decision, &candidates, progress)?),
                Err(Error::TooLarge { needs, .. }) => {
                    yardstick.notes.push(format!("{} is left out: {needs}.", engine.name()))
                }
                Err(error) => return Err(error),
            }
            show(&yardstick);
        }
        Ok(yardstick)
    }

    /// The slowest to simulate come last. No engine gets the exclusion, a look-up that would help any method.
    fn tuned_engines(&self, variant: Variant, open: &EngineSettings, progress: Progress) -> Result<Vec<Decision>> {
        let mut engines: Vec<Engine> =
            Engine::all().into_iter().filter(|engine| engine.simulator().growth_in_kappa().is_some()).collect();
        engines.sort_by_key(|engine| engine.simulator().growth_in_kappa());
        let open = EngineSettings { exclusion: Some(0.0), ..*open };
        engines.into_iter().map(|engine| self.decide(variant, EngineChoice::Named(engine), &open, progress)).collect()
    }
}

impl Exam<'_> {
    fn prepare(&self, tuned: &Decision, settings: EngineSettings) -> Result<Arc<PreparedEngine>> {
        Decision { settings, ..tuned.clone() }.prepare(self.dataset, Side::Object, SILENT)
    }

    /// Those that fit; or why none does. Each also enters the contest of the classical rivals.
    fn candidates(&self, tuned: &Decision, rivals: &mut Rivals, progress: Progress) -> Result<Vec<Candidate>> {
        let all = tuned.engine.simulator().candidates(self.dataset, &tuned.settings);
        let mut candidates = Vec::new();
        let mut refusal = None;
        for (place, given) in all.iter().enumerate() {
            progress("", 0.8 * place as f64 / all.len() as f64);
            let prepared = match self.prepare(tuned, *given) {
                Err(error @ Error::TooLarge { .. }) => {
                    refusal.get_or_insert(error);
                    continue;
                }
                prepared => prepared?,
            };
            let odds = Odds::of(self.dataset, &prepared, &self.valid);
            rivals.consider(self, &prepared, &odds);
            let numbered: Vec<(u64, Odds)> = (0..).zip(odds).collect();
            let curves = parallel::map(
                &numbered,
                |(place, odds)| odds.curve(LEAST_DRAWS.div_ceil(self.valid.len()), &mut seeded(*place)),
                "",
                SILENT,
            );
            candidates.push(Candidate { settings: prepared.settings, curves });
        }
        refusal.filter(|_| candidates.is_empty()).map_or(Ok(candidates), Err)
    }

    fn line(&self, tuned: &Decision, candidates: &[Candidate], progress: Progress) -> Result<Line> {
        let engine = tuned.engine;
        let is_classical = engine.about().origin == Origin::Classical;
        let rounds = if is_classical { &ROUNDS[..1] } else { &ROUNDS[..] };
        let plans: Vec<(&Candidate, u64)> =
            candidates.iter().flat_map(|candidate| rounds.iter().map(move |&rounds| (candidate, rounds))).collect();
        let (mut points, mut on_test) = (Vec::<Point>::new(), Vec::<(EngineSettings, Vec<Odds>)>::new());
        for calls in (1..14).flat_map(|power| [1.0, 2.0, 5.0].map(|lead| lead * 10f64.powi(power))) {
            progress("", 0.8 + 0.2 * calls.log10() / 14.0);
            let quality = |&(candidate, rounds): &(&Candidate, u64)| {
                mean(candidate.curves.iter().map(|curve| curve.at(calls, rounds)))
            };
            let qualities = parallel::map(&plans, quality, "", SILENT);
            let best = crate::spectrum::descending(&qualities)[0];
            let ((candidate, rounds), validation) = (plans[best], qualities[best]);
            let chance = mean(candidate.curves.iter().map(|curve| curve.at(0.0, 0)));
            // A larger budget is listed only where it reaches a further hundredth.
            let hundredths = |quality: f64| (100.0 * quality + 1e-9).floor();
            if hundredths(validation) <= hundredths(points.last().map_or(chance, |last| last.validation)) {
                continue;
            }
            let (mut by_seed, mut prices) = (Vec::new(), [0.0; 2]);
            for seed in (0..SEEDS).map(|step| candidate.settings.seed + step) {
                // Only a classical engine draws at random before its shots.
                let settings =
                    if is_classical { EngineSettings { seed, ..candidate.settings } } else { candidate.settings };
                let place = on_test.iter().position(|entry| entry.0 == settings).unwrap_or(on_test.len());
                if place == on_test.len() {
                    on_test.push((settings, Odds::of(self.dataset, &*self.prepare(tuned, settings)?, &self.test)));
                }
                let (odds, mut random) = (&on_test[place].1, seeded(seed));
                by_seed.push(mean(odds.iter().map(|odds| odds.drawn(calls, rounds, &mut random))));
                prices = [
                    mean(odds.iter().map(|odds| odds.price.set_up)),
                    mean(odds.iter().map(|odds| odds.price.shots(calls, rounds))),
                ];
            }
            by_seed.sort_by(f64::total_cmp);
            let (test, [set_up, shots]) =
                ([mean(by_seed.iter().copied()), by_seed[0], by_seed[by_seed.len() - 1]], prices);
            points.push(Point { calls, settings: candidate.settings, rounds, set_up, shots, validation, test });
        }
        Ok(Line { engine, points })
    }
}
