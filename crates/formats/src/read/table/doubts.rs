//! A look at the facts that a reading gives. If they make no sense as a graph, the reading becomes
//! a question.

use super::kinds::{ColumnKind, Profile};
use super::rules::{Judgement, question};
use super::shape::Shape;
use super::{column_names, values};
use foldhash::HashSet;

/// Of the rows that differ, at least this share must give facts that differ.
const LEAST_KEPT: f64 = 0.5;
/// Types in place of the things themselves may lose less, and are still wrong.
const LEAST_KEPT_OF_TYPES: f64 = 0.8;

pub fn reviewed(judgement: Judgement, profile: &Profile) -> Judgement {
    let shape = judgement.likeliest();
    let Some(ends) = shape.ends().filter(|_| !judgement.is_open() && !profile.rows.is_empty())
    else {
        return judgement;
    };
    let are_types = ends.iter().any(|&end| column_names::is_type(profile.columns[end].name));
    let is_trusted = matches!(judgement, Judgement::Stated(_)) || !profile.has_enough_rows();
    let kept = share_kept(shape, profile);
    let loses_rows = are_types && kept < LEAST_KEPT_OF_TYPES || !is_trusted && kept < LEAST_KEPT;
    if loses_rows { question(profile, &[shape]) } else { judgement }
}

/// Rows that differ only in a time or a measure are one fact, said twice.
fn share_kept(shape: Shape, profile: &Profile) -> f64 {
    let distinct_in = |columns: &[usize]| {
        let cells = profile
            .rows
            .iter()
            .map(|row| Vec::from_iter(columns.iter().map(|&column| row.get(column))));
        cells.collect::<HashSet<_>>().len() as f64
    };
    let mut telling = profile.places(ColumnKind::is_term);
    // A column that differs on every row is a remark on it, such as its source.
    telling.retain(|&column| {
        !profile.columns[column].is_nearly_unique()
            || shape.columns().iter().any(|&used| profile.columns[used].distinct() <= 2)
    });
    distinct_in(shape.columns()) / distinct_in(&[shape.columns(), &telling].concat())
}

/// Whether further cells, in only some rows, are things that the facts speak of, as they are in
/// SIF.
pub fn lists_several_objects(shape: Shape, profile: &Profile) -> bool {
    if shape != Shape::USUAL || profile.has_header() || profile.width() < 3 {
        return false;
    }
    let further = || {
        profile
            .rows
            .iter()
            .flat_map(|row| row.iter().skip(3))
            .filter(|cell| !values::is_numeral(cell))
    };
    let known = further()
        .filter(|cell| [0, 2].iter().any(|&end| profile.columns[end].count(cell) > 0))
        .count();
    profile.rows.iter().any(|row| row.len() != profile.rows[0].len())
        && known > 0
        && 3 * known >= further().count()
}
