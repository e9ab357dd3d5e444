//! One whole reading of a table: a separator, a header, and the columns' roles.

use super::column_names::{self, NAMES};
use super::evidence::Evidence;
use super::scoring::Roles;
use super::{Layout, brackets, header};
use crate::choice::Choice;
use crate::formats::Fix;
use crate::formats::read::cells::MOST_COLUMNS;
use crate::formats::read::rows::{SampleRow, usual_width};
use crate::formats::read::{ReadResult, delimited};
use crate::settings;
use crate::text;

pub const SHOWN_ROWS: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub struct Reading {
    pub separator: Option<u8>,
    /// The header's place among the rows.
    pub header: Option<usize>,
    pub roles: Roles,
    pub width: usize,
}

pub fn chosen_roles(given: &str) -> ReadResult<Roles> {
    let lowered = given.to_lowercase();
    let is_order = !lowered.contains(',') && lowered.len() == 3;
    let parts: Vec<&str> = if is_order {
        lowered.split_inclusive(|_| true).collect()
    } else {
        lowered.split(',').map(str::trim).collect()
    };
    let numbers: Option<Vec<usize>> = parts
        .iter()
        .map(|part| part.parse::<u16>().ok().and_then(|number| usize::from(number).checked_sub(1)))
        .collect();
    let by_letter = || NAMES.iter().map(|names| parts.iter().position(|part| names.contains(part))).collect();
    match numbers.or_else(by_letter).unwrap_or_default()[..] {
        [subject, predicate, object] if subject != predicate && predicate != object && subject != object => {
            Ok(Roles::Facts([subject, predicate, object]))
        }
        [subject, object] if subject != object => Ok(Roles::Edges([subject, object])),
        [key] => Ok(Roles::Things(key)),
        _ => Err(format!(
            "columns must be an order such as sop, or up to three numbers such as 2,3,5, not “{}”.",
            text::excerpt(given)
        )),
    }
}

/// The sampled rows below a header, without comments, repeats of the header, or brackets round each fact.
pub fn evidence<'a>(sample: &'a [SampleRow], layout: &Layout) -> Evidence<'a> {
    let body = &sample[layout.preamble..];
    let has_plain_rows = body.iter().any(|row| !row.starts_with_hash);
    let facts = body
        .iter()
        .filter(|row| (!row.starts_with_hash || !has_plain_rows) && row.cells.len() >= 2 && row.cells != layout.names);
    let cells = facts.map(|row| row.cells.iter().map(String::as_str).collect::<Vec<_>>());
    Evidence::of(
        cells.map(|cells| if layout.bracketed { brackets::taken_off(&cells) } else { cells }).collect(),
        layout.width.min(MOST_COLUMNS),
    )
}

pub fn layout(sample: &[SampleRow], header: Option<usize>, separator: Option<u8>) -> Layout {
    let is_ruled = |place: usize| sample.get(place + 1).is_some_and(header::is_rule);
    let preamble = header.map_or(0, |place| place + 1 + usize::from(is_ruled(place))).min(sample.len());
    let body = &sample[preamble..];
    let mut names = header.and_then(|place| sample.get(place)).map_or_else(Vec::new, |row| row.cells.clone());
    let width = usual_width(body).unwrap_or(3);
    let bracketed = separator.is_some() && brackets::enclose_every_fact(body);
    let mut layout =
        Layout { roles: Roles::Facts([0, 1, 2]), names: Vec::new(), preamble, width, numbered: false, bracketed };
    layout.numbered = width > 3 && evidence(sample, &layout).counts_up();
    // R writes no name above its row numbers.
    if layout.numbered
        && names.len() + 1 == width
        && column_names::roles(&names).is_some_and(|roles| roles.0 == 0 || roles.1 == Some(0) || roles.2 == 0)
    {
        names.insert(0, String::new());
    }
    Layout { width: if names.is_empty() { width } else { names.len() }, names, ..layout }
}

impl Reading {
    /// The read options that give it.
    pub fn options(&self, has_names: bool) -> Vec<(&'static settings::Setting, String)> {
        let columns: Vec<String> = self.roles.columns().iter().map(|column| (column + 1).to_string()).collect();
        let separator =
            self.separator.map(|separator| (&settings::SEPARATOR, delimited::separator_name(separator).into()));
        let header = (!has_names).then(|| (&settings::HEADER, self.header.is_some().name().into()));
        separator.into_iter().chain(header).chain([(&settings::COLUMNS, columns.join(","))]).collect()
    }

    pub fn layout(&self, sample: &[SampleRow]) -> Layout {
        let layout = layout(sample, self.header, self.separator);
        Layout {
            roles: self.roles,
            width: layout.width.max(self.roles.columns().iter().max().map_or(0, |last| last + 1)),
            ..layout
        }
    }

    pub fn as_fix(&self, sample: &[SampleRow], has_names: bool) -> Fix {
        let (layout, mut first_facts) = (self.layout(sample), Vec::new());
        let properties = layout.properties();
        for row in evidence(sample, &layout).rows.iter().take(SHOWN_ROWS) {
            first_facts.extend(layout.facts(row, &properties).map(|fact| fact.map(|label| text::shortened(label, 80))));
        }
        first_facts.truncate(SHOWN_ROWS);
        let label = match self.roles {
            Roles::Facts(_) => "Read a fact from each row",
            Roles::Edges(_) => "Read links without a predicate",
            Roles::Things(_) => "Read each column as a predicate",
        };
        let options = self.options(has_names).into_iter().map(|(setting, value)| (setting.key.into(), value)).collect();
        Fix { label: label.into(), options, first_facts }
    }
}
