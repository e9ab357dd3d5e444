//! A fact that an engine proposes.

use ketgraph_graph::Triple;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guess {
    pub fact: Triple,
    /// The size of its entry in the filtered tensor.
    pub strength: f64,
}

impl Guess {
    /// Strongest first. Those that are equal but for rounding come in the order of their facts.
    pub fn order(&self) -> impl Ord + use<> {
        (Reverse((self.strength as f32).to_bits()), self.fact)
    }
}
