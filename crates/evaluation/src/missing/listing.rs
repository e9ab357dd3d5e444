//! The list itself: the search, in the order of the chances, with a reason for each guess.

use super::chances::{Chances, Outcome, StatedShares};
use super::search::{Found, Search};
use crate::tasks::guessing::{Guess, Guesses};
use crate::tasks::judging::Judgement;
use crate::tasks::reason::{Reason, reasons};
use crate::tasks::scope::Scope;
use crate::tasks::tally::Trial;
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
    pub chance: Option<f64>,
    pub reason: Reason,
    /// Of a fact that was asked about by itself, and not found by a search.
    pub judgement: Option<Judgement>,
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
}

/// The reasons that have been worked out for one engine. A list changes little from one wave of its
/// search to the next.
struct KnownReasons {
    decision: Decision,
    reasons: Mutex<HashMap<Triple, Reason>>,
}

impl Evaluator {
    /// From the trial and the owner's verdicts.
    pub fn chances(
        &self,
        decision: &Decision,
        trial: Option<&Trial>,
        stated: &StatedShares,
    ) -> Option<Chances> {
        let outcome = |(fact, verdict): &(Triple, Verdict)| Outcome {
            guess: Guess { fact: *fact, strength: verdict.strength },
            is_true: verdict.accepted,
        };
        let outcomes: Vec<Outcome> =
            self.review.on_guesses_of(decision.engine).map(outcome).collect();
        Chances::new(self.datasets.graph(Variant::AsLoaded), trial?, stated, &outcomes)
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
        let floors = |guesses: &mut Guesses| match &chances {
            Some(chances) => chances.keep_likeliest(guesses, most_facts),
            None => guesses.keep_strongest(most_facts, graph),
        };
        let listing = |found: Found| -> Result<Listing> {
            let reasons = self.reasons_for(&decision, &found.guesses.kept, progress)?;
            let chance = |guess| chances.as_ref().map(|chances| chances.of(guess));
            let listed =
                |(&guess, reason)| Listed { guess, chance: chance(guess), reason, judgement: None };
            Ok(Listing {
                graph: graph.clone(),
                decision: decision.clone(),
                facts: found.guesses.kept.iter().zip(reasons).map(listed).collect(),
                found,
                scope: request.scope.clone(),
                trial: trial.clone(),
                chances: chances.clone(),
            })
        };
        let search = Search {
            plausible: request.plausible,
            scope: &request.scope,
            first: &request.first,
            most_facts,
            most_work,
            floors: &floors,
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

    fn reasons_for(
        &self,
        decision: &Decision,
        guesses: &[Guess],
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
            .map(|guess| guess.fact)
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
            .map(|guess| known.get(&guess.fact).cloned().unwrap_or_default())
            .collect())
    }
}
