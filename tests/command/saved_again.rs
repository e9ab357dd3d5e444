//! What the command saves, read back.

use super::Folder;
use serde_json::json;

#[test]
fn a_project_has_an_edit_that_names_its_link_the_other_way_round() {
    let folder = Folder::with(&[("f.tsv", "a\tp\tb\nc\tp\td\n")]);
    let project = folder.text("export f.tsv --symmetric p --edits hide*b*p*a --what project");
    let splits = Folder::with(&[("f.json", &project)]).text("export f.json --what splits");
    let expected = ["c,p,d,train", "d,p,c,train", "a,p,b,test", "b,p,a,test"];
    assert_eq!(splits.replace('"', "").lines().skip(1).collect::<Vec<_>>(), expected);
}

#[test]
fn a_completed_graph_keeps_its_links_without_direction() {
    let folder = Folder::with(&[("f.tsv", "a\tspouse of\tb\nc\tchild\td\nb\tpeer\tc\n")]);
    let completed = folder.text("export f.tsv --symmetric peer --what completed");
    let splits =
        Folder::with(&[("f.csv", &completed)]).text("export f.csv --what splits").replace('"', "");
    assert_eq!((splits.contains("c,peer,b"), splits.lines().count()), (true, 5));
}

#[test]
fn a_label_that_looks_like_a_formula_comes_back_whole_from_every_table() {
    let facts =
        "a\tp\tx\na\tp\ty\nb\tp\tx\nb\tp\ty\nb\tp\tz\nc\tp\tz\nc\tp\tx\n=1+1\tp\ty\na\tp\tw\n";
    let folder = Folder::with(&[("f.tsv", facts)]);
    for what in ["new-facts", "mistakes", "answers --subject =1+1 --predicate p"] {
        let table = folder.text(&format!("export f.tsv --engine ideal --tau 2 --what {what}"));
        assert!(table.contains("'=1+1"), "{what}: {table}");
        let read_back = Folder::with(&[("t.csv", &table)]).json("export t.csv --what splits");
        let subjects: Vec<_> =
            read_back.as_array().unwrap().iter().map(|row| &row["subject"]).collect();
        assert!(subjects.contains(&&json!("=1+1")), "{what}: {subjects:?}");
    }
}
