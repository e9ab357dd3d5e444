//! Choosing an engine and its settings on validation.

use super::EngineChoice;
use super::background::{SlowResult, SlowWork};
use super::datasets::Variant;
use super::decision::{Decision, Source};
use super::evaluator::{Evaluator, Ranking};
use super::metrics::{Estimate, reciprocal_rank};
use crate::choice::Choice;
use crate::engines::{Engine, EngineSettings, GraphSize, Validation};
use crate::error::Result;
use crate::graph::{Graph, Side, Split, Triple};
use crate::progress::Progress;
use crate::random::sample;

/// `auto` takes this one unless another is clearly better, as it fits every graph.
const FALLBACK: Engine = Engine::Smooth;
const MOST_CONTEST_FACTS: usize = 1000;

struct Trials<'a> {
    evaluator: &'a Evaluator,
    engine: Engine,
    progress: Progress<'a>,
}

impl Trials<'_> {
    fn reciprocal_ranks(
        &self,
        settings: &EngineSettings,
        facts: &[Triple],
        sides: &[Side],
        done: f64,
    ) -> Result<Vec<f64>> {
        let ranking = Ranking::of(self.evaluator.datasets.for_tuning(), facts, sides);
        let ranking = Ranking { doing: "Choosing the settings on validation", span: [done; 2], ..ranking };
        let decision = Decision { engine: self.engine, settings: *settings, source: Source::FirstGuess };
        let ranks = self.evaluator.rank(&decision, ranking, self.progress)?;
        let of_fact = |fact: usize| reciprocal_rank(&ranks.iter().map(|side| side[fact].object).collect::<Vec<_>>());
        Ok((0..facts.len()).map(of_fact).collect())
    }
}

impl Validation for Trials<'_> {
    fn graph(&self) -> &Graph {
        self.evaluator.datasets.graph(self.evaluator.datasets.for_tuning())
    }

    fn quality(&self, candidate: &EngineSettings, facts: &[Triple], sides: &[Side], done: f64) -> Result<f64> {
        Ok(Estimate::of(self.reciprocal_ranks(candidate, facts, sides, done)?).mean)
    }
}

impl Evaluator {
    /// Fills in what was not given: by a choice on validation, or by a first guess if that is postponed.
    pub fn decide(
        &self,
        variant: Variant,
        choice: EngineChoice,
        given: &EngineSettings,
        progress: Progress,
    ) -> Result<Decision> {
        let engine = if let EngineChoice::Named(engine) = choice { engine } else { FALLBACK };
        let (simulator, dataset) = (engine.simulator(), self.datasets.get(variant, Side::Object));
        let settings = simulator.complete(dataset, given, progress);
        let is_tunable = || {
            simulator.needs_tuning(dataset, given, progress) && simulator.check(dataset, &settings, progress).is_ok()
        };
        if choice != EngineChoice::Auto && !is_tunable() {
            return Ok(Decision { engine, settings, source: Source::Default });
        }
        let Some(SlowResult::Tuning(mut decision)) =
            self.slowly(SlowWork::Tuning { variant, choice, given: *given }, progress)?
        else {
            return Ok(Decision { engine, settings, source: Source::FirstGuess });
        };
        // The choice may have been made under another seed or τ, on which it does not depend.
        decision.settings.seed = given.seed;
        decision.settings.threshold = given.threshold.or(decision.settings.threshold);
        Ok(decision)
    }

    pub(super) fn tune(
        &self,
        variant: Variant,
        choice: EngineChoice,
        given: &EngineSettings,
        progress: Progress,
    ) -> Result<Decision> {
        let EngineChoice::Named(engine) = choice else { return self.best_engine(variant, given, progress) };
        let (dataset, trials) =
            (self.datasets.get(variant, Side::Object), Trials { evaluator: self, engine, progress });
        let settings = engine.simulator().tune(dataset, given, &trials, progress)?;
        let source = if trials.graph().facts(Split::Valid).is_empty() { Source::Default } else { Source::Validation };
        Ok(Decision { engine, settings, source })
    }

    /// Each contender at its own best settings, on the same validation facts.
    fn best_engine(&self, wanted_for: Variant, given: &EngineSettings, progress: Progress) -> Result<Decision> {
        let decide = |engine, variant| self.decide(variant, EngineChoice::Named(engine), given, progress);
        let (variant, size) = (self.datasets.for_tuning(), GraphSize::of(self.datasets.graph(wanted_for)));
        let rivals: Vec<Engine> =
            Engine::all().into_iter().filter(|engine| engine.simulator().contends(&size, given)).collect();
        let facts = sample(self.datasets.graph(variant).facts(Split::Valid), MOST_CONTEST_FACTS);
        if rivals.is_empty() || facts.len() < super::calibration::LEAST_HELD_OUT {
            return decide(FALLBACK, wanted_for);
        }
        let contest = |engine| {
            let trials = Trials { evaluator: self, engine, progress };
            trials.reciprocal_ranks(&decide(engine, variant)?.settings, &facts, &Side::all(), 1.0)
        };
        let mut best = (FALLBACK, contest(FALLBACK)?);
        for rival in rivals {
            let ranks = contest(rival)?;
            if Estimate::of_lead(&ranks, &best.1).is_clearly_positive() {
                best = (rival, ranks);
            }
        }
        // The winner keeps the settings with which it won.
        decide(best.0, variant)
    }
}
