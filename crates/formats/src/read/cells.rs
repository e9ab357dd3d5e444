//! A table in memory, for formats whose rows must first be put together.

use super::limits::{MOST_BYTES, MOST_COLUMNS, MOST_FACTS};
use super::problem::{Problem, ReadResult};
use super::rows::{Rows, Visitor, offer};

pub struct Cells {
    text: String,
    cell_ends: Vec<u32>,
    /// The end of each row among the cells, and its number in the file.
    row_ends: Vec<(usize, usize)>,
    unit: &'static str,
    has_names: bool,
    /// Whether the cells come from JSON.
    pub has_lists: bool,
}

impl Cells {
    pub fn new(unit: &'static str) -> Self {
        Self {
            text: String::new(),
            cell_ends: Vec::new(),
            row_ends: Vec::new(),
            unit,
            has_names: false,
            has_lists: false,
        }
    }

    pub fn with_names(unit: &'static str, names: &[impl AsRef<str>]) -> ReadResult<Self> {
        let mut cells = Self { has_names: true, ..Self::new(unit) };
        cells.push(0, names)?;
        Ok(cells)
    }

    pub fn push(
        &mut self,
        number: usize,
        row: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> ReadResult {
        for cell in row.into_iter().take(MOST_COLUMNS) {
            self.text.push_str(cell.as_ref());
            self.cell_ends.push(self.text.len() as u32);
            if self.text.len() + self.cell_ends.len() * size_of::<u32>() > 2 * MOST_BYTES {
                return Err(Problem::TooManyBytes);
            }
        }
        self.row_ends.push((self.cell_ends.len(), number));
        if self.row_ends.len() > MOST_FACTS + 1 { Err(Problem::TooManyFacts) } else { Ok(()) }
    }
}

impl Rows for Cells {
    fn visit(&self, visitor: Visitor) -> ReadResult {
        let mut first_cell = 0;
        let mut start = 0;
        for (index, &(row_end, number)) in self.row_ends.iter().enumerate() {
            let ends = self.cell_ends[first_cell..row_end].iter().map(|&end| end as usize);
            let mut cells: Vec<&str> =
                ends.map(|end| &self.text[std::mem::replace(&mut start, end)..end]).collect();
            let source = cells.join(" | ");
            first_cell = row_end;
            if !offer(
                visitor,
                &mut cells,
                number,
                &source,
                index as f64 / self.row_ends.len() as f64,
            )? {
                break;
            }
        }
        Ok(())
    }

    fn unit(&self) -> &'static str {
        self.unit
    }

    fn has_lists(&self) -> bool {
        self.has_lists
    }

    fn has_names(&self) -> bool {
        self.has_names
    }
}
