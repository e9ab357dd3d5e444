//! Stamps page and workers with a digest of the sources, so that they can tell whether they belong together.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::{fs, io, path::Path};

fn digest(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if !path.is_dir() {
        return fs::read(path).map(|bytes| bytes.hash(hasher));
    }
    let mut entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    entries.sort();
    entries.iter().try_for_each(|entry| digest(entry, hasher))
}

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    for source in ["src", "public/data", "Cargo.toml"] {
        println!("cargo::rerun-if-changed={source}");
        digest(Path::new(source), &mut hasher)?;
    }
    println!("cargo::rustc-env=KETGRAPH_BUILD={:016x}", hasher.finish());
    Ok(())
}
