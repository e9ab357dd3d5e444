//! Stamps the binaries with a digest of all that decides a worker's replies or a stored fit. Page
//! and workers can then tell whether they belong together. The page's own sources are left out, so
//! that an edit to them rebuilds nothing else.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{fs, io};

fn sorted_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    entries.sort();
    Ok(entries)
}

fn digest(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if !path.is_dir() {
        return fs::read(path).map(|bytes| bytes.hash(hasher));
    }
    sorted_entries(path)?.iter().try_for_each(|entry| digest(entry, hasher))
}

fn main() -> io::Result<()> {
    let mut sources = sorted_entries(Path::new("crates"))?;
    sources.retain(|source| !source.ends_with("page-logic"));
    sources.extend(
        ["src/commands", "src/library", "src/worker", "public/data", "Cargo.toml"]
            .map(PathBuf::from),
    );
    let mut hasher = DefaultHasher::new();
    for source in sources {
        println!("cargo::rerun-if-changed={}", source.display());
        digest(&source, &mut hasher)?;
    }
    println!("cargo::rustc-env=KETGRAPH_BUILD={:016x}", hasher.finish());
    Ok(())
}
