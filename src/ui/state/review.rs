//! The verdicts on the open graph, and the changes to it.

use super::link::LinkState;
use crate::ui::stored::Stored;
use ketgraph_graph::Verdict;
use ketgraph_graph::changes::{Change, Step};
use ketgraph_page_logic::changes;
use ketgraph_page_logic::reviewer::{Reviewer, Undone};
use ketgraph_page_logic::verdicts::{self, Verdicts};
use ketgraph_settings::{self as settings};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Review {
    link: LinkState,
    stored: Stored,
    reviewer: RwSignal<Reviewer>,
    pub verdicts: Memo<Vec<Verdict>>,
}

impl Review {
    pub fn restore(link: LinkState, stored: Stored) -> Self {
        let verdicts = Memo::new(move |_| {
            if link.shows_work.get() {
                stored.read(|store| Verdicts::of(store, &link.data.read())).0
            } else {
                Vec::new()
            }
        });
        Self { link, stored, reviewer: RwSignal::default(), verdicts }
    }

    pub fn are_stored(self) -> bool {
        self.stored.read(|store| store.is_kept(verdicts::PREFIX) && store.is_kept(changes::PREFIX))
    }

    pub fn is_allowed(self) -> bool {
        !self.link.is_locked(&settings::EDITS)
    }

    pub fn can_undo(self) -> bool {
        let has_acted = self.reviewer.read().has_acted_on(&self.link.data.read());
        self.is_allowed() && (has_acted || self.history_length() > 0)
    }

    pub fn history_length(self) -> usize {
        self.verdicts.read().len() + self.link.steps.read().len()
    }

    /// Singly, or with all guesses of a rule.
    pub fn accepted(self) -> usize {
        let by_rule = |step: &Step| {
            if let Change::Accept { facts, .. } = &step.change { facts.len() } else { 0 }
        };
        let singly = self.verdicts.read().iter().filter(|verdict| verdict.accepted).count();
        singly + self.link.steps.read().iter().map(by_rule).sum::<usize>()
    }

    pub fn make(self, change: Change) {
        let data = self.link.data.get_untracked();
        if untrack(|| self.is_allowed()) {
            self.stored.change(|store| self.reviewer.write().make(store, &data, change));
        }
    }

    pub fn take_back_change(self, change: &Change) {
        let data = self.link.data.get_untracked();
        self.stored.change(|store| self.reviewer.write().take_back_change(store, &data, change));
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

    pub(super) fn undo(self) -> Option<Undone> {
        let data = self.link.data.get_untracked();
        untrack(|| self.can_undo())
            .then(|| self.stored.change(|store| self.reviewer.write().undo(store, &data)))?
    }
}
