//! The formats of nodes and edges, lists in cells, comments, and what is refused by name.

use super::*;

pub struct Sample {
    pub text: &'static str,
    /// By name, with `|` between.
    facts: &'static str,
    /// The predicates that hold both ways.
    symmetric: Option<&'static str>,
}

const fn sample(text: &'static str, facts: &'static str) -> Sample {
    Sample { text, facts, symmetric: None }
}

const fn undirected(text: &'static str, facts: &'static str, symmetric: &'static str) -> Sample {
    Sample { text, facts, symmetric: Some(symmetric) }
}

pub const SAMPLES: [Sample; 23] = [
    sample(
        "Creator \"x\"\ngraph\n[ # note\n node [ id 1 label \"Zo&#235; &amp; R&D\" graphics [ x 1 ] ] node [ id 2 LabelGraphics [ text \"Bo\" ] ]\n edge [ source 1 target 2 label \"knows\" ] edge [ source 2 target 1 ] directed 1 ]",
        "Bo linked to Zoë & R&D|Zoë & R&D knows Bo",
    ),
    undirected(
        r#"<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" title="relation"><default>knows</default></attribute></attributes>
        <nodes><node id="a" label="Ann"/></nodes><edges><edge source="a" target="b"/>
        <edge source="b" target="c" type="undirected"><attvalues><attvalue for="0" value="weds"/></attvalues></edge></edges></graph></gexf>"#,
        "Ann knows b|b weds c",
        "weds",
    ),
    sample(
        "/* top */ strict digraph \"a b\" { node [shape=box]; edge [label=has]; a:p:n -> {b; c} -> d // end\n subgraph s { edge [label=\"is \" + \"in\"] e -> f [dir=back] }\n a [label=<<b>Ann</b>>]; x=y; -1.5 -> \"q\\\"\" }",
        "-1.5 has q\"|Ann has b|Ann has c|b has d|c has d|f is in e",
    ),
    undirected("graph { a -- b -- c [weight=2] }", "a linked to b|b linked to c", "all"),
    sample(
        "% top\n*Vertices 3\n1 \"Ann Lee\" 0.1 0.2 box\n2 Bo\n*Arcs\n1 2 1 relation \"owes\"\n2 3\n*Edgeslist\n1 3\n*Matrix :1 \"pays\"\n0 0 0\n2 0 0\n",
        "3 linked to Ann Lee|Ann Lee linked to 3|Ann Lee owes Bo|Bo linked to 3|Bo pays Ann Lee",
    ),
    sample(
        "%%MatrixMarket matrix coordinate real general\n2 3 3\n1 1 0.5\n2 3 -1\n2 2 0\n",
        "row 1 linked to column 1|row 2 linked to column 3",
    ),
    undirected(
        "%%MatrixMarket matrix array integer symmetric\n3 3\n0\n1\n0\n0\n4\n0\n",
        "2 linked to 1|3 linked to 2",
        "all",
    ),
    sample(
        "% bip posweighted\n1 1 3 1200000000\n2 1 1 1200000001\n",
        "left 1 linked to right 1|left 2 linked to right 1",
    ),
    sample(
        "a b {'weight': 2, 'relation': \"Ann's, too\"}\nb c {}\n",
        "a Ann's, too b|b linked to c",
    ),
    sample(
        "#run.py\n# GMT now\n# \na 2\nb {}\nc {'label': 'owes'}\nb 0\n",
        "a linked to b|a owes c",
    ),
    sample(
        "#run.py x\n# GMT now\n# \na b c\n#tag a\nc\n",
        "#tag linked to a|a linked to b|a linked to c",
    ),
    sample(
        "format-version: 1.2\n[Term]\nid: X:1\nname: leaf\nis_a: X:2 {a=\"b\"} ! organ\nrelationship: BFO:50 X:2\n[Term]\nid: X:3\nis_a: X:2\nis_obsolete: true\n[Typedef]\nid: BFO:50\nname: part of\nis_a: BFO:1\n",
        "leaf is_a X:2|leaf part of X:2",
    ),
    sample(
        "p\n\"(:P {name: O'Neil, Jr., age: 3})<-[:`OWES TO` {sum: 2}]-(:P {name: \"\"Bo (x\"\"})\"\n(:P {name: Cy})-[:PAYS]->(:P {name: Di})\n",
        "Bo (x OWES TO O'Neil, Jr.|Cy PAYS Di",
    ),
    sample(
        "Debts\np\n(:P {name: Al})-[:OWES]->(:P {name: Bo})\n \n(:P {name: Cy})-[:PAYS]->(:P {name: Di})\n",
        "Al OWES Bo|Cy PAYS Di",
    ),
    sample(
        r#"[{"n": {"identity": 0, "labels": ["P"], "properties": {"name": "Ann"}}, "r": {"identity": 1, "start": 0, "end": 1, "type": "OWES", "properties": {"name": "x"}}}]"#,
        "Ann OWES 1",
    ),
    undirected(
        r#"{"directed": false, "nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b", "relation": "r"}], []]}"#,
        "a r b",
        "all",
    ),
    sample(r#"{"a": [["p", "b"]], "b": [["q", "c"]]}"#, "a p b|b q c"),
    sample(
        r#"[{"s": "a", "p": "likes", "o": ["b", "c, d"], "vector": [0.5]}]"#,
        "a likes b|a likes c, d",
    ),
    sample(
        "name,genres\nx,\"['a', \"\"b's\"\"]\"\ny,['a']\nz,[]\n",
        "x genres a|x genres b's|y genres a",
    ),
    sample(
        "title,genres\nx,a|b\ny,b|c\nz,a\nw,c\n",
        "w genres c|x genres a|x genres b|y genres b|y genres c|z genres a",
    ),
    undirected(
        "Source,Target,Type\na,b,Ungerichtet\nb,c,Не ориентированное\nc,d,无向\n",
        "a linked to b|b linked to c|c linked to d",
        "all",
    ),
    sample("% made by hand\n%41,p,b\nb,p,c\n", "%41 p b|b p c"),
    undirected(
        "0 HEAD\n1 GEDC\n0 @K@ INDI\n1 NOTE bees\n0 hives\n0 @F@ FAM\n1 HUSB @H@\n1 WIFE @W@\n1 _STAT Never married\n1 CHIL @K@\n2 _FREL Step\n2 _MREL Natural\n",
        "H partner of W|H step-parent of K|W parent of K",
        "partner of",
    ),
];

#[test]
fn each_sample_gives_its_facts_and_directions() {
    for Sample { text, facts, symmetric } in SAMPLES {
        let (graph, findings) = read_with("file", text.as_bytes(), "");
        let graph = graph.unwrap_or_else(|problem| panic!("{text}: {problem}"));
        assert_eq!(
            (shown(&graph).join("|").as_str(), findings.symmetric.as_deref()),
            (facts, symmetric),
            "{text}"
        );
    }
}

#[test]
fn the_nodes_categories_are_offered_and_become_facts_with_one_switch() {
    let node = |id: usize| {
        format!(
            "node [ id {id} label \"n{id}\" club \"{}\" age {} color \"red\" ]",
            ["A", "B"][id % 2],
            id % 2
        )
    };
    let text =
        format!("graph [ {} edge [ source 0 target 1 ] ]", String::from_iter((0..4).map(node)));
    assert_eq!(offers(&read_with("file", text.as_bytes(), "").1), ["attributes=yes"]);
    let graph = read_with("file", text.as_bytes(), "attributes=yes").0.unwrap();
    assert_eq!(
        shown(&graph),
        ["n0 club A", "n0 linked to n1", "n1 club B", "n2 club A", "n3 club B"]
    );
}

#[test]
fn a_comma_that_is_part_of_a_name_raises_no_question() {
    let places = "name,born in\nAnn,\"Paris, Texas\"\nBo,\"Austin, Texas\"\nCy,\"Paris, France\"\nDi,\"Lyon, France\"\n";
    let (graph, findings) = read_with("file", places.as_bytes(), "");
    assert_eq!((graph.unwrap().train().len(), offers(&findings).len()), (4, 0));
}

#[test]
fn notes_give_their_links_and_their_fields() {
    let ann = "---\nauthor: \"[[bo]]\"\ntags: [a]\n---\nSee [[people/Cy#Life|him]], ![[map.png]] and `[[code]]`.\n- likes:: [[Tea]]\n```\n[[code]]\n```";
    let graph = read_all(
        &[("Ann.md", ann.as_bytes()), ("sub/Bo.md", b"[[Ann]]"), ("map.png", b"\x89PNG")],
        "",
    )
    .0
    .unwrap();
    assert_eq!(
        shown(&graph),
        ["Ann author Bo", "Ann likes Tea", "Ann linked to Cy", "Bo linked to Ann"]
    );
}

#[test]
fn comments_and_titles_are_counted() {
    let rows = read_with("file", b"# one\n% two\na\tp\tb\n#three\nb\tp\tc\n", "").1.rows;
    assert_eq!((rows.kept, rows.skipped(), rows.remarks), (2, 0, 3));
}

#[test]
fn what_is_not_read_is_named_with_the_way_to_convert_it() {
    let cases: [(&[u8], [&str; 2]); 6] = [
        (b"// load\nMERGE (a:Tree {name: 'Elm'});", ["Cypher", "apoc.export"]),
        (b"PAR1\x15\x04", ["Parquet", "read_parquet"]),
        (b"\x80\x04\x95", ["pickle", "write_graphml"]),
        (b"<?xml version=\"1.0\"?>\n<Ontology>", ["OWL/XML", "Turtle"]),
        (b"Prefix(:=<a:>)\nOntology()", ["functional", "Turtle"]),
        (b">>graph6<<A_", ["graph6", "NetworkX"]),
    ];
    for (bytes, parts) in cases {
        assert_refuses(bytes, &parts);
        assert!(read_with("file", bytes, "").1.fixes.is_empty());
    }
}

#[test]
fn a_fault_is_named_with_its_line_and_nesting_has_its_limit() {
    assert_refuses("graph [\nnode [ id 1\nlabel \"a ]\n]", &["line 3", "quote"]);
    assert_refuses("digraph {\na -> \n}", &["line 3", "name"]);
    assert_refuses("graph [ ".repeat(MOST_DEPTH + 1), &["nests deeper"]);
    assert_refuses(format!("graph {}", "{".repeat(100_000)), &["nests deeper"]);
}

#[test]
fn triples_are_offered_where_no_predicate_repeats() {
    let row = |place: usize| format!("e{}\tp{place}\te{}\n", place % 90, place * 7 % 83);
    let table: String = (0..300).map(row).collect();
    let fixes = read_with("file", table.as_bytes(), "").1.fixes;
    assert!(fixes.iter().any(|fix| fix.first_facts[1] == ["e1", "p1", "e7"]));
}
