//! What tells one stored graph from another.

use super::graph_name::{GraphFile, identity};
use super::graph_work::Work;
use super::json;
use super::store::{Document, Store};
use ketgraph_base::text;
use serde::{Deserialize, Serialize};

/// The number is the format's version.
pub const PREFIX: &str = "ketgraph entry 1 ";

/// Stored as a JSON object. A graph that an older release stored has none.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct GraphEntry {
    /// The owner's name for it. Links keep the file's name.
    title: Option<String>,
    /// When its file was last opened, in milliseconds since 1970.
    pub opened: Option<f64>,
    pub facts: Option<usize>,
}

impl Document for GraphEntry {
    fn parse(text: &str) -> Option<Self> {
        json::parse(text)
    }

    fn text(&self) -> Option<String> {
        json::text(self).filter(|_| *self != Self::default())
    }
}

fn key(data: &str) -> String {
    format!("{PREFIX}{data}")
}

impl GraphEntry {
    pub fn of(store: &Store, data: &str) -> Self {
        store.get(&key(data))
    }

    pub fn title<'a>(&'a self, data: &'a str) -> &'a str {
        self.title.as_deref().or(GraphFile::of(data).map(|file| file.name)).unwrap_or(data)
    }
}

/// Its title; and among namesakes, its place in the order in which they were opened, and its size.
pub fn distinct_title(store: &Store, data: &str, stored: &[String]) -> String {
    let entry = GraphEntry::of(store, data);
    let title = entry.title(data);
    let mut namesakes: Vec<&String> =
        stored.iter().filter(|other| GraphEntry::of(store, other).title(other) == title).collect();
    namesakes.sort_by_key(|other| {
        (GraphEntry::of(store, other).opened.unwrap_or_default() as u64, *other)
    });
    let Some(place) =
        namesakes.iter().position(|other| *other == data).filter(|_| namesakes.len() > 1)
    else {
        return title.into();
    };
    let size =
        entry.facts.map(|facts| format!(", {}", text::counted(facts, "fact"))).unwrap_or_default();
    format!("{title} ({} of {}{size})", place + 1, namesakes.len())
}

pub fn note_opening(store: &mut Store, data: &str, now: f64, facts: usize) {
    store.change(&key(data), |entry: &mut GraphEntry| {
        entry.opened = Some(now);
        entry.facts = Some(facts);
    });
}

/// An empty title brings back the file's name.
pub fn rename(store: &mut Store, data: &str, title: &str) {
    let title = Some(title.trim().to_owned()).filter(|title| !title.is_empty());
    store.change(&key(data), |entry: &mut GraphEntry| entry.title = title);
}

/// Whether another of the stored graphs has the same facts, and so shares this one's work.
pub fn has_copy(data: &str, stored: &[String]) -> bool {
    stored.iter().any(|other| other != data && identity(other) == identity(data))
}

pub fn forget(store: &mut Store, data: &str, stored: &[String]) {
    store.clear::<GraphEntry>(&key(data));
    if !has_copy(data, stored) {
        Work::forget(store, data);
    }
}

/// Of the stored graphs that came from a file of this name with other facts: the newest that has
/// work to hand on, and that work. A graph that is stored already has had its offer.
pub fn earlier_edition(
    store: &Store,
    file: GraphFile,
    predicates: &[String],
    stored: &[String],
) -> Option<(String, Work)> {
    if stored.iter().any(|data| identity(data) == file.fingerprint) {
        return None;
    }
    let namesakes = stored
        .iter()
        .filter(|data| GraphFile::of(data).is_some_and(|other| other.name == file.name));
    let with_work = namesakes.map(|data| (data.clone(), Work::of(store, data).about(predicates)));
    let opened = |data: &str| GraphEntry::of(store, data).opened.unwrap_or_default() as u64;
    with_work
        .filter(|edition| edition.1 != Work::default())
        .max_by_key(|edition| opened(&edition.0))
}
