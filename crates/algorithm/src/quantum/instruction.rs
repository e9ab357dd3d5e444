//! What circuits are made of.

use ketgraph_sim::Gate;
use std::ops::Range;

#[derive(Clone)]
pub enum Instruction {
    Comment(String),
    Gates(Vec<Gate>),
    /// Measures these qubits into a register of bits with this name.
    Measure {
        qubits: Range<u32>,
        bits: String,
    },
    /// Throws these qubits away, for fresh ones at 0.
    Reset(Range<u32>),
    /// Measures these qubits. The shot has failed unless all read 0.
    PostSelect(Range<u32>),
}

/// They are made as they are taken, since there may be billions.
pub type Instructions<'a> = Box<dyn Iterator<Item = Instruction> + 'a>;

impl Instruction {
    pub fn comment(words: &str) -> Self {
        Self::Comment(words.into())
    }

    pub fn gates(&self) -> &[Gate] {
        match self {
            Self::Gates(gates) => gates,
            _ => &[],
        }
    }

    pub fn alone(self) -> Instructions<'static> {
        Box::new(std::iter::once(self))
    }
}
