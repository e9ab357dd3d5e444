//! One row of the table: a setting's name, its limits, its default and the line that explains it.

use super::Shares;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use ketgraph_graph::Edit;
use std::ops::RangeInclusive;

pub struct Setting {
    /// The flag's and the link parameter's name.
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub kind: ValueKind,
    /// Empty where the value is worked out from the graph.
    pub default: &'static str,
    pub slider: super::Slider,
}

pub type Names = fn() -> Vec<&'static str>;

pub enum ValueKind {
    Text,
    Whole(RangeInclusive<f64>),
    /// The same, or this word.
    WholeOr(&'static str, RangeInclusive<f64>),
    Real(RangeInclusive<f64>),
    Choice(Names),
    /// Some of these names, with commas between.
    List(Names),
    Edits,
    Shares,
}

impl PartialEq for Setting {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Setting {
    /// The value as it is stored, or why it is not allowed.
    pub(super) fn checked(&self, given: &str) -> Result<String> {
        let number_in = |range: &RangeInclusive<f64>| {
            given.trim().parse().ok().filter(|value| range.contains(value))
        };
        let whole_in = |range| {
            number_in(range)
                .filter(|value: &f64| value.fract() == 0.0)
                .map(|value| (value as u64).to_string())
        };
        let span = |range: &RangeInclusive<f64>| match *range.end() {
            f64::MAX => format!("of at least {}", text::number(*range.start())),
            end => format!("from {} to {}", text::number(*range.start()), text::number(end)),
        };
        let (value, expected) = match &self.kind {
            ValueKind::Text => return Ok(given.into()),
            ValueKind::Edits => return Edit::parse_all(given).map(|_| given.into()),
            ValueKind::Shares => (
                Shares::read(given).map(|_| given.into()),
                "like PREDICATE*0.2*PREDICATE*0, with shares from 0 to 0.9".into(),
            ),
            ValueKind::List(allowed) => {
                let names: Vec<&str> =
                    given.split(',').map(str::trim).filter(|name| !name.is_empty()).collect();
                return match names.iter().find(|name| !allowed().contains(name)) {
                    Some(unknown) => {
                        Err(Error::bad_setting(self.key, "a list of known names", unknown))
                    }
                    None => Ok(names.join(",")),
                };
            }
            ValueKind::Whole(range) => (whole_in(range), format!("a whole number {}", span(range))),
            ValueKind::WholeOr(word, _) if given == *word => return Ok(given.into()),
            ValueKind::WholeOr(word, range) => {
                (whole_in(range), format!("“{word}” or a whole number {}", span(range)))
            }
            ValueKind::Real(range) => {
                (number_in(range).map(|_| given.trim().into()), format!("a number {}", span(range)))
            }
            ValueKind::Choice(names) => (
                names().contains(&given).then(|| given.into()),
                format!("one of {}", names().join(", ")),
            ),
        };
        value.ok_or_else(|| Error::bad_setting(self.key, expected, given))
    }
}
