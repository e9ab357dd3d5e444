//! The slow choices for a large graph, kept on disk so that its fit is paid for once.
//!
//! The file only saves time. One that is missing, damaged, or from another build or graph is passed over, and
//! the same result is worked out again.

use ketgraph_evaluation::{Evaluator, Variant};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::{env, fs};

/// A smaller graph is fitted in a second or two.
const LEAST_FACTS: usize = 20_000;

pub struct Cache {
    path: PathBuf,
    /// The results that it held when it was read.
    results: usize,
}

/// `KETGRAPH_CACHE` names it; empty, it turns the cache off.
fn folder() -> Option<PathBuf> {
    match env::var_os("KETGRAPH_CACHE") {
        Some(folder) => (!folder.is_empty()).then(|| folder.into()),
        None => Some(dirs::cache_dir()?.join("ketgraph")),
    }
}

fn checksum(bytes: &[u8]) -> [u8; 8] {
    let mut hasher = DefaultHasher::new();
    (env!("KETGRAPH_BUILD"), bytes).hash(&mut hasher);
    hasher.finish().to_le_bytes()
}

impl Cache {
    /// Tells the evaluator what is stored. None if this graph is not cached.
    pub fn open(evaluator: &Evaluator) -> Option<Self> {
        let graph = Some(evaluator.datasets.graph(Variant::AsLoaded))
            .filter(|graph| graph.train().len() >= LEAST_FACTS)?;
        let path = folder()?.join(format!("{:016x}.fit", graph.digest()));
        let stored = fs::read(&path).unwrap_or_default();
        let body = stored
            .split_first_chunk()
            .filter(|(sum, body)| **sum == checksum(body))
            .map(|parts| parts.1);
        evaluator
            .background
            .learn(body.and_then(|body| postcard::from_bytes(body).ok()).unwrap_or_default());
        Some(Self { path, results: evaluator.background.results().len() })
    }

    /// Stores what is new, if the disk allows.
    pub fn update(&self, evaluator: &Evaluator) -> Option<()> {
        let results =
            Some(evaluator.background.results()).filter(|results| results.len() > self.results)?;
        let body = postcard::to_stdvec(&results).ok()?;
        fs::create_dir_all(self.path.parent()?).ok()?;
        fs::write(&self.path, [&checksum(&body)[..], &body].concat()).ok()
    }
}
