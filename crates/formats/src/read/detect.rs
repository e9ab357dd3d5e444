//! Which format a text is in. Clear content outweighs the name.

use super::network::{dot, gml, konect, matrix_market, neo4j_table, networkx, obo, pajek};
use super::problem::{Problem, ReadResult};
use super::{gedcom, json, openke, prolog, sparql, turtle, unread, xml};
use ketgraph_graph::reading::Format;

const SAMPLE_LINES: usize = 50;
/// An XML root and its namespaces lie within these.
const OPENING_BYTES: usize = 8192;
const RDF_NAMESPACE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const ANY_BASE: &str = "file:///";

pub fn format(name: &str, text: &str) -> ReadResult<Format> {
    let lines: Vec<&str> = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !json::is_comment(line))
        .take(SAMPLE_LINES)
        .collect();
    let name = name.to_lowercase();
    let ending = name.trim_end_matches(".gz").rsplit('.').next();
    let named = match ending {
        Some("trig") => Some(Format::TriG),
        Some("nt") => Some(Format::NTriples),
        Some("nq") => Some(Format::NQuads),
        Some("ttl" | "n3") => Some(Format::Turtle),
        _ => None,
    };
    let Some(&first) = lines.first() else { return Ok(named.unwrap_or(Format::Delimited)) };
    if let Some(format) = markup(text.trim_start(), first)? {
        return Ok(format);
    }
    unread::refuse_by_lines(&lines)?;
    if let Some(format) = network(text, &lines).filter(|_| named.is_none()) {
        return Ok(format);
    }
    let objects =
        lines.iter().filter(|line| line.starts_with("{\"") && line.ends_with('}')).count();
    if 2 * objects >= lines.len() && !first.starts_with(['{', '[']) {
        return Ok(Format::JsonLines);
    }
    if looks_like_json(&lines) {
        let whole_value = serde_json::from_str::<serde::de::IgnoredAny>(first).is_ok();
        let one_a_line = whole_value && lines.len() > 1
            || ending == Some("jsonl")
                && first != "["
                && lines.len() > 1
                && lines[1].starts_with(['[', '{']);
        let whole = if ending == Some("jsonld") { Format::JsonLd } else { Format::Json };
        return Ok(if one_a_line { Format::JsonLines } else { whole });
    }
    let has_directive = ["@prefix", "@base", "prefix ", "base "]
        .iter()
        .any(|word| starts_with_any_case(first, word))
        && first.contains('<');
    let ends_a_statement = lines.iter().any(|line| line.ends_with('.') || line.contains(". #"));
    let plain_table = !ends_a_statement
        && lines.iter().all(|line| !line.contains('<') && line.matches(['\t', ',']).count() >= 2);
    Ok(match named {
        Some(format) if !plain_table => format,
        _ if (has_directive || starts_with_rdf_term(first) || first.ends_with("> {"))
            && has_graph_blocks(text) =>
        {
            Format::TriG
        }
        _ if has_directive => Format::Turtle,
        _ if ends_a_statement && starts_with_rdf_term(first) => plain_rdf(&lines, text),
        _ if gedcom::is_one(&lines) => Format::Gedcom,
        _ if sparql::is_tsv(text) => Format::SparqlResults,
        _ if prolog::is_one(&lines) => Format::Prolog,
        _ if openke::is_one(&lines) || name.ends_with("2id.txt") && lines == ["0"] => {
            Format::OpenKe
        }
        _ if ending == Some("sif") => Format::Sif,
        _ => Format::Delimited,
    })
}

fn network(text: &str, lines: &[&str]) -> Option<Format> {
    Some(match lines[0] {
        first if matrix_market::is_one(first) => Format::MatrixMarket,
        first if konect::is_one(first) => Format::Konect,
        _ if gml::is_one(text) => Format::Gml,
        _ if dot::is_one(text) => Format::Dot,
        _ if pajek::is_one(lines) => Format::Pajek,
        _ if obo::is_one(lines) => Format::Obo,
        _ if networkx::is_one(lines) => Format::NetworkX,
        _ if neo4j_table::is_one(lines) => Format::Neo4jTable,
        _ => return None,
    })
}

fn starts_with_any_case(text: &str, start: &str) -> bool {
    text.get(..start.len()).is_some_and(|found| found.eq_ignore_ascii_case(start))
}

