use super::*;

const CHAIN: &[[&str; 3]] =
    &[["ann", "knows", "bob"], ["bob", "knows", "cy"], ["cy", "likes", "ann"]];

#[test]
fn ids_types_and_weights_beside_the_facts_are_named_and_ignored() {
    let cases = [
        ("f1,ann,knows,bob\nf2,bob,knows,cy\nf3,cy,likes,ann\n", "column 1"),
        (
            ":START_ID(P),:END_ID(P),:TYPE,since\nann,bob,knows,1\nbob,cy,knows,2\ncy,ann,likes,3\n",
            "“since”",
        ),
        (
            "relation,x_id,x_type,y_id,y_type\nknows,ann,P,bob,P\nknows,bob,P,cy,P\nlikes,cy,P,ann,P\n",
            "“x_type”",
        ),
        ("edge_id,from,to,label\n7,ann,bob,knows\n8,bob,cy,knows\n9,cy,ann,likes\n", "“edge_id”"),
    ];
    for (text, ignored) in cases {
        assert!(assert_reads(text, "", CHAIN).contains(ignored), "{text}");
    }
}

#[test]
fn a_header_with_unknown_names_is_told_from_the_rows_below() {
    assert_reads("0,1,2\nann,knows,bob\nbob,knows,cy\ncy,likes,ann\n", "", CHAIN);
    let rows = "ann,knows,bob\nbob,knows,cy\ncy,likes,ann\n".repeat(40);
    assert!(
        assert_reads(format!("who,does,what\n{rows}"), "", CHAIN).contains("taken as a header")
    );
}

#[test]
fn edge_lists_and_tables_of_things() {
    let edges = [["ann", "linked to", "bob"], ["bob", "linked to", "cy"]];
    for text in [
        "ann,bob\nbob,cy\n",
        "ann bob 0.5\nbob cy 2\n",
        "gene1\tgene2\tscore\nann\tbob\t0\nbob\tcy\t1\n",
    ] {
        assert!(assert_reads(text, "", &edges).contains("no column of predicates"));
    }
    assert_reads("source,target,weight\nann,bob,NaN\nbob,cy,1\n", "", &edges);
    assert_refuses("subject,predicate\nann,knows\nbob,knows\n", &["do not settle"]);
    assert_reads("partLabel,part,metal\nbolt,Q1,steel\n", "", &[["Q1", "metal", "steel"]]);
    let things = [["Peru", "capital", "Lima"], ["Peru", "people", "34"], ["Chile", "people", "20"]];
    assert!(
        assert_reads("name,capital,people\nPeru,Lima,34\nChile,,20\n", "", &things)
            .contains("row for each thing")
    );
    assert_reads(
        r#"{"Peru": {"capital": "Lima"}, "Chile": {"capital": "Santiago"}}"#,
        "",
        &[things[0], ["Chile", "capital", "Santiago"]],
    );
}

#[test]
fn close_readings_are_a_question_and_each_offer_gives_its_facts() {
    for text in [
        "source,target,colour\na,b,red\nb,c,red\n",
        "head,joins,tail\na,p,b\nb,p,c\n",
        "a\tp\tb\tc\nc\tp\ta\n",
        "x,y\nu,v\n",
    ] {
        let (refusal, findings) = read_with("facts", text.as_bytes(), "");
        assert!(
            refusal.unwrap_err().contains("do not settle") && !findings.fixes.is_empty(),
            "{text}"
        );
        for (fix, options) in findings.fixes.iter().zip(offers(&findings)) {
            let (graph, findings) = read_with("facts", text.as_bytes(), &options);
            assert!(
                graph.is_ok() && findings.files[0].first_facts.starts_with(&fix.first_facts),
                "{text}: {options}"
            );
        }
    }
}

#[test]
fn a_small_split_is_read_like_the_training_file() {
    let files: [(&str, &[u8]); 2] = [
        ("test.tsv", b"ann\tcy\tknows\n"),
        ("train.tsv", b"ann\tbob\tknows\nbob\tcy\tknows\ncy\tann\tlikes\n"),
    ];
    let graph = read_all(&files, "").0.unwrap();
    assert_eq!(graph.labels_of(graph.facts(Split::Test)[0]), ["ann", "knows", "cy"]);
}

#[test]
fn every_row_is_accounted_for_and_skipping_is_offered_only_if_most_are_good() {
    let rows = read_with(
        "facts",
        b"s,p,o,truth\na,p,b,1\na,p,b,1\nb,p,c,0\nc,,d,1\nd,p,a,1\n",
        "bad-rows=skip",
    )
    .1
    .rows;
    assert_eq!([rows.read(), rows.kept, rows.skipped(), rows.repeated], [5, 2, 2, 1]);
    assert!(read_with("facts", b"s,p,o\na,p,b\nc,,d\ne,,f\n", "").1.fixes.is_empty());
}

#[test]
fn archives_in_the_layouts_of_benchmarks() {
    let named: [(&str, &[u8]); 6] = [
        ("kg/README.md", b"About, this, graph"),
        ("kg/train.txt", b"Q1\tP1\tQ2\n"),
        ("kg/test.txt", b"Q2\tP1\tQ1\n"),
        ("kg/entity2text.txt", b"Q1\tAnn, a cook\nQ2\tBob\n"),
        ("kg/relation2text.txt", b"P1\tknows\n"),
        ("__MACOSX/kg/._train.txt", b"\0\x05"),
    ];
    let libkge: [(&str, &[u8]); 6] = [
        ("train.del", b"0\t0\t1\n"),
        ("test.del", b"1\t0\t0\n"),
        ("train_sample.del", b"0\t0\t0\n"),
        ("entity_ids.del", b"0\tAnn, a cook\n1\tBob\n"),
        ("relation_ids.del", b"0\tknows\n"),
        ("README.md", b""),
    ];
    for archive in [zip(&named), gzip(&tar(&named)), zip(&libkge)] {
        let (graph, findings) = read_with("kg", &archive, "");
        assert_eq!(shown(&graph.unwrap()), ["Ann, a cook knows Bob", "Bob knows Ann, a cook"]);
        assert!(
            findings.warnings[0].contains("README.md") && !findings.warnings[0].contains("MACOSX")
        );
    }
    let two = zip(&[("a/train.txt", b"a\tp\tb\n"), ("b/train.txt", b"c\tp\td\n")]);
    assert_eq!(offers(&read_with("two", &two, "").1), ["member=a", "member=b"]);
    assert_reads(two, "member=b", &[["c", "p", "d"]]);
    let gephi = read_all(
        &[("nodes.csv", b"Id,Label\n1,Ann\n"), ("edges.csv", b"Source,Target,Label\n1,2,knows\n")],
        "",
    );
    assert_eq!(shown(&gephi.0.unwrap()), ["Ann knows 2"]);
}

#[test]
fn mirrors_can_be_held_out_together() {
    let files: [(&str, &[u8]); 2] =
        [("train.txt", b"a\tp\tb\nb\tp\tc\n"), ("test.txt", b"b\tp\ta\na\tp\tc\n")];
    let findings = read_all(&files, "").1;
    assert!(findings.warnings[0].contains("1 of 2 test facts"));
    let graph = read_all(&files, &offers(&findings)[0]).0.unwrap();
    assert_eq!(Split::ALL.map(|split| graph.facts(split).len()), [1, 0, 3]);
}
