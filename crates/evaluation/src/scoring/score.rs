//! Scoring one method on a split, from either side and beside counting.

use super::affordable::{LEAST_SAMPLE, affordable, quick_sample};
use super::evaluation::Evaluation;
use super::training::Training;
use crate::classical::{Counts, Model, Slot};
use crate::evaluator::{Evaluator, Ranking, facing, in_order_of};
use crate::metrics::{Estimate, Metrics};
use crate::tasks::ranking::{Ranks, Scorer};
use crate::tasks::scorers::{MirrorScorer, ModelScorer};
use crate::tasks::{filter, plausibility, shares};
use crate::{Decision, Method};
use ketgraph_algorithm::engines::Work;
use ketgraph_algorithm::parallel;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_base::random::sample;
use ketgraph_base::text;
use ketgraph_graph::{Side, Split, Triple};
use ketgraph_settings::{Config, Sample, ScoreBy};

/// Multiplications for one side of one scoring: some tens of seconds. Past it, a sample of the
/// facts is scored.
const MOST_WORK: f64 = 1e11;

impl From<&Config> for Scoring {
    fn from(config: &Config) -> Self {
        Self {
            split: config.split(),
            sample: config.facts().unwrap_or(Sample::Affordable),
            shots: (config.scores() == ScoreBy::Shots).then(|| config.shots()),
            plausible: config.plausible(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scoring {
    pub split: Split,
    pub sample: Sample,
    /// For each subject, where an engine's answers are ranked by their hits.
    pub shots: Option<u64>,
    /// Whether ranks with the implausible answers set aside are wanted as well.
    pub plausible: bool,
}

fn both_sides(ranks: Vec<Vec<Ranks>>) -> Vec<[Ranks; 2]> {
    ranks[0].iter().zip(&ranks[1]).map(|(&object, &subject)| [object, subject]).collect()
}

impl Evaluator {
    /// The facts of a split. A graph without held-out facts is split first.
    pub fn held_out(&self, split: Split) -> Result<&[Triple]> {
        let graph = self.datasets.graph(self.datasets.for_scoring());
        let problem = match (graph.facts(split), graph.has_held_out_facts()) {
            (facts @ [_, ..], _) => return Ok(facts),
            (_, true) => {
                format!("The graph has no {} split. Load one, or hold facts out when you load it.", split.name())
            }
            (_, false) => {
                "No fact can be held out with every entity kept in training, so there is nothing to score.".into()
            }
        };
        Err(Error::Unavailable(problem))
    }

    /// The facts to rank, and those among them that also take the (p, o) test.
    pub(crate) fn choose_facts(&self, scoring: &Scoring, work: Work) -> Result<[Vec<Triple>; 2]> {
        let all = self.held_out(scoring.split)?;
        let facts = match scoring.sample {
            Sample::Affordable => affordable(all, work.question, MOST_WORK),
            Sample::Facts(count) => sample(all, count),
            Sample::All => all.to_vec(),
        };
        let extra = work.subject - work.question;
        let paired = sample(
            &affordable(&facts, extra, MOST_WORK / 5.0),
            ((MOST_WORK / extra) as usize).max(10),
        );
        Ok([facts, paired])
    }

    /// The metrics for objects, on as many of a split's facts as is quick.
    pub fn quick_metrics(
        &self,
        decision: &Decision,
        split: Split,
        shots: Option<u64>,
        progress: Progress,
    ) -> Result<Metrics> {
        let variant = self.datasets.for_scoring();
        let facts = quick_sample(
            self.held_out(split)?,
            self.work(decision, variant, shots.is_some(), progress)?,
        );
        let ranks = self.rank(
            decision,
            Ranking { shots, ..Ranking::of(variant, &facts, &[Side::Object]) },
            progress,
        )?;
        Ok(Metrics::of(ranks[0].iter().map(|ranks| [ranks.object])))
    }

    pub fn score_engine(
        &self,
        decision: &Decision,
        scoring: &Scoring,
        progress: Progress,
    ) -> Result<Evaluation> {
        let work =
            self.work(decision, self.datasets.for_scoring(), scoring.shots.is_some(), progress)?;
        let [facts, paired] = self.choose_facts(scoring, work)?;
        self.score_engine_on(decision, scoring, facts, &paired, progress)
    }

    pub fn score_engine_on(
        &self,
        decision: &Decision,
        scoring: &Scoring,
        facts: Vec<Triple>,
        paired: &[Triple],
        progress: Progress,
    ) -> Result<Evaluation> {
        let Scoring { shots, plausible, .. } = *scoring;
        let sides = Side::all();
        let ranking = Ranking {
            paired,
            shots,
            plausible,
            ..Ranking::of(self.datasets.for_scoring(), &facts, &sides)
        };
        let ranks = both_sides(self.rank(decision, ranking, progress)?);
        let mut settings = decision.engine.settings_used(&decision.settings);
        settings.extend(shots.map(|shots| ("shots", shots as f64)));
        let calls =
            shots.map(|shots| self.calls(decision, &facts, shots, progress)).transpose()?.flatten();
        let mut evaluation =
            self.summarise(decision.engine.name(), scoring, facts, ranks, progress);
        if scoring.split == Split::Valid && decision.fit.is_some() {
            evaluation.notes.push(
                "The weights were fitted on the validation split, so this score flatters them."
                    .into(),
            );
        }
        Ok(Evaluation { settings, calls, fit: decision.fit.clone(), ..evaluation })
    }

    pub fn score_model(
        &self,
        model: Model,
        training: Training,
        scoring: &Scoring,
        progress: Progress,
    ) -> Result<Evaluation> {
        let factors = model.factors();
        let [facts, paired] = self.choose_facts(scoring, ModelScorer::work(&factors))?;
        let scorers = [Slot::Object, Slot::Subject].map(|slot| ModelScorer(&factors, slot));
        let ranks = self.rank_here(
            [&scorers[0], &scorers[1]],
            &facts,
            &paired,
            scoring.plausible,
            progress,
        );
        let evaluation =
            self.summarise(training.hyperparameters.kind.name(), scoring, facts, ranks, progress);
        let mut settings = training.hyperparameters.values();
        settings.push(("seed", training.hyperparameters.seed as f64));
        Ok(Evaluation { settings, trained: Some((model, training)), ..evaluation })
    }

    pub fn score_counts(&self, scoring: &Scoring, progress: Progress) -> Result<Evaluation> {
        let known = self.datasets.graph(self.datasets.for_scoring()).train().len() as f64;
        let [facts, paired] = self.choose_facts(scoring, Work::of_run(known))?;
        let ranks = self.rank_by_counts(&facts, &paired, scoring.plausible, progress);
        Ok(self.summarise(Method::Counts.name(), scoring, facts, ranks, progress))
    }

    pub fn score_mirror(&self, scoring: &Scoring, progress: Progress) -> Result<Evaluation> {
        let variant = self.datasets.for_scoring();
        let [facts, paired] = self.choose_facts(
            scoring,
            Work::of_run(self.datasets.graph(variant).train().len() as f64),
        )?;
        let [objects, subjects] = [Side::Subject, Side::Object]
            .map(|turned| MirrorScorer(&self.datasets.get(variant, turned).graph));
        let ranks =
            self.rank_here([&objects, &subjects], &facts, &paired, scoring.plausible, progress);
        Ok(self.summarise(Method::Mirror.name(), scoring, facts, ranks, progress))
    }

    /// The mean memory calls of so many shots, over some of the facts' subjects.
    fn calls(
        &self,
        decision: &Decision,
        facts: &[Triple],
        shots: u64,
        progress: Progress,
    ) -> Result<Option<f64>> {
        let engine = decision.prepare(
            self.datasets.get(self.datasets.for_scoring(), Side::Object),
            Side::Object,
            progress,
        )?;
        let of_fact = |fact: Triple| {
            let engine = engine.clone().for_predicate(Some(fact.predicate));
            let shot = engine.runner.resources(engine.row_of(fact.subject)?)?;
            Some(shot.calls_once + shots as f64 * (shot.qram_calls - shot.calls_once))
        };
        let calls: Vec<f64> = sample(facts, LEAST_SAMPLE).into_iter().filter_map(of_fact).collect();
        Ok((!calls.is_empty()).then(|| Estimate::of(calls).mean))
    }

    /// Counting on a small sample: something to look at while an engine is tuned and scored.
    pub fn quick_counts(&self, scoring: &Scoring, progress: Progress) -> Result<Evaluation> {
        let facts = sample(self.held_out(scoring.split)?, 4 * LEAST_SAMPLE);
        let ranks = self.rank_by_counts(&facts, &sample(&facts, LEAST_SAMPLE), false, progress);
        Ok(self.summarise(Method::Counts.name(), scoring, facts, ranks, progress))
    }

    fn rank_by_counts(
        &self,
        facts: &[Triple],
        paired: &[Triple],
        plausible: bool,
        progress: Progress,
    ) -> Vec<[Ranks; 2]> {
        let [objects, subjects] = [Side::Object, Side::Subject].map(|side| {
            let dataset = self.datasets.get(self.datasets.for_scoring(), side);
            dataset.cached(|_| true, || Counts::of(&dataset.graph))
        });
        self.rank_here([&*objects, &*subjects], facts, paired, plausible, progress)
    }

    /// For scorers that live in this process alone.
    pub(crate) fn rank_here(
        &self,
        scorers: [&dyn Scorer; 2],
        facts: &[Triple],
        paired: &[Triple],
        plausible: bool,
        progress: Progress,
    ) -> Vec<[Ranks; 2]> {
        let of_side = |(side, scorer): (Side, &dyn Scorer)| {
            let dataset = self.datasets.get(self.datasets.for_scoring(), side);
            let filter = filter(dataset);
            let rules = plausible.then(|| plausibility(dataset));
            let faced = facing(side, facts);
            let paired = if side == Side::Object { paired } else { &[] };
            let rank = |share: &&[Triple]| filter.ranks(scorer, share, paired, rules.as_deref());
            let shares = shares(&faced, |asked| 1e7 * asked.len() as f64);
            in_order_of(
                facts,
                side,
                &parallel::map(&shares, rank, "Ranking the held-out facts", progress).concat(),
            )
        };
        both_sides(Side::all().into_iter().zip(scorers).map(of_side).collect())
    }

    pub(crate) fn summarise(
        &self,
        method: &'static str,
        scoring: &Scoring,
        facts: Vec<Triple>,
        ranks: Vec<[Ranks; 2]>,
        progress: Progress,
    ) -> Evaluation {
        let graph = self.datasets.graph(self.datasets.for_scoring()).clone();
        let all = graph.facts(scoring.split).len();
        let paired = ranks.iter().filter(|ranks| ranks[0].pair.is_some()).count();
        let mut notes = self.datasets.scoring_notes();
        if paired < all {
            let more =
                if facts.len() < all { " Set facts to “all” to rank every one." } else { "" };
            let [all, sides, pairs] =
                [all, facts.len(), paired].map(|count| text::count(count as f64));
            notes.push(format!(
                "Of {all} held-out facts, {sides} were ranked as objects and subjects, and a random {pairs} in the (p, o) test.{more}"
            ));
        }
        let baseline = self.rank_by_counts(&facts, &[], false, progress);
        Evaluation {
            method,
            split: scoring.split,
            graph,
            facts,
            ranks,
            baseline,
            settings: Vec::new(),
            trained: None,
            fit: None,
            calls: None,
            notes,
        }
    }
}
