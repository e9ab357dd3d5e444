//! The names of entities or predicates, kept whole and shown short.

use serde::{Deserialize, Serialize};

/// Many strings in one allocation, so that 100,000 labels cross to the page as one value.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct TextList {
    pub text: String,
    pub ends: Vec<u32>,
}

impl TextList {
    fn get(&self, id: u32) -> &str {
        let start = id.checked_sub(1).map_or(0, |previous| self.ends[previous as usize]);
        &self.text[start as usize..self.ends[id as usize] as usize]
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Labels {
    pub(super) whole: TextList,
    /// Absent when no label is an IRI that can be shortened.
    pub(super) short: Option<TextList>,
    /// What is shown where the files gave ids their names. A label without one keeps its short
    /// form.
    pub(super) named: Option<TextList>,
    /// Sorted. Settings and verdicts may still use them.
    pub(super) former: Vec<Former>,
}

/// A label that the owner's changes have taken away.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Former {
    pub label: String,
    /// None if it is deleted.
    pub id: Option<u32>,
    /// Whether it is a predicate that has become its inverse.
    pub is_turned: bool,
}

impl Labels {
    pub fn count(&self) -> usize {
        self.whole.ends.len()
    }

    pub fn ids(&self) -> std::ops::Range<u32> {
        0..self.count() as u32
    }

    pub fn whole(&self, id: u32) -> &str {
        self.whole.get(id)
    }

    pub fn shown(&self, id: u32) -> &str {
        self.named.as_ref().map_or(self.short(id), |named| named.get(id))
    }

    pub fn short(&self, id: u32) -> &str {
        self.short.as_ref().unwrap_or(&self.whole).get(id)
    }

    pub(super) fn former(&self, label: &str) -> Option<&Former> {
        let place = self.former.binary_search_by(|former| former.label.as_str().cmp(label));
        self.former.get(place.ok()?)
    }

    pub fn is_deleted(&self, label: &str) -> bool {
        self.former(label).is_some_and(|former| former.id.is_none())
    }

    /// By whole label, or else by its short form, its name, or a label that it once had.
    pub fn find(&self, label: &str) -> Option<u32> {
        [Self::whole, Self::short, Self::shown]
            .into_iter()
            .find_map(|form| self.ids().find(|&id| form(self, id) == label))
            .or_else(|| self.former(label)?.id)
    }

    /// For a hint: the first label whose name or id starts with `typed`, ignoring case, or else
    /// contains it.
    pub fn nearest(&self, typed: &str) -> Option<&str> {
        let typed = typed.trim().to_lowercase();
        let place = |id| {
            [self.shown(id), self.short(id)]
                .into_iter()
                .find_map(|form| form.to_lowercase().find(&typed))
        };
        let matches = self.ids().filter_map(|id| Some((place(id)? > 0, id)));
        matches.min().map(|(_, id)| self.shown(id))
    }
}
