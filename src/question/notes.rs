//! Why a result may not be what was expected.

use super::Query;
use crate::choice::Choice;
use crate::engines::low_rank_warning;
use crate::evaluation::EngineChoice;
use crate::settings::{Config, Rounds};
use crate::text;

pub(super) const NOT_AMPLIFIED: &str = "Ketgraph has no closed form for amplifying";

impl Query {
    pub(super) fn notes_for(&self, config: &Config) -> Vec<String> {
        let (engine, mut notes) = (self.engine.engine, Vec::new());
        if ![EngineChoice::Named(engine), EngineChoice::Auto, EngineChoice::Best].contains(&config.run.engine) {
            notes.push("This graph is too large for the swap engine, so the ideal engine answers.".into());
        }
        if self.rounds != self.wanted_rounds {
            notes.push(format!("{NOT_AMPLIFIED} the {} engine, so the rounds are ignored.", engine.name()));
        }
        if config.run.rounds == Rounds::Enough {
            notes.extend(self.cost_of_rounds());
        }
        notes.extend(self.why_empty());
        notes.extend(self.clock_warning());
        notes.extend(self.engine.runner.notes());
        if self.run.success_is_estimate {
            let estimate = "Only the asked predicate is worked out in full. Its answers and the shots kept are exact, \
                and the success probability is an estimate.";
            notes.push(estimate.into());
        }
        notes.extend(self.threshold_warning());
        notes
    }

    /// Says so if the engine has a hard threshold and the graph does not suit one.
    pub fn threshold_warning(&self) -> Option<String> {
        self.engine.engine.has_threshold().then(|| low_rank_warning(&self.encoding()))?
    }

    fn why_empty(&self) -> Option<String> {
        let subject = text::excerpt(self.graph.entities.shown(self.subject));
        let threshold = self.engine.settings.threshold.filter(|_| self.engine.engine.has_threshold());
        if let Some(threshold) = threshold.filter(|&threshold| self.encoding().spectrum.kept(threshold) == 0) {
            let (threshold, largest) = (text::number(threshold), text::number(self.encoding().spectrum.values[0]));
            let outcome = match self.run.success_probability > 0.0 {
                true => "what is left is only this engine misjudging a singular value",
                false => "nothing survives the projection",
            };
            return Some(format!(
                "τ = {threshold} is above every singular value (the largest is {largest}), so {outcome}. Lower τ."
            ));
        }
        if self.run.success_probability == 0.0 {
            return Some(match threshold {
                None if self.engine.engine.simulator().is_fitted() => {
                    format!("No branch leads from “{subject}” to an answer that is not known, so a run never succeeds.")
                }
                Some(_) => format!(
                    "No part of the facts of “{subject}” passes the threshold, so the projection never succeeds. Lower τ."
                ),
                None => format!(
                    "No part of the facts of “{subject}” passes the filters, so a run never succeeds. Lower the knees."
                ),
            });
        }
        let predicate = text::excerpt(self.graph.predicates.shown(self.predicate?));
        let other_setting = if threshold.is_some() { " or another τ" } else { "" };
        self.selected().is_empty().then(|| {
            format!(
                "After the projection “{subject}” has no amplitude on “{predicate}”: no subject like it has such a \
                 fact, so every shot is lost in the last step. Try another predicate{other_setting}."
            )
        })
    }

    fn clock_warning(&self) -> Option<String> {
        let (clock, largest) = (self.engine.runner.phase_estimation()?.clock, self.encoding().eigenvalues()[0]);
        (clock.range <= largest).then(|| {
            let largest = text::number(largest);
            format!("The clock's range is not above the largest eigenvalue, {largest}, which wraps round and reads as a small one.")
        })
    }
}
