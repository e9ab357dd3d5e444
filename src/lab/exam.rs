//! A graph with facts held out, ready to have methods scored on it from either side.

use super::training::{self, Training};
use super::{Evaluation, Lab, Sheet, Watch, machines};
use crate::classical::{self, Factors, Kind, Slot};
use crate::error::{Error, Result};
use crate::graph::{Split, Triple, sorted_once};
use crate::progress::{Report, SILENT};
use crate::settings::{Settings, knobs};
use crate::study::metrics::{Filter, Metrics, Scorer};
use crate::study::sample;
use crate::study::scorers::{EngineScorer, ModelScorer};
use crate::text;

const HOLDOUT: f64 = 0.2;
/// Multiplications for one side of one scoring: some tens of seconds. Past it, a sample of the facts is scored.
const MOST_WORK: f64 = 1e11;
/// The same for each check on validation, while training or sweeping.
const MOST_QUICK_WORK: f64 = 2e9;
const MOST_QUICK_QUESTIONS: usize = 2000;

pub struct Exam {
    pub lab: Lab,
    /// The same circuit on the transposed tensor, which asks for subjects.
    backward: Option<Lab>,
    filters: [Filter; 2],
    pub notes: Vec<String>,
}

fn affordable(facts: &[Triple], work_each: f64, most_work: f64) -> Vec<Triple> {
    sample(facts, ((most_work / work_each) as usize).max(50))
}

impl Exam {
    /// A graph without held-out facts is split first.
    pub fn new(lab: &Lab, report: Report) -> Result<Self> {
        let (mut lab, mut notes) = (lab.clone(), Vec::new());
        if lab.graph.facts(Split::Test).is_empty() && lab.graph.facts(Split::Valid).is_empty() {
            let (graph, shortfall) = (*lab.graph).clone().with_holdout(HOLDOUT, 1);
            let [valid, test] = [Split::Valid, Split::Test].map(|split| graph.facts(split).len());
            if test == 0 {
                return Err(Error::Unavailable(
                    "No fact can be held out with every entity kept in training, so there is nothing to score.".into(),
                ));
            }
            notes.push(format!(
                "The graph came without splits, so {} were held out for validation and {} for testing.",
                text::counted(valid, "fact"),
                text::count(test as f64)
            ));
            notes.extend(shortfall);
            lab = Lab::new(graph, report);
        }
        Ok(Self { filters: [Filter::of(&lab.graph), Filter::of(&lab.graph.transposed())], backward: None, lab, notes })
    }

    pub fn held_out(&self, split: Split) -> Result<&[Triple]> {
        let missing = || {
            Error::Unavailable(format!(
                "The graph has no {} split. Load one, or hold facts out when you load it.",
                split.name()
            ))
        };
        Some(self.lab.graph.facts(split)).filter(|facts| !facts.is_empty()).ok_or_else(missing)
    }

    /// The metrics for objects, on as many of a split's facts as is quick.
    pub fn quick_metrics(&self, scorer: &dyn Scorer, split: Split, report: Report) -> Result<Metrics> {
        let facts = affordable(&sample(self.held_out(split)?, MOST_QUICK_QUESTIONS), scorer.work()[0], MOST_QUICK_WORK);
        Ok(Metrics::of(self.filters[0].ranks(scorer, &facts, &|_| false, report).into_iter().map(|ranks| ranks.0)))
    }

    pub fn engine_scorer(&mut self, settings: &Settings, report: Report) -> Result<EngineScorer> {
        Ok(EngineScorer::new(self.lab.scoring_machine(settings, report)?, shots(settings)))
    }

    /// `show` gets the curves so far.
    pub fn train(
        &self,
        kind: Kind,
        settings: &Settings,
        report: Report,
        show: &dyn Fn(&Training),
    ) -> Result<(classical::Model, Training)> {
        let graph = &self.lab.graph;
        let recipe = training::recipe(kind, graph.entities.count(), graph.train().len(), settings);
        let mut training = Training { recipe, curve: Vec::new(), best_epoch: None };
        let (model, epoch) = classical::train(graph, &recipe, report, |model, checkpoint| {
            let metrics = self.validate(&model.factors());
            training.curve.push((checkpoint, metrics));
            show(&training);
            metrics.map(|metrics| metrics.mean_reciprocal_rank)
        })?;
        Ok((model, Training { best_epoch: Some(epoch), ..training }))
    }

