//! A graph as compact bytes, to pass between workers and to keep in the browser's storage.
//!
//! Version 1 holds the labels and the facts. Version 2 adds the names of ids, and version 3 the
//! dates of a family tree. The oldest version that can hold a graph is written. A change needs a new number, and a migration from the old.

use super::family::Life;
use super::labels::TextList;
use super::{Graph, Labels, Triple};
use ketgraph_base::error::{Error, Result};
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

const VERSION_1: &[u8] = b"ketgraph packed 1\n";
const VERSION_2: &[u8] = b"ketgraph packed 2\n";
const VERSION_3: &[u8] = b"ketgraph packed 3\n";

/// The whole and the short labels of entities and of predicates, and the splits.
type Facts = ([(TextList, Option<TextList>); 2], [Vec<Triple>; 3]);
type Names = [Option<TextList>; 2];
type Lives = BTreeMap<u32, Life>;

impl Graph {
    // Serialising to memory cannot fail.
    fn without_names(&self, version: &[u8]) -> Vec<u8> {
        let labels =
            [&self.entities, &self.predicates].map(|labels| (&labels.whole, &labels.short));
        postcard::to_extend(&(labels, &self.splits), version.to_vec()).unwrap_or_default()
    }

    pub fn packed(&self) -> Vec<u8> {
        let names = [&self.entities.named, &self.predicates.named];
        let bytes = match names {
            _ if !self.lives.is_empty() => {
                postcard::to_extend(&(names, &self.lives), self.without_names(VERSION_3))
            }
            [None, None] => Ok(self.without_names(VERSION_1)),
            _ => postcard::to_extend(&names, self.without_names(VERSION_2)),
        };
        bytes.unwrap_or_default()
    }

    pub fn unpacked(bytes: &[u8]) -> Result<Self> {
        let parts: Option<(Facts, Names, Lives)> = match bytes.split_at_checked(VERSION_1.len()) {
            Some((VERSION_1, body)) => {
                postcard::from_bytes(body).ok().map(|facts| (facts, [None, None], Lives::new()))
            }
            Some((VERSION_2, body)) => {
                postcard::from_bytes(body).ok().map(|(facts, names)| (facts, names, Lives::new()))
            }
            Some((VERSION_3, body)) => postcard::from_bytes(body).ok(),
            _ => None,
        };
        let damaged =
            || Error::Unavailable("The stored graph is damaged. Load its file again.".into());
        let (([entities, predicates], splits), [entity_names, predicate_names], lives) =
            parts.ok_or_else(damaged)?;
        let labels = |(whole, short), named| Labels { whole, short, named, former: Vec::new() };
        let entities = labels(entities, entity_names);
        Ok(Self {
            entities,
            predicates: labels(predicates, predicate_names),
            splits,
            symmetric: Vec::new(),
            lives,
        })
    }

    /// It tells graphs apart by all that an engine's fit depends on. It may differ between builds.
    pub fn digest(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (self.packed(), &self.symmetric).hash(&mut hasher);
        hasher.finish()
    }

    /// By which links know the graph. Names have no part in it. It is FNV-1a, which unlike the
    /// standard hasher is the same in every release.
    pub fn fingerprint(&self) -> String {
        let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        format!("{:08x}", self.without_names(VERSION_1).iter().fold(0x811c_9dc5, step))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::graph_of;

    #[test]
    fn version_1_still_opens() {
        let stored =
            b"ketgraph packed 1\n\x02ab\x02\x01\x02\x00\x01p\x01\x01\x00\x01\x00\x00\x01\x00\x00";
        assert_eq!(Graph::unpacked(stored).unwrap(), graph_of("a p b"));
        assert_eq!(graph_of("a p b").packed(), stored);
        assert!(Graph::unpacked(&stored[..25]).is_err());
    }

    #[test]
    fn version_3_keeps_dates_and_the_fingerprint() {
        let stored = b"ketgraph packed 3\n\x02ab\x02\x01\x02\x00\x01p\x01\x01\x00\x01\x00\x00\x01\x00\x00\x00\x00\x01\x01\x01\x0a\x00\x00\x00\x01";
        let born = crate::family::Years { earliest: Some(5), latest: None };
        let mut graph = graph_of("a p b");
        graph.add_lives([("b", Life { born, is_woman: true, ..Life::default() })]);
        assert_eq!(graph.packed(), stored);
        assert_eq!(Graph::unpacked(stored).unwrap(), graph);
        assert_eq!(graph.fingerprint(), graph_of("a p b").fingerprint());
    }

    #[test]
    fn version_2_keeps_names_and_the_fingerprint() {
        let stored = b"ketgraph packed 2\n\x02ab\x02\x01\x02\x00\x01p\x01\x01\x00\x01\x00\x00\x01\x00\x00\x01\x04Annb\x02\x03\x04\x00";
        let mut graph = graph_of("a p b");
        graph.entities.name_with(|label| (label == "a").then_some("Ann"));
        assert_eq!(
            (Graph::unpacked(stored).unwrap(), graph.packed()),
            (graph.clone(), stored.to_vec())
        );
        assert_eq!(graph.fingerprint(), graph_of("a p b").fingerprint());
    }
}
