//! Network files and their kin, from `tests/files/reading`.

use crate::Folder;
use crate::reading::{facts, inspected, path};

#[test]
fn each_file_gives_its_facts() {
    // A case, its number of facts, one of them, and whether its links have no direction.
    let cases = [
        ("chunk-id-offered-as-predicate", 30, "Alder · grows near · Birch", false),
        ("dot", 12, "Alder · shades · Birch", false),
        ("edge-type-in-another-language", 12, "Alder · linked to · Birch", true),
        ("first-line-is-counts", 20, "1 · linked to · 2", false),
        ("gedcom-ansel", 3, "André Köhl · spouse of · Zoë Lefèvre", true),
        ("gedcom-raw-line-break", 3, "Tom Reed · parent of · Bea Reed", true),
        ("gexf", 12, "Alder · linked to · Hazel", true),
        ("gml", 12, "Alder · linked to · Hazel", true),
        ("header-starts-with-hash", 20, "ALD1 · linked to · BIR2", false),
        ("json-elements-connections", 12, "Alder · shades · Birch", false),
        ("json-lists-dropped", 40, "Alder · shades · Ironwood", false),
        ("json-subject-to-pairs", 12, "Alder · shelters · Hazel", false),
        ("jsonl-entities-and-relations", 12, "Birch · feeds · Cedar", false),
        ("markdown-notes-folder/in", 9, "Alder · linked to · Fir", false),
        ("matrix-market", 12, "8 · linked to · 7", true),
        ("neo4j-browser-table", 12, "Alder · SHADES · Birch", false),
        ("neo4j-property-called-source", 198, "person 0 · LIKES · person 25", false),
        ("networkx-edgelist --least-weight 1", 40, "Alder · linked to · Birch", false),
        ("obo", 7, "elm part · part_of · dogwood part", false),
        ("pajek", 12, "Alder · linked to · Hazel", true),
        ("percent-comments", 16, "9 · linked to · 10", true),
        ("pykeen-saved-folder/in", 12, "Alder · shades · Birch", false),
        ("relation-third-then-groups", 40, "林云 · 邻居 · 林川", false),
        ("some-edges-unlabelled", 14, "Alder · shades often · Birch", false),
        ("some-edges-unlabelled", 14, "Alder · linked to · Hazel", false),
        ("workbook-nodes-sheet-first", 12, "Alder · linked to · Birch", false),
    ];
    for (case, count, fact, is_undirected) in cases {
        let report = inspected(case);
        let facts = facts(&report);
        assert!(
            facts.len() == count && facts.iter().any(|found| found == fact),
            "{case}: {facts:?}"
        );
        assert_eq!(report["warnings"].to_string().contains("both ways"), is_undirected, "{case}");
    }
}

#[test]
fn an_edge_and_a_link_of_a_family_say_what_their_file_says() {
    assert!(
        inspected("graphml-one-edge-directed")["warnings"]
            .to_string()
            .contains("of “KNOWS” have no direction")
    );
    let mut family = facts(&inspected("gedcom-denied-links"));
    family.sort();
    let expected = [
        "Birth Mother · parent of · Kid A",
        "Disproven Father · partner of · Birth Mother",
        "Foster Mother · foster parent of · Kid A",
    ];
    assert_eq!(family, expected);
}

#[test]
fn lists_with_commas_are_asked_about_and_a_script_is_refused_by_name() {
    let refusal = |case| Folder::with(&[]).refusal(&format!("inspect {}", path(case)));
    assert!(refusal("several-values-in-a-cell").contains("Di Marsh”: --list-columns 2,3"));
    let split = facts(&inspected("several-values-in-a-cell --list-columns 2,3"));
    assert_eq!(split.iter().filter(|fact| fact.starts_with("Alder Road")).count(), 6);
    assert!(
        refusal("cypher-script").contains("Cypher script")
            && !refusal("cypher-script").contains("hint")
    );
}
