//! Marks round each fact that belong to no label: the brackets of a tuple, and a final dot.

use crate::read::rows::SampleRow;

#[derive(Clone, Copy, Default)]
pub struct Punctuation {
    /// Each fact is written as `(tea, goes with, cake)`, or as Python prints it.
    pub brackets: bool,
    pub final_dot: bool,
}

impl Punctuation {
    pub fn of(body: &[SampleRow]) -> Self {
        let facts: Vec<&[String]> = body
            .iter()
            .filter(|row| !row.is_marked && row.cells.len() >= 2)
            .map(|row| &*row.cells)
            .collect();
        Self { brackets: are_tuples(&facts), final_dot: end_in_dots(&facts) }
    }

    pub fn is_any(self) -> bool {
        self.brackets || self.final_dot
    }

    pub fn taken_off<'a>(self, cells: &[&'a str]) -> Vec<&'a str> {
        let mut cells = cells.to_vec();
        let last = cells.len() - 1;
        if self.final_dot {
            cells[last] = without_dot(cells[last]).unwrap_or(cells[last]);
        }
        if self.brackets {
            cells[0] = cells[0].strip_prefix('(').unwrap_or(cells[0]);
            cells[last] = cells[last].strip_suffix(')').unwrap_or(cells[last]);
            cells = cells.into_iter().map(str::trim).map(unquoted).collect();
        }
        cells
    }
}

fn unquoted(cell: &str) -> &str {
    ['\'', '"']
        .into_iter()
        .find_map(|quote| cell.strip_prefix(quote)?.strip_suffix(quote))
        .unwrap_or(cell)
        .trim()
}

fn without_dot(cell: &str) -> Option<&str> {
    cell.strip_suffix('.').map(str::trim_end).filter(|label| !label.is_empty())
}

/// Labels such as `(1) Ceres` close their own bracket, and are not taken for the start of a tuple.
fn are_tuples(facts: &[&[String]]) -> bool {
    let unclosed =
        |cell: &str, open, close| cell.matches(open).count() > cell.matches(close).count();
    let is_tuple = |cells: &&[String]| {
        let [first, .., last] = cells else { return false };
        first.starts_with('(')
            && unclosed(first, '(', ')')
            && last.ends_with(')')
            && unclosed(last, ')', '(')
    };
    let mut full = facts.iter().filter(|cells| cells.len() >= 3).peekable();
    full.peek().is_some() && full.all(is_tuple)
}

/// Most rows end in a dot that stands apart, or in one without which the label is a subject. So
/// `Acme Inc.` keeps its own.
fn end_in_dots(facts: &[&[String]]) -> bool {
    let dotted: Vec<&str> = facts
        .iter()
        .filter_map(|cells| cells.last())
        .map(String::as_str)
        .filter(|cell| without_dot(cell).is_some())
        .collect();
    let stand_apart = dotted.iter().all(|cell| cell.ends_with(" ."));
    let is_a_subject = |cell: &&str| facts.iter().any(|cells| without_dot(cell) == Some(&cells[0]));
    2 * dotted.len() > facts.len() && (stand_apart || dotted.iter().any(is_a_subject))
}
