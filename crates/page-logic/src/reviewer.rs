//! Giving verdicts and making changes in one tab, and undoing them.

use super::changes::{self, Changes};
use super::graph_name::identity;
use super::store::Store;
use super::verdicts::{self, Verdicts};
use ketgraph_graph::Verdict;
use ketgraph_graph::changes::{Change, Entry, Fact, Step, in_order};

#[allow(clippy::large_enum_variant, reason = "there is one for each press")]
enum Act {
    Judged { fact: Fact, before: Option<Verdict>, after: Option<Verdict> },
    Made(Change),
    TookBack { place: usize, step: Step },
}

#[derive(Debug, PartialEq)]
pub enum Undone {
    /// The one on this fact.
    Verdict(Fact),
    Change,
}

#[derive(Default)]
pub struct Reviewer {
    /// Each with the identity of its graph.
    acts: Vec<(String, Act)>,
}

/// Gives the verdict that stood before. The changes keep their places among the other verdicts.
fn replace_verdict(
    store: &mut Store,
    data: &str,
    fact: &Fact,
    verdict: Option<Verdict>,
) -> Option<Verdict> {
    let (place, before) = store.change(&verdicts::key(data), |verdicts: &mut Verdicts| {
        let place = verdicts.0.iter().position(|verdict| verdict.fact == *fact);
        (place, verdicts.replace(fact, verdict))
    });
    let place = place?;
    store.change(&changes::key(data), |changes: &mut Changes| {
        for step in changes.0.iter_mut().filter(|step| step.verdicts_before > place) {
            step.verdicts_before -= 1;
        }
    });
    before
}

/// Of several that are the same, the last. Gives it with its place.
fn remove_change(store: &mut Store, data: &str, change: &Change) -> Option<(usize, Step)> {
    store.change(&changes::key(data), |changes: &mut Changes| {
        let place = changes.0.iter().rposition(|step| step.change == *change)?;
        Some((place, changes.0.remove(place)))
    })
}

/// None if another tab has overruled it.
fn reverse(store: &mut Store, data: &str, act: Act) -> Option<Undone> {
    match act {
        Act::Judged { fact, before, after } => {
            if Verdicts::of(store, data).on(&fact) != after.as_ref() {
                return None;
            }
            replace_verdict(store, data, &fact, before);
            Some(Undone::Verdict(fact))
        }
        Act::Made(change) => remove_change(store, data, &change).map(|_| Undone::Change),
        Act::TookBack { place, step } => {
            store.change(&changes::key(data), |changes: &mut Changes| {
                changes.0.insert(place.min(changes.0.len()), step);
                Some(Undone::Change)
            })
        }
    }
}

impl Reviewer {
    pub fn give(&mut self, store: &mut Store, data: &str, verdict: Verdict) {
        self.judge(store, data, verdict.fact.clone(), Some(verdict));
    }

    pub fn take_back(&mut self, store: &mut Store, data: &str, fact: &Fact) {
        self.judge(store, data, fact.clone(), None);
    }

    fn judge(&mut self, store: &mut Store, data: &str, fact: Fact, after: Option<Verdict>) {
        let before = replace_verdict(store, data, &fact, after.clone());
        self.acts.push((identity(data).into(), Act::Judged { fact, before, after }));
    }

    pub fn make(&mut self, store: &mut Store, data: &str, change: Change) {
        let step =
            Step { change: change.clone(), verdicts_before: Verdicts::of(store, data).0.len() };
        store.change(&changes::key(data), |changes: &mut Changes| changes.0.push(step));
        self.acts.push((identity(data).into(), Act::Made(change)));
    }

    pub fn take_back_change(&mut self, store: &mut Store, data: &str, change: &Change) {
        if let Some((place, step)) = remove_change(store, data, change) {
            self.acts.push((identity(data).into(), Act::TookBack { place, step }));
        }
    }

    pub fn has_acted_on(&self, data: &str) -> bool {
        self.acts.iter().any(|act| act.0 == identity(data))
    }

    /// Undoes this tab's last act that no other tab has overruled. With none left, as after a
    /// reload, it takes back the newest verdict or change.
    pub fn undo(&mut self, store: &mut Store, data: &str) -> Option<Undone> {
        while let Some(last) = self.acts.iter().rposition(|act| act.0 == identity(data)) {
            if let Some(undone) = reverse(store, data, self.acts.remove(last).1) {
                return Some(undone);
            }
        }
        let verdicts = Verdicts::of(store, data);
        let changes = Changes::of(store, data);
        let newest = match in_order(&verdicts.0, &changes.0).pop()? {
            Entry::Verdict(verdict) => Act::Judged {
                fact: verdict.fact.clone(),
                before: None,
                after: Some(verdict.clone()),
            },
            Entry::Step(_, step) => Act::Made(step.change.clone()),
        };
        reverse(store, data, newest)
    }
}
