//! Runs with every swap performed.

use super::*;

const KINSHIP: &str =
    "query kinship --subject person0 --predicate term0 --tau 10 --clock 2 --copies 14000";

#[test]
fn runs_give_the_closed_form_within_their_error_and_count_their_swaps() {
    let folder = Folder::with(&[]);
    let exact = folder.json(KINSHIP);
    assert!(exact.get("runs").is_none() && exact["settings"].get("runs").is_none());
    let mean = folder.json(&format!("{KINSHIP} --engine swap --runs 150"));
    assert_eq!(
        (mean["runs"].as_u64(), mean["swaps_performed"].as_u64()),
        (Some(150), Some(150 * 84_000))
    );
    assert!((40..130).contains(&mean["exchanges"].as_u64().unwrap()));
    let within = |printed: &Value| 4.0 * printed["standard_error"].as_f64().unwrap();
    assert_near(
        &mean["success_probability"],
        exact["success_probability"].as_f64().unwrap(),
        within(&mean),
    );
    let best = &exact["answers"][0];
    let own = mean["answers"]
        .as_array()
        .unwrap()
        .iter()
        .find(|answer| answer["object"] == best["object"])
        .unwrap();
    assert_near(&own["probability"], best["probability"].as_f64().unwrap(), within(own));
}

#[test]
fn a_seed_fixes_the_runs_and_what_is_not_set_is_quick() {
    let folder = Folder::with(&[]);
    let ask = |seed| folder.json(&format!("query cafe --subject cocoa --runs 3 --seed {seed}"));
    assert_eq!(ask(1), ask(1));
    assert_ne!(ask(1)["outcomes"], ask(2)["outcomes"]);
    assert_eq!(ask(1)["settings"]["clock"], 3.0);
    assert!(
        folder
            .refusal("query cafe --subject cocoa --runs 100 --clock 12 --copies 1e7")
            .contains("swaps")
    );
    assert!(
        folder.refusal("query cafe --subject cocoa --runs 1 --scheme weighted").contains("plain")
    );
}

#[test]
fn a_graph_that_is_too_large_for_the_closed_form_is_offered_runs() {
    let fact =
        |subject: usize| format!("s{subject}\tp\to{}\ns{subject}\tq\to{subject}\n", subject % 7);
    let folder = Folder::with(&[("large.tsv", &String::from_iter((0..1500).map(fact)))]);
    assert!(folder.refusal("query large.tsv --subject s1 --engine swap").contains("runs"));
    let printed = folder.json("query large.tsv --subject s1 --tau 5 --runs 2 --copies 1000");
    assert_eq!(
        (printed["engine"].as_str(), printed["swaps_performed"].as_u64()),
        (Some("swap"), Some(28_000))
    );
}
