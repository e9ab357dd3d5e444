//! Doing the slow work that [`super::background`] keeps track of.

use super::background::{Finished, SlowResult, SlowWork};
use super::evaluator::Evaluator;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;

impl Evaluator {
    /// From now on slow work is done at once.
    pub fn wait(&self) {
        self.finish.set(Some(Self::finish));
    }

    pub fn finish(&self, work: SlowWork, progress: Progress) -> Result<Finished> {
        let result = match &work {
            SlowWork::Tuning { variant, choice, given } => {
                SlowResult::Tuning(self.tune(*variant, *choice, given, progress)?)
            }
            SlowWork::Trial { decision, plausible } => {
                SlowResult::Trial(self.run_trial(decision, *plausible, progress)?)
            }
        };
        Ok(self.background.keep(work, result))
    }
}
