//! Packs the built-in graphs, which as text would be a seventh of the first download.

use std::collections::BTreeSet;
use std::error::Error;
use std::path::Path;
use std::{env, fs};

const DATA: &str = "../../public/data";

/// NAME.labels has a label a line. NAME.facts has four columns of two-byte numbers, one after
/// another: each fact's subject, predicate and object as a line number, and its split.
fn pack(name: &str, folder: &Path) -> Result<(), Box<dyn Error>> {
    let mut rows = Vec::new();
    for (split, file) in (0u16..).zip(["train", "valid", "test"]) {
        let text = fs::read_to_string(format!("{DATA}/{name}/{file}.tsv"))?;
        rows.extend(
            text.lines()
                .map(|line| (line.split('\t').map(String::from).collect::<Vec<_>>(), split)),
        );
    }
    rows.sort();
    let labels = Vec::from_iter(BTreeSet::from_iter(
        rows.iter().flat_map(|row| row.0.iter().map(String::as_str)),
    ));
    let cells = (0..3).flat_map(|column| rows.iter().map(move |row| row.0[column].as_str()));
    let numbers = cells.map(|cell| u16::try_from(labels.partition_point(|&label| label < cell)));
    let facts = numbers.chain(rows.iter().map(|row| Ok(row.1))).collect::<Result<Vec<u16>, _>>()?;
    let facts: Vec<u8> = facts.into_iter().flat_map(u16::to_le_bytes).collect();
    fs::write(folder.join(format!("{name}.labels")), labels.join("\n"))?;
    Ok(fs::write(folder.join(format!("{name}.facts")), facts)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={DATA}");
    let folder = env::var("OUT_DIR")?;
    ["world", "kinship", "cafe", "tiny", "umls", "nations", "messy"]
        .iter()
        .try_for_each(|name| pack(name, Path::new(&folder)))
}
