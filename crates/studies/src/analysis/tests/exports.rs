//! What is saved loads back.

use super::*;
use ketgraph_formats::read::{Given, Source, read_graph};
use ketgraph_graph::reading::Findings;
use ketgraph_graph::{GraphBuilder, Split, Triple};

const OWL: &str = include_str!("../../../../../tests/files/parts.owl");

fn read(name: &str, text: &str, options: &str) -> (Graph, Findings) {
    let bytes = Box::new(|| Ok(text.as_bytes().to_vec()));
    let source = Source { name: name.into(), size: text.len() as u64, bytes };
    let options = (&Settings::of(options)).into();
    let mut findings = Findings::default();
    let graph = read_graph(vec![source], Given::Files, &options, &mut findings, SILENT).unwrap();
    (graph, findings)
}

fn shown(graph: &Graph) -> Vec<String> {
    let words = |fact: &Triple| {
        let subject = graph.entities.shown(fact.subject);
        let object = graph.entities.shown(fact.object);
        format!("{subject} {} {object}", graph.predicates.shown(fact.predicate))
    };
    graph.train().iter().map(words).collect()
}

#[test]
fn names_are_shown_while_exports_keep_the_ids() {
    let (graph, _) = read("parts.owl", OWL, "literals=drop");
    assert_eq!(shown(&graph), ["bolt subClassOf Q2"]);
    let mut analysis = Analysis::new(graph, Default::default());
    let mut export =
        |what| analysis.export(what, TableFormat::Json, &Config::of(""), SILENT).unwrap();
    let splits = export(Export::Splits);
    let project = export(Export::Project);
    assert!(splits.contains("http://e.example/Q1") && !splits.contains("bolt"));
    assert!(project.contains("\"version\":2"));
    assert_eq!(read("saved", &project, "").0, *analysis.graph());
    assert_eq!(shown(&analysis.graph().densest(2).unwrap()), ["bolt subClassOf Q2"]);
}

#[test]
fn exports_load_back_unchanged() {
    let labels = [
        "=1+1",
        "'=1",
        "-3",
        "<b>x</b>",
        "# a",
        "\"q\"",
        "a,b",
        "two\nlines",
        "a\tb",
        "007",
        "subject",
        "é\\",
    ];
    let mut builder = GraphBuilder::default();
    for (index, window) in labels.windows(3).enumerate() {
        builder.add(Split::ALL[index % 3], [window[0], window[1], window[2]]);
    }
    let mut analysis = Analysis::new(builder.finish().unwrap().0, Default::default());
    let settings = Settings::of("clock=4");
    for (what, format) in [
        (Export::Splits, TableFormat::Csv),
        (Export::Splits, TableFormat::Json),
        (Export::Project, TableFormat::Json),
    ] {
        let saved = analysis.export(what, format, &Config::from(&settings), SILENT).unwrap();
        let (graph, findings) = read("export", &saved, "");
        assert_eq!(graph, *analysis.graph());
        assert_eq!(
            Settings::saved_in(&findings),
            (what == Export::Project).then(|| settings.clone())
        );
    }
}
