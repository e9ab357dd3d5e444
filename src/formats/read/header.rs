//! Which row is the header, and which columns are subject, predicate and object.

use super::collector::Collector;
use super::rows::{Row, Rows, SampleRow, Visitor, sample, usual_width};
use super::{ReadResult, brackets};
use crate::settings;
use crate::text;

/// For each role, the likeliest name first.
const NAMES: [&[&str]; 3] = [
    &["subject", "head", "source", "subj", "sub", "src", "from", "start", "s", "h", "entity1", "node1", "e1"],
    &[
        "predicate",
        "relation",
        "relationship",
        "property",
        "pred",
        "rel",
        "p",
        "r",
        "verb",
        "edge",
        "interaction",
        "link",
        "label",
        "type",
    ],
    &[
        "object",
        "tail",
        "target",
        "obj",
        "dst",
        "destination",
        "to",
        "end",
        "o",
        "t",
        "entity2",
        "node2",
        "e2",
        "value",
    ],
];
const SAMPLE_ROWS: usize = 1000;
/// Rows that would pass for facts may still be a title, if no more than this many stand above a header.
const MOST_FULL_TITLE_ROWS: usize = 2;

pub struct Layout {
    /// Of subject, predicate and object, counted from 0.
    pub columns: [usize; 3],
    /// Empty without a header.
    pub names: Vec<String>,
    /// How many rows come before the first fact.
    pub preamble: usize,
    /// The cells that a row normally has.
    pub width: usize,
    /// The first column only numbers the rows.
    pub numbered: bool,
    /// Each fact is written as `(a, p, b)`.
    pub bracketed: bool,
}

impl Layout {
    /// Visits the rows below the header, without their brackets.
    pub fn visit_body(&self, rows: &dyn Rows, visitor: Visitor) -> ReadResult {
        let mut index = 0;
        rows.visit(&mut |row| {
            index += 1;
            if index <= self.preamble {
                return Ok(true);
            }
            let bare = self.bracketed.then(|| brackets::taken_off(row.cells));
            visitor(Row { cells: bare.as_deref().unwrap_or(row.cells), ..row })
        })
    }

    pub fn column_name(&self, column: usize) -> String {
        match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) => format!("column “{}”", text::excerpt(name)),
            None => format!("column {}", column + 1),
        }
    }
}

/// `Subject ID`, `?subject` and `# subject` all read as `subject`.
pub fn plain_name(cell: &str) -> String {
    let name: String = cell.to_lowercase().chars().filter(|symbol| symbol.is_alphanumeric()).collect();
    let stem =
        ["id", "label", "name", "entity", "node", "type", "uri"].iter().find_map(|ending| name.strip_suffix(ending));
    stem.filter(|stem| stem.len() > 2).unwrap_or(&name).into()
}

fn column_named(cells: &[String], role: usize) -> Option<usize> {
    let names: Vec<String> = cells.iter().take(200).map(|cell| plain_name(cell)).collect();
    let exactly = |name: &str| cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
    NAMES[role].iter().find_map(|wanted| exactly(wanted).or_else(|| names.iter().position(|name| name == wanted)))
}

pub fn columns_named(cells: &[String]) -> Option<[usize; 3]> {
    let mut columns = [column_named(cells, 0)?, column_named(cells, 1)?, column_named(cells, 2)?];
    // Beside `from` and `to`, a `source` says where a fact was found.
    if plain_name(&cells[columns[2]]) == "to" {
        columns[0] = cells.iter().position(|cell| plain_name(cell) == "from").unwrap_or(columns[0]);
    }
    // Single letters are a header only in their usual sets: `s p t` is more likely a fact.
    let letters: String =
        columns.iter().map(|&column| plain_name(&cells[column])).filter(|name| name.len() == 1).collect();
    ["", "spo", "hrt"].contains(&letters.as_str()).then_some(columns)
}

fn chosen_columns(given: &str) -> ReadResult<[usize; 3]> {
    let lowered = given.to_lowercase();
    let parts: Vec<&str> = if lowered.contains(',') {
        lowered.split(',').map(str::trim).collect()
    } else {
        lowered.split_inclusive(|_| true).collect()
    };
    let numbers: Option<Vec<usize>> = parts
        .iter()
        .map(|part| part.parse::<u16>().ok().and_then(|number| usize::from(number).checked_sub(1)))
        .collect();
    let by_letter = || NAMES.iter().map(|names| parts.iter().position(|part| names.contains(part))).collect();
    let columns = numbers.or_else(by_letter).and_then(|columns| <[usize; 3]>::try_from(columns).ok());
    let distinct = columns.filter(|[first, second, third]| first != second && second != third && first != third);
    distinct.ok_or_else(|| {
        format!("columns must be an order such as sop, or three numbers such as 2,3,5, not “{}”.", text::excerpt(given))
    })
}

