//! The rules for tables whose columns all hold the same: matrices and adjacency lists.

use super::Judgement;
use crate::read::table::header::runs_down_the_side;
use crate::read::table::kinds::Profile;
use crate::read::table::shape::Shape;
use crate::read::table::values;
use foldhash::HashSet;

/// A narrower table of numbers is likelier to be a list of facts or of weighted links.
const LEAST_BARE_WIDTH: usize = 5;
const LEAST_LIST_LENGTHS: usize = 3;

fn is_zero(cell: &str) -> bool {
    cell.is_empty() || values::number(cell) == Some(0.0)
}

fn is_zero_or_one(cell: &str) -> bool {
    is_zero(cell) || values::number(cell) == Some(1.0)
}

/// The cells from this column on, if all of them could be a matrix's.
fn entries<'a>(profile: &Profile<'a>, first: usize) -> Option<Vec<&'a str>> {
    let cells: Vec<&str> =
        profile.columns.get(first..)?.iter().flat_map(|column| column.cells.clone()).collect();
    let is_entry = |cell: &&str| cell.is_empty() || values::entry(cell).is_some();
    (profile.rows.len() >= 2 && cells.iter().all(is_entry)).then_some(cells)
}

fn is_sparse(entries: &[&str]) -> bool {
    2 * entries.iter().filter(|cell| is_zero(cell)).count() > entries.len()
}

/// The same things stand along the top and down the side, or the cells are only 0 and 1.
pub fn labelled_matrix(profile: &Profile) -> Option<Judgement> {
    let entries = entries(profile, 1).filter(|_| profile.has_header() && profile.width() > 2)?;
    let side = &profile.columns[0];
    let top = &profile.names[1..];
    let is_square = runs_down_the_side(top, side);
    let has_blank_corner = side.name.is_empty();
    let is_binary =
        entries.iter().all(|cell| is_zero_or_one(cell) || values::number(cell).is_none());
    let is_wide = top.len() > 2;
    if side.repeats() > 0 {
        None
    } else if is_square || has_blank_corner && is_binary && is_wide {
        Some(Judgement::Inferred(Shape::Matrix))
    } else {
        (is_wide && (is_binary || is_sparse(&entries)))
            .then(|| Judgement::Open(vec![Shape::Matrix, Shape::Things(0)]))
    }
}

pub fn bare_matrix(profile: &Profile) -> Option<Judgement> {
    let entries = entries(profile, 0).filter(|_| !profile.has_header())?;
    let is_full = entries.iter().all(|cell| values::number(cell).is_some());
    let is_square = profile.rows.len() == profile.width();
    let is_binary = entries.iter().all(|cell| is_zero_or_one(cell));
    let is_wide = profile.width() >= LEAST_BARE_WIDTH;
    let has_zero_diagonal = is_square
        && profile.columns.iter().enumerate().all(|(place, column)| is_zero(column.cells[place]));
    if !is_full || profile.width() < 3 {
        None
    } else if is_binary && (is_square || is_wide)
        || (is_square && is_wide || profile.width() >= 2 * LEAST_BARE_WIDTH) && is_sparse(&entries)
        || has_zero_diagonal && profile.width() > 3
    {
        Some(Judgement::Inferred(Shape::Matrix))
    } else {
        (is_square && is_wide).then(|| super::question(profile, &[Shape::Matrix]))
    }
}

/// `ann⇥bob,cy`: the second cell lists things of the first column.
pub fn packed_lists(profile: &Profile) -> Option<Judgement> {
    let [heads, lists] = &profile.columns[..] else { return None };
    let lists_heads = |cell: &str| {
        cell.contains(',')
            && cell
                .split(',')
                .all(|item| heads.count(item.trim()) > 0 || values::is_whole_number(item.trim()))
    };
    let with_several = lists.cells.iter().filter(|cell| lists_heads(cell)).count();
    (3 * with_several > lists.filled && heads.repeats() == 0)
        .then(|| super::question(profile, &[Shape::Lists]))
}

/// Rows of many lengths, each about another thing, whose further cells are all of one kind.
pub fn adjacency_lists(profile: &Profile) -> Option<Judgement> {
    let lengths: HashSet<usize> = profile.rows.iter().map(Vec::len).collect();
    let heads = profile.columns.first()?;
    if profile.has_header() || lengths.len() < LEAST_LIST_LENGTHS || heads.repeats() > 0 {
        return None;
    }
    let later: HashSet<&str> =
        profile.rows.iter().flat_map(|row| row.iter().skip(2).copied()).collect();
    let are_codes = profile.rows.iter().flatten().all(|cell| values::is_code(cell));
    let are_heads = profile.columns[1]
        .most(|cell| heads.count(cell) > 0 || heads.count(&format!("{cell}:")) > 0);
    let is_like_the_rest = profile.columns[1].most(|cell| later.contains(cell));
    if are_heads || are_codes && (is_like_the_rest || profile.columns[1].variety() > 0.5) {
        Some(Judgement::Inferred(Shape::Lists))
    } else {
        (is_like_the_rest || are_codes).then(|| Judgement::Open(vec![Shape::Lists]))
    }
}
