//! GML: keys with their values, which may be lists in square brackets.

use super::{Attributes, Network};
use crate::read::collector::Collector;
use crate::read::limits::{MOST_COLUMNS, MOST_DEPTH};
use crate::read::nodes;
use crate::read::problem::{Problem, ReadResult};
use ketgraph_graph::reading::Format;

/// Such as `Creator` and `Version`.
const MOST_KEYS_BEFORE_GRAPH: usize = 8;

enum Token<'a> {
    Open,
    Close,
    Word(&'a str),
    Quoted(&'a str),
    UnclosedQuote,
}

struct Tokens<'a> {
    rest: &'a str,
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.split_once('\n').map_or("", |parts| parts.1).trim_start();
        }
        let (token, rest) = match self.rest.bytes().next()? {
            b'[' => (Token::Open, &self.rest[1..]),
            b']' => (Token::Close, &self.rest[1..]),
            b'"' => match self.rest[1..].split_once('"') {
                Some((inside, rest)) => (Token::Quoted(inside), rest),
                None => (Token::UnclosedQuote, &self.rest[1..]),
            },
            _ => {
                let end = self
                    .rest
                    .find(|symbol: char| symbol.is_whitespace() || "[]\"".contains(symbol));
                let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
                (Token::Word(word), rest)
            }
        };
        self.rest = rest;
        Some(token)
    }
}

pub fn is_one(text: &str) -> bool {
    let mut tokens = Tokens { rest: text };
    for _ in 0..MOST_KEYS_BEFORE_GRAPH {
        match (tokens.next(), tokens.next()) {
            (Some(Token::Word("graph")), Some(Token::Open)) => return true,
            (Some(Token::Word(_)), Some(Token::Word(_) | Token::Quoted(_))) => {}
            _ => break,
        }
    }
    false
}

/// Letters outside ASCII are written as HTML writes them. A bare `&` stays.
fn unescaped(text: &str) -> String {
    let piece = |piece: &str| {
        let (name, rest) = piece.split_once(';')?;
        let reference = format!("&{name};");
        let letter =
            quick_xml::escape::unescape_with(&reference, quick_xml::escape::resolve_html5_entity)
                .ok()?;
        Some(format!("{letter}{rest}"))
    };
    let mut pieces = text.split('&');
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |text, after| text + &piece(after).unwrap_or_else(|| format!("&{after}")))
}

fn taken_out(attributes: &mut Attributes, key: &str) -> String {
    let place = attributes.iter().position(|entry| entry.0 == key);
    place.map(|place| attributes.remove(place).1).unwrap_or_default()
}

fn take_element(
    kind: &str,
    mut attributes: Attributes,
    network: &mut Network,
    collector: &mut Collector,
) -> ReadResult {
    if kind == "node" {
        let id = taken_out(&mut attributes, "id");
        let label = taken_out(&mut attributes, "label");
        nodes::take(&id, &label, &attributes, collector);
        return Ok(());
    }
    let ends = ["source", "target"].map(|end| taken_out(&mut attributes, end));
    let is_undirected =
        taken_out(&mut attributes, "directed").parse::<u8>().ok().map(|flag| flag == 0);
    network.edge(ends.each_ref().map(String::as_str), is_undirected, &attributes)
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    let mut network = Network::new(true);
    let mut tokens = Tokens { rest: text };
    let invalid = |tokens: &Tokens, cause| Problem::syntax(Format::Gml, text, tokens.rest, cause);
    // The keys of the lists that are open.
    let mut path = Vec::new();
    let mut attributes = Attributes::new();
    while let Some(token) = tokens.next() {
        let key = match token {
            Token::Word(key) => key,
            Token::Close => {
                let closed =
                    path.pop().ok_or_else(|| invalid(&tokens, "a bracket closes no list"))?;
                if path == ["graph"] && ["node", "edge"].contains(&closed) {
                    take_element(closed, std::mem::take(&mut attributes), &mut network, collector)?;
                }
                continue;
            }
            _ => return Err(invalid(&tokens, "a value has no key")),
        };
        let value = match tokens.next() {
            Some(Token::Open) if path.len() == MOST_DEPTH => return Err(Problem::TooDeep),
            Some(Token::Open) => {
                path.push(key);
                continue;
            }
            Some(Token::Word(value) | Token::Quoted(value)) => value,
            Some(Token::UnclosedQuote) => return Err(invalid(&tokens, "a quote is not closed")),
            Some(Token::Close) | None => return Err(invalid(&tokens, "a key has no value")),
        };
        match (&path[..], key) {
            (["graph"], "directed") => network.is_undirected = value == "0",
            _ if attributes.len() == MOST_COLUMNS => {}
            (["graph", "node" | "edge"], _) => attributes.push((key.into(), unescaped(value))),
            // yEd writes a label with its drawing.
            (["graph", "node" | "edge", "LabelGraphics"], "text")
                if attributes.iter().all(|entry| entry.0 != "label") =>
            {
                attributes.push(("label".into(), unescaped(value)));
            }
            _ => {}
        }
    }
    if !path.is_empty() {
        return Err(invalid(&tokens, "it ends before its lists are closed"));
    }
    network.read(collector)
}
