//! The compiler lets a crate use only its dependencies. This holds those to the walls in
//! `docs/architecture.md`.

use std::collections::BTreeSet;
use std::process::Command;

/// The project's crates that a build needs, directly or not, without their common prefix.
fn needed_by(arguments: &str) -> BTreeSet<String> {
    let output = Command::new(env!("CARGO"))
        .args(["tree", "--locked", "--edges", "normal", "--prefix", "none"])
        .args(arguments.split(' '))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let tree = String::from_utf8(output.stdout).unwrap();
    let below_the_root = tree.lines().skip(1);
    below_the_root
        .filter_map(|line| line.strip_prefix("ketgraph-")?.split(' ').next())
        .map(String::from)
        .collect()
}

#[track_caller]
fn assert_needs(arguments: &str, expected: &[&str]) {
    assert_eq!(Vec::from_iter(needed_by(arguments)), expected);
}

#[test]
fn the_gate_simulator_knows_no_graphs() {
    assert_needs("--package ketgraph-sim", &["base"]);
}

#[test]
fn the_readers_know_no_settings_and_no_engine() {
    assert_needs("--package ketgraph-formats", &["base", "graph"]);
}

#[test]
fn the_algorithm_and_its_evaluation_know_no_figures() {
    assert_needs(
        "--package ketgraph-evaluation",
        &["algorithm", "base", "graph", "settings", "sim"],
    );
}

#[test]
fn the_page_has_nothing_that_computes() {
    let page = "--package ketgraph --no-default-features --features page";
    assert_needs(page, &["base", "graph", "messages", "page-logic", "settings"]);
}
