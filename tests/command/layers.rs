//! Imports run one way: each folder of `src` uses only those before it in the list in `docs/architecture.md`.

use std::fs;
use std::path::{Path, PathBuf};

fn files_of(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files_of(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

/// The names in the first column of the table under "## Where things are", in order.
fn layers(doc: &str) -> Vec<&str> {
    let table = doc.split("## Where things are").nth(1).unwrap().lines().skip_while(|line| !line.starts_with('|'));
    let first_cells = table.take_while(|line| line.starts_with('|')).map(|line| line.split('|').nth(1).unwrap());
    first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect()
}

#[test]
fn every_module_is_in_the_table_and_uses_only_those_before_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let doc = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let layers = layers(&doc);
    let mut faults = Vec::new();
    for entry in fs::read_dir(root.join("src")).unwrap().map(|entry| entry.unwrap().path()) {
        let module = entry.file_stem().unwrap().to_str().unwrap();
        if ["bin", "lib"].contains(&module) {
            continue;
        }
        let place =
            layers.iter().position(|&layer| layer == module).unwrap_or_else(|| panic!("{module} is not listed"));
        // A test may take its graphs and settings from anywhere.
        for file in files_of(&entry)
            .into_iter()
            .filter(|file| !file.strip_prefix(root).unwrap().to_string_lossy().contains("test"))
        {
            let source = fs::read_to_string(&file).unwrap();
            for rest in source.split("#[cfg(test)]\nmod tests {").next().unwrap().split("crate::").skip(1) {
                let used = rest.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '_').next().unwrap();
                // `crate::{a, b}` names several at once.
                let names = if used.is_empty() {
                    rest[1..].split('}').next().unwrap().split(", ").collect()
                } else {
                    vec![used]
                };
                let later = names.into_iter().filter(|name| !layers[..=place].contains(name));
                faults.extend(later.map(|name| format!("{} uses {name}", file.display())));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
