//! N-Triples, N-Quads and Turtle.
//!
//! An IRI's label is the IRI; a literal's is its N-Triples form, so `"1"`, `"1"@en` and `<1>` stay apart.

use super::ReadResult;
use super::collector::Collector;
use crate::choice::Choice;
use crate::settings::Format;
use crate::settings::{self, Literals};
use crate::text;
use oxrdf::{BlankNode, Term, Triple};
use oxttl::{NQuadsParser, NTriplesParser, TurtleParseError, TurtleParser};
use std::cell::Cell;
use std::collections::HashMap;
use std::io::Read;

pub fn read(text: &str, format: Format, collector: &mut Collector) -> ReadResult {
    let (position, named_graphs) = (Cell::new(0), Cell::new(0));
    let input = Tracked { bytes: text.as_bytes(), position: &position };
    let triples: Box<dyn Iterator<Item = Result<Triple, TurtleParseError>>> = match format {
        Format::NTriples => Box::new(NTriplesParser::new().for_reader(input)),
        Format::NQuads => Box::new(NQuadsParser::new().for_reader(input).map(|quad| {
            let counted = quad.inspect(|quad| {
                named_graphs.set(named_graphs.get() + usize::from(!quad.graph_name.is_default_graph()))
            });
            counted.map(Triple::from)
        })),
        _ => {
            let base = &collector.options.base;
            collector.understood(&settings::BASE, base);
            let parser =
                TurtleParser::new().with_base_iri(base).map_err(|error| format!("the base is not an IRI: {error}."))?;
            Box::new(parser.for_reader(input))
        }
    };
    let drop_literals = collector.options.literals == Literals::Drop;
    collector.understood(&settings::LITERALS, collector.options.literals.name());
    collector.if_empty = "it holds no triples";
    let mut labels = TermLabels { file: collector.file_number(), anonymous: HashMap::new() };
    let (mut dropped, mut last_bad_line) = (0, None);
    for (index, triple) in triples.enumerate() {
        if index % 8192 == 0 {
            (collector.progress)("Reading", position.get() as f64 / text.len().max(1) as f64);
        }
        match triple {
            Ok(triple) if drop_literals && triple.object.is_literal() => dropped += 1,
            Ok(Triple { subject, predicate, object }) => {
                collector.fact([&labels.of(subject.into()), predicate.as_str(), &labels.of(object)], None)?;
            }
            Err(TurtleParseError::Syntax(error)) => {
                let line = error.location().start.line;
                if format != Format::Turtle && text.trim_start().starts_with(['@', 'P', 'B']) {
                    collector.findings.offer("Read as Turtle", &settings::FORMAT, Format::Turtle.name());
                }
                if last_bad_line.replace(line) != Some(line) {
                    collector.bad_row(|| {
                        let source = text::excerpt(text.lines().nth(line as usize).unwrap_or_default());
                        format!(
                            "line {} is not valid {}: “{source}” ({}).",
                            line + 1,
                            format.name(),
                            text::excerpt(error.message())
                        )
                    })?;
                }
            }
            Err(TurtleParseError::Io(error)) => return Err(format!("one of its terms is too long ({error}).")),
        }
    }
    if dropped > 0 {
        collector.if_empty = "all its objects are literals";
        collector.warn(&format!("left out {} with a literal.", text::counted(dropped, "fact")));
    }
    if named_graphs.get() > 0 {
        collector.warn(&format!("the graph names of {} are ignored.", text::counted(named_graphs.get(), "quad")));
    }
    Ok(())
}

struct TermLabels {
    file: usize,
    anonymous: HashMap<BlankNode, usize>,
}

impl TermLabels {
    fn of(&mut self, term: Term) -> String {
        match term {
            Term::NamedNode(node) => node.into_string(),
            // The parser names `[]` with 128 random bits. Numbering them makes one file give one graph.
            Term::BlankNode(node) if node.as_str().len() >= 24 && node.as_ref().unique_id().is_some() => {
                let next = self.anonymous.len();
                format!("_:[{}.{}]", self.file + 1, self.anonymous.entry(node).or_insert(next + 1))
            }
            other => other.to_string(),
        }
    }
}

/// Lets progress be read while a parser owns the input.
struct Tracked<'a> {
    bytes: &'a [u8],
    position: &'a Cell<usize>,
}

impl Read for Tracked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.bytes.read(buffer).inspect(|count| self.position.set(self.position.get() + count))
    }
}
