//! Why a result may not be what was expected.

use super::Query;
use super::note::Note;
use ketgraph_settings::{Config, EngineChoice, Rounds};

/// A graph is of low rank if so many of its singular values hold this share of its energy.
const FEW_VALUES: usize = 32;
const LEAST_ENERGY: f64 = 1.0 / 3.0;

impl Query {
    pub(super) fn notes_for(&self, config: &Config) -> Vec<Note> {
        let engine = self.engine.engine;
        let is_as_chosen = [EngineChoice::Named(engine), EngineChoice::Auto, EngineChoice::Best]
            .contains(&config.engine());
        let mut notes = Vec::new();
        notes.extend((!is_as_chosen).then_some(Note::StandsIn(engine)));
        notes.extend((self.rounds != self.wanted_rounds).then_some(Note::NotAmplified(engine)));
        if config.rounds() == Rounds::Enough {
            notes.extend(self.cost_of_rounds());
        }
        notes.extend(self.note_on_runs());
        notes.extend(self.why_empty());
        notes.extend(self.clock_warning());
        notes.extend(self.engine.runner.caveats().into_iter().map(Note::Caveat));
        notes.extend(self.run.success_is_estimate.then_some(Note::SuccessIsEstimate));
        notes.extend(self.threshold_warning());
        notes
    }

    pub fn notes_in_words(&self) -> impl Iterator<Item = String> {
        self.notes.iter().map(Note::to_string)
    }

    /// Says so if the engine has a hard threshold and the graph does not suit one.
    pub fn threshold_warning(&self) -> Option<Note> {
        if !self.engine.engine.has_threshold() {
            return None;
        }
        let energy: f64 = self.encoding().eigenvalues().iter().take(FEW_VALUES).sum();
        (energy < LEAST_ENERGY).then_some(Note::NotOfLowRank { values: FEW_VALUES, energy })
    }

    fn why_empty(&self) -> Option<Note> {
        let subject = self.graph.entities.shown(self.subject).to_owned();
        let threshold =
            self.engine.settings.threshold.filter(|_| self.engine.engine.has_threshold());
        let something_survives = self.run.success_probability > 0.0;
        if let Some(threshold) =
            threshold.filter(|&threshold| self.encoding().spectrum.kept(threshold) == 0)
        {
            return Some(Note::ThresholdAboveAll {
                threshold,
                largest: self.encoding().spectrum.values[0],
                something_survives,
            });
        }
        if self.run.success_probability == 0.0 {
            return Some(match threshold {
                None if self.engine.engine.about().is_trained => Note::NoBranchLeadsOn { subject },
                Some(_) => Note::NothingPassesThreshold { subject },
                None => Note::NothingPassesFilters { subject },
            });
        }
        let predicate = self.graph.predicates.shown(self.predicate?).to_owned();
        self.selected().is_empty().then_some(Note::NoAmplitudeOnPredicate {
            subject,
            predicate,
            has_threshold: threshold.is_some(),
        })
    }

    fn clock_warning(&self) -> Option<Note> {
        let clock = self.engine.runner.phase_estimation()?.clock;
        let largest_eigenvalue = self.encoding().eigenvalues()[0];
        (clock.range <= largest_eigenvalue).then_some(Note::ClockWrapsRound { largest_eigenvalue })
    }
}
