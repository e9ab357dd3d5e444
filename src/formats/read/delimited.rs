//! Text with a separator between cells.
//!
//! A browser optimises a function only between its calls, so the bodies of the long loops here are never inlined.

use super::collector::Collector;
use super::rows::{Rows, Visitor, offer, sample, usual_width};
use super::{MOST_FACTS, ReadResult, header, quoting, table, too_many_facts};
use crate::choice::Choice;
use crate::settings::{self, Separator};
use crate::text;

/// Least likely to stand inside a label first, because the first wins a tie.
const SEPARATORS: [(&str, u8); 5] =
    [("tab", b'\t'), ("semicolon", b';'), ("pipe", b'|'), ("comma", b','), ("spaces", b' ')];
const MOST_LINE_BYTES: usize = 1 << 20;
/// Text is mended and parsed in pieces of about this size, so that no second copy of the file is held.
const PIECE_BYTES: usize = 1 << 16;

struct Delimited<'a> {
    text: &'a str,
    first_line: usize,
    separator: u8,
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    check_line_count(text)?;
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let declared =
        first.trim_matches('"').strip_prefix("sep=").filter(|mark| mark.bytes().all(|byte| mark.as_bytes()[0] == byte));
    let declared =
        declared.and_then(|mark| SEPARATORS.into_iter().find(|entry| mark.as_bytes().first() == Some(&entry.1)));
    let (text, first_line) = if declared.is_some() { (rest, 2) } else { (text, 1) };
    let chosen = SEPARATORS.into_iter().find(|entry| collector.options.separator.map(Separator::name) == Some(entry.0));
    let (name, separator) = match chosen.or(declared) {
        Some(known) => known,
        None => guess_separator(text, first_line, collector)?,
    };
    collector.understood(&settings::SEPARATOR, name);
    table::read(&Delimited { text, first_line, separator }, collector)
}

/// Counting lines refuses a file with too many facts in a fraction of the time that reading them would take.
pub fn check_line_count(text: &str) -> ReadResult {
    let filled: usize = text.as_bytes().chunks(PIECE_BYTES).map(filled_lines).sum();
    if filled > MOST_FACTS + 1000 { Err(too_many_facts()) } else { Ok(()) }
}

#[inline(never)]
fn filled_lines(piece: &[u8]) -> usize {
    piece.iter().zip(&piece[1..]).map(|(&before, &byte)| usize::from((byte == b'\n') & (before != b'\n'))).sum()
}

#[inline(never)]
fn has_three_separators(line: &str, separator: u8) -> bool {
    line.bytes().filter(|&byte| byte == separator).count() >= 3
}

fn guess_separator(text: &str, first_line: usize, collector: &mut Collector) -> ReadResult<(&'static str, u8)> {
    let mut scored = Vec::new();
    for (name, separator) in SEPARATORS {
        let rows = sample(&Delimited { text, first_line, separator }, 200)?;
        let with_cells = |least| rows.iter().filter(|row| row.cells.len() >= least && !row.starts_with_hash).count();
        let has_header = rows.iter().take(20).any(|row| header::columns_named(&row.cells).is_some());
        let (regular, splits_most) =
            (usual_width(rows.iter()).map_or(0, |usual| usual.1), 2 * with_cells(2) > with_cells(1));
        // Labels are full of spaces, so those count only where nothing else splits the rows.
        let punctuation = separator != b' ' && splits_most;
        scored.push((
            (has_header && (punctuation || separator == b' '), punctuation, with_cells(3).max(regular)),
            regular,
            (name, separator),
        ));
    }
    let &(score, _, best) = scored.iter().rev().max_by_key(|entry| entry.0).unwrap_or(&scored[0]);
    let rival =
        scored.iter().find(|entry| entry.0 == score && entry.1 == score.2 && entry.2 != best && entry.2.1 != b' ');
    if let Some((.., (other, _))) = rival.filter(|_| best.1 != b'\t' && score.2 > 0) {
        collector.warn(&format!("both {} and {other} would split its rows; it was split at each {0}.", best.0));
        collector.findings.offer(&format!("Split at each {other}"), &settings::SEPARATOR, other);
    }
    Ok(best)
}

impl Delimited<'_> {
    /// Visits the first piece of `rest`, whose first line is `number`, and moves both on. Returns whether to go on.
    #[inline(never)]
    fn visit_piece(&self, rest: &mut &str, number: &mut usize, visitor: Visitor) -> ReadResult<bool> {
        let (mut strict, mut sources) = (String::new(), Vec::new());
        while !rest.is_empty() && strict.len() < PIECE_BYTES {
            let (text, line) = (*rest, rest.find('\n').unwrap_or(rest.len()));
            if line > MOST_LINE_BYTES {
                return Err(format!(
                    "line {number} is longer than the limit of {}.",
                    text::bytes(MOST_LINE_BYTES as f64)
                ));
            }
            let mut length = line;
            if !text[..line].trim().is_empty() {
                // A quote in a comment must not reach into the next line.
                let reach = if text.starts_with("# ") { &text[..line] } else { text };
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
        let (fraction, mut record) = (1.0 - rest.len() as f64 / self.text.len() as f64, csv::StringRecord::new());
        for (number, source) in sources {
            reader.read_record(&mut record).map_err(|error| format!("line {number} cannot be read: {error}."))?;
            if !offer(visitor, &mut record.iter().collect(), number, source, fraction)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Rows for Delimited<'_> {
    fn visit(&self, visitor: Visitor) -> ReadResult {
        let (mut rest, mut number) = (self.text, self.first_line);
        while !rest.is_empty() && self.visit_piece(&mut rest, &mut number, visitor)? {}
        Ok(())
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
