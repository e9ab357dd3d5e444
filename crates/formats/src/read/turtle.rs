//! N-Triples, N-Quads and Turtle. A fault costs its own line, or in Turtle the rest of its
//! statement, and no more.

use super::collector::Collector;
use super::delimited;
use super::problem::{Problem, ReadResult};
use super::rdf::Triples;
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::reading::{Format, ReadOption};
use oxrdf::{GraphName, Quad};
use oxttl::{NQuadsParser, NTriplesParser, TurtleParser, TurtleSyntaxError};

const PROGRESS_EVERY: usize = 8192;
/// Each costs a new parser.
const MOST_FAULTS: usize = 10_000;

fn fault(number: usize, line: &str, format: Format, error: &TurtleSyntaxError) -> String {
    format!(
        "line {number} is not valid {}: “{}” ({})",
        format.name(),
        text::excerpt(line),
        text::excerpt(error.message())
    )
}

/// A browser optimises a function only between its calls, so this one is never inlined.
#[inline(never)]
pub fn quads_of(line: &str, format: Format) -> Result<Vec<Quad>, TurtleSyntaxError> {
    match format {
        Format::NQuads => NQuadsParser::new().for_slice(line).collect(),
        _ => NTriplesParser::new()
            .for_slice(line)
            .map(|triple| Ok(triple?.in_graph(GraphName::DefaultGraph)))
            .collect(),
    }
}

pub fn read_lines(text: &str, format: Format, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    let mut triples = Triples::new(collector);
    let mut position = 0;
    let mut has_faults = false;
    for (number, line) in (1..).zip(text.lines()) {
        position += line.len() + 1;
        if number % PROGRESS_EVERY == 0 {
            (collector.progress)("Reading", position as f64 / text.len() as f64);
        }
        match quads_of(line, format) {
            Ok(quads) => {
                quads.into_iter().try_for_each(|quad| triples.add_quad(quad, collector))?
            }
            Err(error) => {
                has_faults = true;
                collector.bad_row(|| fault(number, line, format, &error) + ".")?;
            }
        }
    }
    if has_faults && parser(collector)?.for_slice(text).all(|triple| triple.is_ok()) {
        collector.findings.offer("Read as Turtle", ReadOption::Format, Format::Turtle.name());
    }
    triples.finish(collector);
    Ok(())
}

fn parser(collector: &Collector) -> ReadResult<TurtleParser> {
    TurtleParser::new().with_base_iri(&collector.options.base).map_err(Problem::BadBase)
}

/// The length of the lines up to the next statement, which follows a line that ends in a full stop.
fn rest_of_statement(text: &str) -> usize {
    let mut length = 0;
    for line in text.split_inclusive('\n') {
        length += line.len();
        if line.split(" #").next().is_some_and(|code| code.trim_end().ends_with('.')) {
            break;
        }
    }
    length
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    collector.understood(ReadOption::Base, &collector.options.base);
    let mut triples = Triples::new(collector);
    let mut fresh = parser(collector)?;
    let mut rest = text;
    let mut first_line = 1;
    let mut lost_lines = 0;
    let mut faults = 0;
    loop {
        let mut parser = fresh.for_slice(rest);
        let error = loop {
            match parser.next() {
                Some(Ok(triple)) => triples.add(triple, collector)?,
                other => break other.and_then(Result::err),
            }
        };
        let Some(error) = error else { break };
        let place = rest.floor_char_boundary(error.location().start.offset as usize);
        let start = rest[..place].rfind('\n').map_or(0, |end| end + 1);
        let lost = &rest[start..start + rest_of_statement(&rest[start..])];
        first_line += rest[..start].matches('\n').count();
        collector.bad_row(|| {
            fault(first_line, lost.lines().next().unwrap_or_default(), Format::Turtle, &error) + "."
        })?;
        // A new parser goes on from the next statement, with what the old one had learned.
        fresh = TurtleParser::new()
            .with_base_iri(parser.base_iri().unwrap_or(&collector.options.base))
            .map_err(Problem::BadBase)?;
        for (prefix, iri) in parser.prefixes() {
            fresh = fresh.with_prefix(prefix, iri).map_err(Problem::BadBase)?;
        }
        faults += 1;
        if faults > MOST_FAULTS {
            return Err(Problem::HardlyTurtle { most: MOST_FAULTS });
        }
        first_line += lost.lines().count();
        lost_lines += lost.lines().count();
        rest = &rest[start + lost.len()..];
    }
    if lost_lines > 0 {
        collector.warn(&format!(
            "a fault takes the rest of its statement with it: {} in all.",
            text::counted(lost_lines, "line")
        ));
    }
    triples.finish(collector);
    Ok(())
}
