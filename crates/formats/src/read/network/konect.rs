//! KONECT's edge lists, whose first line says what kind of network they are.

use super::{Network, bad_line, filled_lines};
use crate::read::collector::Collector;
use crate::read::delimited;
use crate::read::problem::ReadResult;

fn kind(first_line: &str) -> Option<&str> {
    first_line
        .strip_prefix('%')?
        .split_whitespace()
        .next()
        .filter(|kind| ["sym", "asym", "bip"].contains(kind))
}

pub fn is_one(first_line: &str) -> bool {
    kind(first_line).is_some()
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    let kind = filled_lines(text).next().and_then(|first| kind(first.1));
    let mut network = Network::new(kind == Some("sym"));
    // The two kinds of a bipartite network are each numbered from 1.
    let has_two_kinds = kind == Some("bip") && collector.options.kinds.is_none();
    let nouns = if has_two_kinds { ["left ", "right "] } else { ["", ""] };
    for (number, line) in filled_lines(text) {
        let mut words = line.split_whitespace();
        match words.next().zip(words.next()) {
            _ if line.starts_with('%') => collector.findings.rows.remarks += 1,
            Some((from, to)) => {
                let ends = [[nouns[0], from].concat(), [nouns[1], to].concat()];
                network.edge(
                    [&ends[0], &ends[1]],
                    None,
                    &Vec::from_iter(["weight", "time"].into_iter().zip(words)),
                )?;
            }
            None => bad_line(number, line, "lacks the second end of a link", collector)?,
        }
    }
    network.read(collector)
}
