//! A random graph, written in any shape, comes back as the same facts or as a question, and never
//! as other facts.

use super::*;
use ketgraph_base::random::{Random, seeded};
use ketgraph_graph::sorted_once;
use rand::Rng;
use rand::seq::IndexedRandom;
use serde_json::{Value, json};

type Fact = [String; 3];

const WORDS: [&str; 22] = [
    "type", "from", "to", "source", "target", "the", "old", "bolt", "café", "O'Neil", "a,", "b;",
    "12\"", "(x)", "label", "of", "head", "name", "7", "&", "<i>", "tail",
];

fn labels(count: usize, prefix: &str, is_prose: bool, random: &mut Random) -> Vec<String> {
    let label = |number: usize| {
        let words: Vec<&str> =
            (0..random.random_range(2..6)).map(|_| *WORDS.choose(random).unwrap()).collect();
        if is_prose { format!("{prefix} {}", words.join(" ")) } else { format!("{prefix}{number}") }
    };
    (0..count).map(label).collect()
}

/// It starts with a path, so that some subjects are objects too.
fn random_facts(random: &mut Random) -> Vec<Fact> {
    let is_prose = random.random_bool(0.6);
    let entities = labels(random.random_range(4..30), "some", is_prose, random);
    let predicates = labels(random.random_range(1..5), "is", is_prose, random);
    let count = random.random_range(3..60);
    let fact = |place: usize| {
        let [subject, object] = if place < 3 {
            [place, place + 1]
        } else {
            [0, 0].map(|_| random.random_range(0..entities.len()))
        };
        [
            entities[subject].clone(),
            predicates.choose(random).unwrap().clone(),
            entities[object].clone(),
        ]
    };
    (0..count).map(fact).collect()
}

fn delimited(separator: &str, header: &str, rows: impl Iterator<Item = Vec<String>>) -> String {
    let cell = |cell: String| {
        if cell.contains(separator) || cell.contains('"') {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell
        }
    };
    let lines =
        rows.map(|row| row.into_iter().map(cell).collect::<Vec<_>>().join(separator) + "\n");
    header.replace(' ', separator) + &lines.collect::<String>()
}

/// Each letter of `columns` is one: s, p and o, a row id, a weight, or a constant.
fn tables(facts: &[Fact], separator: &str) -> Vec<String> {
    let shapes = [
        ("", "spo"),
        ("", "sop"),
        ("", "ispo"),
        ("", "spow"),
        ("subject predicate object\n", "spo"),
        ("id to from weight label\n", "ioswp"),
        ("source_type source_id relation target_type target_id\n", "cspco"),
    ];
    let table = |(header, columns): (&str, &str)| {
        let row = |(number, fact): (usize, &Fact)| {
            let cell = |column| match column {
                'i' => format!("row{number}"),
                'w' => format!("0.{}", number % 7 + 1),
                'c' => "thing".into(),
                role => fact["spo".find(role).unwrap()].clone(),
            };
            columns.chars().map(cell).collect()
        };
        delimited(separator, header, facts.iter().enumerate().map(row))
    };
    shapes.map(table).into()
}

fn each(facts: &[Fact], write: impl Fn(&Fact) -> String) -> String {
    facts.iter().map(|fact| write(fact) + "\n").collect()
}

fn escaped(label: &str) -> String {
    quick_xml::escape::escape(label).into()
}

fn json_documents(facts: &[Fact]) -> Vec<String> {
    let record = |[subject, predicate, object]: &Fact| json!({ "source": subject, "relation": predicate, "target": object });
    let records: Vec<Value> = facts.iter().map(record).collect();
    let by_place = |values: Vec<Value>| {
        values
            .into_iter()
            .enumerate()
            .map(|(place, value)| (place.to_string(), value))
            .collect::<Value>()
    };
    let column = |role: usize| facts.iter().map(|fact| json!(fact[role])).collect::<Vec<_>>();
    let documents = [
        json!(facts),
        json!(records),
        json!({ "nodes": [], "links": records }),
        json!({ "columns": ["s", "p", "o"], "index": [], "data": facts }),
        json!({ "schema": {}, "data": records }),
        json!({ "s": column(0), "p": column(1), "o": column(2) }),
        json!({ "s": by_place(column(0)), "p": by_place(column(1)), "o": by_place(column(2)) }),
        by_place(records.clone()),
    ];
    documents
        .iter()
        .map(Value::to_string)
        .chain([each(facts, |fact| record(fact).to_string())])
        .collect()
}

fn graph_formats(facts: &[Fact]) -> Vec<String> {
    let atom = |label: &String| format!("'{}'", label.replace('\'', "''"));
    let edge = |fact: &Fact| {
        let [subject, predicate, object] = fact.each_ref().map(|label| escaped(label));
        format!(
            "<edge source=\"{subject}\" target=\"{object}\"><data key=\"r\">{predicate}</data></edge>"
        )
    };
    vec![
        each(facts, |[subject, predicate, object]| {
            format!("{}({}, {}).", atom(predicate), atom(subject), atom(object))
        }),
        each(facts, |fact| format!("rdf({}).", fact.each_ref().map(atom).join(", "))),
        format!(
            "<graphml><key id=\"r\" for=\"edge\" attr.name=\"label\"/><graph>{}</graph></graphml>",
            each(facts, edge)
        ),
    ]
}

