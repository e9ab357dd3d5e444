//! The columns that say whether a link has a direction.

use super::column_names::squeezed;
use super::layout::TableLayout;
use crate::read::rows::Row;
use unicode_normalization::UnicodeNormalization;

/// Gephi writes the words of its interface's language. These are their starts, without accents.
const DIRECTED: [&str; 17] = [
    "directed",
    "orient",
    "dirig",
    "direcion",
    "dirett",
    "gericht",
    "skierowan",
    "rizen",
    "yonlu",
    "iranyitott",
    "ориентирован",
    "орієнтован",
    "направлен",
    "有向",
    "방향",
    "유향",
    "موجه",
];
const NOT: [&str; 13] =
    ["un", "non", "no", "nao", "nicht", "nie", "ne", "on", "in", "не", "无", "무", "غير"];
const UNDIRECTED: [&str; 8] =
    ["无向", "無向", "무향", "yonsuz", "iranyitatlan", "mutual", "bidirectional", "mixed"];
/// Of an inflected word.
const LONGEST_ENDING: usize = 5;

/// None if the cell is no word for a direction.
pub fn says_undirected(cell: &str) -> Option<bool> {
    let plain = cell
        .chars()
        .take(40)
        .nfd()
        .filter(|symbol| !('\u{300}'..='\u{36f}').contains(symbol))
        .nfc();
    let word = squeezed(&String::from_iter(plain));
    let is_among = |word: &str, starts: &[&str]| {
        starts
            .iter()
            .filter_map(|start| word.strip_prefix(start))
            .any(|ending| ending.chars().count() <= LONGEST_ENDING && ending != "by")
    };
    if is_among(&word, &DIRECTED) {
        return Some(false);
    }
    let is_negated =
        NOT.iter().filter_map(|not| word.strip_prefix(not)).any(|rest| is_among(rest, &DIRECTED));
    (is_negated || is_among(&word, &UNDIRECTED)).then_some(word != "mixed")
}

/// Gephi's `Type` says `Undirected`, and a column `directed` says `false`.
pub struct DirectionColumns {
    worded: Vec<usize>,
    flags: Vec<usize>,
}

impl DirectionColumns {
    /// `predicate` is the column that holds those, if there is one.
    pub fn of(layout: &TableLayout, predicate: Option<usize>) -> Self {
        let called = |names: &[&str]| {
            let columns = (0..layout.names.len())
                .filter(|&column| names.contains(&&*squeezed(layout.name(column))));
            columns.filter(|&column| Some(column) != predicate).collect()
        };
        Self { worded: called(&["type", "edgetype", "direction"]), flags: called(&["directed"]) }
    }

    /// The one that says that this row's link has none.
    pub fn undirected_by(&self, row: &Row) -> Option<usize> {
        let by_word = self.worded.iter().find(|&&column| match row.cell(column) {
            "Directed" | "" => false,
            "Undirected" => true,
            other => says_undirected(other) == Some(true),
        });
        by_word
            .or_else(|| {
                self.flags.iter().find(|&&column| row.cell(column).eq_ignore_ascii_case("false"))
            })
            .copied()
    }
}
