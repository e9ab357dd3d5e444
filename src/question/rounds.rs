//! Choosing the rounds of amplification, and saying what they cost.

use super::Query;
use crate::quantum::amplify;
use crate::settings::MOST_ROUNDS;
use crate::text;

/// With this many the guess's probability is read to about a tenth.
const ENOUGH_HITS: f64 = 100.0;

impl Query {
    /// The fewest after which these shots can be expected to show the best guess often; or else those that come nearest.
    pub(super) fn enough_rounds(&self, shots: u64) -> u64 {
        let Some((_, probability)) = self.best_guess().filter(|_| shots > 0) else { return 0 };
        let wanted = ENOUGH_HITS / (shots as f64 * probability);
        amplify::rounds_to_reach(self.useful_probability(), wanted).min(MOST_ROUNDS as u64)
    }

    pub(super) fn cost_of_rounds(&self) -> Option<String> {
        let resources = self.engine.runner.resources(self.row).filter(|_| self.rounds > 0)?;
        let runs = (2 * self.rounds + 1) as f64;
        Some(format!(
            "Without amplification one shot in {} would be kept. So that the shots show the guess, each has {}: it runs \
             the circuit {} times and makes {} qRAM calls.",
            text::number(self.useful_probability().recip().round()),
            text::counted(self.rounds as usize, "round"),
            text::count(runs),
            text::number(runs * resources.qram_calls)
        ))
    }
}
