//! Cells that hold several values, each of which gives a fact.

use super::column::Column;
use super::kinds::Profile;
use super::layout::TableLayout;
use super::offers::{SHOWN_ROWS, Sampled};
use super::roles::Roles;
use super::shape::place_of;
use super::values;
use crate::read::collector::Collector;
use crate::read::json_values;
use crate::read::problem::{Problem, ReadResult};
use foldhash::HashMap;
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::reading::{Fix, ReadOption};
use std::borrow::Cow;

const NONE: &str = "none";
/// Least likely to be part of a name first.
const SEPARATORS: [char; 3] = ['|', ';', ','];
/// A column is taken for lists only if this share of its cells are such.
const LEAST_SHARE_OF_LISTS: f64 = 0.15;
/// In lists of so many lengths, the separator is hardly part of a name.
const MANY_LENGTHS: usize = 3;

#[derive(Clone, Copy, PartialEq)]
enum Notation {
    /// As JSON and Python write a list.
    Brackets,
    Separated(char),
}

#[derive(Clone, Copy, PartialEq)]
enum Likelihood {
    Possible,
    Likely,
}

#[derive(Default)]
pub struct ListCells {
    columns: Vec<(usize, Notation)>,
    /// Whether any cell in brackets is a list.
    is_json: bool,
}

fn items(cell: &str, separator: char) -> impl Iterator<Item = &str> {
    cell.split(separator).map(str::trim).filter(|item| !item.is_empty())
}

/// Python's strings have either quote.
fn bracketed(cell: &str) -> Option<Vec<Cow<'_, str>>> {
    json_values::labels(cell).or_else(|| {
        let inside = cell.strip_prefix('[')?.strip_suffix(']').filter(|_| values::is_list(cell))?;
        let pieces = inside.split("', ").flat_map(|piece| piece.split("\", "));
        Some(pieces.map(|item| item.trim_matches(['\'', '"']).into()).collect())
    })
}

fn notation(column: &Column) -> Notation {
    let cells_with =
        |separator: &char| column.cells.iter().filter(|cell| cell.contains(*separator)).count();
    let often = SEPARATORS.into_iter().find(|separator| {
        cells_with(separator) as f64 >= LEAST_SHARE_OF_LISTS * column.filled.max(1) as f64
    });
    let commonest = || SEPARATORS.into_iter().max_by_key(cells_with).unwrap_or(',');
    if column.most(values::is_list) {
        Notation::Brackets
    } else {
        Notation::Separated(often.unwrap_or_else(commonest))
    }
}

/// The items of a list come again in other places or alone, while the "Texas" of "Paris, Texas"
/// always comes last.
fn likelihood(column: &Column, separator: char, things: &Column) -> Option<Likelihood> {
    let lists = Vec::from_iter(
        column
            .cells
            .iter()
            .map(|cell| Vec::from_iter(items(cell, separator)))
            .filter(|list| list.len() > 1),
    );
    let is_prose =
        |item: &&str| values::is_free_text(item) || item.ends_with('.') && item.contains(' ');
    let is_number =
        |cell: &str| separator == ',' && !cell.contains(' ') && values::is_numeral(cell);
    if lists.len() < 2
        || lists.iter().flatten().any(is_prose)
        || column.most(is_number)
        || column.most(values::is_iri)
    {
        return None;
    }
    let mut places = HashMap::<&str, [bool; 2]>::default();
    for (place, item) in lists.iter().flat_map(|list| list.iter().enumerate()) {
        places.entry(item).or_default()[usize::from(place > 0)] = true;
    }
    let moves = |item: &&&str| {
        places[**item] == [true; 2] || column.count(item) > 0 || things.count(item) > 0
    };
    let are_items =
        2 * lists.iter().flatten().filter(moves).count() > lists.iter().map(Vec::len).sum();
    let are_common = lists.len() as f64 >= LEAST_SHARE_OF_LISTS * column.filled as f64;
    let lengths = ketgraph_graph::sorted_once(lists.iter().map(Vec::len).collect()).len();
    if are_items && are_common {
        Some(Likelihood::Likely)
    } else {
        (are_items && lists.len() > 2
            || are_common && (lengths >= MANY_LENGTHS || separator != ','))
            .then_some(Likelihood::Possible)
    }
}

fn numbers(columns: impl Iterator<Item = usize>) -> String {
    let numbers = ketgraph_graph::sorted_once(columns.map(|column| column + 1).collect());
    let list = Vec::from_iter(numbers.iter().map(usize::to_string)).join(",");
    if list.is_empty() { NONE.into() } else { list }
}

impl ListCells {
    /// `given` is the option's value.
    fn of(given: &str, table: Sampled, profile: &Profile) -> ReadResult<Self> {
        let column = |number: &str| {
            let column = place_of(number)?;
            Some((column, profile.columns.get(column).map_or(Notation::Separated(','), notation)))
        };
        let columns =
            if given == NONE { Some(Vec::new()) } else { given.split(',').map(column).collect() };
        let expected = "numbers such as 2,3, or none";
        let columns = columns.ok_or_else(|| Problem::BadOption {
            key: ReadOption::ListColumns.name(),
            expected,
            given: given.into(),
        })?;
        Ok(Self { columns, is_json: table.rows.has_lists() })
    }

