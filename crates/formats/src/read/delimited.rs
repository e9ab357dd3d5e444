//! Text with a separator between cells.
//!
//! A browser optimises a function only between its calls, so the bodies of the long loops here are
//! never inlined.

use super::collector::{Collector, Tally};
use super::limits::{MOST_FACTS, MOST_LINE_BYTES};
use super::problem::{Problem, ReadResult};
use super::rows::{Form, Row, Rows, SEPARATORS, Visitor, offer};
use super::{comments, counts_line, quoting, table};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::reading::Separator;
use std::borrow::Cow;

/// Text is mended and parsed in pieces of about this size, so that no second copy of the file is
/// held.
const PIECE_BYTES: usize = 1 << 16;

struct Delimited<'a> {
    text: &'a str,
    first_line: usize,
    separator: u8,
    /// Its opening comments end before this line.
    first_line_of_rows: usize,
}

impl<'a> Delimited<'a> {
    fn new(text: &'a str, first_line: usize, separator: u8) -> Self {
        Self {
            text,
            first_line,
            separator,
            first_line_of_rows: first_line + comments::opening(text).lines().count(),
        }
    }
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    check_line_count(text)?;
    let text = &*with_tabs_for_double_colons(text);
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let declared = first
        .trim_matches('"')
        .strip_prefix("sep=")
        .filter(|mark| mark.bytes().all(|byte| mark.as_bytes()[0] == byte));
    let declared = declared.and_then(|mark| {
        SEPARATORS.into_iter().find(|entry| mark.as_bytes().first() == Some(&entry.1))
    });
    let (text, first_line) = if declared.is_some() { (rest, 2) } else { (text, 1) };
    let (text, first_line) = counts_line::passed_over(text, first_line, collector);
    let chosen = SEPARATORS
        .into_iter()
        .find(|entry| collector.options.separator.map(Separator::name) == Some(entry.0));
    let separators = chosen.or(declared).map_or(SEPARATORS.to_vec(), |known| vec![known]);
    let ways: Vec<Delimited> = separators
        .into_iter()
        .map(|(_, separator)| Delimited::new(text, first_line, separator))
        .collect();
    table::read(&ways.iter().map(|way| way as &dyn Rows).collect::<Vec<_>>(), collector)
}

/// MovieLens writes `1::1193::5`. In labels such as `Gene::2157`, the colons stand beside another
/// separator.
fn with_tabs_for_double_colons(text: &str) -> Cow<'_, str> {
    let is_so_separated = |line: &str| {
        line.matches("::").count() >= 2
            && !line.bytes().any(|byte| SEPARATORS.iter().any(|entry| entry.1 == byte))
    };
    if text.lines().next().is_some_and(is_so_separated) {
        text.replace("::", "\t").into()
    } else {
        text.into()
    }
}

/// Cytoscape's SIF: a subject, a predicate and any number of objects. Spaces separate only where
/// there is no tab.
pub fn read_sif(text: &str, collector: &mut Collector) -> ReadResult {
    check_line_count(text)?;
    let rows = Delimited::new(text, 1, if text.contains('\t') { b'\t' } else { b' ' });
    let mut lone_nodes = Tally::default();
    rows.visit(&mut |row| {
        match row.cells {
            _ if rows.is_comment(&row, &|| row.cells.len() > 2) => {
                collector.findings.rows.remarks += 1
            }
            [_] => lone_nodes.add(|| rows.place(&row)),
            [subject, predicate, objects @ ..]
                if !subject.is_empty() && !predicate.is_empty() && !objects.is_empty() =>
            {
                objects
                    .iter()
                    .filter(|object| !object.is_empty())
                    .try_for_each(|object| collector.fact([subject, predicate, object], None))?;
            }
            _ => collector.bad_row(|| {
                format!(
                    "line {} lacks a subject, a predicate or an object: “{}”.",
                    row.number,
                    text::excerpt(row.source)
                )
            })?,
        }
        Ok(true)
    })?;
    collector.findings.rows.left_out += lone_nodes.count;
    collector.warn_of(&lone_nodes, "line", "left out, as naming a node and no fact: {}.");
    Ok(())
}

