//! Running a question.

use super::Question;
use super::ranking::Ranking;
use super::runs::with_quick_defaults;
use ketgraph_algorithm::engines::{Dataset, PreparedEngine};
use ketgraph_algorithm::quantum::performed::RunSums;
use ketgraph_algorithm::quantum::{Encoding, Outcomes, Run, Shots, amplify, projection};
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_base::text;
use ketgraph_evaluation::chances::Rating;
use ketgraph_evaluation::classical::{Objection, Plausibility};
use ketgraph_evaluation::missing::{Reason, reasons};
use ketgraph_evaluation::runs::Runs;
use ketgraph_evaluation::tasks::sieve::{AnswerChances, LEAST_ANSWERS, Sieve};
use ketgraph_evaluation::{Decision, Evaluator, Variant, tasks};
use ketgraph_graph::{Graph, Pair, Side, Status, Triple};
use ketgraph_settings::{Config, Engine, EngineChoice, Rounds};
use std::sync::{Arc, OnceLock};

/// Outcomes that may be worked out one by one for a question that names its predicate.
const MOST_OUTCOMES: usize = 10_000_000;

/// How much of the distribution over (predicate, object) is wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    EveryPredicate,
    /// An engine for which it is much quicker may leave the others out.
    AskedPredicate,
    /// The same, and by a closed form where the engine has one, as only the numbers are wanted.
    Numbers,
}

/// If subjects are asked for, the graph is the transposed one, so below "subject" always means the
/// entity that is named.
pub struct Query {
    pub dataset: Arc<Dataset>,
    /// The right way round.
    pub loaded: Arc<Dataset>,
    pub graph: Arc<Graph>,
    pub asked: Side,
    pub engine: Arc<PreparedEngine>,
    pub subject: u32,
    /// The subject's place among the engine's.
    pub row: usize,
    pub predicate: Option<u32>,
    pub run: Run,
    /// Where that is the mean of runs with every swap performed.
    pub performed: Option<RunSums>,
    pub shots: Shots,
    pub seed: u64,
    /// Of amplitude amplification. They change the shots, and not the answers' probabilities.
    pub rounds: u64,
    /// The same, but also where the engine has no closed form for them and they are left out.
    pub wanted_rounds: u64,
    /// Where the run is that of a device with errors, and holds the rounds itself.
    pub noisy_cnots: Option<usize>,
    /// The outcomes of the exact projection, where there is a τ and the spectrum is known down to
    /// it.
    pub ideal: Option<Outcomes>,
    /// Of the graph as it was loaded, if implausible answers are set aside.
    rules: Option<Arc<Plausibility>>,
    /// By the graph's owner, sorted.
    rejected: Vec<Triple>,
    /// Of the run, once it has been asked for.
    pub(super) ranking: OnceLock<Ranking>,
    /// Why the result may not be what was expected.
    pub(super) notes: Vec<super::note::Note>,
}