/// None if it is neither XML nor HTML.
fn markup(text: &str, first: &str) -> ReadResult<Option<Format>> {
    let opens = |tags: &[&str]| {
        tags.iter().any(|tag| starts_with_any_case(first, tag)) && first.matches('\t').count() < 2
    };
    let opening = &text[..text.floor_char_boundary(OPENING_BYTES)];
    let declares_rdf = text.starts_with('<')
        && opening.contains("xmlns")
        && opening.contains(RDF_NAMESPACE)
        && !starts_with_rdf_term(first);
    if !declares_rdf
        && !opens(&[
            "<?xml",
            "<!DOCTYPE",
            "<!--",
            "<html>",
            "<html ",
            "<svg ",
            "<rdf:RDF",
            "<graphml",
            "<gexf",
            "<graph ",
            "<Ontology ",
            "<sparql",
        ])
    {
        return Ok(None);
    }
    let kind = match xml::root(text).unwrap_or_default().to_lowercase().as_str() {
        "rdf" => return Ok(Some(Format::RdfXml)),
        "graphml" => return Ok(Some(Format::GraphMl)),
        "sparql" => return Ok(Some(Format::SparqlResults)),
        "gexf" => return Ok(Some(Format::Gexf)),
        "ontology" => return Err(Problem::Unread(unread::OWL_XML)),
        "graph" => return Err(Problem::Unread(unread::XGMML)),
        "svg" => "an SVG image",
        "html" => "a web page (HTML)",
        _ if opens(&["<!doctype html"]) => "a web page (HTML)",
        // A document about one thing may have that thing for its root.
        _ if declares_rdf => return Ok(Some(Format::RdfXml)),
        _ => "XML, but neither RDF/XML nor GraphML nor GEXF",
    };
    Err(Problem::OtherKind(kind))
}

fn is_good_turtle(text: &str) -> bool {
    oxttl::TurtleParser::new()
        .with_base_iri(ANY_BASE)
        .is_ok_and(|parser| parser.for_slice(text).all(|triple| triple.is_ok()))
}

/// Turtle may have braces only in its strings and comments, and so the parsers decide.
fn has_graph_blocks(text: &str) -> bool {
    let is_trig = || {
        oxttl::TriGParser::new()
            .with_base_iri(ANY_BASE)
            .is_ok_and(|parser| parser.for_slice(text).all(|quad| quad.is_ok()))
    };
    text.contains('{') && !is_good_turtle(text) && is_trig()
}

/// JSON opens with brackets and then a string or a number; a label such as `[draft]` does not.
fn looks_like_json(lines: &[&str]) -> bool {
    let mut symbols = lines
        .iter()
        .flat_map(|line| line.chars())
        .filter(|symbol| !symbol.is_whitespace())
        .peekable();
    let depth = std::iter::from_fn(|| symbols.next_if(|symbol| "[{".contains(*symbol))).count();
    match symbols.next() {
        _ if depth == 0 => false,
        None | Some('"') => true,
        Some(']' | '}') => symbols.all(|symbol| "]}".contains(symbol)),
        Some(symbol) => {
            symbol.is_ascii_digit()
                && (depth > 1 || serde_json::from_str::<serde::de::IgnoredAny>(lines[0]).is_ok())
        }
    }
}

fn starts_with_rdf_term(line: &str) -> bool {
    let iri = line.strip_prefix('<').and_then(|rest| rest.split_once('>'));
    let is_iri = iri.is_some_and(|(iri, rest)| {
        !iri.contains(' ')
            && (rest.is_empty() || rest.trim_start().starts_with('<') || rest.starts_with(" a "))
    });
    is_iri
        || line.starts_with("_:") && line.contains('<')
        || line.starts_with('[') && line.contains("://")
}

/// N-Quads includes N-Triples, and so does Turtle. Where a line lacks its full stop, Turtle would
/// lose the next line with it, so a faulty file that otherwise has a statement on each line is
/// taken as N-Triples.
fn plain_rdf(lines: &[&str], text: &str) -> Format {
    let quads = || lines.iter().filter_map(|line| turtle::quads_of(line, Format::NQuads).ok());
    if quads().flatten().any(|quad| !quad.graph_name.is_default_graph()) {
        return Format::NQuads;
    }
    let is_whole =
        |line: &str| line.is_empty() || line.starts_with('#') || line.trim_end().ends_with('.');
    let spans_lines = |line: &str| {
        line.trim_end().ends_with([';', ',']) || line.starts_with(['@', 'P', ' ', '\t'])
    };
    if 2 * quads().count() < lines.len()
        || text.lines().any(spans_lines)
        || text.lines().all(is_whole)
        || is_good_turtle(text)
    {
        Format::Turtle
    } else {
        Format::NTriples
    }
}
