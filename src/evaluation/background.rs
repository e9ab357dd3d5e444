//! Slow work whose result improves an answer, but that the page does not wait for.
//!
//! A worker that meets such work goes on without it and lists it as postponed. The page has another worker do it, and
//! asks again with the finished result. The command simply waits.

use super::datasets::Variant;
use super::missing::Trial;
use super::{Decision, EngineChoice, Evaluator};
use crate::choice::Choice;
use crate::engines::{Engine, EngineSettings};
use crate::error::Result;
use crate::progress::Progress;
use serde::{Deserialize, Serialize};
use std::cell::{Cell, RefCell};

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

type Finish = fn(&Evaluator, SlowWork, Progress) -> Result<SlowResult>;

#[derive(Default)]
pub struct Background {
    /// None to postpone. A worker that never sets it is built without the code of the slow work.
    finish: Cell<Option<Finish>>,
    pub postponed: RefCell<Vec<SlowWork>>,
    finished: RefCell<Vec<(SlowWork, SlowResult)>>,
}

/// Whether they differ only in settings that have no bearing on this choice.
fn agree(choice: EngineChoice, left: &EngineSettings, right: &EngineSettings) -> bool {
    let engines = if let EngineChoice::Named(engine) = choice { vec![engine] } else { Engine::all() };
    engines.into_iter().all(|engine| engine.settings_used(left) == engine.settings_used(right))
}

impl SlowWork {
    fn is_served_by(&self, done: &Self, result: &SlowResult) -> bool {
        match (self, done) {
            (Self::Tuning { variant, choice, given }, Self::Tuning { variant: on, choice: of, given: with }) => {
                // A link that names what was chosen needs no second fit.
                let names_result = matches!(result, SlowResult::Tuning(decision)
                    if *choice == EngineChoice::Named(decision.engine) && agree(*choice, given, &decision.settings));
                variant == on && (names_result || choice == of && agree(*choice, given, with))
            }
            (Self::Trial { decision, plausible }, Self::Trial { decision: of, plausible: with }) => {
                (decision.engine, plausible) == (of.engine, with)
                    && agree(EngineChoice::Named(of.engine), &decision.settings, &of.settings)
            }
            _ => false,
        }
    }
}

impl Background {
    /// From now on slow work is done at once.
    pub fn wait(&self) {
        self.finish.set(Some(Evaluator::finish));
    }

    /// From now on it is postponed, as it is at first.
    #[cfg(any(feature = "workers", test))]
    pub fn postpone(&self) {
        self.finish.set(None);
    }

    #[cfg(feature = "cli")]
    pub fn results(&self) -> Vec<(SlowWork, SlowResult)> {
        self.finished.borrow().clone()
    }

    /// Takes in what was finished elsewhere, or earlier.
    pub fn learn(&self, finished: Vec<(SlowWork, SlowResult)>) {
        let new: Vec<_> = finished.into_iter().filter(|(work, _)| self.result_of(work).is_none()).collect();
        self.finished.borrow_mut().extend(new);
    }

    fn result_of(&self, work: &SlowWork) -> Option<SlowResult> {
        let finished = self.finished.borrow();
        finished.iter().find(|(done, result)| work.is_served_by(done, result)).map(|finished| finished.1.clone())
    }
}

impl Evaluator {
    /// The result of slow work; none if it is postponed.
    pub(super) fn slowly(&self, work: SlowWork, progress: Progress) -> Result<Option<SlowResult>> {
        let known = self.background.result_of(&work);
        if known.is_some() {
            return Ok(known);
        }
        let Some(finish) = self.background.finish.get() else {
            self.background.postponed.borrow_mut().push(work);
            return Ok(None);
        };
        finish(self, work, progress).map(Some)
    }

    pub fn finish(&self, work: SlowWork, progress: Progress) -> Result<SlowResult> {
        let result = match &work {
            SlowWork::Tuning { variant, choice, given } => {
                SlowResult::Tuning(self.tune(*variant, *choice, given, progress)?)
            }
            SlowWork::Trial { decision, plausible } => {
                SlowResult::Trial(self.run_trial(decision, *plausible, progress)?)
            }
        };
        self.background.finished.borrow_mut().push((work, result.clone()));
        Ok(result)
    }
}
