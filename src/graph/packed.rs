//! A graph as compact bytes, to pass between workers and to keep in the browser's storage.

use super::Graph;
use crate::error::{Error, Result};

/// Stored graphs start with this. A change to [`Graph`]'s fields needs a new number and a migration from the old.
const VERSION: &[u8] = b"ketgraph packed 1\n";

impl Graph {
    pub fn packed(&self) -> Vec<u8> {
        // Serialising to memory cannot fail.
        postcard::to_extend(self, VERSION.to_vec()).unwrap_or_default()
    }

    pub fn unpacked(bytes: &[u8]) -> Result<Self> {
        let graph = bytes.strip_prefix(VERSION).and_then(|body| postcard::from_bytes(body).ok());
        graph.ok_or_else(|| Error::Unavailable("The stored graph is damaged. Load its file again.".into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::graph_of;

    #[test]
    fn version_1_still_opens() {
        let stored = b"ketgraph packed 1\n\x02ab\x02\x01\x02\x00\x01p\x01\x01\x00\x01\x00\x00\x01\x00\x00";
        assert_eq!(Graph::unpacked(stored).unwrap(), graph_of("a p b"));
        assert_eq!(graph_of("a p b").packed(), stored);
        assert!(Graph::unpacked(&stored[..25]).is_err());
    }
}
