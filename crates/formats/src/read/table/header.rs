//! What stands above the first fact: a title, a header, or nothing.

use super::column::Column;
use super::kinds::Profile;
use super::layout::{TableLayout, is_rule};
use super::{column_names, values, vocabulary};
use crate::read::limits::MOST_COLUMNS;
use crate::read::rows::{Form, Rows, SampleRow, usual_width};

/// Rows that would pass for facts may still be a title, if no more than this many stand above a
/// header.
const MOST_FULL_TITLE_ROWS: usize = 2;
const MOST_TITLE_ROWS: usize = 3;
/// A first row can stand out from no fewer rows than this.
const LEAST_ROWS_BELOW: usize = 5;
const SEVERAL_ROWS: usize = 20;
/// Where this many rows have no predicate of their own, the first one is unlikely to.
const MANY_ROWS: usize = 100;
/// In a column with less variety than this, a fact's value would probably come again.
const REPETITIVE: f64 = 0.6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Certainty {
    No,
    /// Its cells occur nowhere else, even in a column whose values repeat.
    Perhaps,
    /// Two of its cells name roles, but it would pass for a fact, like `head, joins, tail`.
    Even,
    Likely,
    Certain,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Top {
    /// The place of the first row below any title.
    pub first: usize,
    /// Whether that row is a header.
    pub is_header: Certainty,
}

pub fn top(rows: &dyn Rows, sample: &[SampleRow], wanted: Option<bool>) -> Top {
    let certain = |first| Top { first, is_header: Certainty::Certain };
    let first = below_title(sample);
    match (wanted, named(sample).or_else(|| marked(rows, sample))) {
        _ if rows.has_names() => certain(0),
        _ if rows.form() == Form::Lists => Top { first: 0, is_header: Certainty::No },
        (Some(false), _) => Top { first, is_header: Certainty::No },
        (_, Some(named)) => certain(named),
        _ if rows.separator() == Some(b'|') && sample.get(first + 1).is_some_and(is_rule) => {
            certain(first)
        }
        (Some(true), _) => certain(first_full(sample).unwrap_or(0)),
        (None, None) => {
            let candidate = first_full(sample).unwrap_or(first);
            let layout = TableLayout::of(sample, rows.separator(), candidate, true);
            match certainty(&layout.names, &layout.profile(sample)) {
                // Short rows above a fact are bad rows, and above a header a title.
                is_header @ (Certainty::Likely | Certainty::Certain) => {
                    Top { first: candidate, is_header }
                }
                is_header
                    if sample[first..candidate.max(first)]
                        .iter()
                        .all(|row| is_comment(row, layout.width)) =>
                {
                    Top { first: candidate.max(first), is_header }
                }
                _ => Top { first, is_header: Certainty::No },
            }
        }
    }
}

fn is_comment(row: &SampleRow, width: usize) -> bool {
    let has_cells_of_a_fact = row.cells.len() == width && column_names::roles(&row.cells).is_none();
    row.is_plain_comment || row.is_marked && !has_cells_of_a_fact
}

/// The place of a header that starts like a comment, as `#node1⇥node2⇥score` does. It stands right
/// above the first row.
fn marked(rows: &dyn Rows, sample: &[SampleRow]) -> Option<usize> {
    let place = sample.iter().position(|row| !row.is_marked)?.checked_sub(1)?;
    let row = &sample[place];
    // Above a narrow table, a comment has the right number of words too often by chance.
    let is_wide = row.cells.len() > 3 && rows.separator() != Some(b' ');
    let fits = usual_width(&sample[place + 1..]) == Some(row.cells.len())
        && (is_wide || !row.is_plain_comment);
    let layout = TableLayout::of(sample, rows.separator(), place, true);
    (fits && certainty(&layout.names, &layout.profile(sample)) == Certainty::Certain)
        .then_some(place)
}

fn filled_cells(row: &SampleRow) -> usize {
    row.cells.iter().filter(|cell| !cell.is_empty()).count()
}

fn first_full(sample: &[SampleRow]) -> Option<usize> {
    let least_cells = usual_width(sample).unwrap_or(2).min(3);
    let has_blank_corner = |row: &SampleRow| {
        row.cells.len() > 2 && row.cells[0].is_empty() && filled_cells(row) + 1 == row.cells.len()
    };
    sample.iter().position(|row| {
        !row.is_marked && (filled_cells(row) >= least_cells || has_blank_corner(row))
    })
}

/// A title is a line or two of one cell each, or of too few cells and with a blank line below.
fn below_title(sample: &[SampleRow]) -> usize {
    let Some(first) = first_full(sample).filter(|&first| first > 0) else { return 0 };
    let title: Vec<&SampleRow> = sample[..first].iter().filter(|row| !row.is_marked).collect();
    let is_set_apart = sample[first].number > sample[first - 1].number + 1;
    let is_title = !title.is_empty()
        // A lone number is a count, as in OpenKE's files, whose columns have an order of their own.
&& !title.iter().any(|row| values::is_whole_number(&row.cells[0]))
&& title.len() <= MOST_TITLE_ROWS.min(sample.len() - first)
        && (is_set_apart || title.iter().all(|row| filled_cells(row) == 1));
    if is_title { first } else { 0 }
}

/// The place of a row that names all three roles, perhaps below a title.
fn named(sample: &[SampleRow]) -> Option<usize> {
    let is_header = |&place: &usize| {
        let row = &sample[place];
        let below = &sample[place + 1..];
        let Some((_, Some(predicate), _)) = column_names::roles(&row.cells) else { return false };
        // A comment that merely mentions the three words is no header, and nor is a fact whose
        // predicate is `type`.
        let fits = usual_width(below).is_none_or(|width| width == row.cells.len());
        let is_used_below = below.iter().any(|other| {
            other.cells != row.cells && other.cells.get(predicate) == Some(&row.cells[predicate])
        });
        (fits || !row.is_marked)
            && !(is_used_below
                && ["type", "label", "kind", "link"].contains(&&*row.cells[predicate]))
    };
    let full = (0..sample.len())
        .filter(|&place| !sample[place].is_marked && filled_cells(&sample[place]) >= 3);
    let candidates =
        || 0..full.clone().nth(MOST_FULL_TITLE_ROWS).map_or(sample.len(), |last| last + 1);
    candidates()
        .filter(|&place| !sample[place].is_marked)
        .find(is_header)
        .or_else(|| candidates().find(is_header))
}

/// Of a first row that does not name all three roles.
fn certainty(names: &[String], below: &Profile) -> Certainty {
    let is_new = |name: &String| {
        !values::is_numeral(name) && below.columns.iter().all(|column| column.count(name) == 0)
    };
    let columns =
        || below.columns.iter().filter(|column| !column.name.is_empty() && column.filled >= 2);
    if is_from_pandas(names, below) || heads_a_matrix(names, below) {
        return Certainty::Certain;
    }
    if names.is_empty() || !names.iter().all(is_new) {
        return Certainty::No;
    }
    match column_names::roles(names) {
        Some((0, None, 2)) if names.len() == 3 => Certainty::Even,
        Some(_) => Certainty::Certain,
        None if names.iter().filter(|name| vocabulary::says_id(name)).count() >= 2 => {
            Certainty::Certain
        }
        None if below.rows.is_empty()
            && !names.iter().all(|name| vocabulary::is_familiar(name)) =>
        {
            Certainty::No
        }
        None if has_familiar_words(names, below)
            || differs_in_kind(below)
            || stands_alone(names, below) =>
        {
            Certainty::Likely
        }
        None if columns()
            .any(|column| column.filled >= LEAST_ROWS_BELOW && column.variety() <= REPETITIVE) =>
        {
            Certainty::Perhaps
        }
        None => Certainty::No,
    }
}

/// It leaves the corner above its row numbers empty, and numbers the columns that have no names.
fn is_from_pandas(names: &[String], below: &Profile) -> bool {
    let are_numbered = !names.is_empty()
        && names.iter().enumerate().all(|(place, name)| name.parse() == Ok(place));
    names.len() > 2 && names[0].is_empty() && below.columns[0].counts_up()
        || are_numbered
            && below
                .columns
                .iter()
                .all(|column| column.filled > 0 && !column.all(values::is_numeral))
}

fn heads_a_matrix(names: &[String], below: &Profile) -> bool {
    let [corner, top @ ..] = names else { return false };
    let has_entries = || {
        below.columns[1..]
            .iter()
            .all(|column| column.filled == 0 || column.all(|cell| values::entry(cell).is_some()))
    };
    let are_down_the_side = || runs_down_the_side(top, &below.columns[0]);
    top.len() >= 2
        && !values::is_numeral(corner)
        && !below.rows.is_empty()
        && (corner.is_empty() || are_down_the_side())
        && has_entries()
}

/// Whether the rows are called after the columns. One with no link may have been left out.
pub fn runs_down_the_side(top: &[String], side: &Column) -> bool {
    let in_both = top.iter().filter(|name| side.count(name) == 1).count();
    let is_cut_short = top.len() + 1 == MOST_COLUMNS;
    2 * in_both > top.len() && (in_both == side.filled || is_cut_short)
}

fn has_familiar_words(names: &[String], below: &Profile) -> bool {
    let familiar = names.iter().filter(|name| vocabulary::is_familiar(name)).count();
    let is_like_its_values = |column: &Column| {
        column.all(|cell| values::is_code(cell) && cell.get(..3) == column.name.get(..3))
    };
    let has_twins = names.windows(2).any(|pair| vocabulary::are_twins(&pair[0], &pair[1]))
        && !below.columns.iter().any(is_like_its_values);
    3 * familiar > 2 * names.len()
        || has_twins
        || column_names::is_key(&names[0])
        || names.iter().any(|name| column_names::is_plainly_predicate(name))
            && below.rows.len() >= 2
        || (0..names.len()).any(|place| column_names::name_beside(names, place).is_some())
}

/// A word stands above numbers or IRIs, or words stand above two columns of codes.
fn differs_in_kind(below: &Profile) -> bool {
    let columns =
        || below.columns.iter().filter(|column| !column.name.is_empty() && column.filled >= 2);
    // One odd object above two numbers proves little, as in `a, is, big` above `b, weighs, 2`.
    let is_enough = |column: &Column| {
        column.filled >= LEAST_ROWS_BELOW
            || below.width() != 3
            || below.columns[1].all(values::is_numeral)
    };
    let is_over_numbers = |column: &Column| column.all(values::is_numeral) && is_enough(column);
    let is_over_iris = |column: &Column| column.all(values::is_iri) && !values::is_iri(column.name);
    let is_over_codes = |column: &&Column| {
        column.filled >= LEAST_ROWS_BELOW
            && column.all(values::is_code)
            && !values::is_code(column.name)
    };
    columns().any(|column| is_over_numbers(column) || is_over_iris(column))
        || columns().filter(is_over_codes).count() >= 2
}

/// The first row shares no value with another, while all the others do, as the rows of a graph
/// would.
fn stands_alone(names: &[String], below: &Profile) -> bool {
    let count = |cell: &str| below.columns.iter().map(|column| column.count(cell)).sum::<usize>();
    let are_linked = |least: usize| {
        below.rows.iter().all(|row| row.iter().filter(|cell| count(cell) > 1).count() >= least)
    };
    let are_words = !names.iter().any(|name| values::is_code(name));
    let rows = below.rows.len();
    if names.len() == 2 {
        return are_words && rows >= LEAST_ROWS_BELOW && are_linked(1);
    }
    let has_no_single = |column: &Column| column.all(|cell| column.count(cell) > 1);
    let names_a_category =
        |column: &Column| vocabulary::may_say_predicate(column.name) && has_no_single(column);
    let has_common_predicates =
        below.width() > 2 && has_no_single(&below.columns[1]) && below.overlap_of_words(0, 2) > 0.0;
    rows >= MANY_ROWS && has_common_predicates
        || are_words
            && rows >= SEVERAL_ROWS
            && below.columns.iter().any(has_no_single)
            && are_linked(2)
        || rows >= LEAST_ROWS_BELOW && are_words && below.columns.iter().any(names_a_category)
}
