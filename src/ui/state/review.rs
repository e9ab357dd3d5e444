//! The owner's verdicts on guesses. They are stored in the browser beside the graph, whose own facts never change.

use super::link::LinkState;
use crate::graph::Verdict;
use crate::settings::{self, Page};
use crate::ui::{graph_store, storage};
use js_sys::JSON;
use leptos::prelude::*;

/// The number is the format's version. The value is a JSON list of verdicts, oldest first.
const PREFIX: &str = "ketgraph verdicts 1 ";

#[derive(Clone, Copy)]
pub struct Review {
    link: LinkState,
    /// By key: the lists that the browser would not store.
    unstored: RwSignal<Vec<(String, Vec<Verdict>)>>,
    /// Of the open graph. A lesson sees none, so that its numbers are as its text says.
    pub verdicts: Memo<Vec<Verdict>>,
}

fn key(data: &str) -> String {
    format!("{PREFIX}{}", graph_store::identity(data))
}

fn load(unstored: &[(String, Vec<Verdict>)], key: &str) -> Vec<Verdict> {
    let stored = || serde_wasm_bindgen::from_value(JSON::parse(&storage::text(key)?).ok()?).ok();
    unstored.iter().find(|entry| entry.0 == key).map(|entry| entry.1.clone()).or_else(stored).unwrap_or_default()
}

fn store(key: &str, verdicts: &[Verdict]) -> Option<()> {
    if verdicts.is_empty() {
        return storage::forget_text(key);
    }
    storage::keep_text(key, &String::from(JSON::stringify(&serde_wasm_bindgen::to_value(verdicts).ok()?).ok()?))
}

impl Review {
    pub fn restore(link: LinkState) -> Self {
        let unstored = RwSignal::new(Vec::new());
        let is_in_lesson = Memo::new(move |_| matches!(link.view.read().page, Page::Lessons | Page::Teach));
        let verdicts = Memo::new(move |_| match is_in_lesson.get() {
            true => Vec::new(),
            false => load(&unstored.read(), &key(&link.data.read())),
        });
        Self { link, unstored, verdicts }
    }

    /// It starts from what is stored, which another tab may have added to.
    fn change(self, data: &str, edit: impl FnOnce(&mut Vec<Verdict>)) {
        let key = key(data);
        let mut verdicts = load(&self.unstored.read_untracked(), &key);
        edit(&mut verdicts);
        let is_safe = store(&key, &verdicts).is_some();
        self.unstored.update(|unstored| {
            unstored.retain(|entry| entry.0 != key);
            unstored.extend((!is_safe).then_some((key, verdicts)));
        });
    }

    pub fn are_stored(self) -> bool {
        self.unstored.read().iter().all(|entry| entry.1.is_empty())
    }

    pub fn is_allowed(self) -> bool {
        !self.link.is_locked(&settings::EDITS)
    }

    pub fn accepted(self) -> usize {
        self.verdicts.read().iter().filter(|verdict| verdict.accepted).count()
    }

    /// It takes the place of an earlier one on the same fact.
    pub fn give(self, verdict: Verdict) {
        self.take_in(&self.link.data.get_untracked(), vec![verdict]);
    }

    pub(super) fn take_in(self, data: &str, new: Vec<Verdict>) {
        self.change(data, |verdicts| {
            verdicts.retain(|old| new.iter().all(|verdict| verdict.fact != old.fact));
            verdicts.extend(new);
        });
    }

    pub fn take_back(self, fact: &[String; 3]) {
        self.change(&self.link.data.get_untracked(), |verdicts| verdicts.retain(|verdict| verdict.fact != *fact));
    }

    pub fn undo(self) {
        let last = self.verdicts.read_untracked().last().cloned();
        last.iter().for_each(|last| self.take_back(&last.fact));
    }

    pub fn forget(self, data: &str) {
        self.change(data, Vec::clear);
    }
}
