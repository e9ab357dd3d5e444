//! Scoring one method on a split, from either side and beside counting.

use super::Decision;
use super::evaluator::{Evaluator, Ranking, facing, in_order_of};
use super::metrics::{Estimate, Metrics, reciprocal_rank};
use super::ranking::{Ranks, Scorer};
use super::scorers::ModelScorer;
use super::tasks::{filter, plausibility, shares};
use super::training::Training;
use crate::choice::Choice;
use crate::classical::{Counts, Model, Slot};
use crate::engines::{Fit, Work};
use crate::error::{Error, Result};
use crate::graph::{Graph, Side, Split, Triple};
use crate::parallel;
use crate::progress::Progress;
use crate::random::sample;
use crate::text;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Multiplications for one side of one scoring: some tens of seconds. Past it, a sample of the facts is scored.
const MOST_WORK: f64 = 1e11;
/// The same for each check on validation, while training or sweeping.
const MOST_QUICK_WORK: f64 = 2e9;
const MOST_QUICK_QUESTIONS: usize = 2000;
const LEAST_SAMPLE: usize = 50;

/// How many of a split's facts are ranked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sample {
    Affordable,
    Facts(usize),
    All,
}

impl Sample {
    /// None where that depends on the work.
    pub fn count(self) -> Option<usize> {
        match self {
            Self::Affordable => None,
            Self::Facts(count) => Some(count),
            Self::All => Some(usize::MAX),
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

pub struct Evaluation {
    pub method: &'static str,
    pub split: Split,
    pub graph: Arc<Graph>,
    pub facts: Vec<Triple>,
    /// Of each fact's object and subject.
    pub ranks: Vec<[Ranks; 2]>,
    /// The same by counting.
    baseline: Vec<[Ranks; 2]>,
    /// The value of every setting that had a bearing.
    pub settings: Vec<(&'static str, f64)>,
    pub trained: Option<(Model, Training)>,
    pub fit: Option<Arc<Fit>>,
    notes: Vec<String>,
}

pub struct PredicateScores {
    pub predicate: u32,
    pub object: Metrics,
    pub both: Metrics,
    /// For both sides.
    pub counts: Metrics,
}

fn affordable(facts: &[Triple], work_each: f64, most_work: f64) -> Vec<Triple> {
    sample(facts, ((most_work / work_each) as usize).max(LEAST_SAMPLE))
}

pub(super) fn quick_sample(facts: &[Triple], work: Work) -> Vec<Triple> {
    affordable(&sample(facts, MOST_QUICK_QUESTIONS), work.question, MOST_QUICK_WORK)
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
    pub(super) fn choose_facts(&self, scoring: &Scoring, work: Work) -> Result<[Vec<Triple>; 2]> {
        let all = self.held_out(scoring.split)?;
        let facts = match scoring.sample {
            Sample::Affordable => affordable(all, work.question, MOST_WORK),
            Sample::Facts(count) => sample(all, count),
            Sample::All => all.to_vec(),
        };
        let extra = work.subject - work.question;
        let paired = sample(&affordable(&facts, extra, MOST_WORK / 5.0), ((MOST_WORK / extra) as usize).max(10));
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
        let facts = quick_sample(self.held_out(split)?, self.work(decision, variant, shots.is_some(), progress)?);
        let ranks =
            self.rank(decision, Ranking { shots, ..Ranking::of(variant, &facts, &[Side::Object]) }, progress)?;
        Ok(Metrics::of(ranks[0].iter().map(|ranks| [ranks.object])))
    }

    pub fn score_engine(&self, decision: &Decision, scoring: &Scoring, progress: Progress) -> Result<Evaluation> {
        let work = self.work(decision, self.datasets.for_scoring(), scoring.shots.is_some(), progress)?;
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
        let (Scoring { shots, plausible, .. }, sides) = (*scoring, Side::all());
        let ranking = Ranking { paired, shots, plausible, ..Ranking::of(self.datasets.for_scoring(), &facts, &sides) };
        let ranks = both_sides(self.rank(decision, ranking, progress)?);
        let mut settings = decision.engine.settings_used(&decision.settings);
        settings.extend(shots.map(|shots| ("shots", shots as f64)));
        let mut evaluation = self.summarise(decision.engine.name(), scoring, facts, ranks, progress);
        if scoring.split == Split::Valid && decision.fit.is_some() {
            evaluation
                .notes
                .push("The weights were fitted on the validation split, so this score flatters them.".into());
        }
        Ok(Evaluation { settings, fit: decision.fit.clone(), ..evaluation })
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
        let ranks = self.rank_here([&scorers[0], &scorers[1]], &facts, &paired, scoring.plausible, progress);
        let evaluation = self.summarise(training.hyperparameters.kind.name(), scoring, facts, ranks, progress);
        let mut settings = training.hyperparameters.values();
        settings.push(("seed", training.hyperparameters.seed as f64));
        Ok(Evaluation { settings, trained: Some((model, training)), ..evaluation })
    }

    pub fn score_counts(&self, scoring: &Scoring, progress: Progress) -> Result<Evaluation> {
        let known = self.datasets.graph(self.datasets.for_scoring()).train().len() as f64;
        let [facts, paired] = self.choose_facts(scoring, Work::of_run(known))?;
        let ranks = self.rank_by_counts(&facts, &paired, scoring.plausible, progress);
        Ok(self.summarise("counts", scoring, facts, ranks, progress))
    }

    /// Counting on a small sample: something to look at while an engine is tuned and scored.
    pub fn quick_counts(&self, scoring: &Scoring, progress: Progress) -> Result<Evaluation> {
        let facts = sample(self.held_out(scoring.split)?, 4 * LEAST_SAMPLE);
        let ranks = self.rank_by_counts(&facts, &sample(&facts, LEAST_SAMPLE), false, progress);
        Ok(self.summarise("counts", scoring, facts, ranks, progress))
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
    pub(super) fn rank_here(
        &self,
        scorers: [&dyn Scorer; 2],
        facts: &[Triple],
        paired: &[Triple],
        plausible: bool,
        progress: Progress,
    ) -> Vec<[Ranks; 2]> {
        let of_side = |(side, scorer): (Side, &dyn Scorer)| {
            let dataset = self.datasets.get(self.datasets.for_scoring(), side);
            let (filter, rules) = (filter(dataset), plausible.then(|| plausibility(dataset)));
            let (faced, paired) = (facing(side, facts), if side == Side::Object { paired } else { &[] });
            let rank = |share: &&[Triple]| filter.ranks(scorer, share, paired, rules.as_deref());
            let shares = shares(&faced, |asked| 1e7 * asked.len() as f64);
            in_order_of(facts, side, &parallel::map(&shares, rank, "Ranking the held-out facts", progress).concat())
        };
        both_sides(Side::all().into_iter().zip(scorers).map(of_side).collect())
    }

    pub(super) fn summarise(
        &self,
        method: &'static str,
        scoring: &Scoring,
        facts: Vec<Triple>,
        ranks: Vec<[Ranks; 2]>,
        progress: Progress,
    ) -> Evaluation {
        let graph = self.datasets.graph(self.datasets.for_scoring()).clone();
        let (all, paired) =
            (graph.facts(scoring.split).len(), ranks.iter().filter(|ranks| ranks[0].pair.is_some()).count());
        let mut notes = self.datasets.scoring_notes();
        if paired < all {
            let more = if facts.len() < all { " Set facts to “all” to rank every one." } else { "" };
            let [all, sides, pairs] = [all, facts.len(), paired].map(|count| text::count(count as f64));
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
            notes,
        }
    }
}

impl Evaluation {
    /// For objects, for both sides, and for pairs.
    pub fn metrics(&self) -> [Metrics; 3] {
        [
            Metrics::of(self.ranks.iter().map(|ranks| [ranks[0].object])),
            Metrics::of(self.ranks.iter().map(|ranks| ranks.map(|side| side.object))),
            Metrics::of(self.ranks.iter().filter_map(|ranks| Some([ranks[0].pair?]))),
        ]
    }

    /// For objects and for both sides, with the implausible answers set aside; none unless that was asked for.
    pub fn plausible_metrics(&self) -> Option<[Metrics; 2]> {
        let ranks = self.ranks.iter().map(|[object, subject]| Some([object.plausible?, subject.plausible?]));
        let ranks = ranks.collect::<Option<Vec<_>>>()?;
        Some([Metrics::of(ranks.iter().map(|ranks| [ranks[0]])), Metrics::of(ranks)])
    }

    /// Those with most facts come first.
    pub fn by_predicate(&self) -> Vec<PredicateScores> {
        let mut places = BTreeMap::<u32, Vec<usize>>::new();
        self.facts.iter().enumerate().for_each(|(place, fact)| places.entry(fact.predicate).or_default().push(place));
        let of_predicate = |(predicate, places): (u32, Vec<usize>)| {
            let both =
                |ranks: &[[Ranks; 2]]| Metrics::of(places.iter().map(|&place| ranks[place].map(|side| side.object)));
            let object = Metrics::of(places.iter().map(|&place| [self.ranks[place][0].object]));
            PredicateScores { predicate, object, both: both(&self.ranks), counts: both(&self.baseline) }
        };
        let mut all: Vec<PredicateScores> = places.into_iter().map(of_predicate).collect();
        all.sort_by_key(|scores| Reverse(scores.object.questions));
        all
    }

    /// Of counting, for both sides of the same facts.
    pub fn baseline_metrics(&self) -> Metrics {
        Metrics::of(self.baseline.iter().map(|ranks| ranks.map(|side| side.object)))
    }

    /// The paper's own figures for this model and graph.
    pub fn printed(&self) -> Option<String> {
        super::paper::printed(&self.graph, self.trained.as_ref()?.1.hyperparameters.kind)
    }

    pub fn all_notes(&self) -> Vec<String> {
        self.notes.iter().cloned().chain(self.no_better_than_counting()).collect()
    }

    /// Says so unless the method is clearly ahead of counting.
    pub fn no_better_than_counting(&self) -> Option<String> {
        let [own, counting] = [&self.ranks, &self.baseline]
            .map(|ranks| Vec::from_iter(ranks.iter().map(|ranks| reciprocal_rank(&ranks.map(|side| side.object)))));
        let lead = Estimate::of_lead(&own, &counting);
        let [own, counting] = [own, counting].map(|values| format!("{:.3}", Estimate::of(values).mean));
        let chance = if lead.mean > 0.0 { ", a lead that chance could give" } else { "" };
        (self.method != "counts" && !lead.is_clearly_positive()).then(|| {
            format!(
                "On this graph {} does no better than counting how often each answer occurs with the predicate: an MRR \
                 of {own} against {counting} on {}{chance}.",
                self.method,
                text::counted(self.facts.len(), "held-out fact")
            )
        })
    }
}
