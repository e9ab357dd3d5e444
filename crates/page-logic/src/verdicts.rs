//! The owner's verdicts on a graph's guesses. The graph's own facts never change.

use super::graph_name::identity;
use super::json;
use super::store::{Document, Store};
use ketgraph_graph::Verdict;

/// The number is the format's version.
pub const PREFIX: &str = "ketgraph verdicts 1 ";

type Fact = [String; 3];

/// Oldest first, and at most one on each fact. Stored as a JSON list.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Verdicts(pub Vec<Verdict>);

impl Document for Verdicts {
    fn parse(text: &str) -> Option<Self> {
        json::parse(text).map(Self)
    }

    fn text(&self) -> Option<String> {
        json::text(&self.0).filter(|_| !self.0.is_empty())
    }
}

pub fn key(data: &str) -> String {
    format!("{PREFIX}{}", identity(data))
}

impl Verdicts {
    pub fn of(store: &Store, data: &str) -> Self {
        store.get(&key(data))
    }

    pub fn on(&self, fact: &Fact) -> Option<&Verdict> {
        self.0.iter().find(|verdict| verdict.fact == *fact)
    }

    /// Gives the verdict that stood before.
    pub(super) fn replace(&mut self, fact: &Fact, verdict: Option<Verdict>) -> Option<Verdict> {
        let before = self.on(fact).cloned();
        self.0.retain(|other| other.fact != *fact);
        self.0.extend(verdict);
        before
    }
}

struct Step {
    key: String,
    fact: Fact,
    before: Option<Verdict>,
    after: Option<Verdict>,
}

/// Gives verdicts in one tab, and can undo them.
#[derive(Default)]
pub struct Reviewer {
    steps: Vec<Step>,
}

impl Reviewer {
    pub fn give(&mut self, store: &mut Store, data: &str, verdict: Verdict) {
        self.step(store, data, verdict.fact.clone(), Some(verdict));
    }

    pub fn take_back(&mut self, store: &mut Store, data: &str, fact: &Fact) {
        self.step(store, data, fact.clone(), None);
    }

    fn step(&mut self, store: &mut Store, data: &str, fact: Fact, after: Option<Verdict>) {
        let key = key(data);
        let before =
            store.change(&key, |verdicts: &mut Verdicts| verdicts.replace(&fact, after.clone()));
        self.steps.push(Step { key, fact, before, after });
    }

    pub fn has_steps_on(&self, data: &str) -> bool {
        let key = key(data);
        self.steps.iter().any(|step| step.key == key)
    }

    /// Undoes this tab's last step that no other tab has overruled. With none left, as after a
    /// reload, it takes back the newest verdict. Gives the fact.
    pub fn undo(&mut self, store: &mut Store, data: &str) -> Option<Fact> {
        let key = key(data);
        store.change(&key, |verdicts: &mut Verdicts| {
            while let Some(last) = self.steps.iter().rposition(|step| step.key == key) {
                let step = self.steps.remove(last);
                if verdicts.on(&step.fact) == step.after.as_ref() {
                    verdicts.replace(&step.fact, step.before);
                    return Some(step.fact);
                }
            }
            verdicts.0.pop().map(|verdict| verdict.fact)
        })
    }
}
