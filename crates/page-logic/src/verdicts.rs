//! The owner's verdicts on a graph's guesses. The graph's own facts never change.

use super::graph_name::identity;
use super::json;
use super::store::{Document, Store};
use ketgraph_graph::Verdict;
use ketgraph_graph::changes::Fact;

/// The number is the format's version.
pub const PREFIX: &str = "ketgraph verdicts 1 ";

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
