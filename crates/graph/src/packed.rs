//! A graph as compact bytes, to pass between workers and to keep in the browser's storage.
//!
//! Version 1 holds the labels and the facts. Version 2 adds the names of ids, and is written only
//! where there are any. A change to either needs a new number, and a migration from the old.

use super::labels::TextList;
use super::{Graph, Labels, Triple};
use ketgraph_base::error::{Error, Result};

const VERSION_1: &[u8] = b"ketgraph packed 1\n";
const VERSION_2: &[u8] = b"ketgraph packed 2\n";

/// The whole and the short labels of entities and of predicates, and the splits.
type Facts = ([(TextList, Option<TextList>); 2], [Vec<Triple>; 3]);
type Names = [Option<TextList>; 2];

impl Graph {
    // Serialising to memory cannot fail.
    fn without_names(&self, version: &[u8]) -> Vec<u8> {
        let labels =
            [&self.entities, &self.predicates].map(|labels| (&labels.whole, &labels.short));
        postcard::to_extend(&(labels, &self.splits), version.to_vec()).unwrap_or_default()
    }

    pub fn packed(&self) -> Vec<u8> {
        match [&self.entities.named, &self.predicates.named] {
            [None, None] => self.without_names(VERSION_1),
            names => postcard::to_extend(&names, self.without_names(VERSION_2)).unwrap_or_default(),
        }
    }

    pub fn unpacked(bytes: &[u8]) -> Result<Self> {
        let parts: Option<(Facts, Names)> = match bytes.split_at_checked(VERSION_1.len()) {
            Some((VERSION_1, body)) => {
                postcard::from_bytes(body).ok().map(|facts| (facts, [None, None]))
            }
            Some((VERSION_2, body)) => postcard::from_bytes(body).ok(),
            _ => None,
        };
        let damaged =
            || Error::Unavailable("The stored graph is damaged. Load its file again.".into());
        let (([entities, predicates], splits), [entity_names, predicate_names]) =
            parts.ok_or_else(damaged)?;
        let labels = |(whole, short), named| Labels { whole, short, named };
        let entities = labels(entities, entity_names);
        Ok(Self {
            entities,
            predicates: labels(predicates, predicate_names),
            splits,
            symmetric: Vec::new(),
        })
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
