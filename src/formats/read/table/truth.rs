//! Further columns that say whether a row is true, or which split it is in.

use super::Layout;
use super::column_names::stem;
use crate::formats::read::cells::MOST_COLUMNS;
use crate::formats::read::rows::{Row, Rows};
use crate::formats::read::{ReadResult, split_named};

/// The likeliest first. Under any other name, such as `negated` or `is_test`, true need not mean a fact.
const TRUTH_NAMES: &[&str] = &[
    "truth",
    "istrue",
    "true",
    "truthvalue",
    "label",
    "valid",
    "isvalid",
    "correct",
    "iscorrect",
    "holds",
    "exists",
    "fact",
    "positive",
    "y",
    "value",
    "weight",
    "score",
    "confidence",
];

/// So many of the last of those may also be weights.
const WEIGHT_NAMES: usize = 4;
/// What graph editors and libraries note about an edge. None of it says whether the edge is there.
const BOOKKEEPING_NAMES: [&str; 12] =
    ["selected", "key", "id", "index", "suid", "directed", "visible", "hidden", "time", "timestamp", "step", "count"];

pub fn truth_value(cell: &str) -> Option<bool> {
    let any_of = |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    match cell.replace(',', ".").parse::<f64>() {
        Ok(number) => [1.0, 0.0, -1.0].contains(&number).then_some(number == 1.0),
        Err(_) if any_of(&["true", "t", "yes", "y", "positive", "wahr", "vrai", "verdadero"]) => Some(true),
        Err(_) => any_of(&["false", "f", "no", "n", "negative", "falsch", "faux", "falso"]).then_some(false),
    }
}

#[derive(Clone, Default)]
struct Census {
    truths: usize,
    falsehoods: usize,
    other_text: usize,
    /// Then it is a weight that happens to be 0 at times.
    other_numbers: bool,
    not_a_split: bool,
}

#[derive(Default)]
pub struct ExtraColumns {
    pub truth: Option<usize>,
    /// The truth column has a name that does not say what its values mean.
    pub truth_is_doubtful: bool,
    pub split: Option<usize>,
}

/// Takes a pass over the whole file, because its first false row may be its last row.
pub fn classify(rows: &dyn Rows, layout: &Layout, is_fact: &dyn Fn(&Row) -> bool) -> ReadResult<ExtraColumns> {
    let roles = layout.roles.columns().len();
    if roles == 1 || roles == 3 && !rows.may_be_wide() {
        return Ok(ExtraColumns::default());
    }
    let is_extra = |&column: &usize| !layout.roles.columns().contains(&column) && (column > 0 || !layout.numbered);
    let mut censuses = Vec::<Census>::new();
    layout.visit_body(rows, &mut |row| {
        if row.cells.len() > layout.roles.columns().len() && is_fact(&row) {
            let width = row.cells.len().min(MOST_COLUMNS);
            censuses.resize(censuses.len().max(width), Census::default());
            for column in (0..width).filter(is_extra).filter(|&column| !row.cells[column].is_empty()) {
                let (census, cell) = (&mut censuses[column], row.cells[column]);
                census.not_a_split = census.not_a_split || split_named(cell).is_none();
                match truth_value(cell) {
                    Some(true) => census.truths += 1,
                    Some(false) => census.falsehoods += 1,
                    None if cell.parse::<f64>().is_ok_and(f64::is_finite) => census.other_numbers = true,
                    None => census.other_text += 1,
                }
            }
        }
        Ok(true)
    })?;
    let name = |column: usize| layout.names.get(column).map_or_else(String::new, |name| stem(name));
    let is_truth = |&column: &usize| {
        let Census { truths, falsehoods, other_text, other_numbers, .. } = censuses[column];
        // A column that is false throughout, and has no such name, is a flag or a count that happens to be 0.
        let is_named = TRUTH_NAMES[..TRUTH_NAMES.len() - WEIGHT_NAMES].contains(&name(column).as_str());
        let is_weight = roles == 2 && !is_named;
        falsehoods > 0
            && (truths > 0 || is_named)
            && !is_weight
            && !BOOKKEEPING_NAMES.contains(&name(column).as_str())
            && truths + falsehoods > other_text
            && (!other_numbers || ["truth", "istrue"].contains(&name(column).as_str()))
    };
    let candidates = || (0..censuses.len()).filter(is_truth);
    let named = TRUTH_NAMES.iter().find_map(|wanted| candidates().find(|&column| name(column) == stem(wanted)));
    let truth = named.or_else(|| candidates().next());
    Ok(ExtraColumns {
        truth,
        truth_is_doubtful: named.is_none() && truth.is_some_and(|column| name(column).contains(char::is_alphabetic)),
        split: (0..censuses.len())
            .filter(is_extra)
            .find(|&column| name(column) == "split" && !censuses[column].not_a_split),
    })
}
