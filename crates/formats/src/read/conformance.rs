//! The W3C's RDF 1.1 test suites, run through the same readers as users' files: `./run conformance
//! PATH`.

use super::tests::read_with;
use ketgraph_graph::Graph;
use oxrdf::dataset::CanonicalizationAlgorithm;
use oxrdf::vocab::rdf;
use oxrdf::{BlankNode, NamedNode, NamedNodeRef, NamedOrBlankNode, Triple};
use std::path::Path;

const BASE: &str = "https://w3c.github.io/rdf-tests/rdf/rdf11/rdf-turtle/";
const MANIFEST: &str = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";

/// Equal for graphs that differ only in the names of blank nodes.
fn canonical(graph: &Graph) -> oxrdf::Graph {
    let node = |label: &str| match label.strip_prefix("_:") {
        Some(name) => NamedOrBlankNode::from(BlankNode::new_unchecked(name)),
        None => NamedNode::new_unchecked(label).into(),
    };
    let facts = graph.train().iter().map(|&fact| graph.labels_of(fact));
    let mut canonical: oxrdf::Graph =
        facts.map(|[s, p, o]| Triple::new(node(s), NamedNode::new_unchecked(p), node(o))).collect();
    canonical.canonicalize(CanonicalizationAlgorithm::Unstable);
    canonical
}

/// A valid document without triples is no graph, but no syntax error either.
fn parse(folder: &Path, name: &str) -> Result<Option<Graph>, String> {
    match read_with(name, &std::fs::read(folder.join(name)).unwrap(), &format!("base={BASE}{name}"))
        .0
    {
        Err(problem) if problem.contains("holds no triples") => Ok(None),
        outcome => outcome.map(Some),
    }
}

#[test]
#[ignore = "needs the suites, in the folder that W3C_SUITES names"]
fn the_w3c_suites_pass() {
    let mut failures = Vec::new();
    for suite in ["rdf-n-triples", "rdf-n-quads", "rdf-turtle"] {
        let folder = Path::new(&std::env::var("W3C_SUITES").unwrap()).join(suite);
        let text = std::fs::read(folder.join("manifest.ttl")).unwrap();
        let manifest: oxrdf::Graph = oxttl::TurtleParser::new()
            .with_base_iri(BASE)
            .unwrap()
            .for_slice(&text)
            .map(Result::unwrap)
            .collect();
        let file_name = |term: oxrdf::TermRef| {
            term.to_string().trim_end_matches('>').rsplit('/').next().unwrap().to_owned()
        };
        let action = format!("{MANIFEST}action");
        let result = format!("{MANIFEST}result");
        let mut counts = [0; 3];
        for test in manifest.triples_for_predicate(NamedNodeRef::new_unchecked(&action)) {
            let name = file_name(test.object);
            let kind = manifest.object_for_subject_predicate(test.subject, rdf::TYPE).unwrap();
            let outcome = parse(&folder, &name);
            let expected = manifest
                .object_for_subject_predicate(test.subject, NamedNodeRef::new_unchecked(&result));
            let (group, passed) = match expected {
                _ if kind.to_string().contains("Negative") => (1, outcome.is_err()),
                None => (0, outcome.is_ok()),
                Some(expected) => {
                    let expected = parse(&folder, &file_name(expected))
                        .map(|graph| graph.as_ref().map(canonical));
                    (
                        2,
                        expected.is_ok()
                            && outcome.as_ref().ok().map(|graph| graph.as_ref().map(canonical))
                                == expected.ok(),
                    )
                }
            };
            counts[group] += usize::from(passed);
            failures.extend((!passed).then(|| format!("{name}: {:?}", outcome.err())));
        }
        println!(
            "{suite}: passed {} good, {} bad and {} with expected triples",
            counts[0], counts[1], counts[2]
        );
        assert!(counts[0] > 0 && counts[1] > 0);
    }
    assert!(failures.is_empty(), "{failures:#?}");
}
