//! Choosing an engine and its settings on validation.

use super::fitting::LEAST_FACTS_TO_FIT;
use crate::EngineChoice;
use crate::background::{SlowResult, SlowWork};
use crate::datasets::Variant;
use crate::decision::{Decision, Source};
use crate::evaluator::{Evaluator, Ranking};
use crate::metrics::{Estimate, reciprocal_rank};
use ketgraph_algorithm::engines::{GraphSize, Validation};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_base::random::sample;
use ketgraph_graph::{Graph, Side, Split, Triple};
use ketgraph_settings::{Engine, EngineSettings};

/// `auto` takes this one unless another is clearly better, as it fits every graph.
const FALLBACK: Engine = Engine::Smooth;
/// `best` likewise.
const FAVOURITE: Engine = Engine::Blend;
const MOST_CONTEST_FACTS: usize = 1000;
/// With fewer validation facts than this, nothing is chosen from them.
const LEAST_CONTEST_FACTS: usize = 10;
/// Multiplications for one engine's turn against the favourite, and the facts that this must pay
/// for.
const CHALLENGE_WORK: f64 = 1e9;
const LEAST_CHALLENGE_FACTS: f64 = 150.0;
const MOST_ENTITIES_TO_TUNE_RIVALS: usize = 150;

struct Trials<'a> {
    evaluator: &'a Evaluator,
    engine: Engine,
    progress: Progress<'a>,
}

impl Validation for Trials<'_> {
    fn graph(&self) -> &Graph {
        self.evaluator.datasets.graph(self.evaluator.datasets.for_tuning())
    }

    fn quality(
        &self,
        candidate: &EngineSettings,
        facts: &[Triple],
        sides: &[Side],
        done: f64,
    ) -> Result<f64> {
        let decision = Decision::unfitted(self.engine, *candidate, Source::FirstGuess);
        Ok(Estimate::of(self.evaluator.reciprocal_ranks(
            &decision,
            facts,
            sides,
            done,
            self.progress,
        )?)
        .mean)
    }
}

impl Evaluator {
    /// What answers until the choice has been made.
    pub fn first_guess(
        &self,
        variant: Variant,
        choice: EngineChoice,
        given: &EngineSettings,
        progress: Progress,
    ) -> Decision {
        let engine = match choice {
            EngineChoice::Named(engine) => engine,
            EngineChoice::Auto => FALLBACK,
            EngineChoice::Best => FAVOURITE,
        };
        let settings = self.datasets.simulator(engine).complete(
            self.datasets.get(variant, Side::Object),
            given,
            progress,
        );
        Decision::unfitted(engine, settings, Source::FirstGuess)
    }

    fn needs_fit(&self, engine: Engine, variant: Variant) -> bool {
        engine.about().is_trained
            && self.datasets.graph(variant).train().len() >= LEAST_FACTS_TO_FIT
    }

    /// Fills in what was not given: by a choice on validation, or by a first guess if that is
    /// postponed.
    pub fn decide(
        &self,
        variant: Variant,
        choice: EngineChoice,
        given: &EngineSettings,
        progress: Progress,
    ) -> Result<Decision> {
        let first_guess = self.first_guess(variant, choice, given, progress);
        let simulator = self.datasets.simulator(first_guess.engine);
        let dataset = self.datasets.get(variant, Side::Object);
        let is_tunable = || {
            (self.needs_fit(first_guess.engine, variant)
                || simulator.needs_tuning(dataset, given, progress))
                && simulator.check(dataset, &first_guess.settings, progress).is_ok()
        };
        if matches!(choice, EngineChoice::Named(_)) && !is_tunable() {
            return Ok(Decision { source: Source::Default, ..first_guess });
        }
        let Some(SlowResult::Tuning(mut decision)) =
            self.slowly(SlowWork::Tuning { variant, choice, given: *given }, progress)?
        else {
            return Ok(first_guess);
        };
        // The choice may have been made under another seed or τ, on which it does not depend.
        decision.settings.seed = given.seed;
        decision.settings.threshold = given.threshold.or(decision.settings.threshold);
        Ok(decision)
    }

    pub(crate) fn tune(
        &self,
        variant: Variant,
        choice: EngineChoice,
        given: &EngineSettings,
        progress: Progress,
    ) -> Result<Decision> {
        let engine = match choice {
            EngineChoice::Named(engine) => engine,
            EngineChoice::Auto => return self.best_unfitted(variant, given, progress),
            EngineChoice::Best => return self.best_of_all(variant, given, progress),
        };
        let dataset = self.datasets.get(variant, Side::Object);
        let trials = Trials { evaluator: self, engine, progress };
        let settings = dataset.simulator(engine).tune(dataset, given, &trials, progress)?;
        if self.needs_fit(engine, variant) {
            let unfitted = Decision::unfitted(engine, settings, Source::Default);
            return Ok(Decision {
                fit: Some(self.fit(variant, &unfitted, progress)?.into()),
                ..unfitted
            });
        }
        let source = if trials.graph().facts(Split::Valid).is_empty() {
            Source::Default
        } else {
            Source::Validation
        };
        Ok(Decision::unfitted(engine, settings, source))
    }