pub fn find(rows: &dyn Rows, collector: &mut Collector) -> ReadResult<Layout> {
    let sample = sample(rows, SAMPLE_ROWS)?;
    let wanted = if rows.has_names() { Some(true) } else { collector.options.header };
    let full = |row: &SampleRow| !row.starts_with_hash && row.cells.iter().filter(|cell| !cell.is_empty()).count() >= 3;
    let is_header = |(index, row): (usize, &SampleRow)| {
        // A comment that merely mentions the three words is no header.
        let as_wide_as_the_facts =
            || usual_width(sample[index + 1..].iter()).is_none_or(|usual| usual.0 == row.cells.len());
        columns_named(&row.cells).is_some() && (!row.starts_with_hash || as_wide_as_the_facts())
    };
    let reach = sample
        .iter()
        .enumerate()
        .filter(|(_, row)| full(row))
        .nth(MOST_FULL_TITLE_ROWS)
        .map_or(sample.len(), |found| found.0 + 1);
    let candidates = || sample[..reach].iter().enumerate();
    let recognised = candidates()
        .find(|&entry| !entry.1.starts_with_hash && is_header(entry))
        .or_else(|| candidates().find(|&entry| is_header(entry)));
    let header_at = match wanted {
        Some(false) => None,
        Some(_) => {
            recognised.map(|found| found.0).or_else(|| sample.iter().position(full)).or(rows.has_names().then_some(0))
        }
        None => recognised.map(|found| found.0).or(starts_with_header(&sample, rows.separator()).then_some(0)),
    };
    let is_ruled = |index: usize| sample.get(index + 1).is_some_and(is_rule);
    let preamble = header_at.map_or(0, |index| index + 1 + usize::from(is_ruled(index))).min(sample.len());
    if let Some(title) = sample[..header_at.unwrap_or(0)].iter().find(|row| !row.starts_with_hash) {
        collector.warn(&format!("what stands above the header is taken as a title, starting at {}", title.place));
    }
    let body = &sample[preamble..];
    let mut names = header_at.and_then(|index| sample.get(index)).map_or_else(Vec::new, |row| row.cells.clone());
    let width = usual_width(body.iter()).map_or(3, |usual| usual.0);
    let numbered = width > 3 && counts_up(body);
    // R writes no name above its row numbers.
    if numbered && names.len() + 1 == width && columns_named(&names).is_some_and(|columns| columns.contains(&0)) {
        names.insert(0, String::new());
    }

    let chosen = collector.options.columns.as_deref().map(chosen_columns).transpose()?;
    let known = chosen.or_else(|| columns_named(&names));
    if known.is_none() && rows.has_names() {
        return Err(format!(
            "its keys ({}) do not say which is subject, predicate and object. Rename them, or give the columns by number.",
            text::excerpt(&names.join(", "))
        ));
    }
    let columns = known.unwrap_or_else(|| first_filled_columns(body, width, numbered));
    collector.order_assumed = known.is_none();
    collector.understood(&settings::HEADER, if header_at.is_some() { "yes" } else { "no" });
    collector.understood(&settings::COLUMNS, &columns.map(|column| (column + 1).to_string()).join(","));
    if header_at.is_some() {
        collector.if_empty = "it has only a header";
    } else if wanted.is_none() {
        doubt_first_row(body, columns, collector);
    }
    let width = if names.is_empty() { width } else { names.len() }.max(columns.into_iter().max().unwrap_or(0) + 1);
    let bracketed = rows.separator().is_some() && brackets::enclose_every_fact(body);
    if bracketed {
        collector.warn("the brackets round each fact, and the quotes inside them, are taken off.");
    }
    Ok(Layout { columns, names, preamble, width, numbered, bracketed })
}

/// The line under the header of a Markdown table.
fn is_rule(row: &SampleRow) -> bool {
    let mut cells = row.cells.iter().filter(|cell| !cell.is_empty());
    row.cells.len() >= 3 && cells.all(|cell| cell.contains("--") && cell.chars().all(|symbol| "-:".contains(symbol)))
}

/// Whatever its names, a header shows by Markdown's rule below it, or by pandas' empty corner above the row numbers.
fn starts_with_header(rows: &[SampleRow], separator: Option<u8>) -> bool {
    let [first, second, ..] = rows else { return false };
    separator == Some(b'|') && is_rule(second) || first.cells.len() > 3 && first.cells[0].is_empty() && counts_up(rows)
}

/// Whether the first cells run 0, 1, 2, … or 1, 2, 3, …, apart from a possible header.
fn counts_up(rows: &[SampleRow]) -> bool {
    let numbers: Vec<_> =
        rows.iter().filter(|row| !row.starts_with_hash).map(|row| row.cells[0].parse::<usize>().ok()).collect();
    let numbers = numbers.strip_prefix(&[None]).unwrap_or(&numbers);
    numbers.len() > 1
        && (0..=1).any(|start| numbers.iter().zip(start..).all(|(&number, expected)| number == Some(expected)))
}

fn first_filled_columns(rows: &[SampleRow], width: usize, numbered: bool) -> [usize; 3] {
    let filled = |&column: &usize| rows.iter().any(|row| row.cells.get(column).is_some_and(|cell| !cell.is_empty()));
    let columns: Vec<usize> = (usize::from(numbered)..width).filter(filled).take(3).collect();
    columns.try_into().unwrap_or([0, 1, 2])
}

/// A first row whose labels occur nowhere else, among rows that share theirs, may be a header with unknown names.
fn doubt_first_row(rows: &[SampleRow], columns: [usize; 3], collector: &mut Collector) {
    let mut facts =
        rows.iter().filter(|row| !row.starts_with_hash && row.cells.len() > columns[2].max(columns[1]).max(columns[0]));
    let Some(first) = facts.next() else { return };
    let unique = columns.iter().all(|&column| !facts.clone().any(|row| row.cells.contains(&first.cells[column])));
    let predicates = crate::graph::sorted_once(facts.clone().map(|row| &row.cells[columns[1]]).collect()).len();
    let familiar =
        (0..3).filter_map(|role| column_named(&first.cells, role)).any(|column| first.cells[column].len() > 3);
    if unique && (familiar || facts.count() >= 3 * predicates.max(2)) {
        collector.warn(&format!("the first row was read as a fact, but may be a header: {}", first.place));
        collector.findings.offer("Take the first row as a header", &settings::HEADER, "yes");
    }
}
