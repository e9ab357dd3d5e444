//! Graphviz's DOT.

mod tokens;

use super::{Attributes, Network};
use crate::read::collector::Collector;
use crate::read::limits::{MOST_COLUMNS, MOST_DEPTH};
use crate::read::nodes;
use crate::read::problem::{Problem, ReadResult};
use indexmap::IndexSet;
use ketgraph_graph::reading::Format;
use tokens::{Token, Tokens};

/// They say how an edge is drawn, and could be taken for its truth.
const LOOKS: [&str; 4] = ["constraint", "decorate", "headclip", "tailclip"];

/// The nodes at one end of an edge: one, or all of a subgraph.
type Group = IndexSet<String>;

struct Parser<'a, 'b> {
    text: &'a str,
    tokens: Tokens<'a>,
    network: Network,
    collector: &'a mut Collector<'b>,
}

/// Passes over the words before the graph's opening brace. Gives whether it has no direction.
fn opening(tokens: &mut Tokens) -> Option<bool> {
    tokens.takes_keyword("strict");
    let is_undirected = tokens.takes_keyword("graph");
    (is_undirected || tokens.takes_keyword("digraph")).then_some(())?;
    tokens.name();
    tokens.takes('{').then_some(is_undirected)
}

pub fn is_one(text: &str) -> bool {
    // TriG has `GRAPH :name {`, and no plain name there.
    opening(&mut Tokens::new(text)).is_some() && !text.trim_start().starts_with("GRAPH <")
}

/// Without the escapes that break its lines.
fn plain(label: &str) -> String {
    ["\\n", "\\l", "\\r"].iter().fold(label.to_owned(), |label, escape| label.replace(escape, " "))
}

fn value<'a>(attributes: &'a Attributes, key: &str) -> Option<&'a str> {
    attributes.iter().rfind(|entry| entry.0 == key).map(|entry| entry.1.as_str())
}

impl Parser<'_, '_> {
    fn invalid(&self, cause: &'static str) -> Problem {
        Problem::syntax(Format::Dot, self.text, self.tokens.rest(), cause)
    }

    fn name(&mut self) -> ReadResult<String> {
        self.tokens.name().ok_or_else(|| self.invalid("a name or a value is missing"))
    }

    /// Adds those of any lists in square brackets that come next.
    fn attributes(&mut self, attributes: &mut Attributes) -> ReadResult {
        while self.tokens.takes('[') {
            while !self.tokens.takes(']') {
                let key = self.name()?;
                let value =
                    if self.tokens.takes('=') { plain(&self.name()?) } else { "true".into() };
                attributes.retain(|entry| entry.0 != key);
                if attributes.len() < MOST_COLUMNS && !LOOKS.contains(&key.as_str()) {
                    attributes.push((key, value));
                }
                _ = self.tokens.takes(',') || self.tokens.takes(';');
            }
        }
        Ok(())
    }

    /// A subgraph, or one or more nodes with their ports.
    fn group(&mut self, defaults: &Attributes, depth: usize) -> ReadResult<Group> {
        if self.tokens.takes_keyword("subgraph") {
            self.tokens.name();
        }
        if self.tokens.takes('{') {
            return self.statements(defaults.clone(), depth + 1);
        }
        let mut group = Group::new();
        loop {
            group.insert(self.name()?);
            while self.tokens.takes(':') {
                self.name()?;
            }
            if !self.tokens.takes(',') {
                return Ok(group);
            }
        }
    }

    fn edges(&mut self, chain: &[Group], attributes: &Attributes) -> ReadResult {
        let direction = value(attributes, "dir");
        let is_undirected = direction.map(|direction| ["none", "both"].contains(&direction));
        let kept = Vec::from_iter(attributes.iter().filter(|entry| entry.0 != "dir").cloned());
        for pair in chain.windows(2) {
            for tail in &pair[0] {
                for head in &pair[1] {
                    let ends = if direction == Some("back") { [head, tail] } else { [tail, head] };
                    self.network.edge(ends.map(String::as_str), is_undirected, &kept)?;
                }
            }
        }
        Ok(())
    }

    fn node(&mut self, id: &str, attributes: &Attributes) {
        let label = value(attributes, "label").unwrap_or_default().replace("\\N", id);
        let others = Vec::from_iter(attributes.iter().filter(|entry| entry.0 != "label").cloned());
        nodes::take(id, &label, &others, self.collector);
    }

    /// Up to the closing brace. `defaults` are the edges'. Gives the nodes that were named.
    fn statements(&mut self, mut defaults: Attributes, depth: usize) -> ReadResult<Group> {
        if depth > MOST_DEPTH {
            return Err(Problem::TooDeep);
        }
        let mut named = Group::new();
        while !self.tokens.takes('}') {
            if self.tokens.peek().is_none() {
                return Err(self.invalid("it ends before its braces are closed"));
            } else if self.tokens.takes(';') {
                continue;
            } else if self.tokens.takes_keyword("edge") {
                self.attributes(&mut defaults)?;
                continue;
            } else if self.tokens.takes_keyword("node") || self.tokens.takes_keyword("graph") {
                self.attributes(&mut Attributes::new())?;
                continue;
            }
            let mut chain = vec![self.group(&defaults, depth)?];
            if self.tokens.takes('=') {
                self.name()?;
                continue;
            }
            while self.tokens.peek() == Some(&Token::Edge) {
                self.tokens.advance();
                chain.push(self.group(&defaults, depth)?);
            }
            let mut attributes = if chain.len() > 1 { defaults.clone() } else { Attributes::new() };
            self.attributes(&mut attributes)?;
            if chain.len() == 1 && !attributes.is_empty() {
                for id in &chain[0] {
                    self.node(id, &attributes);
                }
            }
            self.edges(&chain, &attributes)?;
            if depth > 0 {
                named.extend(chain.into_iter().flatten());
            }
        }
        Ok(named)
    }
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    let mut parser =
        Parser { text, tokens: Tokens::new(text), network: Network::new(false), collector };
    while parser.tokens.peek().is_some() {
        let is_undirected = opening(&mut parser.tokens)
            .ok_or_else(|| parser.invalid("a graph should start here"))?;
        let direction = if is_undirected { "none" } else { "forward" };
        parser.statements(vec![("dir".into(), direction.into())], 0)?;
        parser.tokens.takes(';');
    }
    parser.network.read(parser.collector)
}
