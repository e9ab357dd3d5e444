//! What each budget buys of one engine.

use super::classical::Rivals;
use super::exam::{Exam, SEEDS, reaches_target};
use super::odds::{Curve, Odds, mean};
use crate::Decision;
use ketgraph_algorithm::engines::PreparedEngine;
use ketgraph_algorithm::parallel;
use ketgraph_algorithm::quantum::amplify::boosted;
use ketgraph_algorithm::spectrum::descending;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_base::random::seeded;
use ketgraph_graph::Side;
use ketgraph_settings::{Engine, EngineSettings, Origin};
use std::sync::Arc;

const ROUNDS: [u64; 18] =
    [0, 1, 2, 3, 4, 6, 8, 12, 20, 35, 60, 100, 200, 500, 1000, 3000, 10_000, 30_000];
/// With fewer validation facts each is drawn several times, or the luckiest candidate would win.
const LEAST_DRAWS: usize = 600;
/// Budgets go up to 5 times ten to this power.
const LAST_DECADE: i32 = 13;
/// Of an engine's time. The rest goes on its budgets.
const SHARE_FOR_CANDIDATES: f64 = 0.8;

/// Of the MRR on the test facts, over the seeds.
#[derive(Clone, Copy)]
pub struct Spread {
    pub mean: f64,
    pub least: f64,
    pub greatest: f64,
}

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
    pub test: Spread,
}

#[derive(Clone)]
pub struct Line {
    pub engine: Engine,
    /// By rising budget.
    pub points: Vec<Point>,
}

/// One of an engine's settings, as it does on validation.
struct Candidate {
    settings: EngineSettings,
    curves: Vec<Curve>,
}

/// A candidate with a number of rounds.
struct Plan<'a> {
    candidate: &'a Candidate,
    rounds: u64,
    /// For each question, the chance that a shot is useful after those rounds.
    useful: Vec<f64>,
}

impl<'a> Plan<'a> {
    fn new(candidate: &'a Candidate, rounds: u64) -> Self {
        Self {
            candidate,
            rounds,
            useful: candidate
                .curves
                .iter()
                .map(|curve| boosted(curve.price.useful, rounds))
                .collect(),
        }
    }

    fn quality(&self, calls: f64) -> f64 {
        let curves = self.candidate.curves.iter().zip(&self.useful);
        mean(
            curves
                .map(|(curve, useful)| curve.with(curve.price.shots(calls, self.rounds) * useful)),
        )
    }
}

struct Entrant<'a> {
    exam: &'a Exam<'a>,
    tuned: &'a Decision,
    /// The odds on the test facts, of each setting that has been needed.
    on_test: Vec<(EngineSettings, Vec<Odds>)>,
}

impl Line {
    /// Each of the engine's candidates also enters the contest of the classical rivals.
    pub(super) fn of(
        exam: &Exam,
        tuned: &Decision,
        rivals: &mut Rivals,
        progress: Progress,
    ) -> Result<Self> {
        let mut entrant = Entrant { exam, tuned, on_test: Vec::new() };
        let candidates = entrant.candidates(rivals, progress)?;
        let rounds = if entrant.is_classical() { &ROUNDS[..1] } else { &ROUNDS[..] };
        let plans: Vec<Plan> = candidates
            .iter()
            .flat_map(|candidate| rounds.iter().map(|&rounds| Plan::new(candidate, rounds)))
            .collect();
        let mut points = Vec::<Point>::new();
        for calls in
            (1..=LAST_DECADE).flat_map(|power| [1.0, 2.0, 5.0].map(|lead| lead * 10f64.powi(power)))
        {
            progress(
                "",
                SHARE_FOR_CANDIDATES
                    + (1.0 - SHARE_FOR_CANDIDATES) * calls.log10() / f64::from(LAST_DECADE + 1),
            );
            let qualities = parallel::map(&plans, |plan| plan.quality(calls), "", SILENT);
            let best = descending(&qualities)[0];
            let so_far =
                points.last().map_or_else(|| plans[best].quality(0.0), |last| last.validation);
            // A larger budget is listed only where it reaches a further hundredth.
            let hundredths = |quality: f64| (100.0 * quality + 1e-9).floor();
            if hundredths(qualities[best]) > hundredths(so_far) {
                points.push(entrant.point(&plans[best], calls, qualities[best])?);
            }
        }
        Ok(Self { engine: tuned.engine, points })
    }