/// For a side file of ids and names, whose separator is the first that its first line has.
pub fn visit_pairs(text: &str, visitor: Visitor) -> ReadResult {
    check_line_count(text)?;
    let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let separator = SEPARATORS[..4]
        .iter()
        .find(|entry| first.contains(char::from(entry.1)))
        .ok_or(Problem::NoTwoColumns)?
        .1;
    Delimited::new(text, 1, separator).visit(visitor)
}

/// Counting lines refuses a file with too many facts in a fraction of the time that reading them
/// would take.
pub fn check_line_count(text: &str) -> ReadResult {
    let filled: usize = text.as_bytes().chunks(PIECE_BYTES).map(filled_lines).sum();
    if filled > MOST_FACTS + 1000 { Err(Problem::TooManyFacts) } else { Ok(()) }
}

#[inline(never)]
fn filled_lines(piece: &[u8]) -> usize {
    piece
        .iter()
        .zip(&piece[1..])
        .map(|(&before, &byte)| usize::from((byte == b'\n') & (before != b'\n')))
        .sum()
}

#[inline(never)]
fn has_three_separators(line: &str, separator: u8) -> bool {
    line.bytes().filter(|&byte| byte == separator).count() >= 3
}

impl Delimited<'_> {
    /// Visits the first piece of `rest`, whose first line is `number`, and moves both on. Returns
    /// whether to go on.
    #[inline(never)]
    fn visit_piece(
        &self,
        rest: &mut &str,
        number: &mut usize,
        visitor: Visitor,
    ) -> ReadResult<bool> {
        let mut strict = String::new();
        let mut sources = Vec::new();
        while !rest.is_empty() && strict.len() < PIECE_BYTES {
            let text = *rest;
            let line = rest.find('\n').unwrap_or(rest.len());
            if line > MOST_LINE_BYTES {
                return Err(Problem::LineTooLong { line: *number });
            }
            let mut length = line;
            if !text[..line].trim().is_empty() {
                // A quote in a comment must not reach into the next line.
                let reach = if comments::is_plain(&text[..line]) { &text[..line] } else { text };
                length = quoting::mend_record(reach, line, self.separator, &mut strict);
                strict.push('\n');
                sources.push((*number, &text[..length]));
            }
            *number += 1 + text[line..length].matches('\n').count();
            *rest = text.get(length + 1..).unwrap_or_default();
        }
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(self.separator)
            .from_reader(strict.as_bytes());
        let fraction = 1.0 - rest.len() as f64 / self.text.len() as f64;
        let mut record = csv::StringRecord::new();
        for (number, source) in sources {
            reader
                .read_record(&mut record)
                .map_err(|cause| Problem::Csv { line: number, cause })?;
            if !offer(visitor, &mut record.iter().collect(), number, source, fraction)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Rows for Delimited<'_> {
    fn visit(&self, visitor: Visitor) -> ReadResult {
        let mut rest = self.text;
        let mut number = self.first_line;
        while !rest.is_empty() && self.visit_piece(&mut rest, &mut number, visitor)? {}
        Ok(())
    }

    fn is_comment(&self, row: &Row, has_cells: &dyn Fn() -> bool) -> bool {
        row.number < self.first_line_of_rows || comments::is_comment(row.source, has_cells)
    }

    /// NetworkX opens its adjacency lists with the command and the time at which they were written.
    fn form(&self) -> Form {
        let is_stamped = comments::opening(self.text)
            .lines()
            .nth(1)
            .is_some_and(|line| line.starts_with("# GMT "));
        if is_stamped { Form::Lists } else { Form::Unknown }
    }

    fn may_be_wide(&self) -> bool {
        // A quoted cell may carry its row over several lines, and spaces stand for tabs too.
        self.separator == b' '
            || self.text.contains('"')
            || self.text.split('\n').any(|line| has_three_separators(line, self.separator))
    }

    fn unit(&self) -> &'static str {
        "line"
    }

    fn separator(&self) -> Option<u8> {
        Some(self.separator)
    }
}
