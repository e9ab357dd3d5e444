//! What each column is used for, as guessed or as the owner says, and the facts in one row.

use super::column_names::{self, name_beside};
use super::kinds::{ColumnKind, Profile};
use super::shape::{Shape, place_of};
use super::vocabulary;
use crate::read::collector::Collector;
use crate::read::problem::{Problem, ReadResult};
use ketgraph_base::choice::Choice;
use ketgraph_graph::reading::{ReadOption, ReadOptions};

/// Of a table that has no column of predicates, unless the owner names one.
const USUAL_PREDICATE: &str = "linked to";

#[derive(Clone, Copy)]
pub struct NameColumn {
    pub names: usize,
    pub ids: usize,
}

pub struct Roles {
    pub shape: Shape,
    /// Where there is no column of them.
    pub predicate: String,
    pub name_columns: Vec<NameColumn>,
    /// In a table of things, the columns that are predicates.
    pub properties: Vec<usize>,
    pub weight: Option<usize>,
    /// By the owner's word.
    pub skipped: Vec<usize>,
}

impl Roles {
    pub fn of(shape: Shape, profile: &Profile, options: &ReadOptions) -> ReadResult<Self> {
        let mut roles = Self {
            shape,
            predicate: options
                .link_name
                .as_deref()
                .map(str::trim)
                .filter(|name| !name.is_empty())
                .unwrap_or(USUAL_PREDICATE)
                .into(),
            name_columns: Vec::new(),
            properties: Vec::new(),
            weight: None,
            skipped: listed(
                &options.skipped_columns,
                place_of,
                ReadOption::SkipColumns.name(),
                "numbers such as 4,5",
            )?,
        };
        let given = listed(
            &options.name_columns,
            name_column,
            ReadOption::NameColumns.name(),
            "like 2=1, where column 2 names column 1",
        )?;
        let guessed = guessed_names(shape, profile).into_iter().filter(|guess| {
            given.iter().all(|pair| pair.ids != guess.ids && pair.names != guess.names)
        });
        roles.name_columns =
            guessed.chain(given.iter().copied()).filter(|pair| roles.is_free(pair.names)).collect();
        if let Shape::Things(_) = shape {
            let is_property = |&column: &usize| {
                roles.is_free(column)
                    && !profile.names[column].is_empty()
                    && roles.name_columns.iter().all(|pair| pair.names != column)
                    && (column > 0 || !profile.is_numbered())
                    && ![options.weight_column, options.truth_column].contains(&Some(column + 1))
            };
            roles.properties = (0..profile.names.len()).filter(is_property).collect();
        }
        roles.weight = options
            .weight_column
            .map(|number| number - 1)
            .or_else(|| roles.guessed_weight(profile));
        Ok(roles)
    }

    /// Whether the column has no part in the shape, and may be used.
    pub fn is_free(&self, column: usize) -> bool {
        !self.shape.columns().contains(&column) && !self.skipped.contains(&column)
    }

    /// One that is called so, or else the first that holds numbers.
    fn guessed_weight(&self, profile: &Profile) -> Option<usize> {
        let is_called_so = |&column: &usize| vocabulary::says_weight(profile.columns[column].name);
        let mut numbers = profile.places(|kind| {
            matches!(kind, ColumnKind::Measure | ColumnKind::Number | ColumnKind::Truth)
        });
        numbers.retain(|&column| {
            self.is_free(column)
                && (profile.kinds[column] != ColumnKind::Truth || is_called_so(&column))
        });
        numbers
            .iter()
            .copied()
            .find(is_called_so)
            .or(numbers.first().copied())
            .filter(|_| self.shape.ends().is_some())
    }

    pub fn object_columns(&self) -> impl Iterator<Item = usize> {
        self.shape.ends().map(|ends| ends[1]).into_iter().chain(self.properties.iter().copied())
    }

    /// Those that lack neither end, each with the column of its object. `names` is the header.
    pub fn facts<'a>(
        &'a self,
        cells: &'a [&'a str],
        names: &'a [String],
    ) -> impl Iterator<Item = (usize, [&'a str; 3])> {
        let cell = move |column: usize| cells.get(column).copied().unwrap_or_default();
        let subject = cell(self.shape.columns().first().copied().unwrap_or(0));
        let predicate = move |object: usize| match self.shape {
            Shape::Things(_) => &*names[object],
            shape => shape
                .predicate()
                .map(cell)
                .filter(|label| !label.is_empty())
                .unwrap_or(&self.predicate),
        };
        let facts = self
            .object_columns()
            .map(move |object| (object, [subject, predicate(object), cell(object)]));
        facts.filter(|fact| !fact.1.contains(&""))
    }

    /// Notes the options that would give the same.
    pub fn report(&self, collector: &mut Collector) {
        let pairs =
            self.name_columns.iter().map(|pair| format!("{}={}", pair.names + 1, pair.ids + 1));
        let skipped = self.skipped.iter().map(|column| (column + 1).to_string());
        for (option, list) in [
            (ReadOption::NameColumns, Vec::from_iter(pairs)),
            (ReadOption::SkipColumns, skipped.collect()),
        ] {
            if !list.is_empty() {
                collector.understood(option, &list.join(","));
            }
        }
        if !matches!(self.shape, Shape::Facts(_) | Shape::Things(_)) {
            collector.understood(ReadOption::LinkName, &self.predicate);
        }
    }
}

fn name_column(pair: &str) -> Option<NameColumn> {
    let (names, ids) = pair.split_once('=')?;
    Some(NameColumn { names: place_of(names)?, ids: place_of(ids)? })
        .filter(|pair| pair.names != pair.ids)
}

fn listed<T>(
    given: &Option<String>,
    parse: fn(&str) -> Option<T>,
    key: &'static str,
    expected: &'static str,
) -> ReadResult<Vec<T>> {
    let Some(given) = given else { return Ok(Vec::new()) };
    given.split(',').map(parse).collect::<Option<_>>().ok_or_else(|| Problem::BadOption {
        key,
        expected,
        given: given.clone(),
    })
}

fn guessed_names(shape: Shape, profile: &Profile) -> Vec<NameColumn> {
    let Shape::Things(key) = shape else {
        let named = shape
            .columns()
            .iter()
            .filter_map(|&ids| Some(NameColumn { names: profile.name_of(ids)?, ids }));
        return named.collect();
    };
    // One property may well fix another, as a country does its capital. So only the header makes a
    // column a name.
    let title_of_key = || {
        let is_title = |name: &String| ["name", "title"].contains(&&*column_names::squeezed(name));
        profile
            .names
            .iter()
            .position(is_title)
            .filter(|_| vocabulary::says_id(&profile.names[key]) && profile.width() > 2)
    };
    let with_names = |ids: usize| {
        let names =
            name_beside(profile.names, ids).or_else(|| (ids == key).then(title_of_key)?)?;
        Some(NameColumn { names, ids })
    };
    (0..profile.names.len()).filter_map(with_names).collect()
}
