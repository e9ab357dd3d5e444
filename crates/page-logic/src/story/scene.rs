//! All marks of one beat. Every beat has the same marks in the same order, and hides some.

use super::mark::{Mark, Point};
use super::places::Places;
use super::{Beat, Costs, costs, graph, qubits, table};
use ketgraph_messages::story::Story;

#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub story: &'a Story,
    pub beat: Beat,
    /// Of the beat's control, if it has been moved.
    pub position: Option<usize>,
    pub costs: Costs,
    pub size: Point,
}

impl Scene<'_> {
    pub(super) fn places(self) -> Places {
        Places::new(self.story, self.size)
    }

    /// A control is at its start in every beat but its own.
    pub(super) fn position_in(self, beat: Beat) -> usize {
        let Some(control) = beat.control(self.story) else { return 0 };
        let moved = self.position.filter(|_| self.beat == beat);
        moved.unwrap_or(control.start).clamp(control.least, control.most)
    }

    pub(super) fn is_known(self, row: usize, column: usize) -> bool {
        self.story.is_known[row * self.story.columns.len() + column]
    }

    pub fn marks(self) -> Vec<Mark> {
        let (cell, subject, column): (CellMark, RowMark, RowMark) = match self.beat {
            Beat::Graph | Beat::Gap | Beat::Guess | Beat::Doors => {
                (graph::cell, graph::subject, graph::column)
            }
            Beat::Table | Beat::Patterns => (table::cell, table::subject, table::column),
            Beat::Qubits | Beat::Circuit | Beat::Shots => {
                (qubits::cell, qubits::subject, table::column)
            }
            Beat::Hope | Beat::Verdict => (costs::cell, costs::subject, costs::column),
        };
        let Places { rows, columns, .. } = self.places();
        let mut marks = vec![table::asked_band(self)];
        marks.extend((0..rows * columns).map(|place| cell(self, place / columns, place % columns)));
        marks.extend((0..rows).map(|row| subject(self, row)));
        marks.extend((0..columns).map(|place| column(self, place)));
        marks.extend(graph::nodes(self));
        marks.push(graph::question_mark(self));
        marks.extend(table::patterns(self));
        marks.extend(qubits::numbers(self));
        marks.extend(costs::room(self));
        marks.extend(costs::bars(self));
        marks
    }
}

type CellMark = fn(Scene, usize, usize) -> Mark;
type RowMark = fn(Scene, usize) -> Mark;
