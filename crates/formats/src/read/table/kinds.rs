//! What each column is. Its values decide, with how columns determine each other, and its name
//! confirms.

use super::column::{Column, ENOUGH_ROWS};
use super::column_names::{self, name_beside};
use super::{directions, values, vocabulary};

/// Columns further right are not compared with others.
const MOST_COMPARED: usize = 24;
/// A name must have come back this often with its id, and so must not belong to it by chance.
const LEAST_REPEATS: usize = 3;
/// Ids may share a name, but no more than a fifth of them.
const LEAST_NAMES_AN_ID: f64 = 0.8;
const MOST_CATEGORY_VARIETY: f64 = 0.5;
/// Subject, predicate and object.
const PARTS_OF_A_FACT: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ColumnKind {
    Empty,
    /// It only tells the rows apart.
    RowId,
    /// Codes for things, or numbers that the header says are such.
    Id,
    /// Whole numbers, of which nothing says whether they are ids or a measure.
    Number,
    /// Words that seldom repeat.
    Label,
    Category,
    /// The name, or a second code, of the things in that column.
    NameOf(usize),
    Measure,
    Time,
    Truth,
    /// Sentences, JSON, or a note of the link's direction.
    FreeText,
}

impl ColumnKind {
    /// Whether its values could be entities or predicates.
    pub fn is_term(self) -> bool {
        matches!(self, Self::Id | Self::Label | Self::Category)
    }

    pub fn is_term_or_number(self) -> bool {
        self.is_term() || self == Self::Number
    }
}

/// The sampled rows of a table, by column.
pub struct Profile<'a> {
    /// Empty without a header.
    pub names: &'a [String],
    pub rows: Vec<Vec<&'a str>>,
    pub columns: Vec<Column<'a>>,
    pub kinds: Vec<ColumnKind>,
}

