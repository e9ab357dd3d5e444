//! Choosing the rounds of amplification, and saying what they cost.

use super::Query;
use super::note::Note;
use ketgraph_algorithm::quantum::amplify;
use ketgraph_settings::MOST_ROUNDS;

/// With this many the guess's probability is read to about a tenth.
const ENOUGH_HITS: f64 = 100.0;

impl Query {
    /// The fewest after which these shots can be expected to show the best guess often; or else
    /// those that come nearest.
    pub(super) fn enough_rounds(&self, shots: u64) -> u64 {
        let Some((_, probability)) = self.best_guess().filter(|_| shots > 0) else { return 0 };
        let wanted = ENOUGH_HITS / (shots as f64 * probability);
        amplify::rounds_to_reach(self.useful_probability(), wanted).min(MOST_ROUNDS as u64)
    }

    pub(super) fn cost_of_rounds(&self) -> Option<Note> {
        let resources = self.engine.runner.resources(self.row).filter(|_| self.rounds > 0)?;
        Some(Note::CostOfRounds {
            rounds: self.rounds,
            useful_probability: self.useful_probability(),
            calls_a_run: resources.qram_calls,
        })
    }
}
