//! The list itself: the search, in the order of the chances, with a reason for each guess.

use super::search::{Found, Search};
use super::settling::mark_telling;
use crate::chances::{
    Basis, CalibratedTrial, Chances, Contexts, Guess, Range, StatedShares, Trial,
};
use crate::tasks::contexts;
use crate::tasks::guessing::Rated;
use crate::tasks::judging::Judgement;
use crate::tasks::reason::{Reason, reasons};
use crate::tasks::scope::Scope;
use crate::{Decision, EngineChoice, Evaluator, Variant};
use foldhash::HashMap;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_graph::{Graph, Side, Triple, Verdict};
use std::cell::RefCell;
use std::sync::{Arc, Mutex, PoisonError};

/// Multiplications spent on a first look, which the finished engine will replace.
const FIRST_LOOK_WORK: f64 = 2.5e9;
/// Its guesses each take a reason, and nobody should wait for many.
const FIRST_LOOK_FACTS: usize = 20;
/// A search keeps this many guesses for each that is wanted, as some will prove to have no reason.
const SPARES: usize = 2;
/// Where no pattern is sure and no guess can reach this chance, a list would be of no use.
const USEFUL_CHANCE: f64 = 0.1;

pub struct Request {
    pub decision: Decision,
    pub plausible: bool,
    pub most_facts: usize,
    pub stated: StatedShares,
    pub scope: Scope,
    /// Subjects whose guesses are shown before the rest have been searched, such as those of a list
    /// that is out of date.
    pub first: Vec<u32>,
}

pub struct Listed {
    pub guess: Guess,
    /// Of its chance.
    pub range: Option<Range>,
    pub reason: Reason,
    /// Whether the owner is invited to judge it, to narrow the ranges.
    pub is_telling: bool,
    /// Of a fact that was asked about by itself, and not found by a search.
    pub judgement: Option<Judgement>,
}

impl Listed {
    pub fn chance(&self) -> Option<f64> {
        self.range.map(|range| range.cautious)
    }
}

pub struct Listing {
    /// With the accepted guesses.
    pub graph: Arc<Graph>,
    pub decision: Decision,
    /// Likeliest first.
    pub facts: Vec<Listed>,
    pub found: Found,
    pub scope: Scope,
    /// None in a first look, while the fit or the trial is still to come.
    pub trial: Option<Trial>,
    /// None then too, and on a graph too small for a trial.
    pub chances: Option<Chances>,
    /// Whether there are no facts because all would be long shots.
    pub lacks_pattern: bool,
}

impl Listing {
    /// How many of the facts are true. None without chances.
    pub fn true_facts(&self) -> Option<Range> {
        /// Standard deviations of the count, and facts more, that each end of its range allows for.
        const DEVIATIONS: f64 = 2.0;
        const SLACK: f64 = 1.0;
        self.chances.as_ref()?;
        let chances = |end: fn(Range) -> f64| {
            self.facts.iter().filter_map(move |listed| listed.range.map(end))
        };
        let sum = |end| chances(end).sum::<f64>();
        let margin = |end| {
            SLACK
                + DEVIATIONS
                    * chances(end).map(|chance| chance * (1.0 - chance)).sum::<f64>().sqrt()
        };
        Some(Range {
            low: (sum(|range| range.low) - margin(|range| range.low)).max(0.0).floor(),
            cautious: sum(|range| range.cautious),
            high: (sum(|range| range.high) + margin(|range| range.high))
                .min(self.facts.len() as f64)
                .round(),
        })
    }
}

/// The reasons that have been worked out for one engine. A list changes little from one wave of its
/// search to the next.
struct KnownReasons {
    decision: Decision,
    reasons: Mutex<HashMap<Triple, Reason>>,
}

#[derive(Clone, Copy)]
struct List<'a> {
    decision: &'a Decision,
    chances: Option<&'a Chances>,
    plausible: bool,
    most_facts: usize,
}

/// Rival answers cannot all be at the high ends of their ranges, so those share the room too.
fn fit_high_ends(facts: &mut [Listed], contexts: &Contexts) {
    let question = |listed: &Listed| (listed.guess.fact.subject, listed.guess.fact.predicate);
    let mut sums = HashMap::<_, f64>::default();
    for listed in facts.iter() {
        *sums.entry(question(listed)).or_default() += listed.range.map_or(0.0, |range| range.high);
    }
    for listed in facts {
        let (subject, predicate) = question(listed);
        let scale = (contexts.room(subject, predicate) / sums[&(subject, predicate)]).min(1.0);
        if let Some(range) = &mut listed.range {
            range.high = (scale * range.high).max(range.cautious);
        }
    }
}

fn lacks_pattern(chances: &Chances, facts: &[Listed]) -> bool {
    let is_long_shot =
        |listed: &Listed| listed.range.is_some_and(|range| range.high < USEFUL_CHANCE);
    let is_estimated = chances.predicates.iter().all(|predicate| predicate.basis != Basis::Stated);
    chances.coverage.part == 0.0
        && is_estimated
        && !facts.is_empty()
        && facts.iter().all(is_long_shot)
}

