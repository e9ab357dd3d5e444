//! Slow work whose result improves an answer, but that the page does not wait for.
//!
//! A worker that meets such work goes on without it and lists it as postponed. The page has another
//! worker do it, and asks again with the finished result. The command simply waits.

use super::chances::Trial;
use super::datasets::Variant;
use super::{Decision, EngineChoice};
use ketgraph_base::choice::Choice;
use ketgraph_graph::Graph;
use ketgraph_settings::{Engine, EngineSettings};
use serde::{Deserialize, Serialize};
use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum SlowWork {
    Tuning { variant: Variant, choice: EngineChoice, given: EngineSettings },
    Trial { decision: Decision, plausible: bool },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum SlowResult {
    Tuning(Decision),
    Trial(Trial),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Finished {
    /// The digest of the graph that it was done on.
    graph: u64,
    work: SlowWork,
    pub(super) result: SlowResult,
}

pub struct Background {
    graph: Arc<Graph>,
    /// It takes a pass over the graph, so it waits until there is a result.
    digest: OnceCell<u64>,
    /// The digest of a graph that differs by a few facts, whose fits and trials serve this one too.
    near_twin: Option<u64>,
    pub postponed: RefCell<Vec<SlowWork>>,
    finished: RefCell<Vec<Finished>>,
}

/// Whether they differ only in settings that have no bearing on this choice.
fn agree(choice: EngineChoice, left: &EngineSettings, right: &EngineSettings) -> bool {
    let engines =
        if let EngineChoice::Named(engine) = choice { vec![engine] } else { Engine::all() };
    engines.into_iter().all(|engine| engine.settings_used(left) == engine.settings_used(right))
}

impl SlowWork {
    fn is_served_by(&self, done: &Self, result: &SlowResult) -> bool {
        match (self, done) {
            (
                Self::Tuning { variant, choice, given },
                Self::Tuning { variant: on, choice: of, given: with },
            ) => {
                // A link that names what was chosen needs no second fit.
                let names_result = matches!(result, SlowResult::Tuning(decision)
                    if *choice == EngineChoice::Named(decision.engine) && agree(*choice, given, &decision.settings));
                variant == on && (names_result || choice == of && agree(*choice, given, with))
            }
            (
                Self::Trial { decision, plausible },
                Self::Trial { decision: of, plausible: with },
            ) => {
                (decision.engine, plausible) == (of.engine, with)
                    && agree(EngineChoice::Named(of.engine), &decision.settings, &of.settings)
            }
            _ => false,
        }
    }
}

impl Background {
    pub(super) fn new(graph: Arc<Graph>) -> Self {
        Self {
            graph,
            digest: OnceCell::new(),
            near_twin: None,
            postponed: RefCell::default(),
            finished: RefCell::default(),
        }
    }

    /// It must have the same predicates.
    pub fn share_with(&mut self, near_twin: &Graph) {
        self.near_twin = Some(near_twin.digest());
    }

    /// The twin's own split has other facts held out, so a fit on that would flatter a score.
    fn digest(&self, work: &SlowWork) -> u64 {
        let is_resplit = matches!(work, SlowWork::Tuning { variant: Variant::Resplit, .. });
        let own = || *self.digest.get_or_init(|| self.graph.digest());
        self.near_twin.filter(|_| !is_resplit).unwrap_or_else(own)
    }

    pub fn results(&self) -> Vec<Finished> {
        self.finished.borrow().clone()
    }

    /// Takes in what was finished elsewhere, or earlier, if that was on this graph.
    pub fn learn(&self, mut finished: Vec<Finished>) {
        finished.retain(|done| {
            done.graph == self.digest(&done.work) && self.result_of(&done.work).is_none()
        });
        self.finished.borrow_mut().extend(finished);
    }

    pub(super) fn keep(&self, work: SlowWork, result: SlowResult) -> Finished {
        let finished = Finished { graph: self.digest(&work), work, result };
        self.finished.borrow_mut().push(finished.clone());
        finished
    }

    pub(super) fn result_of(&self, work: &SlowWork) -> Option<SlowResult> {
        let finished = self.finished.borrow();
        let done = finished.iter().find(|done| work.is_served_by(&done.work, &done.result))?;
        Some(done.result.clone())
    }
}