/// The engine and the settings that answer a question.
pub fn decide(evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Decision> {
    let decide =
        |choice| evaluator.decide(Variant::AsLoaded, choice, &config.settings_of(choice), progress);
    let mut decision = decide(config.engine())?;
    let dataset = evaluator.datasets.get(Variant::AsLoaded, Side::Object);
    if decision.engine == Engine::Swap && decision.settings.runs.is_some() {
        decision.settings = with_quick_defaults(dataset, decision.settings, config, progress);
        return Ok(decision);
    }
    let can_run = |decision: &Decision| {
        dataset.simulator(decision.engine).check(dataset, &decision.settings, progress).is_ok()
    };
    if config.engine_is_default() && !can_run(&decision) {
        decision = decide(EngineChoice::Named(Engine::Ideal))?;
        // Where a great many singular values are equal, `ideal` cannot find all that it must keep.
        if !config.has(&ketgraph_settings::TAU) && !can_run(&decision) {
            return decide(EngineChoice::Named(Engine::Circuit));
        }
    }
    Ok(decision)
}

impl Query {
    pub fn new(
        evaluator: &Evaluator,
        question: Question,
        config: &Config,
        effort: Effort,
        progress: Progress,
    ) -> Result<Self> {
        let Question { entity: subject, predicate, asked } = question;
        let decision = decide(evaluator, config, progress)?;
        let dataset = &evaluator.reviewed(asked);
        let graph = dataset.graph.clone();
        let engine = decision.prepare(dataset, asked, progress)?.for_predicate(predicate);
        let row = engine.row_of(subject).ok_or_else(|| Self::without_facts(&graph, question))?;
        let too_many =
            graph.entities.count().saturating_mul(graph.predicates.count()) > MOST_OUTCOMES;
        let perform = |swaps| {
            let count = decision.settings.runs.unwrap_or(1);
            let runs = Runs { decision: &decision, swaps, side: asked, row, predicate, count };
            evaluator.perform(runs, progress)
        };
        let performed = engine.runner.as_performed().map(perform).transpose()?;
        let run = match effort {
            _ if let Some(sums) = &performed => {
                sums.mean(&dataset.encoding(progress).unfolding.pairs)
            }
            Effort::Numbers if engine.engine.has_clock() => engine.runner.run_quickly(row),
            Effort::EveryPredicate if !too_many => engine.runner.run(row, None, progress),
            _ => engine.runner.run(row, predicate, progress),
        };
        let seed = config.seed();
        let ideal = engine.settings.threshold.and_then(|threshold| {
            let encoding = Some(dataset.encoding(progress))
                .filter(|encoding| encoding.spectrum.reaches(threshold))?;
            Some(
                projection::run(&encoding, encoding.unfolding.row_of(subject)?, threshold).outcomes,
            )
        });
        let loaded = &evaluator.reviewed(Side::Object);
        let mut query = Self {
            shots: Shots::default(),
            loaded: loaded.clone(),
            rules: config.plausible().then(|| tasks::plausibility(loaded)),
            rejected: evaluator.review.rejected.clone(),
            dataset: dataset.clone(),
            ranking: OnceLock::new(),
            notes: Vec::new(),
            noisy_cnots: None,
            graph,
            asked,
            engine,
            subject,
            row,
            predicate,
            run,
            performed,
            seed,
            rounds: 0,
            wanted_rounds: 0,
            ideal,
        };
        query.take_shots(config.rounds(), config.shots());
        query.notes = query.notes_for(config);
        Ok(query)
    }

    fn take_shots(&mut self, rounds: Rounds, shots: u64) {
        let is_reversible = self.engine.engine.about().is_reversible;
        self.wanted_rounds = match rounds {
            Rounds::Exactly(rounds) => rounds,
            Rounds::Enough if is_reversible => self.enough_rounds(shots),
            Rounds::Enough => 0,
        };
        self.rounds = if is_reversible { self.wanted_rounds } else { 0 };
        let amplified =
            (self.rounds > 0).then(|| amplify::amplified(&self.run, self.predicate, self.rounds));
        self.shots = self.engine.runner.shots(
            self.row,
            amplified.as_ref().unwrap_or(&self.run),
            shots,
            self.seed,
        );
    }

    /// With as many shots as before, taken from the new run.
    pub(super) fn replace_run(&mut self, run: Run) {
        self.shots = Shots::take(&run, self.shots.total, self.seed);
        self.run = run;
        self.ranking = OnceLock::new();
    }

    pub fn without_facts(graph: &Graph, question: Question) -> Error {
        Error::WithoutFacts {
            entity: text::excerpt(graph.entities.shown(question.entity)),
            role: question.asked.other().name(),
        }
    }

    pub fn encoding(&self) -> Arc<Encoding> {
        self.dataset.encoding(SILENT)
    }

    /// The fact that an outcome stands for, the right way round.
    pub fn fact(&self, pair: Pair) -> Triple {
        Triple::new(self.subject, pair).facing(self.asked)
    }

    pub fn status(&self, pair: Pair) -> Status {
        self.graph.status(Triple::new(self.subject, pair))
    }

    pub fn objection(&self, pair: Pair) -> Option<Objection> {
        let is_rejected = self.rejected.binary_search(&self.fact(pair)).is_ok();
        is_rejected
            .then_some(Objection::Rejected)
            .or_else(|| self.rules.as_ref()?.objection(self.fact(pair)))
    }

    /// The outcomes that pass step 10.
    pub fn selected(&self) -> &[(Pair, f64)] {
        self.predicate
            .map_or(&self.run.outcomes.0, |predicate| self.run.outcomes.with_predicate(predicate))
    }

    /// The probability that a successful run also passes step 10.
    pub fn predicate_probability(&self) -> f64 {
        self.selected().iter().fold(0.0, |sum, entry| sum + entry.1)
    }

    /// The probability that a shot passes both post-selections, without amplification.
    pub fn useful_probability(&self) -> f64 {
        self.run.success_probability * self.predicate_probability()
    }

    pub fn reason(&self, pair: Pair) -> Reason {
        let guess = Triple::new(self.subject, pair);
        reasons(&self.loaded, &self.dataset, self.asked, &self.engine, &[guess])
            .pop()
            .unwrap_or_default()
    }

    /// The size of an outcome's entry in the filtered tensor, which compares across questions.
    pub fn strength(&self, pair: Pair) -> f64 {
        self.engine.runner.strength(&self.graph, self.row, &self.run, pair)
    }

    /// Of its objects under this predicate, as the list of missing facts would give them.
    pub fn chances(&self, rating: &Rating, predicate: u32) -> AnswerChances {
        // Each strength takes a little work, and only the strongest answers can have a chance.
        const MOST_ANSWERS: usize = 3 * LEAST_ANSWERS;
        let outcomes = self.run.outcomes.with_predicate(predicate).iter().copied();
        let likeliest =
            largest_first(outcomes.filter(|entry| self.status(entry.0) != Status::Known));
        let likeliest = likeliest.into_iter().take(MOST_ANSWERS);
        let strengths = likeliest.map(|(pair, _)| (pair.object, self.strength(pair))).collect();
        let contexts = tasks::contexts(&self.loaded);
        let sieve = Sieve {
            graph: &self.graph,
            rules: self.rules.as_deref(),
            contexts: Some(&contexts),
            rejected: &self.rejected,
        };
        sieve.chances(rating, (self.subject, predicate), &strengths)
    }
}