    pub fn settle(
        table: Sampled,
        layout: &TableLayout,
        roles: &Roles,
        profile: &Profile,
        collector: &mut Collector,
    ) -> ReadResult<Self> {
        let given = collector.options.list_columns.clone().or(collector
            .gathered
            .carried
            .list_columns
            .clone());
        let given = given.map_or_else(|| guessed(table, layout, roles, profile, collector), Ok)?;
        if given != NONE {
            collector.understood(ReadOption::ListColumns, &given);
        }
        let lists = Self::of(&given, table, profile);
        collector.gathered.carried.list_columns = Some(given);
        lists
    }

    pub fn are_possible(&self) -> bool {
        self.is_json || !self.columns.is_empty()
    }

    /// The cell itself, unless it is a list.
    pub fn values<'a>(&self, column: Option<usize>, cell: &'a str) -> Vec<Cow<'a, str>> {
        let notation =
            self.columns.iter().find(|entry| Some(entry.0) == column).map(|entry| entry.1);
        let is_bracketed = cell.starts_with('[') && (self.is_json || notation.is_some());
        let mut values = match (is_bracketed.then(|| bracketed(cell)).flatten(), notation) {
            (Some(values), _) => values,
            (None, Some(Notation::Separated(separator))) => {
                items(cell, separator).map(Cow::from).collect()
            }
            (None, _) => vec![cell.into()],
        };
        values.retain(|value| !value.trim().is_empty());
        values
    }
}

/// Gives the option's value. A comma may be part of a name, so that is asked about.
fn guessed(
    table: Sampled,
    layout: &TableLayout,
    roles: &Roles,
    profile: &Profile,
    collector: &mut Collector,
) -> ReadResult<String> {
    let Some(things) =
        roles.shape.columns().first().and_then(|&subject| profile.columns.get(subject))
    else {
        return Ok(NONE.into());
    };
    let mut split = Vec::new();
    let mut doubtful = Vec::new();
    let mut possible = Vec::new();
    for column in roles.object_columns().filter(|&column| column < profile.width()) {
        match notation(&profile.columns[column]) {
            Notation::Brackets if table.rows.has_lists() => {}
            Notation::Brackets => split.push(column),
            Notation::Separated(separator) => {
                match likelihood(&profile.columns[column], separator, things) {
                    Some(Likelihood::Likely) if separator == ',' => doubtful.push(column),
                    Some(Likelihood::Likely) => split.push(column),
                    Some(Likelihood::Possible) => possible.push(column),
                    None => {}
                }
            }
        }
    }
    let named = |columns: &[usize]| {
        Vec::from_iter(columns.iter().map(|&column| layout.column_name(column))).join(" and ")
    };
    let with = |more: &[usize]| numbers(split.iter().chain(more).copied());
    if let Some(&first) = doubtful.first() {
        for (label, given) in [
            ("Read a fact for each value", with(&doubtful)),
            ("Keep each cell with commas whole", with(&[])),
        ] {
            let lists = ListCells::of(&given, table, profile)?;
            let of_row = |cells: &Vec<&str>| {
                let facts = roles.facts(cells, &layout.names).filter(|fact| fact.0 == first);
                let each = |(_, [subject, predicate, cell]): (usize, [&str; 3])| {
                    let fact = |object: Cow<str>| {
                        [subject, predicate, &object].map(|label| text::shortened(label, 80))
                    };
                    Vec::from_iter(lists.values(Some(first), cell).into_iter().map(fact))
                };
                Vec::from_iter(facts.flat_map(each))
            };
            let first_facts = profile.rows.iter().flat_map(of_row).take(SHOWN_ROWS).collect();
            collector.findings.offer_fix(Fix {
                label: label.into(),
                options: vec![(ReadOption::ListColumns.name().into(), given)],
                first_facts,
            });
        }
        let example = profile.columns[first]
            .cells
            .iter()
            .find(|cell| cell.contains(','))
            .copied()
            .unwrap_or_default();
        return Err(Problem::OpenLists { columns: named(&doubtful), example: example.into() });
    }
    if !split.is_empty() {
        collector.warn(&format!(
            "the cells of {} are read as lists, with a fact for each value.",
            named(&split)
        ));
        collector.findings.offer("Keep each cell whole", ReadOption::ListColumns, NONE);
    }
    if !possible.is_empty() {
        collector.warn(&format!(
            "the cells of {} are kept whole, though they may be lists.",
            named(&possible)
        ));
        collector.findings.offer(
            "Read a fact for each value",
            ReadOption::ListColumns,
            &with(&possible),
        );
    }
    Ok(with(&[]))
}