    /// The smallest budget that reaches this MRR on validation.
    pub fn reaching(&self, target: f64) -> Option<&Point> {
        self.points.iter().find(|point| reaches_target(point.validation, target))
    }
}

impl Entrant<'_> {
    fn is_classical(&self) -> bool {
        self.tuned.engine.about().origin == Origin::Classical
    }

    fn prepare(&self, settings: EngineSettings) -> Result<Arc<PreparedEngine>> {
        Decision { settings, ..self.tuned.clone() }.prepare(self.exam.dataset, Side::Object, SILENT)
    }

    /// Those that fit; or why none does.
    fn candidates(&self, rivals: &mut Rivals, progress: Progress) -> Result<Vec<Candidate>> {
        let exam = self.exam;
        let all = exam
            .dataset
            .simulator(self.tuned.engine)
            .candidates(exam.dataset, &self.tuned.settings);
        let draws = LEAST_DRAWS.div_ceil(exam.valid.len());
        let mut candidates = Vec::new();
        let mut refusal = None;
        for (place, given) in all.iter().enumerate() {
            progress("", SHARE_FOR_CANDIDATES * place as f64 / all.len() as f64);
            let prepared = match self.prepare(*given) {
                Err(error @ Error::TooLarge { .. }) => {
                    refusal.get_or_insert(error);
                    continue;
                }
                prepared => prepared?,
            };
            let odds = Odds::of(exam.dataset, &prepared, &exam.valid);
            rivals.consider(exam, &prepared, &odds);
            let numbered: Vec<(u64, Odds)> = (0..).zip(odds).collect();
            let curves = parallel::map(
                &numbered,
                |(place, odds)| odds.curve(draws, &mut seeded(*place)),
                "",
                SILENT,
            );
            candidates.push(Candidate { settings: prepared.settings, curves });
        }
        refusal.filter(|_| candidates.is_empty()).map_or(Ok(candidates), Err)
    }

    fn odds_on_test(&mut self, settings: EngineSettings) -> Result<&[Odds]> {
        let place =
            self.on_test.iter().position(|entry| entry.0 == settings).unwrap_or(self.on_test.len());
        if place == self.on_test.len() {
            let odds = Odds::of(self.exam.dataset, &*self.prepare(settings)?, &self.exam.test);
            self.on_test.push((settings, odds));
        }
        Ok(&self.on_test[place].1)
    }

    fn point(&mut self, plan: &Plan, calls: f64, validation: f64) -> Result<Point> {
        let settings = plan.candidate.settings;
        let rounds = plan.rounds;
        let mut by_seed = Vec::new();
        let mut set_up = 0.0;
        let mut shots = 0.0;
        for seed in settings.seed..settings.seed + SEEDS {
            // Only a classical engine draws at random before its shots.
            let odds = self.odds_on_test(if self.is_classical() {
                EngineSettings { seed, ..settings }
            } else {
                settings
            })?;
            let mut random = seeded(seed);
            by_seed.push(mean(odds.iter().map(|odds| odds.drawn(calls, rounds, &mut random))));
            set_up = mean(odds.iter().map(|odds| odds.price.set_up));
            shots = mean(odds.iter().map(|odds| odds.price.shots(calls, rounds)));
        }
        by_seed.sort_by(f64::total_cmp);
        let test = Spread {
            mean: mean(by_seed.iter().copied()),
            least: by_seed[0],
            greatest: by_seed[by_seed.len() - 1],
        };
        Ok(Point { calls, settings, rounds, set_up, shots, validation, test })
    }
}
