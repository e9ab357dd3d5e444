//! Where the copies of ρ come from.

use crate::spectrum::Unfolding;
use ketgraph_base::random::Random;
use rand::Rng;

/// The subjects' rows, each as the basis states of the input register on which it lies.
pub struct Copies {
    row_starts: Vec<u32>,
    inputs: Vec<u32>,
    row_of_fact: Vec<u32>,
}

impl Copies {
    /// `input_of` gives the basis state that stands for a column of the unfolding.
    pub fn new(unfolding: &Unfolding, input_of: impl Fn(usize) -> usize) -> Self {
        let mut copies = Self { row_starts: vec![0], inputs: Vec::new(), row_of_fact: Vec::new() };
        for row in 0..unfolding.subjects.len() {
            for (column, _) in unfolding.matrix.row(row) {
                copies.inputs.push(input_of(column) as u32);
                copies.row_of_fact.push(row as u32);
            }
            copies.row_starts.push(copies.inputs.len() as u32);
        }
        copies
    }

    /// Measuring the subject register of |χ⟩ gives each row in proportion to its facts.
    #[inline]
    pub fn draw(&self, random: &mut Random) -> usize {
        let fact = random.random_range(0..self.row_of_fact.len() as u32);
        self.row_of_fact[fact as usize] as usize
    }

    #[inline]
    pub fn inputs_of(&self, row: usize) -> &[u32] {
        &self.inputs[self.row_starts[row] as usize..self.row_starts[row + 1] as usize]
    }
}
