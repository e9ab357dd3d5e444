//! OBO ontologies: each term's `is_a` and its relationships.

use super::{Network, bad_line, filled_lines};
use crate::read::collector::Collector;
use crate::read::names::Of;
use crate::read::problem::ReadResult;
use crate::read::{delimited, nodes};
use ketgraph_base::text;

/// Each has a term for its value, and is the predicate.
const LINKS: [&str; 3] = ["is_a", "instance_of", "disjoint_from"];

#[derive(Default)]
struct Stanza<'a> {
    title: &'a str,
    id: &'a str,
    name: &'a str,
    namespace: &'a str,
    is_obsolete: bool,
    /// Predicates and objects.
    links: Vec<[&'a str; 2]>,
}

pub fn is_one(lines: &[&str]) -> bool {
    lines[0].starts_with("format-version:")
        || lines.windows(2).any(|pair| pair[0] == "[Term]" && pair[1].starts_with("id:"))
}

impl Stanza<'_> {
    fn give(&self, network: &mut Network, collector: &mut Collector) -> ReadResult {
        if self.title == "[Typedef]" {
            collector.names().add(Of::Predicates, self.id, self.name);
        } else if !self.title.is_empty() && !self.is_obsolete {
            nodes::take(self.id, self.name, &[("namespace", self.namespace)], collector);
            for &[predicate, object] in &self.links {
                network.edge([self.id, object], None, &[("relation", predicate)])?;
            }
        }
        Ok(())
    }
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    let mut network = Network::new(false);
    let mut stanza = Stanza::default();
    let mut obsolete = 0;
    for (number, line) in filled_lines(text) {
        if line.starts_with('!') {
            collector.findings.rows.remarks += 1;
            continue;
        }
        if line.starts_with('[') {
            std::mem::replace(&mut stanza, Stanza { title: line, ..Stanza::default() })
                .give(&mut network, collector)?;
            continue;
        }
        let Some((tag, value)) = line.split_once(':') else {
            bad_line(number, line, "is not a tag and its value", collector)?;
            continue;
        };
        let value = value.split(" !").next().unwrap_or_default().trim();
        let mut words = value.split_whitespace();
        let mut word = || words.next().unwrap_or_default();
        match tag {
            "id" => stanza.id = word(),
            "name" => stanza.name = value,
            "namespace" => stanza.namespace = value,
            "is_obsolete" if value == "true" => {
                stanza.is_obsolete = true;
                obsolete += 1;
            }
            "relationship" => stanza.links.push([word(), word()]),
            _ if LINKS.contains(&tag) => stanza.links.push([tag, word()]),
            _ => {}
        }
    }
    stanza.give(&mut network, collector)?;
    if obsolete > 0 {
        collector.warn(&format!("left out, as obsolete: {}.", text::counted(obsolete, "term")));
    }
    network.read(collector)
}
