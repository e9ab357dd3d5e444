//! Narrowing, checking, leaving out and saving.

use super::Folder;
use serde_json::{Value, json};

const ONTOLOGY: &str = "@prefix : <http://e.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    :dill :tastes :sweet ; :eases :cough ; rdfs:comment \"a herb\" ; rdfs:subClassOf :plant .
    :sage :tastes :sweet ; :eases :cough , :fever ; rdfs:comment \"a herb\" , \"grey\" ; rdfs:subClassOf :plant .
    :mint :tastes :sweet ; :eases :fever .";

fn labels(list: &Value) -> Vec<[&str; 3]> {
    let facts = list["facts"].as_array().unwrap().iter();
    facts
        .map(|fact| {
            ["subject_name", "predicate_name", "object_name"].map(|key| fact[key].as_str().unwrap())
        })
        .collect()
}

fn predicates(list: &Value) -> Vec<&str> {
    let mut names: Vec<&str> = labels(list).into_iter().map(|fact| fact[1]).collect();
    names.sort_unstable();
    names.dedup();
    names
}

fn warnings(folder: &Folder, arguments: &str) -> String {
    let output = folder.run(arguments);
    assert!(output.status.success(), "{arguments}");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn labels_and_the_schema_are_guessed_only_if_asked_for_and_predicates_can_be_left_out() {
    let folder = Folder::with(&[("herbs.ttl", ONTOLOGY)]);
    let list = |flags: &str| folder.json(&format!("missing herbs.ttl --plausible no {flags}"));
    assert_eq!(predicates(&list("--never-guess tastes")), ["eases"]);
    assert_eq!(predicates(&list("--predicate comment")), ["comment"]);
    assert_eq!(
        predicates(&list("--never-guess tastes,eases --also-guess subClassOf")),
        ["subClassOf"]
    );
    assert!(!list("--ignore tastes,comment").to_string().contains("sweet"));
    assert!(
        folder
            .refusal("missing herbs.ttl --ignore tastes,eases,comment,subClassOf")
            .contains("No fact is left")
    );
}

#[test]
fn every_search_is_narrowed_by_the_flags_but_not_by_a_projects_question() {
    let folder = Folder::with(&[("few.txt", "French\nEnglish\n")]);
    let among = folder.json("missing world --predicate speaks --among few.txt --top 30");
    assert!(
        labels(&among).len() == 30
            && labels(&among).iter().all(|fact| ["French", "English"].contains(&fact[2]))
    );
    let study = folder.json("study world missing --engine blend --subject Peru");
    assert!(
        study["figures"]["missing"]["rows"].as_array().unwrap().iter().all(|row| row[0] == "Peru")
    );
    let export = folder.json("export world --what new-facts --engine ideal --predicate speaks");
    assert!(export.as_array().unwrap().iter().all(|row| row["predicate"] == "speaks"));

    let saved =
        Folder::with(&[("saved.json", &folder.text("export cafe --what project --subject tea"))]);
    assert_eq!(labels(&saved.json("missing saved.json")), labels(&folder.json("missing cafe")));
}

#[test]
fn statements_are_checked_in_any_order_of_columns_and_a_lacking_label_is_named() {
    let listed = Folder::with(&[]).json("missing world --top 1");
    let likely = labels(&listed)[0];
    let statements = [
        likely,
        ["Peru", "borders", "Chile"],
        ["Peru", "speaks", "Finnish"],
        ["Atlantis", "borders", "Peru"],
    ];
    for order in [[0, 1, 2], [0, 2, 1]] {
        let text = statements.map(|fact| order.map(|place| fact[place]).join(",")).join("\n");
        let checked = Folder::with(&[("mine.csv", &text)]).json("check world mine.csv");
        assert_eq!(labels(&checked), [likely, statements[2], statements[1]]);
        let [first, unlikely, known] = [0, 1, 2].map(|place| &checked["facts"][place]);
        assert_eq!(
            (&first["chance"], &first["rank"]),
            (&listed["facts"][0]["chance"], &json!(1.0))
        );
        assert!(unlikely["status"] == "guess" && unlikely["rank"].as_f64() > Some(5.0));
        assert!(known["status"] == "known" && known["rank"].as_f64() < Some(5.0));
        assert_eq!(checked["unchecked"][0]["lacking"], json!(["Atlantis"]));
        assert!(checked["warnings"].to_string().contains("“Atlantis”"));
    }
    assert!(Folder::with(&[("none.csv", "")]).refusal("check world none.csv").contains("empty"));
}

#[test]
fn a_planted_mistake_comes_with_the_likelier_fact() {
    let edits = "hide*Peru*speaks*Spanish*add*Peru*speaks*Arabic";
    let suspects =
        Folder::with(&[]).json(&format!("mistakes world --subject Peru --edits {edits}"));
    assert_eq!(labels(&suspects)[0], ["Peru", "speaks", "Arabic"]);
    assert_eq!(suspects["facts"][0]["alternative"]["object"], "Spanish");
}

#[test]
fn asking_for_the_predicate_is_post_selecting_the_object() {
    let folder = Folder::with(&[]);
    let all = folder.json("query nations --subject usa --engine ideal");
    let outcomes =
        || all["outcomes"].as_array().unwrap().iter().filter(|outcome| outcome["object"] == "cuba");
    let total: f64 = outcomes().map(|outcome| outcome["probability"].as_f64().unwrap()).sum();
    let links =
        folder.json("query nations --subject usa --object cuba --ask predicate --engine ideal --known hide --top 3");
    assert_eq!(links["answers"].as_array().unwrap().len(), 3);
    for answer in links["answers"].as_array().unwrap() {
        let outcome =
            outcomes().find(|outcome| outcome["predicate"] == answer["predicate"]).unwrap();
        super::assert_near(
            &answer["probability"],
            outcome["probability"].as_f64().unwrap() / total,
            1e-12,
        );
        assert_ne!(answer["status"], "known");
    }
    assert!(
        folder.refusal("query nations --subject usa --ask predicate").contains("name both ends")
    );
}

#[test]
fn links_without_direction_are_known_both_ways_and_listed_once() {
    let pairs = || {
        (0..12)
            .flat_map(|one| (0..one).map(move |other| (one, other)))
            .filter(|(one, other)| (one + other) % 2 == 0 && (one * other) % 7 != 1)
    };
    let edges: String =
        pairs().map(|(one, other)| format!("n{one},n{other},Undirected,2\n")).collect();
    let folder = Folder::with(&[("edges.csv", &format!("Source,Target,Type,Weight\n{edges}"))]);
    let ends = |list: &Value| {
        let number = |name: &str| name[1..].parse::<i32>().unwrap();
        let ends = labels(list).into_iter().map(|fact| [number(fact[0]), number(fact[2])]);
        ends.map(|[one, other]| (one.max(other), one.min(other))).collect::<Vec<_>>()
    };
    let listed = ends(&folder.json("missing edges.csv"));
    let mut distinct = listed.clone();
    distinct.sort_unstable();
    distinct.dedup();
    assert!(
        !listed.is_empty()
            && distinct.len() == listed.len()
            && pairs().all(|pair| !listed.contains(&pair))
    );
    let directed = ends(&folder.json("missing edges.csv --symmetric none --plausible no"));
    assert!(pairs().any(|pair| directed.contains(&pair)));
    let answers = folder.json("query edges.csv --subject n0 --engine smooth");
    assert_eq!(
        answers["answers"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|answer| answer["status"] == "known")
            .count(),
        5
    );
    assert_eq!(folder.json("inspect edges.csv")["facts"], pairs().count());
}

#[test]
fn the_scores_of_the_predicates_average_to_the_whole() {
    let report = Folder::with(&[]).json("eval world --method ideal");
    let weighted = |scores: &Value| {
        scores["both"]["mrr"].as_f64().unwrap() * scores["both"]["questions"].as_f64().unwrap()
    };
    let predicates = report["predicates"].as_array().unwrap();
    assert!(predicates.len() > 3);
    assert!((predicates.iter().map(weighted).sum::<f64>() - weighted(&report)).abs() < 1e-9);
}

#[test]
fn a_flag_without_a_bearing_gets_a_warning_and_one_with_a_bearing_none() {
    let folder = Folder::with(&[("herbs.ttl", ONTOLOGY)]);
    for (arguments, flag) in [
        ("query cafe --subject tea --engine smooth --tau 2", "tau"),
        ("query cafe --subject tea --object cup", "object"),
        ("eval nations --method counts --epochs 3", "epochs"),
        ("study cafe theory --subject tea", "subject"),
        ("export cafe --what splits --predicate needs", "predicate"),
        ("inspect cafe --header yes", "header"),
        ("inspect cafe --split-seed 4", "split-seed"),
        ("inspect herbs.ttl --columns 1,2,3", "columns"),
    ] {
        let said = warnings(&folder, arguments);
        assert!(
            said.contains(&format!("--{flag} has no bearing"))
                && said.matches("no bearing").count() == 1,
            "{arguments}: {said}"
        );
    }
    for release in ["f1fcac5", "ed9805e"] {
        let commands = std::fs::read_to_string(format!(
            "{}/tests/released/{release}/commands.txt",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap();
        for arguments in
            commands.lines().filter(|line| line.contains(" cafe ") || line.contains(" tiny "))
        {
            assert!(
                !String::from_utf8_lossy(&folder.run(arguments).stderr).contains("no bearing"),
                "{arguments}"
            );
        }
    }
}

#[test]
fn a_projects_verdicts_are_used_and_kept_and_what_is_saved_reads_back() {
    let mut project =
        Folder::with(&[("sums.csv", "s,p,o\n=1+1,is,two\n=2,is,two\n=1+1,is,sum\nx,is,sum")])
            .json("export sums.csv --what project");
    project["version"] = 3.into();
    project["verdicts"] = json!([
        { "fact": ["=2", "is", "sum"], "accepted": true, "chance": 0.5, "reason": "=why", "engine": "blend", "strength": 0.2 },
        { "fact": ["x", "is", "two"], "accepted": false, "chance": null, "reason": "", "engine": "blend", "strength": 0.1 },
    ]);
    let folder = Folder::with(&[("saved.json", &project.to_string())]);
    assert_eq!(folder.json("export saved.json --what project"), project);
    let listed = folder.json("missing saved.json --plausible no");
    assert!(
        !labels(&listed)
            .iter()
            .any(|fact| [["=2", "is", "sum"], ["x", "is", "two"]].contains(fact))
    );
    assert!(
        folder
            .text("export saved.json --what accepted")
            .ends_with("\n\"'=2\",\"is\",\"sum\",0.5,\"'=why\"\n")
    );

    let completed =
        Folder::with(&[("completed.csv", &folder.text("export saved.json --what completed"))]);
    let read = completed.json("inspect completed.csv --triples");
    assert_eq!(read["facts"], 5);
    assert!(read["triples"].to_string().contains(r#"["=2","is","sum"]"#));
}
