//! A table's reading as a role for each column, which is how the page shows it, and back as read
//! options.

use ketgraph_base::choice::Choice;
use ketgraph_graph::reading::{FileLayout, ReadOption};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ColumnRole {
    Subject,
    Predicate,
    Object,
    /// That column is counted from 1.
    NameOf(usize),
    Truth,
    Weight,
    /// Where each row describes a thing, the column's name is a predicate.
    Property,
    Ignored,
}

use ColumnRole::{Ignored, NameOf, Object, Predicate, Property, Subject, Truth, Weight};

impl ColumnRole {
    pub fn label(self) -> String {
        match self {
            Subject => "subject".into(),
            Predicate => "predicate".into(),
            Object => "object".into(),
            NameOf(column) => format!("name of column {column}"),
            Truth => "truth".into(),
            Weight => "weight".into(),
            Property => "property".into(),
            Ignored => "ignored".into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct ColumnRoles(pub Vec<ColumnRole>);

/// The columns whose cells are read as lists, counted from 1.
pub fn list_columns(file: &FileLayout) -> Vec<usize> {
    let value = file.understood.iter().find(|entry| entry.0 == ReadOption::ListColumns.name());
    value
        .iter()
        .flat_map(|entry| entry.1.split(','))
        .filter_map(|number| number.parse().ok())
        .collect()
}

/// The option's value, once this column has or has not lists.
pub fn with_lists(mut columns: Vec<usize>, column: usize, has_lists: bool) -> String {
    columns.retain(|&other| other != column);
    columns.extend(has_lists.then_some(column));
    if columns.is_empty() {
        "none".into()
    } else {
        Vec::from_iter(columns.iter().map(usize::to_string)).join(",")
    }
}

impl ColumnRoles {
    /// None for a matrix and for adjacency lists, whose columns are all alike.
    pub fn of(file: &FileLayout) -> Option<Self> {
        let value = |option: ReadOption| {
            file.understood
                .iter()
                .find(|entry| entry.0 == option.name())
                .map_or("", |entry| &entry.1)
        };
        let numbers = |text: &str| -> Vec<usize> {
            text.split([',', '=']).filter_map(|number| number.parse().ok()).collect()
        };
        let main = numbers(value(ReadOption::Columns));
        let (main_roles, usual): (&[ColumnRole], _) = match main.len() {
            3 => (&[Subject, Predicate, Object], Ignored),
            2 => (&[Subject, Object], Ignored),
            1 => (&[Subject], Property),
            _ => return None,
        };
        let mut assigned: Vec<(usize, ColumnRole)> =
            main.into_iter().zip(main_roles.iter().copied()).collect();
        for (option, role) in [
            (ReadOption::SkipColumns, Ignored),
            (ReadOption::TruthColumn, Truth),
            (ReadOption::WeightColumn, Weight),
        ] {
            assigned.extend(numbers(value(option)).into_iter().map(|column| (column, role)));
        }
        assigned.extend(
            numbers(value(ReadOption::NameColumns))
                .chunks_exact(2)
                .map(|pair| (pair[0], NameOf(pair[1]))),
        );
        let width = file.first_rows.iter().map(Vec::len).max()?;
        let role = |column: usize| {
            assigned.iter().find(|entry| entry.0 == column).map_or(usual, |entry| entry.1)
        };
        Some(Self((1..=width).map(role).collect()))
    }

    fn columns(&self, role: ColumnRole) -> impl Iterator<Item = usize> {
        (1..).zip(&self.0).filter(move |entry| *entry.1 == role).map(|entry| entry.0)
    }

    /// Those that this column can be given.
    pub fn choices(&self, column: usize) -> Vec<ColumnRole> {
        let named = (1..).zip(&self.0).filter(|&(other, role)| {
            other != column
                && (matches!(role, Subject | Predicate | Object)
                    || self.0[column - 1] == NameOf(other))
        });
        let names = named.map(|(other, _)| NameOf(other));
        [Subject, Predicate, Object]
            .into_iter()
            .chain(names)
            .chain([Truth, Weight, Property, Ignored])
            .collect()
    }

    /// A column that had the role gets this column's old one, so that two can change places in one
    /// step.
    pub fn set(&mut self, column: usize, role: ColumnRole) {
        let before = self.0[column - 1];
        if role == Property {
            let is_of_a_fact = |other: &&mut ColumnRole| matches!(other, Predicate | Object);
            self.0.iter_mut().filter(is_of_a_fact).for_each(|other| *other = Property);
        } else if role != Ignored {
            let left_over = if matches!(before, NameOf(_)) { Ignored } else { before };
            self.0.iter_mut().filter(|other| **other == role).for_each(|other| *other = left_over);
        }
        if matches!(role, Predicate | Object) {
            self.0
                .iter_mut()
                .filter(|other| **other == Property)
                .for_each(|other| *other = Ignored);
        }
        self.0[column - 1] = role;
    }

    /// An empty value clears its option. The error says which role is still wanted.
    pub fn options(&self) -> Result<Vec<(ReadOption, String)>, &'static str> {
        let has = |role| self.columns(role).next().is_some();
        if !has(Subject) {
            return Err("Choose a column for the subject.");
        }
        if !has(Object) && !has(Property) {
            return Err("Choose a column for the object, or make the others properties.");
        }
        let listed = |roles: &[ColumnRole]| {
            let columns = roles.iter().flat_map(|&role| self.columns(role));
            columns.map(|column| column.to_string()).collect::<Vec<_>>().join(",")
        };
        let names = (1..).zip(&self.0).filter_map(|(column, role): (usize, _)| match role {
            NameOf(ids) => Some(format!("{column}={ids}")),
            _ => None,
        });
        Ok(vec![
            (ReadOption::Columns, listed(&[Subject, Predicate, Object])),
            (ReadOption::NameColumns, names.collect::<Vec<_>>().join(",")),
            (ReadOption::SkipColumns, listed(&[Ignored])),
            (ReadOption::TruthColumn, listed(&[Truth])),
            (ReadOption::WeightColumn, listed(&[Weight])),
        ])
    }
}
