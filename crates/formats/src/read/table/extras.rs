//! Further columns that say whether a row counts: by its truth, its weight or its split.

use super::column_names::stem;
use super::layout::TableLayout;
use super::roles::Roles;
use super::shape::Shape;
use super::values;
use crate::read::collector::Collector;
use crate::read::limits::MOST_COLUMNS;
use crate::read::problem::{Problem, ReadResult};
use crate::read::rows::{Row, Rows};
use crate::read::source::split_named;
use ketgraph_base::choice::Choice;
use ketgraph_graph::reading::{ReadOption, Truth};

/// The likeliest first. Under any other name, such as `negated` or `is_test`, true need not mean a
/// fact.
const TRUTH_NAMES: [&str; 13] = [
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
];
/// Beside a whole fact, these too are its truth. Beside a plain link they are its weight.
const WEIGHT_NAMES: [&str; 5] = ["y", "value", "weight", "score", "confidence"];
/// What graph editors and libraries note about an edge. None of it says whether the edge is there.
const BOOKKEEPING_NAMES: [&str; 13] = [
    "networkxkey",
    "selected",
    "key",
    "id",
    "index",
    "suid",
    "directed",
    "visible",
    "hidden",
    "time",
    "timestamp",
    "step",
    "count",
];

#[derive(Clone, Default)]
struct Census {
    truths: usize,
    falsehoods: usize,
    other_text: usize,
    /// Then it is a weight that happens to be 0 at times.
    other_numbers: bool,
    not_a_split: bool,
}

impl Census {
    fn add(&mut self, cell: &str) {
        self.not_a_split = self.not_a_split || split_named(cell).is_none();
        match values::truth(cell) {
            Some(true) => self.truths += 1,
            Some(false) => self.falsehoods += 1,
            None if values::number(cell).is_some() => self.other_numbers = true,
            None => self.other_text += 1,
        }
    }

    fn is_truth(&self, name: &str) -> bool {
        // A column that is false throughout, and has no such name, is a flag or a count that
        // happens to be 0.
        self.falsehoods > 0
            && (self.truths > 0 || TRUTH_NAMES.contains(&name))
            && !BOOKKEEPING_NAMES.contains(&name)
            && self.truths + self.falsehoods > self.other_text
            && (!self.other_numbers || ["truth", "istrue"].contains(&name))
    }
}

#[derive(Default)]
pub struct Extras {
    pub truth: Option<usize>,
    pub split: Option<usize>,
    /// The column of weights, and the least that a row must have.
    pub least_weight: Option<(usize, f64)>,
}

/// Takes a pass over the whole file, because its first false row may be its last row.
fn censuses(
    rows: &dyn Rows,
    layout: &TableLayout,
    roles: &Roles,
    is_fact: &dyn Fn(&Row) -> bool,
) -> ReadResult<Vec<Census>> {
    let mut censuses = Vec::<Census>::new();
    let used = roles.shape.columns().len();
    if used == 1 || used == 3 && !rows.may_be_wide() {
        return Ok(censuses);
    }
    layout.visit_body(rows, &mut |row| {
        if row.cells.len() > used && is_fact(&row) {
            let width = row.cells.len().min(MOST_COLUMNS);
            censuses.resize(censuses.len().max(width), Census::default());
            for column in
                (0..width).filter(|&column| roles.is_free(column) && !row.cells[column].is_empty())
            {
                censuses[column].add(row.cells[column]);
            }
        }
        Ok(true)
    })?;
    Ok(censuses)
}

/// `row_numbers` is the column that only counts the rows, if there is one.
pub fn settle(
    rows: &dyn Rows,
    layout: &TableLayout,
    roles: &Roles,
    row_numbers: Option<usize>,
    is_fact: &dyn Fn(&Row) -> bool,
    collector: &mut Collector,
) -> ReadResult<Extras> {
    let options = collector.options;
    let censuses = censuses(rows, layout, roles, is_fact)?;
    let name = |column: usize| stem(layout.name(column));
    let is_of_links = matches!(roles.shape, Shape::Edges(_));
    let is_weight = |column: usize| {
        let is_called_so = is_of_links
            && roles.weight == Some(column)
            && name(column).contains(char::is_alphabetic);
        is_called_so
            || roles.weight == Some(column)
                && (options.weight_column.is_some() || options.least_weight.is_some())
    };
    let is_truth =
        |&column: &usize| Some(column) != row_numbers && censuses[column].is_truth(&name(column));
    let (weights, candidates): (Vec<usize>, Vec<usize>) =
        (0..censuses.len()).filter(is_truth).partition(|&column| is_weight(column));
    if let (Some(&column), None) = (weights.first(), options.least_weight) {
        collector.warn(&format!(
            "{} is a weight, so its rows with 0 are links too.",
            layout.column_name(column)
        ));
        collector.findings.offer(
            "Leave out the rows that weigh nothing",
            ReadOption::LeastWeight,
            "1",
        );
    }
    let called =
        |wanted: &&str| candidates.iter().copied().find(|&column| name(column) == stem(wanted));
    let named = options
        .truth_column
        .map(|number| number - 1)
        .or_else(|| TRUTH_NAMES.iter().chain(&WEIGHT_NAMES).find_map(called));
    let mut truth = named.or(candidates.first().copied());
    if let Some(column) = truth {
        if named.is_none() && name(column).contains(char::is_alphabetic) && options.truth.is_none()
        {
            return Err(ask_for_truth(layout.column_name(column), collector));
        }
        collector.understood(ReadOption::Truth, options.truth.unwrap_or(Truth::Use).name());
        truth.take_if(|_| options.truth == Some(Truth::Ignore));
    }
    if let Some(column) = &truth {
        collector.understood(ReadOption::TruthColumn, &(column + 1).to_string());
    }
    let weight = roles.weight.filter(|&column| Some(column) != truth);
    if let Some(column) = &weight {
        collector.understood(ReadOption::WeightColumn, &(column + 1).to_string());
    }
    if options.least_weight.is_some() && weight.is_none() {
        return Err(Problem::NoWeights);
    }
    let is_split = |&column: &usize| {
        roles.is_free(column) && name(column) == "split" && !censuses[column].not_a_split
    };
    Ok(Extras {
        truth,
        split: (0..censuses.len()).find(is_split),
        least_weight: weight.zip(options.least_weight),
    })
}

fn ask_for_truth(column: String, collector: &mut Collector) -> Problem {
    for (rows, value) in
        [("every row", "ignore"), ("the true rows", "use"), ("the false rows", "invert")]
    {
        collector.findings.offer(&format!("Load {rows}"), ReadOption::Truth, value);
    }
    Problem::OpenTruth { column }
}
