//! `blend`, and the list of missing facts.

use super::Folder;
use serde_json::Value;

pub fn listed(file: &str, flags: &str) -> Value {
    let text = std::fs::read_to_string(format!(
        "{}/tests/files/answers/{file}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap();
    Folder::with(&[(file, &text)]).json(format!("missing {file} {flags}").trim_end())
}

pub fn facts(list: &Value) -> &[Value] {
    list["facts"].as_array().unwrap()
}

#[test]
fn blend_ranks_the_built_in_graphs_well_and_says_what_it_was_fitted_on() {
    for (data, least) in [("world", 0.80), ("umls", 0.965), ("kinship", 0.892), ("nations", 0.821)]
    {
        let report = Folder::with(&[]).json(&format!("eval {data} --method blend"));
        assert!(
            report["both"]["mrr"].as_f64().unwrap() >= least,
            "{data}: {}",
            report["both"]["mrr"]
        );
        assert!(report["fitted_on"]["validation_facts"].as_u64() > Some(100));
    }
}

#[test]
fn the_first_guesses_on_world_are_its_held_out_facts() {
    let list = Folder::with(&[]).json("missing world --top 20");
    assert_eq!((facts(&list).len(), &list["engine"]), (20, &"blend".into()));
    assert!(facts(&list).iter().filter(|fact| fact["status"] == "held-out").count() >= 18);
}

#[test]
fn a_complete_family_tree_gets_no_likely_guess() {
    let list = listed("family.tsv", "");
    assert!(list["verdict"].as_str().unwrap().contains("looks complete"));
    assert!(facts(&list).iter().all(|fact| fact["chance"].as_f64().unwrap() < 0.05));
}

#[test]
fn an_empty_list_says_why() {
    let list = listed("fathers.tsv", "");
    assert!(facts(&list).is_empty() && list["verdict"].as_str().unwrap().contains("as in a tree"));
}

#[test]
fn no_thing_gets_two_disjoint_classes() {
    let list = listed("herbs.ttl", "--top 1000");
    assert!(
        !facts(&list)
            .iter()
            .any(|fact| fact["subject_name"] == "Hour" && fact["object_name"] == "Herb")
    );
}

#[test]
fn ids_come_with_their_names() {
    let list = listed("named.tsv", "--columns 1,5,3 --top 1");
    let first = &facts(&list)[0];
    assert!(
        first["subject"].as_str().unwrap().starts_with("H0")
            && first["object"].as_str().unwrap().starts_with("AIL:")
    );
    assert!(first["reason"].as_str().unwrap().contains(first["subject_name"].as_str().unwrap()));
    assert!(!first["reason"].as_str().unwrap().contains("H0"));
}

#[test]
fn a_large_graphs_fit_is_stored_and_a_damaged_store_is_passed_over() {
    let fact = |index: u32| {
        format!("e{}\tp{}\te{}\n", index % 400, index / 7000, (index / 400 * 7 + index % 5) % 400)
    };
    let folder = Folder::with(&[("large.tsv", &(0..21_000).map(fact).collect::<String>())]);
    let ask = || folder.text("query large.tsv --subject e1 --predicate p0 --engine blend");
    let first = ask();
    let stored = std::fs::read_dir(folder.cache()).unwrap().next().unwrap().unwrap().path();
    let written = || stored.metadata().unwrap().modified().unwrap();
    let before = written();
    assert_eq!((ask(), written()), (first.clone(), before));
    std::fs::write(&stored, "damaged beyond reading").unwrap();
    assert_eq!(ask(), first);
}
