//! On which facts an engine's weights were fitted, in words.

use ketgraph_algorithm::engines::Fit;
use ketgraph_base::text;
use ketgraph_evaluation::{Decision, Source};

pub fn fit_in_words(fit: &Fit) -> String {
    let validation = text::counted(fit.validation_facts, "validation fact");
    let training = format!(
        "{}, each hidden while it was asked about",
        text::counted(fit.training_facts, "known fact")
    );
    let facts = match (fit.validation_facts, fit.training_facts) {
        (_, 0) => validation,
        (0, _) => training,
        _ => format!("{validation} and {training}"),
    };
    format!("Its weights were fitted on {facts}.")
}

/// None for an engine without weights.
pub fn fit_note(decision: &Decision) -> Option<String> {
    let note = match (&decision.fit, decision.source) {
        (Some(fit), _) => fit_in_words(fit),
        (None, Source::FirstGuess) => "Until it is fitted, it has its usual weights.".into(),
        (None, _) => "This graph is too small to fit on, so it has its usual weights.".into(),
    };
    decision.engine.about().is_trained.then_some(note)
}
