//! The verdicts on the open graph.

use super::link::LinkState;
use crate::ui::stored::Stored;
use ketgraph_graph::Verdict;
use ketgraph_page_logic::verdicts::{self, Reviewer, Verdicts};
use ketgraph_settings::{self as settings, Page};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Review {
    link: LinkState,
    stored: Stored,
    reviewer: RwSignal<Reviewer>,
    /// A lesson sees none, so that its numbers are as its text says.
    pub verdicts: Memo<Vec<Verdict>>,
}

impl Review {
    pub fn restore(link: LinkState, stored: Stored) -> Self {
        let is_in_lesson =
            Memo::new(move |_| matches!(link.view.read().page, Page::Lessons | Page::Teach));
        let verdicts = Memo::new(move |_| {
            if is_in_lesson.get() {
                Vec::new()
            } else {
                stored.read(|store| Verdicts::of(store, &link.data.read())).0
            }
        });
        Self { link, stored, reviewer: RwSignal::default(), verdicts }
    }

    pub fn are_stored(self) -> bool {
        self.stored.read(|store| store.is_kept(verdicts::PREFIX))
    }

    pub fn is_allowed(self) -> bool {
        !self.link.is_locked(&settings::EDITS)
    }

    pub fn can_undo(self) -> bool {
        let has_steps = self.reviewer.read().has_steps_on(&self.link.data.read());
        self.is_allowed() && (has_steps || !self.verdicts.read().is_empty())
    }

    pub fn accepted(self) -> usize {
        self.verdicts.read().iter().filter(|verdict| verdict.accepted).count()
    }

    /// It takes the place of an earlier one on the same fact.
    pub fn give(self, verdict: Verdict) {
        let data = self.link.data.get_untracked();
        self.stored.change(|store| self.reviewer.write().give(store, &data, verdict));
    }

    pub fn take_back(self, fact: &[String; 3]) {
        let data = self.link.data.get_untracked();
        self.stored.change(|store| self.reviewer.write().take_back(store, &data, fact));
    }

    /// Gives the fact whose verdict has changed.
    pub(super) fn undo(self) -> Option<[String; 3]> {
        let data = self.link.data.get_untracked();
        untrack(|| self.can_undo())
            .then(|| self.stored.change(|store| self.reviewer.write().undo(store, &data)))?
    }
}
