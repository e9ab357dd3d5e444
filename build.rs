//! Stamps the binaries with a digest of all that decides a worker's replies or a stored fit. Page
//! and workers can then tell whether they belong together. The page's own sources and the tests are
//! left out, so that an edit to them rebuilds nothing else.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{fs, io};

const LEFT_OUT: [&str; 3] = ["page-logic", "tests", "tests.rs"];

fn sorted_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    entries.sort();
    Ok(entries)
}

fn digest(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if LEFT_OUT.iter().any(|name| path.ends_with(name)) {
        return Ok(());
    }
    if path.is_dir() {
        return sorted_entries(path)?.iter().try_for_each(|entry| digest(entry, hasher));
    }
    // A new file takes effect only once another names it, so the folders need no watching.
    println!("cargo::rerun-if-changed={}", path.display());
    fs::read(path).map(|bytes| bytes.hash(hasher))
}

fn main() -> io::Result<()> {
    let sources =
        ["crates", "src/commands", "src/library", "src/worker", "public/data", "Cargo.toml"];
    let mut hasher = DefaultHasher::new();
    for source in sources {
        digest(Path::new(source), &mut hasher)?;
    }
    println!("cargo::rustc-env=KETGRAPH_BUILD={:016x}", hasher.finish());
    Ok(())
}
