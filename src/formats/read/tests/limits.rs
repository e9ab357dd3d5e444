use super::*;

#[test]
fn nothing_outside_the_file_is_fetched() {
    assert_refuses(r#"{"@context": "https://context.example/", "@id": "a:b", "name": "x"}"#, &["never fetches"]);
    let external = r#"<!DOCTYPE rdf:RDF [<!ENTITY outside SYSTEM "other.txt">]><rdf:RDF>&outside;</rdf:RDF>"#;
    assert_refuses(external, &["“outside”", "never fetched"]);
}

#[test]
fn swelling_and_nesting_are_refused() {
    let level = |level: usize| format!("<!ENTITY e{} \"{}\">", level + 1, format!("&e{level};").repeat(10));
    let levels: String = (0..30).map(level).collect();
    assert_refuses(format!("<!DOCTYPE rdf:RDF [<!ENTITY e0 \"ha\">{levels}]><rdf:RDF/>"), &["would swell"]);
    for (start, level) in [("<rdf:RDF>", "<a>"), ("<graphml>", "<a>"), ("{\"@graph\":", "["), ("[\"a\",", "[")] {
        assert_refuses(format!("{start}{}", level.repeat(100_000)), &["128 levels"]);
    }
}

#[test]
fn the_size_limit_counts_over_all_members() {
    let part = gzip(&vec![b'\n'; 1 << 20]).repeat(130);
    assert_refuses(
        tar(&[("train.txt.gz", &[gzip(b"a,p,b\n"), part.clone()].concat()), ("test.txt.gz", &part)]),
        &["limit of 256 MiB"],
    );
    assert_refuses(&tar(&[("train.txt", CLEAN.as_bytes())])[..530], &["cut short"]);
    assert_refuses(zip(&[("inner.zip", &zip(&[("a.csv", b"a,p,b")]))]), &["inside another archive"]);
}
