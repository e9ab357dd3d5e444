//! A column's values in the sampled rows, and how two columns relate.

use foldhash::{HashMap, HashSet};

/// With fewer rows than this, counts of values say nothing.
pub const ENOUGH_ROWS: usize = 8;
/// Above this share of distinct values, a column has nearly one for each row.
const NEARLY_UNIQUE: f64 = 0.8;

pub struct Column<'a> {
    /// Empty without a header.
    pub name: &'a str,
    /// One for each row, empty or not.
    pub cells: Vec<&'a str>,
    counts: HashMap<&'a str, usize>,
    pub filled: usize,
}

impl<'a> Column<'a> {
    pub fn new(name: &'a str, cells: Vec<&'a str>) -> Self {
        let mut counts = HashMap::default();
        for cell in cells.iter().filter(|cell| !cell.is_empty()) {
            *counts.entry(*cell).or_default() += 1;
        }
        Self { name, cells, filled: counts.values().sum(), counts }
    }

    pub fn distinct(&self) -> usize {
        self.counts.len()
    }

    pub fn count(&self, cell: &str) -> usize {
        self.counts.get(cell).copied().unwrap_or(0)
    }

    /// How many cells have a value that an earlier one has.
    pub fn repeats(&self) -> usize {
        self.filled - self.distinct()
    }

    /// The share of the filled cells that are distinct.
    pub fn variety(&self) -> f64 {
        self.distinct() as f64 / self.filled.max(1) as f64
    }

    pub fn is_nearly_unique(&self) -> bool {
        self.filled >= ENOUGH_ROWS && self.variety() > NEARLY_UNIQUE
    }

    pub fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        self.filled > 0 && self.counts.keys().all(|value| test(value))
    }

    pub fn most(&self, test: impl Fn(&str) -> bool) -> bool {
        2 * self.counts.keys().filter(|value| test(value)).count() > self.distinct()
    }

    /// The share of the smaller column's values that the other has too.
    pub fn overlap(&self, other: &Self) -> f64 {
        let shared = self.counts.keys().filter(|value| other.count(value) > 0).count();
        shared as f64 / self.distinct().min(other.distinct()).max(1) as f64
    }

    /// Whether rows that agree in this column agree in the other.
    pub fn determines(&self, other: &Self) -> bool {
        let pairs: HashSet<_> =
            self.cells.iter().zip(&other.cells).filter(|pair| !pair.0.is_empty()).collect();
        pairs.len() == self.distinct()
    }

    /// Whether the cells run 0, 1, 2, … or 1, 2, 3, …
    pub fn counts_up(&self) -> bool {
        let runs_from = |start: usize| {
            self.cells.iter().zip(start..).all(|(cell, number)| cell.parse() == Ok(number))
        };
        self.cells.len() > 1 && (runs_from(0) || runs_from(1))
    }

    /// Whether the cells end in numbers that follow each other, as `f7`, `f8` and `f9` do.
    pub fn is_in_turn(&self) -> bool {
        let number = |cell: &str| {
            cell.rsplit(|symbol: char| !symbol.is_ascii_digit()).next()?.parse::<u64>().ok()
        };
        self.cells.windows(2).all(|pair| {
            number(pair[0]).is_some_and(|first| number(pair[1]) == first.checked_add(1))
        })
    }
}