/// Of facts whose labels are IRIs.
fn rdf_documents(facts: &[Fact]) -> Vec<String> {
    let triples = each(facts, |[subject, predicate, object]| {
        format!("<{subject}> <{predicate}> <{object}> .")
    });
    let description = |[subject, predicate, object]: &Fact| {
        let name = predicate.rsplit('/').next().unwrap();
        format!(
            "<rdf:Description rdf:about=\"{subject}\"><{name} rdf:resource=\"{object}\"/></rdf:Description>"
        )
    };
    let binding = |fact: &Fact| {
        ["s", "p", "o"]
            .into_iter()
            .zip(fact)
            .map(|(name, iri)| (name, json!({ "type": "uri", "value": iri })))
            .collect::<Value>()
    };
    let result = |[s, p, o]: &Fact| {
        format!(
            "<result><binding name=\"s\"><uri>{s}</uri></binding><binding name=\"p\"><uri>{p}</uri></binding><binding name=\"o\"><uri>{o}</uri></binding></result>"
        )
    };
    vec![
        format!("<a:g> {{\n{triples}}}\n"),
        triples,
        format!("<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\" xmlns=\"http://e.example/\">{}</rdf:RDF>", each(facts, description)),
        facts.iter().map(|[subject, predicate, object]| json!({ "@id": subject, predicate: { "@id": object } })).collect::<Value>().to_string(),
        json!({ "head": { "vars": ["s", "p", "o"] }, "results": { "bindings": facts.iter().map(binding).collect::<Value>() } }).to_string(),
        format!("<sparql><head><variable name=\"s\"/><variable name=\"p\"/><variable name=\"o\"/></head><results>{}</results></sparql>", each(facts, result)),
        format!("?s\t?p\t?o\n{}", each(facts, |fact| format!("<{}>", fact.join(">\t<")))),
    ]
}

fn as_iris(facts: &[Fact]) -> Vec<Fact> {
    let iri = |label: &String| {
        format!(
            "http://e.example/{}",
            label.replace(|symbol: char| !symbol.is_ascii_alphanumeric(), "_")
        )
    };
    facts.iter().map(|fact| fact.each_ref().map(iri)).collect()
}

/// Each pair of a subject and a predicate once, as a table of things has only one cell for it.
fn as_things(facts: &[Fact]) -> (Vec<Fact>, String) {
    let mut facts = sorted_once(facts.to_vec());
    facts.dedup_by(|later, earlier| later[..2] == earlier[..2]);
    let [subjects, predicates] =
        [0, 1].map(|role| sorted_once(facts.iter().map(|fact| fact[role].clone()).collect()));
    let cell = |subject: &String, predicate: &String| {
        facts
            .iter()
            .find(|fact| fact[0] == *subject && fact[1] == *predicate)
            .map(|fact| fact[2].clone())
    };
    let row = |subject: &String| {
        [subject.clone()]
            .into_iter()
            .chain(predicates.iter().map(|predicate| cell(subject, predicate).unwrap_or_default()))
            .collect()
    };
    let header = ["name".to_owned()].into_iter().chain(predicates.clone()).collect();
    let text = delimited("\t", "", [header].into_iter().chain(subjects.iter().map(row)));
    (facts, text)
}

/// Whether it was read without a question.
#[track_caller]
fn comes_back(name: &str, bytes: &[u8], facts: &[Fact]) -> bool {
    let is_right = |graph: Graph| {
        sorted_once(
            graph.all_facts().iter().map(|&fact| graph.labels_of(fact).map(String::from)).collect(),
        ) == sorted_once(facts.to_vec())
    };
    let (graph, findings) = read_with(name, bytes, "");
    let text = String::from_utf8_lossy(bytes);
    match graph {
        Ok(graph) => assert!(
            is_right(graph),
            "other facts, by {:?}, from:\n{text}",
            findings.files[0].understood
        ),
        Err(ref problem) => {
            assert!(
                problem.contains("do not settle") && !findings.fixes.is_empty(),
                "{problem}\n{text}"
            )
        }
    }
    findings.rows.kept > 0
}

#[test]
fn every_shape_gives_the_same_facts_or_a_question() {
    let mut outcomes = Vec::new();
    for seed in 0..200 {
        let mut random = seeded(seed);
        let facts = random_facts(&mut random);
        let iris = as_iris(&facts);
        let (things, table) = as_things(&facts);
        let separator = ["\t", ",", ";", "|"][seed as usize % 4];
        for text in
            [tables(&facts, separator), json_documents(&facts), graph_formats(&facts)].concat()
        {
            outcomes.push(comes_back("facts", text.as_bytes(), &facts));
        }
        outcomes.extend(
            rdf_documents(&iris).iter().map(|text| comes_back("facts", text.as_bytes(), &iris)),
        );
        outcomes.push(comes_back("facts", table.as_bytes(), &things));
        let plain = &tables(&facts, "\t")[0];
        outcomes.push(comes_back("net.sif", plain.as_bytes(), &facts));
        outcomes.push(comes_back(
            "kg.tgz",
            &gzip(&tar(&[("kg/train.txt", plain.as_bytes())])),
            &facts,
        ));
        let edges: Vec<Fact> = facts
            .iter()
            .map(|[subject, _, object]| [subject.clone(), "linked to".into(), object.clone()])
            .collect();
        let pairs = delimited(
            separator,
            "",
            edges.iter().map(|edge| vec![edge[0].clone(), edge[2].clone()]),
        );
        outcomes.push(comes_back("edges", pairs.as_bytes(), &edges));
    }
    let questions = outcomes.iter().filter(|&&was_read| !was_read).count();
    assert!(questions * 50 < outcomes.len(), "{questions} of {} were questions", outcomes.len());
}

/// Small samples of every shape, for the fuzz test to damage.
pub fn samples() -> Vec<String> {
    let facts = &random_facts(&mut seeded(1))[..3];
    [
        tables(facts, ","),
        json_documents(facts),
        graph_formats(facts),
        rdf_documents(&as_iris(facts)),
        vec![as_things(facts).1],
    ]
    .concat()
}