impl Evaluator {
    /// From the trial and the owner's verdicts.
    pub fn chances(
        &self,
        decision: &Decision,
        trial: Option<&Trial>,
        stated: &StatedShares,
    ) -> Option<Chances> {
        let trial = trial?;
        let with_truth = |(fact, verdict): &(Triple, Verdict)| {
            (Guess { fact: *fact, strength: verdict.strength }, verdict.accepted)
        };
        let judged: Vec<(Guess, bool)> =
            self.review.on_guesses_of(decision.engine).map(with_truth).collect();
        let loaded = self.datasets.get(Variant::AsLoaded, Side::Object);
        let calibrated = loaded.cached(
            |last: &CalibratedTrial| last.trial == *trial,
            || CalibratedTrial::new(trial.clone()),
        );
        Chances::new(&loaded.graph, &contexts(loaded), &calibrated, stated, &judged)
    }

    /// `show` gets the list after the subjects that come first, and if the search stops short.
    pub fn list_missing(
        &self,
        request: &Request,
        progress: Progress,
        show: &dyn Fn(Listing),
    ) -> Result<Listing> {
        let graph = &self.reviewed(Side::Object).graph;
        let trial = self.trial(&request.decision, request.plausible, progress)?;
        let mut decision = request.decision.clone();
        let mut most_facts = request.most_facts;
        let mut most_work = f64::INFINITY;
        if trial.is_none() {
            decision = self.first_guess(
                Variant::AsLoaded,
                EngineChoice::Named(decision.engine),
                &decision.settings,
                progress,
            );
            most_facts = most_facts.min(FIRST_LOOK_FACTS);
            most_work = FIRST_LOOK_WORK;
        }
        let chances = self.chances(&decision, trial.as_ref(), &request.stated);
        let listing = |found: Found| -> Result<Listing> {
            let list = List {
                decision: &decision,
                chances: chances.as_ref(),
                plausible: request.plausible,
                most_facts,
            };
            let mut facts = self.with_reasons(list, &found.guesses.kept, progress)?;
            let lacks_pattern = request.plausible
                && !request.scope.names_entities()
                && chances.as_ref().is_some_and(|chances| lacks_pattern(chances, &facts));
            if lacks_pattern {
                facts.clear();
            }
            mark_telling(&mut facts, chances.as_ref().map_or(0, |chances| chances.verdicts));
            Ok(Listing {
                graph: graph.clone(),
                decision: decision.clone(),
                facts,
                found,
                scope: request.scope.clone(),
                trial: trial.clone(),
                chances: chances.clone(),
                lacks_pattern,
            })
        };
        let search = Search {
            plausible: request.plausible,
            scope: &request.scope,
            first: &request.first,
            most_facts: SPARES * most_facts,
            most_work,
            rating: chances.as_ref().map(|chances| &chances.rating),
            doing: "Searching for missing facts",
        };
        let so_far = RefCell::new(None);
        let after_wave = |found: &Found| {
            let is_first_wave = so_far.replace(Some(found.clone())).is_none();
            if is_first_wave
                && !request.first.is_empty()
                && let Ok(listing) = listing(found.clone())
            {
                show(listing);
            }
        };
        match (self.search(&decision, search, progress, &after_wave), so_far.take()) {
            (Ok(found), _) => listing(found),
            (Err(stop), Some(found)) => {
                show(listing(found)?);
                Err(stop)
            }
            (Err(stop), None) => Err(stop),
        }
    }

    /// Among plausible guesses, one whose rule never held is left out.
    fn with_reasons(
        &self,
        list: List,
        mut guesses: &[Rated],
        progress: Progress,
    ) -> Result<Vec<Listed>> {
        let dataset = self.reviewed(Side::Object);
        let mut facts = Vec::new();
        while facts.len() < list.most_facts && !guesses.is_empty() {
            let (next, rest) = guesses.split_at(guesses.len().min(list.most_facts - facts.len()));
            guesses = rest;
            for (&Rated { guess, chance }, reason) in
                next.iter().zip(self.reasons_for(list.decision, next, progress)?)
            {
                if list.plausible && reason.never_held() {
                    continue;
                }
                let range = list
                    .chances
                    .zip(chance)
                    .map(|(chances, chance)| chances.range(&contexts(&dataset), guess, chance));
                let reason = if let Some(range) = range { reason.beside(range) } else { reason };
                facts.push(Listed { guess, range, reason, is_telling: false, judgement: None });
            }
        }
        fit_high_ends(&mut facts, &contexts(&dataset));
        Ok(facts)
    }

    fn reasons_for(
        &self,
        decision: &Decision,
        guesses: &[Rated],
        progress: Progress,
    ) -> Result<Vec<Reason>> {
        let dataset = &*self.reviewed(Side::Object);
        let known = dataset.cached(
            |known: &KnownReasons| known.decision == *decision,
            || KnownReasons { decision: decision.clone(), reasons: Mutex::default() },
        );
        let mut known = known.reasons.lock().unwrap_or_else(PoisonError::into_inner);
        let new: Vec<Triple> = guesses
            .iter()
            .map(|rated| rated.guess.fact)
            .filter(|fact| !known.contains_key(fact))
            .collect();
        if !new.is_empty() {
            let engine = decision.prepare(dataset, Side::Object, progress)?;
            known.extend(new.iter().copied().zip(reasons(
                dataset,
                dataset,
                Side::Object,
                &engine,
                &new,
            )));
        }
        Ok(guesses
            .iter()
            .map(|rated| known.get(&rated.guess.fact).cloned().unwrap_or_default())
            .collect())
    }
}
