//! Prolog facts: `fits(bolt, nut).`, or `rdf(bolt, fits, nut).`

use super::cells::Cells;
use super::collector::Collector;
use super::problem::ReadResult;
use super::{delimited, table};
use ketgraph_base::text;

/// With three arguments, only these say nothing themselves. Any other would be lost.
const NEUTRAL_FUNCTORS: [&str; 12] = [
    "rdf",
    "triple",
    "fact",
    "t",
    "spo",
    "statement",
    "edge",
    "link",
    "rel",
    "relation",
    "kb",
    "kg",
];
const MOST_CLAUSE_BYTES: usize = 1 << 14;

/// An atom, a number or a string, and what follows it. A quoted one loses its quotes.
fn constant(text: &str) -> Option<(String, &str)> {
    let text = text.trim_start();
    let Some(quote) = text.chars().next().filter(|quote| "'\"".contains(*quote)) else {
        let (word, rest) = text.split_at(
            text.find(|symbol: char| symbol.is_whitespace() || "(),[]%'\"".contains(symbol))?,
        );
        return (!word.is_empty()).then(|| (word.into(), rest.trim_start()));
    };
    let mut atom = String::new();
    let mut symbols = text[1..].chars();
    loop {
        match symbols.next().filter(|&symbol| symbol != '\n')? {
            '\\' => atom.push(match symbols.next()? {
                'n' => '\n',
                't' => '\t',
                symbol => Some(symbol).filter(|symbol| !symbol.is_alphanumeric())?,
            }),
            symbol if symbol != quote => atom.push(symbol),
            _ if symbols.as_str().starts_with(quote) => atom.extend(symbols.next()),
            _ => return Some((atom, symbols.as_str().trim_start())),
        }
    }
}

/// The functor and the arguments of the fact that `text` starts with, and its length.
fn clause(text: &str) -> Option<(String, Vec<String>, usize)> {
    let text = &text[..text.floor_char_boundary(MOST_CLAUSE_BYTES)];
    let (functor, mut rest) = constant(text).filter(|functor| !functor.0.contains("::"))?;
    let mut arguments = Vec::new();
    while let Some(next) = rest.strip_prefix(if arguments.is_empty() { '(' } else { ',' }) {
        let (argument, after) = constant(next)?;
        arguments.push(argument);
        rest = after;
    }
    let rest = rest.strip_prefix(')')?.trim_start_matches([' ', '\t']);
    let rest =
        rest.strip_prefix('.').or((rest.is_empty() || rest.starts_with('\n')).then_some(rest))?;
    Some((functor, arguments, text.len() - rest.len()))
}

pub fn is_one(lines: &[&str]) -> bool {
    let code = || {
        lines.iter().filter(|line| {
            !line.starts_with(['%', '*']) && !line.starts_with("/*") && !line.starts_with(":-")
        })
    };
    let facts =
        code().filter(|line| clause(line).is_some_and(|clause| clause.1.len() >= 2)).count();
    facts > 0 && 2 * facts >= code().count()
}

/// The length of the blank, comment or directive that `text` starts with.
fn ignored_length(text: &str) -> Option<usize> {
    let through = |end: &str| text.find(end).map(|place| place + end.len());
    match text.as_bytes() {
        [b'%', ..] => Some(through("\n").unwrap_or(text.len())),
        [b'/', b'*', ..] => Some(through("*/").unwrap_or(text.len())),
        [b':', b'-', ..] => Some(through(".\n").unwrap_or(text.len())),
        _ => Some(text.len() - text.trim_start().len()).filter(|&length| length > 0),
    }
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    // With three arguments, their order has to be weighed as a table's is.
    let mut triples = Cells::new("line");
    let mut has_triples = false;
    let mut rest = text;
    let mut number = 1;
    while !rest.is_empty() {
        let length = match (ignored_length(rest), clause(rest)) {
            (Some(length), _) => length,
            (_, Some((functor, arguments, length)))
                if arguments.len() == 2
                    && arguments.iter().chain([&functor]).all(|label| !label.trim().is_empty()) =>
            {
                collector.fact([&arguments[0], &functor, &arguments[1]], None)?;
                length
            }
            (_, Some((functor, arguments, length)))
                if arguments.len() == 3 && NEUTRAL_FUNCTORS.contains(&&*functor) =>
            {
                has_triples = true;
                triples.push(number, arguments)?;
                length
            }
            (_, other) => {
                let source =
                    &rest[..other.map_or(rest.find('\n').unwrap_or(rest.len()), |other| other.2)];
                collector.bad_row(|| {
                    format!(
                        "line {number} is no fact like p(a, b) or rdf(a, p, b): “{}”.",
                        text::excerpt(source)
                    )
                })?;
                source.len()
            }
        };
        number += rest[..length].matches('\n').count();
        rest = &rest[length..];
    }
    if has_triples { table::read(&[&triples], collector) } else { Ok(()) }
}
