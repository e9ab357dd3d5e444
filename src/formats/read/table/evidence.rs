//! What the sampled rows show about each column, and about columns together.

use foldhash::HashSet;

/// Columns further right get no role unless their name gives them one.
pub const MOST_WEIGHED: usize = 12;

pub struct Column<'a> {
    values: HashSet<&'a str>,
    pub filled: usize,
    /// How many values occur only once.
    pub singles: usize,
}

pub fn is_number(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['-', '+', '.']);
    digits.starts_with(|first: char| first.is_ascii_digit())
        && digits.chars().all(|symbol| symbol.is_ascii_digit() || ".,-+:/eETZ%".contains(symbol))
}

impl Column<'_> {
    pub fn distinct(&self) -> usize {
        self.values.len()
    }

    pub fn has(&self, cell: &str) -> bool {
        self.values.contains(cell)
    }

    pub fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        self.filled > 0 && self.values.iter().all(|value| test(value))
    }

    /// Dates count too.
    pub fn is_numeric(&self) -> bool {
        self.all(is_number)
    }

    pub fn has_fractions(&self) -> bool {
        self.is_numeric() && !self.all(|value| !value.contains('.'))
    }

    /// Such as a weight, a flag or a blob of JSON: something about a fact, rather than a part of it.
    pub fn is_remark(&self) -> bool {
        let is_flag = |value: &str| {
            ["true", "false", "directed", "undirected", "mixed"].iter().any(|flag| value.eq_ignore_ascii_case(flag))
        };
        self.filled == 0 || self.is_numeric() || self.all(is_flag) || self.all(|value| value.starts_with('{'))
    }

    /// From 0 to 1.
    pub fn variety(&self) -> f64 {
        self.distinct() as f64 / self.filled.max(1) as f64
    }
}

pub struct Evidence<'a> {
    pub rows: Vec<Vec<&'a str>>,
    pub columns: Vec<Column<'a>>,
}

impl<'a> Evidence<'a> {
    pub fn of(rows: Vec<Vec<&'a str>>, width: usize) -> Self {
        let column = |column: usize| {
            let cells = || rows.iter().filter_map(|row| row.get(column).copied()).filter(|cell| !cell.is_empty());
            let mut values = HashSet::default();
            let repeated: HashSet<&str> = cells().filter(|cell| !values.insert(*cell)).collect();
            Column { singles: values.len() - repeated.len(), values, filled: cells().count() }
        };
        Self { columns: (0..width).map(column).collect(), rows }
    }

    /// The share of the smaller column's values that the other has too. Numbers coincide by chance, so count little.
    pub fn overlap(&self, one: usize, other: usize) -> f64 {
        let (one, other) = (&self.columns[one], &self.columns[other]);
        if self.rows.len() < 2 || one.is_numeric() && other.is_numeric() && self.columns.len() > 2 {
            return 0.0;
        }
        one.values.intersection(&other.values).count() as f64 / one.distinct().min(other.distinct()).max(1) as f64
    }

    /// The share of the distinct rows that would become repeats if only these columns were read.
    pub fn collapse(&self, columns: &[usize]) -> f64 {
        let whole: HashSet<&Vec<&str>> = self.rows.iter().collect();
        let read: HashSet<Vec<Option<&&str>>> =
            self.rows.iter().map(|row| columns.iter().map(|&column| row.get(column)).collect()).collect();
        1.0 - read.len().max(1) as f64 / whole.len().max(1) as f64
    }

    /// Whether the first cells run 0, 1, 2, … or 1, 2, 3, …
    pub fn counts_up(&self) -> bool {
        let runs_from = |start: usize| self.rows.iter().zip(start..).all(|(row, number)| row[0].parse() == Ok(number));
        self.rows.len() > 1 && (runs_from(0) || runs_from(1))
    }

    /// Whether each cell of a column is made of its row's other cells, as ConceptNet's ids are.
    pub fn is_made_of_others(&self, column: usize) -> bool {
        let is_made = |row: &Vec<&str>| {
            row.get(column).is_some_and(|id| {
                row.iter().filter(|cell| cell.len() > 1 && cell.len() < id.len() && id.contains(**cell)).count() >= 3
            })
        };
        !self.rows.is_empty() && self.rows.iter().all(is_made)
    }

    /// Whether a column looks like the rows' own ids: numbered in turn, or long and hexadecimal, and in no other column.
    pub fn is_row_id(&self, column: usize) -> bool {
        let own = &self.columns[column];
        let number = |row: &Vec<&str>| {
            row.get(column)?.rsplit(|symbol: char| !symbol.is_ascii_digit()).next()?.parse::<u64>().ok()
        };
        let are_in_turn = self
            .rows
            .windows(2)
            .all(|pair| number(&pair[0]).is_some_and(|first| number(&pair[1]) == first.checked_add(1)));
        let are_hashes =
            own.all(|id| id.len() >= 16 && id.chars().all(|symbol| symbol.is_ascii_hexdigit() || symbol == '-'));
        let is_elsewhere =
            (0..self.columns.len().min(MOST_WEIGHED)).any(|other| other != column && self.overlap(column, other) > 0.0);
        let stands_out = !own.is_numeric() || self.columns.iter().filter(|column| !column.is_numeric()).count() >= 3;
        own.filled >= 3 && own.variety() == 1.0 && (are_in_turn || are_hashes) && !is_elsewhere && stands_out
    }
}
