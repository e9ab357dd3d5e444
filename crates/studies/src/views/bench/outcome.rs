//! The arrow that the reader has chosen.

/// A basis state of all registers.
#[derive(Clone, Copy, PartialEq)]
pub struct Outcome {
    pub label: usize,
    pub branch: usize,
}

impl Outcome {
    pub fn parse(written: &str) -> Option<Self> {
        let (label, branch) = written.split_once('.')?;
        Some(Self { label: label.parse().ok()?, branch: branch.parse().ok()? })
    }
}
