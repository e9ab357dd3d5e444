//! A first line that counts the things and the links below it, as in `12 20`.

use super::collector::Collector;
use super::comments;
use foldhash::HashSet;
use ketgraph_base::text;

/// With fewer rows, a first link has the right numbers too often by chance.
const LEAST_ROWS: usize = 5;

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', ',', ';', '"']).filter(|cell| !cell.is_empty())
}

fn counts(line: &str, below: &str) -> Option<()> {
    let numbers: Vec<usize> =
        cells(line).take(4).map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
    let (things, links) = match numbers[..] {
        [links] => (None, links),
        [things, links] => (Some(things), links),
        [rows, columns, links] => (Some(rows.max(columns)), links),
        _ => return None,
    };
    // No row is shorter than `1 2` with its line end, and few are longer than a hundred letters.
    if links < LEAST_ROWS
        || !(links.saturating_mul(3)..=links.saturating_mul(100)).contains(&below.len())
    {
        return None;
    }
    let rows = || below.lines().filter(|row| !row.trim().is_empty() && !comments::is_marked(row));
    (rows().count() == links).then_some(())?;
    let Some(things) = things else { return Some(()) };
    let ends: HashSet<&str> = rows().flat_map(|row| cells(row).take(2)).collect();
    (ends.len() <= things && things <= 2 * links).then_some(())
}

/// The text below such a line, with the number of its first line. Any other text stays whole.
pub fn passed_over<'a>(
    text: &'a str,
    first_line: usize,
    collector: &mut Collector,
) -> (&'a str, usize) {
    let comments = comments::opening(text);
    let rest = text[comments.len()..].trim_start_matches('\n');
    let opening = &text[..text.len() - rest.len()];
    let (line, below) = rest.split_once('\n').unwrap_or_default();
    if collector.options.header == Some(false) || counts(line, below).is_none() {
        return (text, first_line);
    }
    collector.findings.rows.remarks += comments.lines().count() + 1;
    collector.warn(&format!(
        "“{}” counts what follows it, and is no link. If it is one, set header to no.",
        text::excerpt(line)
    ));
    (below, first_line + opening.lines().count() + 1)
}
