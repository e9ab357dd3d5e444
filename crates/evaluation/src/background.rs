//! Slow work whose result improves an answer, but that the page does not wait for.
//!
//! A worker that meets such work goes on without it and lists it as postponed. The page has another
//! worker do it, and asks again with the finished result. The command simply waits.

use super::datasets::Variant;
use super::tasks::tally::Trial;
use super::{Decision, EngineChoice};
use ketgraph_base::choice::Choice;
use ketgraph_settings::{Engine, EngineSettings};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;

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

#[derive(Default)]
pub struct Background {
    pub postponed: RefCell<Vec<SlowWork>>,
    finished: RefCell<Vec<(SlowWork, SlowResult)>>,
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
    pub fn results(&self) -> Vec<(SlowWork, SlowResult)> {
        self.finished.borrow().clone()
    }

    /// Takes in what was finished elsewhere, or earlier.
    pub fn learn(&self, finished: Vec<(SlowWork, SlowResult)>) {
        let new: Vec<_> =
            finished.into_iter().filter(|(work, _)| self.result_of(work).is_none()).collect();
        self.finished.borrow_mut().extend(new);
    }

    pub(super) fn keep(&self, work: SlowWork, result: SlowResult) {
        self.finished.borrow_mut().push((work, result));
    }

    pub(super) fn result_of(&self, work: &SlowWork) -> Option<SlowResult> {
        let finished = self.finished.borrow();
        finished
            .iter()
            .find(|(done, result)| work.is_served_by(done, result))
            .map(|finished| finished.1.clone())
    }
}
