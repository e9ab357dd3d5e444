//! Duplicates, rules, and a project file that holds changes.

use super::Folder;
use serde_json::json;

#[test]
fn duplicates_are_listed_with_their_kinds_and_reasons() {
    let facts = "Marie Curie,born in,Warsaw\nM. Curie,won,Nobel Prize\nPierre Curie,born in,Paris\nPierre Curie,Born_In,Paris\nMarie Curie,won,Davy Medal";
    let printed = Folder::with(&[("facts.csv", facts)])
        .json("duplicates facts.csv --columns 1,2,3 --header no");
    let pairs = printed["pairs"].as_array().unwrap();
    let mut found = Vec::from_iter(
        pairs.iter().map(|pair| format!("{} {} {}", pair["kind"], pair["a"], pair["b"])),
    );
    found.sort();
    assert_eq!(
        found,
        [r#""entity" "M. Curie" "Marie Curie""#, r#""predicate" "Born_In" "born in""#]
    );
    assert!(pairs.iter().all(|pair| pair["reason"].as_str().unwrap().ends_with('.')));
}

#[test]
fn a_rule_of_world_is_that_borders_go_both_ways() {
    let printed = Folder::with(&[]).json("rules world");
    let rules = printed["rules"].as_array().unwrap();
    let rule =
        rules.iter().find(|rule| rule["rule"] == "If Y borders X, then X borders Y.").unwrap();
    let train = include_str!("../../public/data/world/train.tsv");
    let borders = Vec::from_iter(train.lines().filter_map(|line| line.split_once("\tborders\t")));
    let mutual = borders.iter().filter(|&&(one, other)| borders.contains(&(other, one))).count();
    assert_eq!([&rule["held"], &rule["cases"]], [mutual, borders.len()]);
}

#[test]
fn a_project_keeps_its_files_facts_and_its_changes() {
    let step = |change| json!({ "change": change, "verdicts_before": 0 });
    let project = json!({
        "format": "ketgraph-project", "version": 4, "settings": {},
        "entities": ["Ann", "Bob", "ann"], "predicates": ["child of", "parent of"],
        "train": [[0, 1, 1], [1, 0, 2]], "valid": [], "test": [],
        "changes": [
            step(json!({ "merge": { "kind": "entity", "from": "ann", "to": "Ann" } })),
            step(json!({ "invert": { "from": "child of", "to": "parent of" } })),
        ],
    });
    let folder = Folder::with(&[("old.json", &project.to_string())]);
    assert_eq!(
        folder.text("export old.json --what completed").lines().nth(1),
        Some(r#""Ann","parent of","Bob","","""#)
    );
    assert_eq!(folder.text("export old.json --what completed").lines().count(), 2);
    assert!(
        folder
            .text("export old.json --what log")
            .starts_with("1. Merged “ann” into “Ann”. It touched 1 fact.\n2. Declared")
    );
    let saved = folder.json("export old.json --what project");
    for field in ["version", "entities", "train", "changes"] {
        assert_eq!(saved[field], project[field]);
    }
}
