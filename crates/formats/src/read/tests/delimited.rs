use super::*;

#[test]
fn encodings_and_line_ends() {
    assert_eq!(assert_reads(CLEAN, "", FACTS), "");
    for text in [
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.trim_end().into(),
    ] {
        assert_reads(&text, "", FACTS);
        assert_reads(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), "", FACTS);
        assert_reads(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), "", FACTS);
    }
    assert!(
        assert_reads(encoding_rs::WINDOWS_1252.encode(CLEAN).0, "", FACTS).contains("Windows-1252")
    );
    let legacy = [
        (encoding_rs::WINDOWS_1251, ["болт", "подходит к", "гайка"]),
        (encoding_rs::SHIFT_JIS, ["ボルト", "に合う", "ナット"]),
        (encoding_rs::GBK, ["北京", "是首都", "中华人民共和国"]),
        (encoding_rs::EUC_KR, ["서울", "수도이다", "대한민국"]),
        (encoding_rs::WINDOWS_1250, ["Łódź", "leży koło", "Częstochowa"]),
    ];
    for (encoding, fact) in legacy {
        assert!(
            assert_reads(encoding.encode(&(fact.join(";") + "\n")).0, "", &[fact])
                .contains("not UTF-8")
        );
    }
    assert_reads(encoding_rs::MACINTOSH.encode(CLEAN).0, "encoding=macintosh", FACTS);
    assert_refuses(
        [CLEAN.as_bytes(), b"caf\xe9\tis\topen\n"].concat(),
        &["mixes encodings", "line 4"],
    );
}

#[test]
fn every_separator_with_clutter_round_the_facts() {
    for separator in ["\t", ",", ";", "|"] {
        for text in [
            CLEAN.replace('\n', "\n\n \n\t\t\n"),
            CLEAN.replace('\n', "\t\t\n"),
            CLEAN.replace('\t', "  \t "),
            format!("My café\t\t\n\nsubject\tpredicate\tobject\n{CLEAN}"),
            format!("Menu\texported\t2024\nsubject\tpredicate\tobject\n{CLEAN}"),
            format!("sep=\t\n{CLEAN}"),
            format!("# one, two, three; four; \"five\n#note\n{CLEAN}# end\n"),
            format!("# subject\tpredicate\tobject\n{CLEAN}"),
            CLEAN.lines().map(|line| format!("\t{line}\n")).collect(),
            CLEAN.lines().map(|line| format!("\"{}\"\n", line.replace('\t', "\"\t \""))).collect(),
        ] {
            assert_reads(text.replace('\t', separator), "", FACTS);
        }
    }
    assert_reads(CLEAN.replace("goes with", "\"goes with\"").replace('\t', "   "), "", FACTS);
    assert_reads("#tag\tabout\trust\n", "", &[["#tag", "about", "rust"]]);
    assert_reads("#tag\tabout\trust\na\tp\tb\n", "", &[["#tag", "about", "rust"], ["a", "p", "b"]]);
    assert_reads(
        "#source\ttarget\na\tb\nb\tc\n",
        "",
        &[["a", "linked to", "b"], ["b", "linked to", "c"]],
    );
    assert_reads(
        "Rome, Italy;near;Naples, Italy\n",
        "",
        &[["Rome, Italy", "near", "Naples, Italy"]],
    );
}

#[test]
fn headers_are_taken_by_name() {
    for header in [
        "subject\tpredicate\tobject",
        "HEAD\tRelation\ttail",
        "s\tp\to",
        "?subject\t?predicate\t?object",
    ] {
        assert_eq!(assert_reads(format!("{header}\n{CLEAN}"), "", FACTS), "");
    }
    assert_reads("Source,Target,Relation\na,b,p\n", "", &[["a", "p", "b"]]);
    assert_reads("object,subject,predicate\nb,a,p\n", "", &[["a", "p", "b"]]);
    for numbered in [
        ",subject,predicate,object\n0,a,p,b\n1,b,p,c\n",
        "subject,predicate,object\n1,a,p,b\n2,b,p,c\n",
        "1,a,p,b\n2,b,p,c\n",
    ] {
        assert_reads(numbered, "", &[["a", "p", "b"], ["b", "p", "c"]]);
    }
    assert_reads("subject,predicate,object\n", "header=no", &[["subject", "predicate", "object"]]);
    let unfamiliar = format!("Place\tRelationship\tThing\n{CLEAN}");
    assert!(assert_reads(unfamiliar, "", FACTS).contains("taken as a header"));
}

#[test]
fn subject_object_predicate_is_told_from_the_values() {
    let text = "ann\tbob\tknows\nbob\tcy\tknows\ncy\tann\tlikes\n";
    let expected = [["ann", "knows", "bob"], ["bob", "knows", "cy"], ["cy", "likes", "ann"]];
    assert!(assert_reads(text, "", &expected).contains("the predicate column 3"));
    for columns in ["sop", "1,3,2", "subject,object,predicate"] {
        assert_eq!(assert_reads(text, &format!("columns={columns}"), &expected), "");
    }
}

#[test]
fn labels_are_exactly_as_typed() {
    let facts =
        ["nan", "NA", "null", "true", "007", "7", "1.0", "10280", "<b>x</b>", "=1+1", "'=1", "[1]"]
            .map(|label| [label, "is", label]);
    for start in 0..facts.len() {
        let text: String = facts[start..].iter().map(|fact| fact.join(",") + "\n").collect();
        assert_reads(text, "", &facts[start..]);
    }
    assert_reads(
        "\"Washington, D.C.\",capital of,USA\n",
        "",
        &[["Washington, D.C.", "capital of", "USA"]],
    );
}

