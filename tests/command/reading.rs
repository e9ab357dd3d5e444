//! Files in the shapes that tables of ratings, of ids with names, and of matrices really have.

use crate::Folder;
use serde_json::Value;

pub fn path(case: &str) -> String {
    format!("{}/tests/files/reading/{case}", env!("CARGO_MANIFEST_DIR"))
}

pub fn inspected(case: &str) -> Value {
    Folder::with(&[]).json(&format!("inspect {} --triples", path(case)))
}

/// By name, where there is one.
pub fn facts(report: &Value) -> Vec<String> {
    let shown = |names: &str, label: &Value| {
        report[names].get(label.as_str().unwrap()).unwrap_or(label).as_str().unwrap().to_owned()
    };
    let fact = |fact: &Value| {
        [
            shown("entity_names", &fact[0]),
            shown("predicate_names", &fact[1]),
            shown("entity_names", &fact[2]),
        ]
        .join(" · ")
    };
    report["triples"].as_array().unwrap().iter().map(fact).collect()
}

#[test]
fn each_file_gives_its_facts() {
    let cases = [
        ("adjacency-matrix/web.csv", 7, "fox · linked to · vole"),
        ("edge-list-zero-rows/knows.txt", 33, "0 · linked to · 5"),
        ("gedcom/family.ged", 3, "Orla Finch · parent of · Tessa Finch"),
        ("header-as-fact/links.csv", 7, "grass · linked to · beetle"),
        ("header-as-fact/kg.txt", 4, "ex:bolt · ex:fits · ex:nut"),
        ("id-as-subject-own-name-as-object/uses.tsv", 49, "Arnica · EASES · cough"),
        (
            "json-ld-as-table/roles.jsonld",
            8,
            "http://e.org/conf · http://e.org/speaker · http://e.org/x",
        ),
        (
            "json-ld-as-table/dc.jsonld",
            4,
            "http://e.org/b · http://purl.org/dc/terms/subject · \"maths\"",
        ),
        ("label-as-predicate/people.csv", 72, "Q1 · linked to · Sage Cough"),
        ("names-left-out/dict", 5, "Orla · lives in · Elmford"),
        ("names-left-out/kgtk --member claims.tsv", 3, "Orla · knows · Bram"),
        ("neo4j-apoc/all.csv", 3, "Orla · LIVES_IN · Elmford"),
        ("neo4j-apoc/all.json", 3, "Orla · LIVES_IN · Elmford"),
        ("rdf-xml/emptylang.rdf", 1, "http://e.org/a · http://e.org/in · \"x\""),
        ("rdf-xml/latin2.rdf", 1, "http://e.org/a · http://e.org/in · \"Plzeň a Brno, Kőszeg\""),
        ("rdf-xml/typedroot.rdf", 2, "http://e.org/a · http://e.org/k · http://e.org/b"),
        ("relation-last-id-name-pairs/uses.tsv", 49, "Arnica · CURES · rash"),
        ("trailing-dot/kb.tsv", 6, "Orla · knows · Bram"),
        ("typed-header-ratings/shop.inter", 150, "user 50 · linked to · item 52"),
        (
            "user-item-ids-collide/d --member ratings.csv --columns 1,2",
            8,
            "user 1 · linked to · Night Orchard",
        ),
        ("user-item-ids-collide/d", 8, "user 3 · linked to · Paper Kites"),
        ("user-item-weight/plays.dat", 345, "user 1 · linked to · artist 36"),
    ];
    for (case, count, one) in cases {
        let facts = facts(&inspected(case));
        assert!(
            facts.len() == count && facts.iter().any(|fact| fact == one),
            "{case}: {} like {}",
            facts.len(),
            facts[0]
        );
    }
    for (case, entities) in
        [("trailing-dot/kb.tsv", 5), ("user-item-ids-collide/d", 7), ("gedcom/family.ged", 3)]
    {
        assert_eq!(inspected(case)["entities"], entities, "{case}");
    }
    assert_eq!(inspected("sparql-blank-node/result.json")["facts"], 5);
}

#[test]
fn a_matrix_has_a_fact_for_each_one_and_lists_for_each_item() {
    let text = |case: &str| std::fs::read_to_string(path(case)).unwrap();
    let matrix = "adjacency-matrix/bare.txt";
    assert_eq!(inspected(matrix)["facts"], text(matrix).matches('1').count());
    let lists = "adjacency-list/train.txt";
    assert_eq!(
        inspected(lists)["facts"],
        text(lists).split_whitespace().count() - text(lists).lines().count()
    );
}

#[test]
fn a_question_prints_the_flags_that_answer_it() {
    let refusal = Folder::with(&[]).refusal(&format!("inspect {}", path("user-item-tag/tags.csv")));
    assert!(refusal.contains("do not settle") && !refusal.contains("--columns 1,2,3"), "{refusal}");
    let flags = refusal.lines().find_map(|line| line.split_once("”: --")).unwrap().1;
    assert!(
        facts(&inspected(&format!("user-item-tag/tags.csv --{flags}")))
            .contains(&"1 · dark eerie · 107".to_owned())
    );
}
