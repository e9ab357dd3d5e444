//! Which format a text is in. Clear content outweighs the name.

use super::{ACCEPTED, ReadResult};
use crate::settings::Format;

const SAMPLE_LINES: usize = 50;

pub fn format(name: &str, text: &str) -> ReadResult<Format> {
    let lines: Vec<&str> = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .take(SAMPLE_LINES)
        .collect();
    let name = name.to_lowercase();
    let named = match name.trim_end_matches(".gz").rsplit('.').next() {
        Some("nt") => Some(Format::NTriples),
        Some("nq") => Some(Format::NQuads),
        Some("ttl" | "n3") => Some(Format::Turtle),
        _ => None,
    };
    let Some(&first) = lines.first() else { return Ok(named.unwrap_or(Format::Delimited)) };
    refuse_markup(text.trim_start(), first)?;
    if looks_like_json(&lines) {
        let whole_value = serde_json::from_str::<serde::de::IgnoredAny>(first).is_ok();
        let one_a_line = whole_value && lines.len() > 1
            || name.contains(".jsonl") && first != "[" && lines.len() > 1 && lines[1].starts_with(['[', '{']);
        return Ok(if one_a_line { Format::JsonLines } else { Format::Json });
    }
    let has_directive = ["@prefix", "@base", "prefix ", "base "].iter().any(|word| starts_with_any_case(first, word))
        && first.contains('<');
    let ends_a_statement = lines.iter().any(|line| line.ends_with('.') || line.contains(". #"));
    let plain_table =
        !ends_a_statement && lines.iter().all(|line| !line.contains('<') && line.matches(['\t', ',']).count() >= 2);
    Ok(match named {
        Some(format) if !plain_table => format,
        _ if has_directive => Format::Turtle,
        _ if ends_a_statement && starts_with_rdf_term(first) => plain_rdf(&lines),
        _ => Format::Delimited,
    })
}

fn starts_with_any_case(text: &str, start: &str) -> bool {
    text.get(..start.len()).is_some_and(|found| found.eq_ignore_ascii_case(start))
}

fn refuse_markup(text: &str, first: &str) -> ReadResult {
    let opens =
        |tags: &[&str]| tags.iter().any(|tag| starts_with_any_case(first, tag)) && first.matches('\t').count() < 2;
    let kind = if opens(&["<!doctype html", "<html>", "<html "]) {
        "a web page (HTML)"
    } else if opens(&["<svg "]) {
        "an SVG image"
    } else if opens(&["<?xml", "<rdf:RDF", "<!DOCTYPE", "<!--"]) {
        if text.contains("<rdf:RDF") { "RDF/XML (convert it to Turtle or N-Triples)" } else { "XML" }
    } else {
        return Ok(());
    };
    Err(format!("it is {kind}. {ACCEPTED}"))
}

/// JSON opens with brackets and then a string or a number; a label such as `[draft]` does not.
fn looks_like_json(lines: &[&str]) -> bool {
    let mut symbols = lines.iter().flat_map(|line| line.chars()).filter(|symbol| !symbol.is_whitespace()).peekable();
    let depth = std::iter::from_fn(|| symbols.next_if(|symbol| "[{".contains(*symbol))).count();
    match symbols.next() {
        _ if depth == 0 => false,
        None | Some('"') => true,
        Some(']' | '}') => symbols.all(|symbol| "]}".contains(symbol)),
        Some(symbol) => {
            symbol.is_ascii_digit() && (depth > 1 || serde_json::from_str::<serde::de::IgnoredAny>(lines[0]).is_ok())
        }
    }
}

fn starts_with_rdf_term(line: &str) -> bool {
    let iri = line.strip_prefix('<').and_then(|rest| rest.split_once('>'));
    let is_iri = iri.is_some_and(|(iri, rest)| {
        !iri.contains(' ') && (rest.is_empty() || rest.trim_start().starts_with('<') || rest.starts_with(" a "))
    });
    is_iri || line.starts_with("_:") && line.contains('<') || line.starts_with('[') && line.contains("://")
}

/// N-Quads includes N-Triples, and so does Turtle; the first lines decide between them.
fn plain_rdf(lines: &[&str]) -> Format {
    let quads = || lines.iter().flat_map(|line| oxttl::NQuadsParser::new().for_slice(line).take(1));
    if quads().flatten().any(|quad| !quad.graph_name.is_default_graph()) {
        return Format::NQuads;
    }
    Format::Turtle
}
