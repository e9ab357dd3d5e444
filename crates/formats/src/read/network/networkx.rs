//! NetworkX's edge lists and multiline adjacency lists, whose lines end in a dictionary. Neither says
//! whether its links have a direction.

use super::properties::properties;
use super::{Network, bad_line, filled_lines};
use crate::read::collector::Collector;
use crate::read::problem::ReadResult;
use crate::read::table::values;
use crate::read::{comments, delimited};

/// What stands before the dictionary, and the dictionary.
fn parts(line: &str) -> Option<(Vec<&str>, &str)> {
    let start = line.find("{'").or(line.rfind("{}")).filter(|_| line.ends_with('}'))?;
    let (before, dictionary) = line.split_at(start);
    let separator = before.chars().last().filter(|last| " \t,;|".contains(*last))?;
    Some((before.split_terminator(separator).map(str::trim).collect(), dictionary))
}

/// The line above a node's neighbours, which counts them.
fn counted_node(line: &str) -> Option<&str> {
    line.rsplit_once([' ', '\t', ',', ';', '|'])
        .filter(|parts| values::is_whole_number(parts.1))
        .map(|parts| parts.0)
}

pub fn is_one(lines: &[&str]) -> bool {
    let has_labels = |line: &&str, count| parts(line).is_some_and(|parts| parts.0.len() == count);
    let is_multiline = lines.iter().any(|line| has_labels(line, 1))
        && lines.iter().all(|line| has_labels(line, 1) || counted_node(line).is_some());
    // A table with a column of dictionaries may have a header, which this format lacks.
    is_multiline || lines.iter().all(|line| has_labels(line, 2))
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    let mut network = Network::new(false);
    let mut node = None;
    for (number, line) in filled_lines(text) {
        let (labels, dictionary) = parts(line).unwrap_or_default();
        match (&labels[..], node) {
            _ if comments::is_comment(line, || {
                !labels.is_empty() || counted_node(line).is_some()
            }) =>
            {
                collector.findings.rows.remarks += 1
            }
            (&[from, to], _) | (&[to], Some(from)) => {
                network.edge([from, to], None, &properties(dictionary))?
            }
            ([], _) if counted_node(line).is_some() => node = counted_node(line),
            _ => bad_line(number, line, "is not two labels and a dictionary", collector)?,
        }
    }
    network.read(collector)
}
