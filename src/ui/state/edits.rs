//! Facts that the reader has hidden or added. They are part of the link.

use super::answer::{AnswerState, write_automatic_values};
use super::link::{History, LinkState};
use crate::graph::{Action, Edit};
use crate::settings::{self, Settings};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Edits {
    link: LinkState,
    answer: AnswerState,
}

impl Edits {
    pub fn new(link: LinkState, answer: AnswerState) -> Self {
        Self { link, answer }
    }

    pub fn all(self) -> Vec<Edit> {
        self.link.settings.read().get::<settings::Edits>(&settings::EDITS).0
    }

    pub fn are_allowed(self) -> bool {
        !self.link.is_locked(&settings::EDITS)
    }

    /// The question and the automatic settings are written down, so that only the fact changes.
    pub fn make(self, action: Action, fact: [u32; 3]) {
        let shown = untrack(|| {
            self.answer.with(|answer, overview| (overview.labels_of(fact).map(String::from), answer.engine.clone()))
        });
        let Some((labels, engine)) = shown else { return };
        let (mut edits, question) = untrack(|| (self.all(), self.answer.shown_question()));
        edits.push(Edit { action, labels });
        self.link.change(History::NewStep, |settings| {
            settings.overlay(&question);
            if !engine.is_first_guess {
                write_automatic_values(settings, &engine)?;
            }
            write(settings, &edits)
        });
    }

    pub fn undo(self) {
        let mut edits = untrack(|| self.all());
        edits.pop();
        self.link.change(History::NewStep, |settings| write(settings, &edits));
    }
}

fn write(settings: &mut Settings, edits: &[Edit]) -> crate::error::Result<()> {
    settings.clear(&settings::EDITS);
    if edits.is_empty() { Ok(()) } else { settings.set(&settings::EDITS, &Edit::write_all(edits)) }
}
