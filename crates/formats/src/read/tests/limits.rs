use super::*;

#[test]
fn nothing_outside_the_file_is_fetched() {
    assert_refuses(
        r#"{"@context": "https://context.example/", "@id": "a:b", "name": "x"}"#,
        &["never fetches"],
    );
    let external =
        r#"<!DOCTYPE rdf:RDF [<!ENTITY outside SYSTEM "other.txt">]><rdf:RDF>&outside;</rdf:RDF>"#;
    assert_refuses(external, &["“outside”", "never fetched"]);
}

#[test]
fn swelling_and_nesting_are_refused() {
    let level =
        |level: usize| format!("<!ENTITY e{} \"{}\">", level + 1, format!("&e{level};").repeat(10));
    let levels: String = (0..30).map(level).collect();
    assert_refuses(
        format!("<!DOCTYPE rdf:RDF [<!ENTITY e0 \"ha\">{levels}]><rdf:RDF/>"),
        &["would swell"],
    );
    for (start, level) in
        [("<rdf:RDF>", "<a>"), ("<graphml>", "<a>"), ("{\"@graph\":", "["), ("[\"a\",", "[")]
    {
        assert_refuses(format!("{start}{}", level.repeat(100_000)), &["128 levels"]);
    }
}

#[test]
fn a_context_may_not_chain_or_swell_without_limit() {
    let chain: String =
        (0..5000).map(|term| format!("\"t{term}\": \"t{}:x\",", term + 1)).collect();
    assert_refuses(
        format!(r#"{{"\u0040context": {{{chain} "t5000": "a:"}}, "@id": "a:b", "t0": "x"}}"#),
        &["128 levels"],
    );
    let long = "x".repeat(500_000);
    let uses = "\"p:x\",".repeat(2000);
    assert_refuses(
        format!(r#"{{"@context": {{"p": "a:{long}/"}}, "@type": [{uses} "p:y"]}}"#),
        &["would swell"],
    );
}

#[test]
fn a_sheet_may_not_repeat_its_cells_without_limit() {
    let content = r#"<table><table-row number-rows-repeated="900000"><table-cell value="1" number-columns-repeated="900"/>"#;
    assert_refuses(
        zip(&[("META-INF/manifest.xml", b""), ("content.xml", content.as_bytes())]),
        &["limit of 256 MiB"],
    );
}

#[test]
fn the_size_limit_counts_over_all_members() {
    let comment = format!("# {}\n", "x".repeat((1 << 14) - 3));
    let part = gzip(comment.repeat(64).as_bytes()).repeat(130);
    assert_refuses(
        tar(&[
            ("train.txt.gz", &[gzip(b"a,p,b\n"), part.clone()].concat()),
            ("test.txt.gz", &part),
        ]),
        &["limit of 256 MiB"],
    );
    assert_refuses(&tar(&[("train.txt", CLEAN.as_bytes())])[..530], &["cut short"]);
    assert_refuses(
        zip(&[("inner.zip", &zip(&[("a.csv", b"a,p,b")]))]),
        &["inside another archive"],
    );
}
