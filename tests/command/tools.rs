//! Small invented files in the shapes that real tools write, from `tests/files/tools`.

use super::Folder;
use serde_json::{Value, json};

fn run(command: &str, case: &str, flags: &str) -> Value {
    let folder = Folder::with(&[]);
    for file in
        std::fs::read_dir(format!("{}/tests/files/tools/{case}", env!("CARGO_MANIFEST_DIR")))
            .unwrap()
            .flatten()
    {
        std::fs::copy(file.path(), folder.0.path().join(file.file_name())).unwrap();
    }
    folder.json(format!("{command} . {flags}").trim())
}

/// By name where there is one, and otherwise by the end of an IRI.
fn facts(report: &Value) -> Vec<String> {
    let word = |label: &Value| {
        let label = label.as_str().unwrap();
        report["entity_names"][label]
            .as_str()
            .unwrap_or(label.rsplit('/').next().unwrap())
            .to_owned()
    };
    let fact =
        |fact: &Value| fact.as_array().unwrap().iter().map(word).collect::<Vec<_>>().join(" ");
    let mut facts: Vec<String> = report["triples"].as_array().unwrap().iter().map(fact).collect();
    facts.sort();
    facts
}

/// A case, its flags, its facts, and a part of its warnings.
const CASES: [[&str; 4]; 25] = [
    [
        "assertion-id-first",
        "",
        "bolt Fits nut|bolt Holds wheel|nut Holds wheel|washer Fits bolt",
        "column 1, column 5",
    ],
    ["bloom-export", "", "1 FITS 2|1 HOLDS 3|2 FITS 3", "“~id”"],
    ["commented-jsonl", "", "bolt fits nut|nut holds wheel", ""],
    [
        "cyrillic-code-page",
        "",
        "болт подходит к гайка|болт сделан из сталь|гайка сделана из латунь|шайба сделана из сталь",
        "Windows-1251",
    ],
    ["cytoscape-selected", "", "bolt fits nut|nut holds wheel", "“selected”"],
    [
        "folder-facts",
        "",
        "bolt fits nut|bolt holds frame|bolt holds wheel|nut holds wheel|washer fits bolt|washer fits nut",
        "facts.txt",
    ],
    ["gephi-type", "", "bolt fastens frame|nut fits bolt|wheel part_of frame", "“Type”"],
    ["hidden-sheet", "", "bolt fits nut|nut holds wheel", "only “"],
    ["jsonld-expanded", "", "bolt fits nut", ""],
    ["key-order", "--columns 1,2,3", "bolt fits nut|nut holds wheel", ""],
    ["networkx-key", "", "bolt fits nut", "“key”"],
    [
        "openke-folder",
        "",
        "bolt fits nut|bolt holds wheel|nut holds wheel|washer fits bolt|washer fits nut|washer holds wheel",
        "test2id_all.txt",
    ],
    ["pandas-default", "", "bolt fits nut|nut holds wheel", ""],
    ["prolog-three", "", "bolt fits nut|nut holds wheel|washer fits bolt", ""],
    ["prolog-two", "", "bolt fits nut|washer fits bolt", ""],
    [
        "prose-as-header",
        "",
        "brass nut holds on the big rear wheel|manual says use any type from one to ten|steel washer sits under the long hex bolt",
        "",
    ],
    [
        "sif-several-targets",
        "",
        "bolt fits nut|fork holds wheel|frame holds fork|frame holds seat|frame holds wheel",
        "",
    ],
    ["sparql-json", "", "bolt fits nut", ""],
    ["sparql-tsv", "", "hex bolt fits nut|hex bolt rdf-schema#label \"hex bolt\"@en", ""],
    ["two-columns", "", "bolt linked to nut|nut linked to wheel", "no column of predicates"],
    [
        "type-column-as-entity",
        "",
        "bolt fits nut|nut made_of brass|washer fits bolt",
        "“source_type”",
    ],
    [
        "unclosed-quote",
        "--bad-rows skip",
        "bolt fits nut|nut holds wheel|washer fits bolt",
        "skipped 1 bad row",
    ],
    [
        "weight-as-object",
        "",
        "bolt linked to nut|bolt linked to wheel|nut linked to wheel|washer linked to bolt|washer linked to nut",
        "“Weight”",
    ],
    [
        "wikidata-select",
        "",
        "bolt metal steel|nut metal brass|washer metal steel",
        "row for each thing",
    ],
    ["zero-column", "", "0 0 1|1 1 3|2 0 0", "column 4, column 5"],
];

#[test]
fn each_case_gives_its_facts_and_says_what_it_left_out() {
    for [case, flags, expected, warning] in CASES {
        let report = run("inspect", case, &format!("--triples {flags}"));
        assert_eq!(facts(&report).join("|"), expected, "{case}");
        assert!(report["warnings"].to_string().contains(warning), "{case}: {}", report["warnings"]);
    }
    for case in ["folder-facts", "openke-folder"] {
        assert_eq!(
            run("inspect", case, "")["splits"],
            json!({ "train": 4, "valid": 1, "test": 1 })
        );
    }
}

#[test]
fn mirrored_facts_are_counted_and_can_be_held_out_together() {
    let warnings = |flags| {
        run("eval", "mirrored-holdout", &format!("--method counts {flags}"))["warnings"].to_string()
    };
    assert!(
        warnings("").contains("3 of 3 test facts")
            && !warnings("--mirrors together").contains("mirror")
    );
}

#[test]
fn a_question_names_each_reading_with_its_flags() {
    let message = Folder::with(&[("e.csv", "source,target,colour\na,b,red\nb,c,red\n")])
        .refusal("inspect e.csv");
    assert!(
        message.contains("“a · red · b”: --separator comma --header yes --columns 1,3,2"),
        "{message}"
    );
    assert!(
        message.contains("“a · linked to · b”: --separator comma --header yes --columns 1,2\n"),
        "{message}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_is_a_failure() {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_ketgraph"));
    let output = command
        .args(["inspect", "cafe"])
        .stdout(std::fs::File::create("/dev/full").unwrap())
        .output()
        .unwrap();
    assert!(
        !output.status.success()
            && String::from_utf8_lossy(&output.stderr).contains("could not be written")
    );
}