    /// For each of these validation facts.
    fn reciprocal_ranks(
        &self,
        decision: &Decision,
        facts: &[Triple],
        sides: &[Side],
        done: f64,
        progress: Progress,
    ) -> Result<Vec<f64>> {
        let ranking = Ranking::of(self.datasets.for_tuning(), facts, sides);
        let ranking =
            Ranking { doing: "Choosing the settings on validation", span: [done; 2], ..ranking };
        let ranks = self.rank(decision, ranking, progress)?;
        let of_fact = |fact: usize| {
            reciprocal_rank(&ranks.iter().map(|side| side[fact].object).collect::<Vec<_>>())
        };
        Ok((0..facts.len()).map(of_fact).collect())
    }

    fn validation_sample(&self, most: usize) -> Vec<Triple> {
        sample(self.datasets.graph(self.datasets.for_tuning()).facts(Split::Valid), most)
    }

    fn contenders(&self, variant: Variant, given: &EngineSettings) -> Vec<Engine> {
        let size = GraphSize::of(self.datasets.graph(variant));
        Engine::all()
            .into_iter()
            .filter(|engine| self.datasets.simulator(*engine).contends(&size, given))
            .collect()
    }

    /// The holder stays unless a rival is clearly ahead of it on these facts.
    fn winner(
        &self,
        holder: Decision,
        rivals: Vec<Decision>,
        facts: &[Triple],
        progress: Progress,
    ) -> Result<Decision> {
        let ranks_of = |decision: &Decision| {
            self.reciprocal_ranks(decision, facts, &Side::all(), 1.0, progress)
        };
        let mut best_ranks = ranks_of(&holder)?;
        let mut best = holder;
        for rival in rivals {
            let ranks = ranks_of(&rival)?;
            if Estimate::of_lead(&ranks, &best_ranks).is_clearly_positive() {
                best = rival;
                best_ranks = ranks;
            }
        }
        Ok(best)
    }

    /// Each contender at its own best settings. The winner keeps those with which it won.
    fn best_unfitted(
        &self,
        wanted_for: Variant,
        given: &EngineSettings,
        progress: Progress,
    ) -> Result<Decision> {
        let decide =
            |engine, variant| self.decide(variant, EngineChoice::Named(engine), given, progress);
        let rivals = self.contenders(wanted_for, given);
        let facts = self.validation_sample(MOST_CONTEST_FACTS);
        if rivals.is_empty() || facts.len() < LEAST_CONTEST_FACTS {
            return decide(FALLBACK, wanted_for);
        }
        let variant = self.datasets.for_tuning();
        let holder = decide(FALLBACK, variant)?;
        let rivals =
            rivals.into_iter().map(|rival| decide(rival, variant)).collect::<Result<_>>()?;
        self.winner(holder, rivals, &facts, progress)
    }

    /// On a small graph the favourite meets the winner of `auto`. On a larger one, where tuning the
    /// others would take far longer than the fit, it meets `smooth` at its first guess. On a very
    /// large one it meets nobody: `smooth` is one of its branches, and there are facts enough to
    /// fit on.
    fn best_of_all(
        &self,
        variant: Variant,
        given: &EngineSettings,
        progress: Progress,
    ) -> Result<Decision> {
        let favourite = self.decide(variant, EngineChoice::Named(FAVOURITE), given, progress)?;
        let affordable =
            CHALLENGE_WORK / (2.0 * self.work(&favourite, variant, false, progress)?.question);
        if affordable < LEAST_CHALLENGE_FACTS {
            return Ok(favourite);
        }
        let facts = self.validation_sample((affordable as usize).min(MOST_CONTEST_FACTS));
        if facts.len() < LEAST_CONTEST_FACTS {
            return Ok(favourite);
        }
        let rival = if self.datasets.graph(variant).entities.count() > MOST_ENTITIES_TO_TUNE_RIVALS
        {
            Decision {
                source: Source::Default,
                ..self.first_guess(variant, EngineChoice::Auto, given, progress)
            }
        } else {
            self.decide(variant, EngineChoice::Auto, given, progress)?
        };
        self.winner(favourite, vec![rival], &facts, progress)
    }
}
