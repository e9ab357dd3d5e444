//! The tensor's facts by subject, for walking the graph.

use crate::engines::smooth::Tensor;

/// A fact or a reciprocal fact, seen from its subject.
#[derive(Clone, Copy, Default)]
pub struct Step {
    pub predicate: u32,
    pub object: u32,
    /// Its (predicate, object) among the tensor's pairs.
    pub column: u32,
    pub weight: f32,
}

pub struct Steps {
    starts: Vec<usize>,
    steps: Vec<Step>,
}

impl Steps {
    pub fn of(tensor: &Tensor) -> Self {
        let mut starts = vec![0; tensor.entities() + 1];
        tensor.columns.entries().for_each(|(_, subject, _)| starts[subject + 1] += 1);
        (0..tensor.entities()).for_each(|subject| starts[subject + 1] += starts[subject]);
        let mut free = starts.clone();
        let mut steps = vec![Step::default(); tensor.columns.entry_count()];
        for (column, subject, weight) in tensor.columns.entries() {
            let pair = tensor.pairs[column];
            steps[free[subject]] = Step {
                predicate: pair.predicate,
                object: pair.object,
                column: column as u32,
                weight: weight as f32,
            };
            free[subject] += 1;
        }
        Self { starts, steps }
    }

    /// By predicate, and then by object.
    pub fn from(&self, subject: u32) -> &[Step] {
        &self.steps[self.starts[subject as usize]..self.starts[subject as usize + 1]]
    }

    /// The same in runs with one predicate each.
    pub fn by_predicate(&self, subject: u32) -> impl Iterator<Item = &[Step]> {
        self.from(subject).chunk_by(|left, right| left.predicate == right.predicate)
    }
}
