//! Where the rows and the columns stand, in a picture of any size.

use super::mark::Point;
use ketgraph_messages::story::Story;

/// As in `story.css`: from this width the picture's type is larger.
const ROOMY_WIDTH: f64 = 560.0;

#[derive(Clone, Copy)]
pub struct Places {
    pub width: f64,
    pub height: f64,
    /// Of type and of spaces. It is 1 on a phone.
    pub scale: f64,
    pub rows: usize,
    pub columns: usize,
}

impl Places {
    pub fn new(story: &Story, [width, height]: Point) -> Self {
        let scale = if width >= ROOMY_WIDTH { 1.3 } else { 1.0 };
        Self { width, height, scale, rows: story.subjects.len(), columns: story.columns.len() }
    }

    /// For the subjects' names, at the left.
    pub fn name_width(self) -> f64 {
        76.0 * self.scale
    }

    pub fn subject_node(self, row: usize) -> Point {
        [self.name_width() + 12.0 * self.scale, self.height * (row as f64 + 0.5) / self.rows as f64]
    }

    pub fn column_node(self, column: usize) -> Point {
        [self.width - 112.0 * self.scale, self.height * (column as f64 + 0.5) / self.columns as f64]
    }

    pub fn table_left(self) -> f64 {
        self.name_width() + 6.0
    }

    pub fn column_width(self) -> f64 {
        (self.width - self.table_left() - 22.0 * self.scale) / self.columns as f64
    }

    pub fn column_middle(self, column: usize) -> f64 {
        self.table_left() + self.column_width() * (column as f64 + 0.5)
    }

    /// Below the columns' names.
    pub fn table_top(self) -> f64 {
        90.0 * self.scale
    }

    /// Below it stand the patterns, or the qubits' digits.
    pub fn floor(self) -> f64 {
        self.height - 128.0 * self.scale
    }

    /// For a table that reaches down to `bottom`.
    pub fn row_height(self, bottom: f64) -> f64 {
        ((bottom - self.table_top()) / self.rows as f64).max(6.0)
    }

    pub fn cell(self, row: usize, column: usize, bottom: f64) -> Point {
        [
            self.column_middle(column),
            self.table_top() + self.row_height(bottom) * (row as f64 + 0.5),
        ]
    }

    pub fn cell_size(self, bottom: f64) -> f64 {
        0.8 * self.row_height(bottom).min(self.column_width())
    }
}