    pub fn validate(&self, factors: &Factors) -> Option<Metrics> {
        self.quick_metrics(&ModelScorer(factors, Slot::Object), Split::Valid, SILENT).ok()
    }

    pub fn evaluate(&mut self, settings: &Settings, watch: Watch) -> Result<Evaluation> {
        let method = settings.text(&knobs::METHOD);
        let split = if settings.text(&knobs::SPLIT) == "valid" { Split::Valid } else { Split::Test };
        self.held_out(split)?;
        let Some(kind) = Kind::named(method) else {
            return self.evaluate_engine(&settings.with(&knobs::ENGINE, method)?, split, watch.report);
        };
        let (model, training) =
            self.train(kind, settings, watch.report, &|training| (watch.show)(Sheet::of(training.figures())))?;
        let factors = model.factors();
        let scored = self.score(
            [&ModelScorer(&factors, Slot::Object), &ModelScorer(&factors, Slot::Subject)],
            method,
            split,
            watch.report,
        );
        Ok(Evaluation { settings: training.settings(), trained: Some((model, training)), ..scored })
    }

    fn evaluate_engine(&mut self, settings: &Settings, split: Split, report: Report) -> Result<Evaluation> {
        let forward = self.engine_scorer(settings, report)?;
        let setup = forward.machine.setup;
        let backward = self.backward.get_or_insert_with(|| Lab::new(self.lab.graph.transposed(), report));
        let mut used = machines::settings_used(&setup);
        let same = used.iter().try_fold(settings.clone(), |same, &(knob, value)| same.with(knob, value))?;
        let backward = EngineScorer::new(backward.scoring_machine(&same, report)?, shots(settings));
        used.extend(shots(settings).map(|(shots, _)| (&knobs::SHOTS, shots as f64)));
        let settings = used.into_iter().map(|(knob, value)| (knob.key, value)).collect();
        Ok(Evaluation { settings, ..self.score([&forward, &backward], setup.engine.name(), split, report) })
    }

    fn score(&self, [forward, backward]: [&dyn Scorer; 2], method: &str, split: Split, report: Report) -> Evaluation {
        let (all, [question_work, subject_work]) = (self.lab.graph.facts(split), forward.work());
        let facts = affordable(all, question_work, MOST_WORK);
        let paired = affordable(&facts, subject_work - question_work, MOST_WORK / 5.0);
        let objects = self.filters[0].ranks(forward, &facts, &|fact| paired.binary_search(&fact).is_ok(), report);
        let reversed = sorted_once(facts.iter().map(|fact| fact.transposed()).collect());
        let subjects = self.filters[1].ranks(backward, &reversed, &|_| false, report);
        let subject_rank = |fact: Triple| subjects[reversed.partition_point(|&other| other < fact.transposed())].0;
        let mut notes = self.notes.clone();
        if paired.len() < all.len() {
            let [all, sides, pairs] = [all.len(), facts.len(), paired.len()].map(|count| text::count(count as f64));
            notes.push(format!("Of {all} held-out facts, {sides} were ranked as objects and subjects, and a random {pairs} in the (p, o) test."));
        }
        Evaluation {
            method: method.into(),
            split,
            graph: self.lab.graph.clone(),
            circuit_values: self.lab.encoding.spectrum.values.clone(),
            ranks: facts
                .iter()
                .zip(objects)
                .map(|(&fact, (object, pair))| (fact, [Some(object), Some(subject_rank(fact)), pair]))
                .collect(),
            settings: Vec::new(),
            trained: None,
            notes,
        }
    }
}

fn shots(settings: &Settings) -> Option<(u64, u64)> {
    (settings.text(&knobs::SCORES) == "shots").then(|| (settings.whole(&knobs::SHOTS), settings.whole(&knobs::SEED)))
}
