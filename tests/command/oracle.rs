use super::{Folder, assert_near};
use serde_json::Value;

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn check_run(folder: &Folder, data: &str, expected: &Value) -> Value {
    let flags = expected["settings"]
        .as_object()
        .unwrap()
        .iter()
        .map(|(key, value)| format!("--{key} {}", value.as_str().unwrap()));
    let report = folder.json(&format!("query {data} {}", flags.collect::<Vec<_>>().join(" ")));
    assert_near(
        &report["success_probability"],
        expected["success_probability"].as_f64().unwrap(),
        1e-9,
    );
    for outcome in list(&expected["outcomes"]) {
        let found = list(&report["outcomes"])
            .iter()
            .find(|own| own["predicate"] == outcome[0] && own["object"] == outcome[1]);
        assert_near(&found.unwrap()["probability"], outcome[2].as_f64().unwrap(), 1e-9);
    }
    report
}

#[test]
fn every_engine_matches_numpy_on_awkward_graphs() {
    for graph in list(&serde_json::from_str(include_str!("../oracle/odd-graphs.json")).unwrap()) {
        let folder = Folder::with(&[("graph.json", &graph["facts"].to_string())]);
        for run in list(&graph["runs"]) {
            let report = check_run(&folder, "graph.json", run);
            let values = list(&report["singular_values"]);
            let expected = list(&graph["singular_values"]);
            assert_eq!(values.len(), expected.len(), "{}", graph["name"]);
            values
                .iter()
                .zip(expected)
                .for_each(|(value, expected)| assert_near(value, expected.as_f64().unwrap(), 1e-9));
        }
    }
}

#[test]
fn every_engine_matches_numpy_on_kinship() {
    for run in list(&serde_json::from_str(include_str!("../oracle/kinship.json")).unwrap()) {
        check_run(&Folder::with(&[]), "kinship", run);
    }
}

#[test]
fn shots_are_seeded_and_all_accounted_for() {
    let ask = |seed| {
        Folder::with(&[]).json(&format!(
            "query cafe --subject cocoa --predicate needs --shots 500 --seed {seed}"
        ))
    };
    let report = ask(3);
    let answered: u64 =
        list(&report["answers"]).iter().map(|answer| answer["shots"].as_u64().unwrap()).sum();
    assert_eq!(
        answered
            + report["shots_lost_at_flag"].as_u64().unwrap()
            + report["shots_lost_at_predicate"].as_u64().unwrap(),
        500
    );
    assert_eq!(report, ask(3));
    assert_ne!(report, ask(4));
}

#[test]
fn the_answer_distance_is_that_between_the_printed_answers() {
    let [swap, ideal] = ["swap", "ideal"].map(|engine| {
        Folder::with(&[])
            .json(&format!("query kinship --subject person0 --predicate term6 --engine {engine}"))
    });
    let overlap = |answer: &Value| {
        let other =
            list(&ideal["answers"]).iter().find(|other| other["object"] == answer["object"])?;
        Some(answer["probability"].as_f64()?.min(other["probability"].as_f64()?))
    };
    assert_near(
        &swap["answer_distance"],
        1.0 - list(&swap["answers"]).iter().filter_map(overlap).sum::<f64>(),
        1e-9,
    );
}
