//! The list itself: the search, in the order of the chances, with a reason for each guess.

use super::chances::{Chances, StatedShares};
use super::guessing::{Guess, Guesses};
use super::reason::{Reason, reasons};
use super::search::{Found, Search};
use super::trial::Trial;
use crate::error::Result;
use crate::evaluation::{Decision, EngineChoice, Evaluator, Variant};
use crate::graph::{Side, Triple};
use crate::progress::Progress;
use foldhash::HashMap;
use std::cell::RefCell;
use std::sync::{Mutex, PoisonError};

/// Multiplications spent on a first look, which the finished engine will replace.
const FIRST_LOOK_WORK: f64 = 2.5e9;
/// Its guesses each take a reason, and nobody should wait for many.
const FIRST_LOOK_FACTS: usize = 20;

pub struct Request {
    pub decision: Decision,
    pub plausible: bool,
    pub most_facts: usize,
    pub stated: StatedShares,
}

pub struct Listed {
    pub guess: Guess,
    pub chance: Option<f64>,
    pub reason: Reason,
}

pub struct Listing {
    pub decision: Decision,
    /// Likeliest first.
    pub facts: Vec<Listed>,
    pub found: Found,
    /// None in a first look, while the fit or the trial is still to come.
    pub trial: Option<Trial>,
    /// None then too, and on a graph too small for a trial.
    pub chances: Option<Chances>,
}

/// The reasons that have been worked out for one engine. A list changes little from one wave of its search to the next.
struct KnownReasons {
    decision: Decision,
    reasons: Mutex<HashMap<Triple, Reason>>,
}

impl Evaluator {
    /// If the search stops short, `show` gets the list so far.
    pub fn list_missing(&self, request: &Request, progress: Progress, show: &dyn Fn(Listing)) -> Result<Listing> {
        let graph = self.datasets.graph(Variant::AsLoaded);
        let trial = self.trial(&request.decision, request.plausible, progress)?;
        let mut decision = request.decision.clone();
        let mut most_facts = request.most_facts;
        let mut most_work = f64::INFINITY;
        if trial.is_none() {
            decision =
                self.first_guess(Variant::AsLoaded, EngineChoice::Named(decision.engine), &decision.settings, progress);
            most_facts = most_facts.min(FIRST_LOOK_FACTS);
            most_work = FIRST_LOOK_WORK;
        }
        let chances = trial.as_ref().and_then(|trial| Chances::new(graph, trial, &request.stated));
        let floors = |guesses: &mut Guesses| match &chances {
            Some(chances) => chances.keep_likeliest(guesses, most_facts),
            None => guesses.keep_strongest(most_facts, graph),
        };
        let doing = "Searching for missing facts";
        let search = Search { plausible: request.plausible, most_facts, most_work, floors: &floors, doing };
        let so_far = RefCell::new(None);
        let outcome = self.search(&decision, search, progress, &|found| _ = so_far.replace(Some(found.clone())));

        let listing = |found: Found| -> Result<Listing> {
            let reasons = self.reasons_for(&decision, &found.guesses.kept, progress)?;
            let listed =
                |(&guess, reason)| Listed { guess, chance: chances.as_ref().map(|chances| chances.of(guess)), reason };
            let facts = found.guesses.kept.iter().zip(reasons).map(listed).collect();
            Ok(Listing { decision, facts, found, trial, chances })
        };
        match (outcome, so_far.into_inner()) {
            (Ok(found), _) => listing(found),
            (Err(stop), Some(found)) => {
                show(listing(found)?);
                Err(stop)
            }
            (Err(stop), None) => Err(stop),
        }
    }

    fn reasons_for(&self, decision: &Decision, guesses: &[Guess], progress: Progress) -> Result<Vec<Reason>> {
        let dataset = self.datasets.get(Variant::AsLoaded, Side::Object);
        let known = dataset.cached(
            |known: &KnownReasons| known.decision == *decision,
            || KnownReasons { decision: decision.clone(), reasons: Mutex::default() },
        );
        let mut known = known.reasons.lock().unwrap_or_else(PoisonError::into_inner);
        let new: Vec<Triple> =
            guesses.iter().map(|guess| guess.fact).filter(|fact| !known.contains_key(fact)).collect();
        if !new.is_empty() {
            let engine = decision.prepare(dataset, Side::Object, progress)?;
            known.extend(new.iter().copied().zip(reasons(dataset, dataset, Side::Object, &engine, &new)));
        }
        Ok(guesses.iter().map(|guess| known.get(&guess.fact).cloned().unwrap_or_default()).collect())
    }
}
