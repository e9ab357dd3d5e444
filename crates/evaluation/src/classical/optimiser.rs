//! Turning gradients into steps.

use super::table::Table;

const MOMENTUM: f32 = 0.9;
const MEMORY: f32 = 0.99;

/// The state for one table of parameters.
pub enum Optimiser {
    Adam { means: Vec<f32>, squares: Vec<f32>, steps: i32 },
    Adagrad { squares: Vec<f32> },
}

impl Optimiser {
    pub fn adam(size: usize) -> Self {
        Self::Adam { means: vec![0.0; size], squares: vec![0.0; size], steps: 0 }
    }

    pub fn adagrad(size: usize) -> Self {
        Self::Adagrad { squares: vec![0.0; size] }
    }

    pub fn step(&mut self, parameters: &mut Table, gradient: &Table, rate: f32) {
        let entries = parameters.as_mut_slice().iter_mut().zip(gradient.as_slice());
        match self {
            Self::Adam { means, squares, steps } => {
                *steps = steps.saturating_add(1);
                let unbiased =
                    rate * (1.0 - MEMORY.powi(*steps)).sqrt() / (1.0 - MOMENTUM.powi(*steps));
                for (((value, slope), mean), square) in entries.zip(means).zip(squares) {
                    *mean = MOMENTUM * *mean + (1.0 - MOMENTUM) * slope;
                    *square = MEMORY * *square + (1.0 - MEMORY) * slope * slope;
                    *value -= unbiased * *mean / (square.sqrt() + 1e-10);
                }
            }
            Self::Adagrad { squares } => {
                for ((value, slope), square) in entries.zip(squares) {
                    *square += slope * slope;
                    *value -= rate * slope / (square.sqrt() + 1e-10);
                }
            }
        }
    }
}
