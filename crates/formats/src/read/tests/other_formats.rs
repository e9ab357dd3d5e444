use super::*;

#[test]
fn what_holds_no_facts_is_named() {
    let cases: [(&[u8], &str); 8] = [
        (b"", "empty"),
        (b"\n \n", "empty"),
        (b"subject,predicate,object\n", "only a header"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\x89PNG\r\n", "PNG image"),
        (b"<!DOCTYPE html>", "web page"),
        (b"\x01\x02\x03\0\0\x04\x05", "binary"),
        (b"[]", "empty"),
    ];
    for (bytes, kind) in cases {
        assert_refuses(bytes, &[kind, "Accepted are"]);
    }
}

#[test]
fn json_as_arrays_or_objects_whole_or_by_line() {
    let expected = [["a", "p", "1.0"], ["b", "p", "7"]];
    for text in [
        r#"[["a", "p", 1.0], ["b", "p", 7]]"#,
        "[\"a\", \"p\", 1.0]\n\n[\"b\", \"p\", \"7\"]",
        r#"{"nodes": [], "triples": [{"head": "a", "relation": "p", "tail": 1.0}, {"tail": 7, "head": "b", "relation": "p"}]}"#,
        "{\"s\":\"a\",\"p\":\"p\",\"o\":1.0,\"true\":true}\n{\"s\":\"b\",\"p\":\"p\",\"o\":7,\"true\":true}\n{\"s\":\"c\",\"p\":\"p\",\"o\":1,\"true\":false}",
    ] {
        assert_reads(text, "", &expected);
    }
    assert_refuses("[\"a\",\"p\",\"b\"]\n[\"a\",\"p\"", &["line 2", "not a JSON array"]);
    assert_refuses(r#"[["a", "p", "b"], ["a", null, "b"]]"#, &["item 2", "empty predicate"]);
    assert_refuses(r#"[{"who": "a", "how": "p", "whom": "b"}]"#, &["do not settle"]);
    assert_refuses(r#"[["a", "p", "b"],"#, &["not valid JSON", "line 1"]);
}

#[test]
fn rdf_is_known_by_its_content() {
    let expected = [
        ["http://e.example/a", "http://e.example/p", "http://f.example/a"],
        ["_:x", "http://e.example/p", "\"1\"@en"],
    ];
    let triples = "<http://e.example/a> <http://e.example/p> <http://f.example/a> .\n_:x <http://e.example/p> \"1\"@en .\n";
    assert_reads(triples, "", &expected);
    assert!(
        assert_reads(triples.replace(" .", " <http://e.example/g> ."), "", &expected)
            .contains("graph names")
    );
    assert_reads(
        "@prefix : <http://e.example/> .\n:a :p <http://f.example/a> .\n_:x :p '1'@en .",
        "",
        &expected,
    );
    assert!(
        assert_reads(triples, "literals=drop", &expected[..1]).contains("1 fact with a literal")
    );
    assert_refuses(format!("{triples}<http://e.example/a> oops .\n"), &["line 3", "oops"]);
    let anonymous = || read_with("a.ttl", b"[] <p> [ <q> [] ] .", "").0.unwrap();
    assert_eq!((anonymous(), anonymous().entities.count()), (anonymous(), 3));
    assert_reads("<Ulm>\t<in>\t<Germany>\n", "", &[["<Ulm>", "<in>", "<Germany>"]]);
}

#[test]
fn workbooks_and_gzip() {
    let expected = [
        FACTS,
        &[["cake", "costs", "10280"], ["cake", "baked on", "2024-03-01"], ["007", "is", "1.5"]],
    ]
    .concat();
    assert!(assert_reads(WORKBOOK, "", &expected).contains("only “Facts” is read"));
    assert_reads(gzip(WORKBOOK), "sheet=Other", &[["a", "p", "b"]]);
    assert_reads(include_bytes!("../../../../../tests/files/clean.xls"), "", FACTS);
    assert_reads(include_bytes!("../../../../../tests/files/clean.ods"), "", FACTS);
    assert_reads([gzip(CLEAN.as_bytes()), vec![0; 512]].concat(), "", FACTS);
    assert_refuses(&gzip(CLEAN.as_bytes())[..30], &["gzip", "cut short"]);
}

#[test]
fn limits_count_after_decompression_and_before_reading() {
    assert_refuses(gzip(&vec![b'a'; 1 << 20]).repeat(257), &["limit of 256 MiB"]);
    assert_refuses("a b c\n".repeat(MOST_FACTS + 2000), &["5,000,000 facts"]);
    let huge =
        Source { name: "huge".into(), size: 1 << 40, bytes: Box::new(|| panic!("it was read")) };
    assert!(
        read_graph(
            vec![huge],
            Given::Files,
            &(&settings::Settings::default()).into(),
            &mut Findings::default(),
            SILENT
        )
        .is_err()
    );
}

#[test]
fn files_go_to_the_splits_that_their_names_declare() {
    let files: [(&str, &[u8]); 3] =
        [("kg_test.tsv", b"a\tp\tz\n"), ("train.csv", b"a,p,b\nb,p,c\n"), ("dev.txt", b"")];
    let (graph, findings) = read_all(&files, "");
    assert_eq!(Split::ALL.map(|split| graph.as_ref().unwrap().facts(split).len()), [2, 0, 1]);
    assert!(findings.warnings[1].contains("unseen in training: 1 test fact"));

    let more: [(&str, &[u8]); 2] = [("test_neg.txt", b"c\tp\ta\n"), ("test2.txt", b"a\tp\tc\n")];
    let (graph, findings) = read_all(&[&files[..], &more].concat(), "");
    assert_eq!(graph.unwrap().facts(Split::Test).len(), 2);
    assert!(
        findings.warnings[0].contains("joined")
            && findings.warnings[1].starts_with("test_neg.txt: left out")
    );
}

#[test]
fn a_version_1_project_opens_and_a_later_one_is_refused() {
    let saved = include_str!("../../../../../tests/files/version-1.ketgraph.json");
    let (graph, findings) = read_with("saved", saved.as_bytes(), "");
    assert_eq!(Split::ALL.map(|split| graph.as_ref().unwrap().facts(split).len()), [3, 1, 1]);
    assert_eq!(settings::Settings::saved_in(&findings).unwrap().text(&settings::SUBJECT), "tea");
    assert_refuses(saved.replace("\"version\": 1", "\"version\": 99"), &["version 99"]);
    assert_refuses(saved.replace("[3, 0, 1]", "[9, 0, 1]"), &["damaged"]);
}

#[test]
fn rdf_is_read_to_the_letter() {
    let graph = read_with("a.ttl", b"<http://e.example/s> <http://e.example/p> '''\r''' .\n", "")
        .0
        .unwrap();
    assert_eq!(graph.labels_of(graph.train()[0])[2], "\"\\r\"");
    let (refusal, findings) =
        read_with("a.nt", b"@prefix : <http://e.example/> .\n:s :p :o .\n", "");
    assert!(refusal.unwrap_err().contains("line 1"));
    assert!(findings.fixes.iter().any(|fix| fix.options[0].1 == "turtle"));
}
