//! The owner's changes to a graph, as they are stored.

use super::graph_name::identity;
use super::json;
use super::store::{Document, Store};
use ketgraph_graph::changes::Step;

/// The number is the format's version.
pub const PREFIX: &str = "ketgraph changes 1 ";

/// Oldest first. Stored as a JSON list.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Changes(pub Vec<Step>);

impl Document for Changes {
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

impl Changes {
    pub fn of(store: &Store, data: &str) -> Self {
        store.get(&key(data))
    }

    /// How many of these come after the point at which the two histories part.
    pub(super) fn beyond(&self, other: &Self) -> usize {
        let shared = self.0.iter().zip(&other.0).take_while(|(own, its)| own.change == its.change);
        self.0.len() - shared.count()
    }
}
