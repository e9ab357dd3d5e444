//! Rows of cells, whichever format they came from.

use super::comments;
use super::limits::MOST_COLUMNS;
use super::problem::ReadResult;
use ketgraph_base::text;

/// Least likely to stand inside a label first, because the first wins a tie.
pub const SEPARATORS: [(&str, u8); 5] =
    [("tab", b'\t'), ("semicolon", b';'), ("pipe", b'|'), ("comma", b','), ("spaces", b' ')];
const MOST_SAMPLE_BYTES: usize = 4 << 20;

pub struct Row<'a> {
    /// Counted from 1, in the [`Rows::unit`].
    pub number: usize,
    /// Trimmed, and without empty ones at the end. Never none.
    pub cells: &'a [&'a str],
    /// The row as it stands in the file.
    pub source: &'a str,
    /// How far through the file it is.
    pub fraction: f64,
    /// Why the format's own reader could make no cells of it.
    pub fault: Option<&'a str>,
}

impl<'a> Row<'a> {
    /// Empty past the row's end.
    pub fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).copied().unwrap_or_default()
    }
}

/// Returns whether to go on.
pub type Visitor<'a> = &'a mut dyn FnMut(Row) -> ReadResult<bool>;

/// What the format says that its rows are.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Unknown,
    /// Each is an edge, with its ends and its attributes.
    Edges,
    /// Each is a node, with all that it is linked to.
    Lists,
}

pub trait Rows {
    /// Can be called again, and then starts again. Blank rows are passed over.
    fn visit(&self, visitor: Visitor) -> ReadResult;

    /// "line", "row" or "item".
    fn unit(&self) -> &'static str;

    /// The delimiter of a text file, in which a label can be split by mistake.
    fn separator(&self) -> Option<u8> {
        None
    }

    /// False only if a quick look shows that no row has more than three cells.
    fn may_be_wide(&self) -> bool {
        true
    }

    /// Whether the first row is certain to name the columns.
    fn has_names(&self) -> bool {
        false
    }

    fn form(&self) -> Form {
        Form::Unknown
    }

    /// Whether the format says that this row's link has no direction.
    fn is_undirected(&self, _row: &Row) -> bool {
        false
    }

    /// Whether a cell in square brackets is certain to be a list.
    fn has_lists(&self) -> bool {
        false
    }

    /// `has_cells` says whether the row could be one of the table's.
    fn is_comment(&self, row: &Row, has_cells: &dyn Fn() -> bool) -> bool {
        !self.has_names() && comments::is_comment(row.source, has_cells)
    }

    fn place(&self, row: &Row) -> String {
        format!("{} {}: “{}”.", self.unit(), row.number, text::excerpt(row.source))
    }
}

/// Tidies the cells and shows them to the visitor, unless the row is blank.
pub fn offer(
    visitor: Visitor,
    cells: &mut Vec<&str>,
    number: usize,
    source: &str,
    fraction: f64,
) -> ReadResult<bool> {
    cells.iter_mut().for_each(|cell| *cell = cell.trim());
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    if cells.is_empty() {
        Ok(true)
    } else {
        visitor(Row { number, cells, source, fraction, fault: None })
    }
}

/// A row kept for a second look.
pub struct SampleRow {
    pub cells: Vec<String>,
    pub place: String,
    pub number: usize,
    /// Whether the separator stands somewhere without a space after it, unlike a comma in prose.
    pub has_bare_separator: bool,
    /// Whether it starts like a comment, and whether it is certain to be one.
    pub is_marked: bool,
    pub is_plain_comment: bool,
}

pub fn sample(rows: &dyn Rows, count: usize) -> ReadResult<Vec<SampleRow>> {
    let mut sample = Vec::new();
    let mut seen = 0;
    let mut bytes = 0;
    rows.visit(&mut |row| {
        let is_marked = !rows.has_names() && comments::is_marked(row.source);
        sample.push(SampleRow {
            cells: row.cells.iter().take(MOST_COLUMNS).map(|&cell| cell.into()).collect(),
            place: rows.place(&row),
            number: row.number,
            has_bare_separator: row
                .source
                .as_bytes()
                .windows(2)
                .any(|pair| Some(pair[0]) == rows.separator() && pair[1] != b' '),
            is_marked,
            is_plain_comment: rows.is_comment(&row, &|| true),
        });
        // A long preamble of comments must not use up the sample.
        seen += if is_marked { 1 } else { 20 };
        bytes += row.source.len();
        Ok(seen < 20 * count && bytes < MOST_SAMPLE_BYTES)
    })?;
    Ok(sample)
}

/// The commonest number of cells among the rows that have enough for a fact. It is 2 where hardly
/// any row has.
pub fn usual_width(rows: &[SampleRow]) -> Option<usize> {
    let has_plain_rows = rows.iter().any(|row| !row.is_marked && row.cells.len() >= 2);
    let widths =
        rows.iter().filter(|row| !has_plain_rows || !row.is_marked).map(|row| row.cells.len());
    let (mut full, pairs): (Vec<usize>, Vec<usize>) =
        widths.filter(|&width| width >= 2).partition(|&width| width >= 3);
    if pairs.len() > 4 * full.len() {
        return Some(2);
    }
    full.sort_unstable();
    full.chunk_by(|left, right| left == right).rev().max_by_key(|run| run.len()).map(|run| run[0])
}

pub fn separator_name(separator: u8) -> &'static str {
    SEPARATORS.into_iter().find(|entry| entry.1 == separator).map_or("", |entry| entry.0)
}
