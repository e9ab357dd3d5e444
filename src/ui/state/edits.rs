//! Facts that the reader has hidden or added. They are part of the link.

use super::answer::{AnswerState, write_automatic_values};
use super::link::{History, LinkState};
use ketgraph_graph::{Action, Edit};
use ketgraph_page_logic::link;
use ketgraph_settings as settings;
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
        self.link.settings.read().edits().0
    }

    pub fn are_allowed(self) -> bool {
        !self.link.is_locked(&settings::EDITS)
    }

    /// The question and the automatic settings are written down, so that only the fact changes.
    pub fn make(self, action: Action, fact: [u32; 3]) {
        let shown = untrack(|| {
            self.answer.with(|answer, overview| {
                (overview.labels_of(fact).map(String::from), answer.engine.clone())
            })
        });
        let Some((labels, engine)) = shown else { return };
        let question = untrack(|| self.answer.current_question());
        self.link.change(History::NewStep, |settings| {
            settings.overlay(&question);
            if !engine.is_first_guess {
                write_automatic_values(settings, &engine)?;
            }
            link::add_edit(settings, action, labels)
        });
    }

    pub fn undo(self) {
        self.link.change(History::NewStep, link::undo_edit);
    }
}
