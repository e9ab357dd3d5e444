use super::{Folder, assert_near};
use serde_json::json;

#[test]
fn the_built_in_graphs_have_their_published_sizes() {
    for (name, sizes) in
        [("kinship", [104, 25, 10686]), ("umls", [135, 46, 6529]), ("nations", [14, 55, 1992])]
    {
        let report = Folder::with(&[]).json(&format!("inspect {name}"));
        assert_eq!(
            json!([report["entities"], report["predicates"], report["facts"]]),
            json!(sizes)
        );
    }
}

#[test]
fn bad_input_names_its_cause() {
    let folder = Folder::with(&[("short.tsv", "a\tp\tb\nc\tp\nd\tp\te\n"), ("empty.csv", "")]);
    for (arguments, cause) in [
        ("inspect nothing.tsv", "no such file"),
        ("inspect empty.csv", "empty"),
        ("inspect short.tsv", "line 2"),
        ("inspect .", "no file with “train”"),
        ("query kinship", "--subject"),
        ("query kinship --subject nobody", "no entity called “nobody”"),
        ("query kinship --subject person0 --tau -1", "tau must be"),
        ("query kinship --subject person0 --engine circuit --clock 30", "43 qubits"),
    ] {
        let message = folder.refusal(arguments);
        assert!(message.contains(cause), "{arguments}: {message}");
    }
    assert_eq!(folder.json("inspect short.tsv --bad-rows skip")["skipped_rows"], 1);
}

#[test]
fn a_folder_is_read_as_splits() {
    let folder = Folder::with(&[
        ("train.txt", "a\tp\tb\nb\tp\ta\n"),
        ("valid.txt", "a\tp\ta\n"),
        ("test.txt", "a\tp\tc\n"),
    ]);
    std::fs::create_dir(folder.0.path().join("older")).unwrap();
    assert!(folder.json("inspect .")["warnings"][0].as_str().unwrap().ends_with(": older/."));
    assert_eq!(folder.json("inspect .")["splits"], json!({ "train": 2, "valid": 1, "test": 1 }));
}

#[test]
fn exported_facts_and_projects_load_back_unchanged() {
    let source =
        Folder::with(&[("odd.tsv", "=1+1\tp\t<b>x</b>\n007\tp\t'-é\n12\" single\tq, r\t7\n")]);
    let facts = source.json("inspect odd.tsv --triples")["triples"].clone();
    for flags in ["--what splits", "--what splits --json", "--what project"] {
        let copy = Folder::with(&[("copy", &source.text(&format!("export odd.tsv {flags}")))]);
        assert_eq!(copy.json("inspect copy --triples")["triples"], facts, "{flags}");
    }
}

#[test]
fn new_facts_are_the_projected_entries() {
    // X = [[1, 1], [1, 0]], whose best rank-1 part has (5 + √5) / 10 × (√5 − 1) / 2 = 1 / √5 in the
    // empty corner.
    let folder = Folder::with(&[("g.tsv", "a\tp\tx\na\tp\ty\nb\tp\tx\n")]);
    let best = &folder.json("export g.tsv --what new-facts --engine ideal --tau 1")[0];
    assert_eq!(json!([best["subject"], best["object"]]), json!(["b", "y"]));
    assert_near(&best["score"], 0.2f64.sqrt(), 1e-12);
}
