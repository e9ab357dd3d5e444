//! A fact with a part left open.

use super::settings::Settings;
use ketgraph_base::choice::Choice;
use ketgraph_settings::{ASK, Asked, OBJECT, PREDICATE, SUBJECT};

/// A fact with one end left open, by the labels of the graph.
#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    entity: String,
    predicate: String,
    asked: Asked,
}

impl Question {
    /// (subject, predicate, ?).
    pub fn objects(subject: &str, predicate: &str) -> Self {
        Self { entity: subject.into(), predicate: predicate.into(), asked: Asked::Object }
    }

    /// (?, predicate, object).
    pub fn subjects(predicate: &str, object: &str) -> Self {
        Self { entity: object.into(), predicate: predicate.into(), asked: Asked::Subject }
    }

    pub(super) fn added_to(&self, settings: &Settings) -> Settings {
        let named = if self.asked == Asked::Subject { &OBJECT } else { &SUBJECT };
        settings
            .clone()
            .set(ASK.key, self.asked.name())
            .set(named.key, &self.entity)
            .set(PREDICATE.key, &self.predicate)
    }
}