#[test]
fn an_unmatched_quote_is_a_character() {
    let facts = [
        ["\"Heroes", "by", "Bowie"],
        ["Low", "is", "LP"],
        ["single", "is", "12\""],
        ["12\" single", "has", "\"A\" side"],
        ["\"x", "is", "7\""],
    ];
    assert_reads(facts.map(|fact| fact.join("\t")).join("\n"), "", &facts);
    assert_reads("\"Heroes,by,Bowie\nLow,by,Bowie\n", "", &[facts[0], ["Low", "by", "Bowie"]]);
    assert_reads("\"12\"\" single\"\tis\tvinyl\n", "", &[["12\" single", "is", "vinyl"]]);
    assert!(
        assert_reads("a,says,\"one\ntwo\"\n", "", &[["a", "says", "one\ntwo"]])
            .contains("several lines")
    );
}

#[test]
fn composed_forms_merge_and_cases_do_not() {
    assert!(
        assert_reads(format!("{CLEAN}cafe\u{301}\tserves\tcake\n"), "", FACTS)
            .contains("1 duplicate fact")
    );
    assert!(assert_reads("Rome,is,rome\n", "", &[["Rome", "is", "rome"]]).contains("only by case"));
}

#[test]
fn a_fourth_column_is_ignored_unless_it_tells_the_truth() {
    let both = [["a", "p", "b"], ["b", "p", "c"]];
    for [first, second] in [["0.5", "0"], ["2024-01-01", "2024-01-02"], ["1", "1"]] {
        assert!(
            assert_reads(format!("a,p,b,{first}\nb,p,c,{second}\n"), "", &both).contains("ignored")
        );
    }
    for [yes, no] in [["1", "0"], ["TRUE", "false"], ["1.0", "0.0"], ["1", "-1"]] {
        let text = format!("a,p,b,{yes}\nb,p,c,{no}\n");
        assert!(assert_reads(&text, "", &both[..1]).contains("left out as false: 1 row"));
        assert_reads(&text, "truth=ignore", &both);
    }
    assert_reads(format!("{}b,p,c,0\n", "a,p,b,1\n".repeat(5000)), "", &both[..1]);
    assert_refuses("a,p,b,1\nb,p,c,0\nc,p,d,maybe\n", &["line 3", "neither true nor false"]);
}

#[test]
fn bad_rows_are_named_or_skipped_and_counted() {
    let text = format!("{CLEAN}\nonly\ttwo\nx\t\ty\n");
    assert_refuses(&text, &["line 5", "2 fields", "only\\ttwo"]);
    assert!(assert_reads(&text, "bad-rows=skip", FACTS).contains("skipped 2 bad rows"));
    assert_refuses("a,p,b\r\nx,,y\r\n", &["line 2", "empty predicate", "x,,y"]);
    assert_refuses("a,p,b\nb,p,c\nWashington, D.C.,capital of,USA\n", &["line 3", "4 fields"]);
    assert_refuses("Paris capital of France\n", &["line 1", "4 fields"]);
    assert_refuses("New York,United States of America\n", &["do not settle"]);
}

#[test]
fn a_flag_with_another_name_is_not_taken_for_the_truth() {
    let both = [["a", "p", "b"], ["b", "p", "c"]];
    let file = |name: &str| format!("subject,predicate,object,{name}\na,p,b,True\nb,p,c,False\n");
    for name in ["is_true", "Valid", "label"] {
        assert!(
            assert_reads(file(name), "", &both[..1])
                .contains(&format!("column “{name}” is a truth column"))
        );
    }
    assert_refuses(file("negated"), &["column “negated”", "which rows are facts"]);
    assert_eq!(read_with("facts", file("is_test").as_bytes(), "").1.fixes.len(), 3);
    for (choice, expected) in [("use", &both[..1]), ("invert", &both[1..]), ("ignore", &both[..])] {
        assert_reads(file("negated"), &format!("truth={choice}"), expected);
    }
    assert_reads("s,p,o,label\na,p,b,positive\nb,p,c,negative\n", "", &both[..1]);
}

#[test]
fn tables_and_tuples_as_other_programs_print_them() {
    for text in [
        ",0,1,2\n0,a,p,b\n1,b,p,c\n",
        "| s | p | o |\n|---|:--|---|\n| a | p | b |\n| b | p | c |\n",
        "| who | how | whom |\n|---|---|---|\n| a | p | b |\n| b | p | c |\n",
        "(a, p, b)\n(b, p, c)\n",
        "('a', 'p', 'b'),\n(\"b\", \"p\", \"c\"),\n",
        "source,from,relation,to\nwiki,a,p,b\nwiki,b,p,c\n",
    ] {
        assert_reads(text, "", &[["a", "p", "b"], ["b", "p", "c"]]);
    }
    assert_reads("(a, p, b, 1)\n(b, p, c, 0)\n", "", &[["a", "p", "b"]]);
    assert_reads("a,p,b\n--,--,--\n", "", &[["a", "p", "b"], ["--", "--", "--"]]);
    assert_reads("(1) Ceres,near,Mars (planet)\n", "", &[["(1) Ceres", "near", "Mars (planet)"]]);
    assert_refuses("(a, p, b)\n(b, p, )\n", &["line 2", "empty object"]);
    let graph =
        read_with("facts", b"?s\t?p\t?o\n<http://e.example/a>\t<http://e.example/p>\tb\n", "")
            .0
            .unwrap();
    assert_eq!(graph.entities.whole(graph.entity("a").unwrap()), "<http://e.example/a>");
}
