//! Pajek's `.net`: sections of vertices, and of arcs, edges or a matrix.

use super::{Network, bad_line, filled_lines};
use crate::read::collector::Collector;
use crate::read::limits::MOST_COLUMNS;
use crate::read::problem::ReadResult;
use crate::read::table::values;
use crate::read::{delimited, nodes};

const SHAPES: [&str; 8] =
    ["ellipse", "box", "diamond", "triangle", "cross", "empty", "man", "woman"];

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Vertices,
    Pairs,
    Lists,
    /// With the rows so far.
    Matrix(usize),
    /// Such as a partition.
    Other,
}

pub fn is_one(lines: &[&str]) -> bool {
    let first = lines
        .iter()
        .find(|line| !line.starts_with('%'))
        .and_then(|line| line.split_whitespace().next());
    first.is_some_and(|word| {
        ["*vertices", "*network"].iter().any(|start| word.eq_ignore_ascii_case(start))
    })
}

/// Quotes keep words together.
fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = line;
    while !rest.is_empty() {
        let (word, after) = match rest.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').unwrap_or((quoted, "")),
            None => rest.split_once(char::is_whitespace).unwrap_or((rest, "")),
        };
        words.push(word);
        rest = after.trim_start();
    }
    words
}

/// Keys and values in turn. `l` is the label.
fn attributes<'a>(words: &[&'a str]) -> impl Iterator<Item = (&'a str, &'a str)> {
    words
        .chunks_exact(2)
        .take(MOST_COLUMNS)
        .map(|pair| (if pair[0] == "l" { "label" } else { pair[0] }, pair[1]))
}

fn take_vertex(words: &[&str], collector: &mut Collector) {
    let [id, name, rest @ ..] = words else { return };
    let drawing = rest
        .iter()
        .take_while(|word| values::number(word).is_some() || SHAPES.contains(word))
        .count();
    nodes::take(id, name, &Vec::from_iter(attributes(&rest[drawing..])), collector);
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    let mut network = Network::new(false);
    let mut section = Section::Other;
    let mut is_undirected = None;
    // Of the section, as in `*Arcs :1 "likes"`.
    let mut relation = None;
    // The columns of a matrix between two kinds of vertex count from here.
    let mut first_kind = 0usize;
    for (number, line) in filled_lines(text) {
        if line.starts_with('%') {
            collector.findings.rows.remarks += 1;
            continue;
        }
        let words = words(line);
        if line.starts_with('*') {
            let title = words[0].to_lowercase();
            section = match title.as_str() {
                "*vertices" => Section::Vertices,
                "*arcs" | "*edges" => Section::Pairs,
                "*arcslist" | "*edgeslist" => Section::Lists,
                "*matrix" => Section::Matrix(0),
                _ => Section::Other,
            };
            if section == Section::Vertices {
                first_kind = words.get(2).and_then(|count| count.parse().ok()).unwrap_or(0);
            }
            is_undirected = Some(title.starts_with("*edges"));
            relation = words
                .last()
                .copied()
                .filter(|_| line.ends_with('"'))
                .map(|name| ("relation", name));
            continue;
        }
        match (section, &words[..]) {
            (Section::Vertices, _) => take_vertex(&words, collector),
            (Section::Other, _) => collector.findings.rows.left_out += 1,
            (Section::Pairs, [from, to, rest @ ..])
                if values::is_whole_number(from) && values::is_whole_number(to) =>
            {
                let weight = rest
                    .first()
                    .filter(|word| values::number(word).is_some())
                    .map(|&weight| ("weight", weight));
                let further = attributes(&rest[usize::from(weight.is_some())..]);
                network.edge(
                    [from, to],
                    is_undirected,
                    &Vec::from_iter(relation.into_iter().chain(weight).chain(further)),
                )?;
            }
            (Section::Lists, [from, others @ ..])
                if words.iter().all(|word| values::is_whole_number(word)) =>
            {
                for to in others {
                    network.edge([from, to], is_undirected, relation.as_slice())?;
                }
            }
            (Section::Matrix(rows), _)
                if words.iter().all(|word| values::number(word).is_some()) =>
            {
                section = Section::Matrix(rows + 1);
                for (column, &weight) in
                    words.iter().enumerate().filter(|entry| values::number(entry.1) != Some(0.0))
                {
                    let ends =
                        [rows + 1, first_kind.saturating_add(column + 1)].map(|id| id.to_string());
                    let attributes =
                        Vec::from_iter(relation.into_iter().chain([("weight", weight)]));
                    network.edge([&ends[0], &ends[1]], is_undirected, &attributes)?;
                }
            }
            _ => bad_line(
                number,
                line,
                "does not start with the numbers of two vertices",
                collector,
            )?,
        }
    }
    network.read(collector)
}