impl<'a> Profile<'a> {
    pub fn of(names: &'a [String], rows: Vec<Vec<&'a str>>, width: usize) -> Self {
        let column = |place: usize| {
            let cells = rows.iter().map(|row| row.get(place).copied().unwrap_or_default());
            Column::new(names.get(place).map_or("", String::as_str), cells.collect())
        };
        let columns: Vec<Column> = (0..width).map(column).collect();
        let kinds = columns.iter().map(kind_alone).collect();
        let mut profile = Self { names, rows, columns, kinds };
        for place in 0..width.min(MOST_COMPARED) {
            if profile.is_row_id(place) {
                profile.kinds[place] = ColumnKind::RowId;
            }
        }
        for place in 0..width.min(MOST_COMPARED) {
            if let Some(ids) = profile.named_by(place) {
                profile.kinds[place] = ColumnKind::NameOf(ids);
            }
        }
        profile
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn has_header(&self) -> bool {
        !self.names.is_empty()
    }

    pub fn has_enough_rows(&self) -> bool {
        self.rows.len() >= ENOUGH_ROWS
    }

    pub fn places(&self, is_wanted: impl Fn(ColumnKind) -> bool) -> Vec<usize> {
        (0..self.width().min(MOST_COMPARED)).filter(|&place| is_wanted(self.kinds[place])).collect()
    }

    pub fn overlap(&self, one: usize, other: usize) -> f64 {
        if self.rows.len() < 2 { 0.0 } else { self.columns[one].overlap(&self.columns[other]) }
    }

    /// Numbers coincide by chance, so theirs does not count.
    pub fn overlap_of_words(&self, one: usize, other: usize) -> f64 {
        if self.columns[one].all(values::is_numeral) { 0.0 } else { self.overlap(one, other) }
    }

    /// The column that names this one's things. Words are preferred to a second code.
    pub fn name_of(&self, ids: usize) -> Option<usize> {
        let is_words = |&place: &usize| !self.columns[place].all(values::is_code);
        name_beside(self.names, ids).or_else(|| {
            self.places(|kind| kind == ColumnKind::NameOf(ids)).into_iter().find(is_words)
        })
    }

    /// Whether it has one value for each thing of the other column, as a person's family does.
    pub fn describes(&self, place: usize, things: usize) -> bool {
        let own = &self.columns[place];
        let things = &self.columns[things];
        things.repeats() >= ENOUGH_ROWS
            && (2..things.distinct()).contains(&own.distinct())
            && things.determines(own)
    }

    /// A hash, or the id of a piece of text, says where a fact was found.
    pub fn is_provenance(&self, place: usize) -> bool {
        let column = &self.columns[place];
        let is_hashed = |cell: &str| {
            cell.split(['-', '_', ':', '<', '>']).any(values::is_hash) || values::is_hash(cell)
        };
        vocabulary::says_passage(column.name)
            || column.all(is_hashed) && column.most(|cell| !values::is_whole_number(cell))
    }

    /// As pandas and R write them.
    pub fn is_numbered(&self) -> bool {
        let has_blank_corner = self.names.first().is_some_and(String::is_empty);
        self.width() + usize::from(has_blank_corner) > PARTS_OF_A_FACT
            && self.columns[0].counts_up()
    }

    fn is_row_id(&self, place: usize) -> bool {
        let own = &self.columns[place];
        let others =
            || self.places(ColumnKind::is_term).into_iter().filter(|&other| other != place);
        if place == 0 && self.is_numbered() && !vocabulary::says_thing(own.name) {
            return true;
        }
        if own.repeats() > 0
            || own.filled == 0
            || others().any(|other| self.overlap_of_words(place, other) > 0.0)
        {
            return false;
        }
        // One column of numbers is likelier to be a weight, and two to be ids.
        let numbers = self.places(|kind| kind == ColumnKind::Number).len();
        let parts = others().count()
            + if numbers >= 2 && self.kinds[place] != ColumnKind::Number { numbers } else { 0 };
        let is_called_so =
            !own.name.is_empty() && vocabulary::says_row_id(own.name) && own.all(values::is_code);
        let looks_so = own.filled >= 3 && (own.is_in_turn() || own.all(values::is_hash))
            || self.is_made_of_others(place);
        is_called_so || looks_so && parts >= PARTS_OF_A_FACT && !vocabulary::says_thing(own.name)
    }

    /// As ConceptNet's ids are.
    fn is_made_of_others(&self, place: usize) -> bool {
        let is_made = |(row, id): (&Vec<&str>, &&str)| {
            let is_part =
                |cell: &&&str| cell.len() > 1 && cell.len() < id.len() && id.contains(**cell);
            row.iter().filter(is_part).count() >= PARTS_OF_A_FACT
        };
        self.rows.iter().zip(&self.columns[place].cells).all(is_made)
    }

    /// The column of ids whose names this one holds.
    fn named_by(&self, place: usize) -> Option<usize> {
        let candidates = self.places(|kind| kind.is_term_or_number());
        let by_header = candidates
            .iter()
            .find(|&&ids| ids != place && name_beside(self.names, ids) == Some(place));
        if let Some(&ids) = by_header {
            return Some(ids);
        }
        let mut by_values =
            candidates.into_iter().filter(|&ids| ids != place && self.names_by_values(ids, place));
        by_values.next().filter(|_| by_values.next().is_none())
    }

    fn names_by_values(&self, ids_place: usize, place: usize) -> bool {
        let ids = &self.columns[ids_place];
        let names = &self.columns[place];
        let has_same_noun =
            self.has_header() && vocabulary::noun(ids.name) == vocabulary::noun(names.name);
        // A `label` that repeats is likelier to be the predicate.
        let is_called_name = vocabulary::says_name(names.name)
            && (names.is_nearly_unique()
                || ids.repeats() > 0 && !column_names::is_vague(names.name));
        let is_confirmed = has_same_noun || is_called_name;
        let is_borne_out = ids.repeats() >= LEAST_REPEATS
            && names.distinct() >= 3
            && self.width() > PARTS_OF_A_FACT;
        let is_second_code = self.kinds[place] == ColumnKind::Id;
        let suits = if is_second_code {
            has_same_noun && ids_place < place
        } else {
            matches!(
                self.kinds[place],
                ColumnKind::Label | ColumnKind::Category | ColumnKind::FreeText
            )
        };
        suits
            && matches!(self.kinds[ids_place], ColumnKind::Id | ColumnKind::Number)
            && (is_confirmed || is_borne_out)
            && !column_names::is_plainly_predicate(names.name)
            && !column_names::is_type(names.name)
            && names.distinct() as f64 >= LEAST_NAMES_AN_ID * ids.distinct() as f64
            && ids.overlap(names) == 0.0
            && ids.determines(names)
    }
}

/// Going by the column's own values and name.
fn kind_alone(column: &Column) -> ColumnKind {
    let name = column.name;
    let all_but_gaps = |test: fn(&str) -> bool| {
        column.all(|cell| test(cell) || values::is_missing(cell)) && !column.all(values::is_missing)
    };
    let is_numeric = all_but_gaps(values::is_numeral);
    let is_called_term = vocabulary::says_id(name)
        || vocabulary::says_thing(name)
        || column_names::names_a_role(name);
    let has_digits = || column.all(|cell| cell.contains(|symbol: char| symbol.is_ascii_digit()));
    if column.filled == 0 || !name.is_empty() && !is_called_term && column.all(|cell| cell == "\\N")
    {
        ColumnKind::Empty
    } else if is_numeric && is_called_term && !all_but_gaps(values::is_date) {
        ColumnKind::Id
    } else if column
        .all(|cell| values::truth(cell).is_some() && cell.len() > 1 || cell == "0" || cell == "1")
    {
        // Without a header, 0 and 1 may be the ids of two predicates.
        if name.is_empty() && column.all(values::is_whole_number) {
            ColumnKind::Number
        } else {
            ColumnKind::Truth
        }
    } else if all_but_gaps(values::is_date)
        || vocabulary::says_time(name) && has_digits() && !is_called_term
    {
        ColumnKind::Time
    } else if is_numeric && (vocabulary::says_measure(name) || !column.all(values::is_whole_number))
    {
        ColumnKind::Measure
    } else if is_numeric {
        if column.all(values::is_time_stamp) { ColumnKind::Time } else { ColumnKind::Number }
    } else if column.all(values::is_direction)
        || column_names::is_vague(name)
            && column.all(|cell| directions::says_undirected(cell).is_some())
        || column.most(values::is_free_text) && !is_called_term
    {
        ColumnKind::FreeText
    } else if column.all(values::is_code) && !vocabulary::says_name(name)
        || vocabulary::says_id(name)
    {
        ColumnKind::Id
    } else if column.variety() <= MOST_CATEGORY_VARIETY {
        ColumnKind::Category
    } else {
        ColumnKind::Label
    }
}
