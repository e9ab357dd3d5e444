//! What serves a user's own graph: `smooth`, `auto`, plausibility, counting and questions for
//! subjects.

use super::{Folder, assert_near};
use serde_json::Value;

const SHOPS: &str = "ann,buys,tea\nann,buys,jam\nbob,buys,tea\nbob,buys,jam\nbob,buys,rye\ncy,buys,tea\n\
    ann,lives in,York\nbob,lives in,Bath\ncy,lives in,York\n";

fn rows(report: &Value, figure: &str) -> Vec<Value> {
    report["figures"][figure]["rows"].as_array().unwrap().clone()
}

#[test]
fn smooth_on_kinship_gives_the_figures_computed_with_scipy_and_finds_as_good_ones_itself() {
    let folder = Folder::with(&[]);
    let given = folder.json("eval kinship --method smooth --knee 4 --predicate-knee 10");
    assert_near(&given["both"]["mrr"], 0.8926, 2e-4);
    assert_near(&given["both"]["standard_error"], 0.0064, 1e-4);
    assert_eq!(given["settings"]["weighting"], 0.0);
    assert!(folder.json("eval kinship --method smooth")["both"]["mrr"].as_f64().unwrap() >= 0.89);
}

#[test]
fn counting_ranks_as_worked_by_hand_and_a_method_that_is_no_better_is_told_so() {
    // Objects: x twice, y once. For (c, p, ?), y comes after x. For (?, p, y), c ties with x and y,
    // after b.
    let folder = Folder::with(&[
        ("train.tsv", "a\tp\tx\nb\tp\tx\na\tp\ty\nc\tq\tx\n"),
        ("test.tsv", "c\tp\ty\n"),
    ]);
    let report = folder.json("eval . --method counts");
    assert_near(&report["object"]["mr"], 2.0, 0.0);
    assert_near(&report["both"]["mr"], 2.5, 0.0);
    let engine = folder.json("eval . --method ideal --tau 100");
    assert_eq!(engine["counts"], report["both"]);
    assert!(engine["warnings"].to_string().contains("does no better than counting"));
}

#[test]
fn plausibility_is_scored_apart() {
    let [plain, checked] =
        ["no", "yes"].map(|on| Folder::with(&[]).json(&format!("eval nations --plausible {on}")));
    assert_eq!((&plain["both"], &plain["plausible"]), (&checked["both"], &Value::Null));
    // No country in Nations has a relation with itself, so setting those aside can only help.
    assert!(checked["plausible"]["both"]["mr"].as_f64() < checked["both"]["mr"].as_f64());
}

#[test]
fn a_sample_has_the_asked_size_and_all_facts_can_be_asked_for() {
    let report = |facts| Folder::with(&[]).json(&format!("eval nations --facts {facts}"));
    let sample = report("50");
    let all = report("all");
    assert_eq!(
        (&sample["both"]["questions"], &all["both"]["questions"]),
        (&100.into(), &402.into())
    );
    assert!(sample["both"]["standard_error"].as_f64() > all["both"]["standard_error"].as_f64());
    assert!(
        Folder::with(&[]).refusal("eval nations --facts most").contains("“all” or a whole number")
    );
}

#[test]
fn an_object_alone_asks_for_subjects() {
    let report = Folder::with(&[("shops.csv", SHOPS)])
        .json("query shops.csv --object jam --predicate buys --engine auto");
    let guess = report["answers"]
        .as_array()
        .unwrap()
        .iter()
        .find(|answer| answer["status"] == "guess")
        .unwrap();
    assert_eq!(
        (&report["object"], &report["engine"], &guess["subject"]),
        (&"jam".into(), &"smooth".into(), &"cy".into())
    );
}

#[test]
fn the_missing_facts_lose_the_implausible_ones() {
    let folder = Folder::with(&[("shops.csv", SHOPS)]);
    let listed = |on| {
        rows(
            &folder.json(&format!("study shops.csv missing --engine smooth --plausible {on}")),
            "missing",
        )
    };
    let has_second_home =
        |rows: &[Value]| rows.iter().any(|row| row[0] == "ann" && row[2] == "Bath");
    let all = listed("no");
    let plausible = listed("yes");
    assert!(has_second_home(&all) && !has_second_home(&plausible));
    assert_eq!(plausible[0].as_array().unwrap()[..3], ["cy", "buys", "jam"]);
}
