//! The files as they are given.

use ketgraph_base::error::Result;
use ketgraph_graph::Split;

/// A file that has not been read yet, so that one too large never is.
pub struct Source<'a> {
    pub name: String,
    pub size: u64,
    pub bytes: Box<dyn FnOnce() -> Result<Vec<u8>> + 'a>,
}

impl Source<'_> {
    /// Reads the file to look at it, and puts the bytes back.
    pub(super) fn peek<T>(&mut self, look: impl FnOnce(&[u8]) -> T) -> Result<T> {
        let bytes = std::mem::replace(&mut self.bytes, Box::new(|| Ok(Vec::new())))()?;
        let seen = look(&bytes);
        self.bytes = Box::new(|| Ok(bytes));
        Ok(seen)
    }
}

pub enum Given {
    /// Each was chosen by the user, so each is wanted.
    Files,
    /// All that the folder or archive of this name holds.
    Folder(String),
}

/// The split that a file's name declares, as in `train.txt`, `kg_valid.tsv.gz` or `dev.csv`.
pub fn split_named(path: &str) -> Option<Split> {
    let name = path.rsplit('/').next().unwrap_or(path).to_lowercase();
    name.rsplit(|symbol: char| !symbol.is_alphabetic()).find_map(|word| match word {
        "train" | "training" => Some(Split::Train),
        "valid" | "validation" | "val" | "dev" => Some(Split::Valid),
        "test" | "testing" => Some(Split::Test),
        _ => None,
    })
}
