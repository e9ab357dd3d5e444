use super::*;

pub const OWL: &str = include_str!("../../../../../tests/files/parts.owl");

#[test]
fn nodes_give_their_names() {
    let texts = [
        r#"{"nodes": [{"name": "Ann"}, {"name": "Bob"}], "links": [{"source": 0, "target": 1, "type": "knows"}]}"#,
        r#"{"elements": {"nodes": [{"data": {"id": "a", "name": "Ann"}}], "edges": [{"data": {"source": "a", "target": "Bob", "interaction": "knows"}}]}}"#,
        r#"<graphml><key id="n" for="node" attr.name="name"/><key id="r" for="edge" attr.name="relation"><default>knows</default></key>
           <graph><node id="a"><data key="n">Ann</data></node><edge source="a" target="Bob"/></graph></graphml>"#,
        "s,sLabel,p,pLabel,o\nQ1,Ann,P1,knows,Bob\n",
    ];
    for text in texts {
        assert_eq!(
            shown(&read_with("graph", text.as_bytes(), "").0.unwrap()),
            ["Ann knows Bob"],
            "{text}"
        );
    }
}

#[test]
fn a_fault_costs_its_line_or_its_statement() {
    let line = |number| {
        if number == 2 {
            "<a:s> <a:p> \"open .\n".into()
        } else {
            format!("<a:s{number}> <a:p> \"{number}\" .\n")
        }
    };
    let rows =
        read_with("pasted", (0..1000).map(line).collect::<String>().as_bytes(), "bad-rows=skip")
            .1
            .rows;
    assert_eq!((rows.kept, rows.bad), (999, 1));
    let rows = read_with(
        "pasted",
        b"<a:s> <a:p> <a:1> .\n<a:s> <a:p> <a:2>\n<a:s> <a:p> <a:3> .\n",
        "bad-rows=skip",
    )
    .1
    .rows;
    assert_eq!((rows.kept, rows.bad), (2, 1));
    let turtle = "@prefix : <a:> .\n:a :p :b .\n:b :p \"open ;\n  :q :c .\n:c :p \"x\" .\n";
    assert!(
        assert_reads(turtle, "bad-rows=skip", &[["a:a", "a:p", "a:b"], ["a:c", "a:p", "\"x\""]])
            .contains("2 lines in all")
    );
    assert_refuses("p(a, b).\nq(X, Y) :- p(X, Y).\n", &["line 2", "no fact like"]);
}
