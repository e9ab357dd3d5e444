//! The picture of a whole run on Ask, as data. It has five parts, and a verdict.

use ketgraph_graph::Status;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RunPicture {
    pub neighbourhood: Neighbourhood,
    pub grid: Grid,
    pub tree: Vec<Branch>,
    /// In the order of their addresses.
    pub before: Vec<Amplitude>,
    pub patterns: Patterns,
    /// The guess first, and then by size.
    pub after: Vec<Amplitude>,
    pub shots: ShotTally,
    pub verdict: Conclusion,
    /// For each part, what it leaves out or what stands in for what; empty if nothing.
    pub notes: [String; 5],
}

/// A possible fact about the subject, which is also one cell of the register.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fact {
    /// Subject, predicate and object, the right way round even where subjects are asked for.
    pub ids: [u32; 3],
    pub predicate: String,
    /// The end that is not the subject.
    pub object: String,
    pub status: Status,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Neighbourhood {
    pub subject: String,
    pub predicate: String,
    /// Known ones, and hidden ones of other questions.
    pub facts: Vec<Fact>,
    pub guess: Option<Fact>,
    pub similar: Vec<Similar>,
}

/// A subject like the one asked about.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Similar {
    pub name: String,
    /// Its own facts that match: the place of one of the neighbourhood's, or None for the guess;
    /// and its ids.
    pub links: Vec<(Option<usize>, [u32; 3])>,
}

/// The input register has a row for each predicate and a column for each entity.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    /// With their ids.
    pub rows: Vec<(u32, String)>,
    pub asked_row: usize,
    pub columns: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Amplitude {
    pub fact: Fact,
    pub row: usize,
    pub column: usize,
    pub value: f64,
}

/// A stretch of the qRAM tree without a fork. The first is from the root.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Branch {
    pub parent: Option<usize>,
    /// Where it ends, from 0 at the root to 1 at the leaves.
    pub depth: f64,
    /// The places in `before` of the leaves below it.
    pub leaves: [usize; 2],
    pub amplitude: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Patterns {
    pub patterns: Vec<Pattern>,
    /// The largest σ on the axis.
    pub end: f64,
    pub cut: Cut,
    /// The σ that each clock reading stands for, and the root of its probability.
    pub clock: Vec<[f64; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cut {
    Threshold(f64),
    /// Of a smooth filter.
    Knee(f64),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pattern {
    pub sigma: f64,
    /// |β|.
    pub amplitude: f64,
    pub gain: f64,
    /// Empty but for the largest few.
    pub name: String,
    /// The ids of the facts that it holds most of.
    pub holds: Vec<[u32; 3]>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ShotTally {
    /// The answers that have a bar.
    pub answers: Vec<Fact>,
    /// In the bins [`Self::LOST_AT_FLAG`], [`Self::LOST_AT_PREDICATE`], [`Self::OTHER_ANSWERS`],
    /// and then the answers.
    pub counts: Vec<f64>,
}

impl ShotTally {
    pub const LOST_AT_FLAG: usize = 0;
    pub const LOST_AT_PREDICATE: usize = 1;
    pub const OTHER_ANSWERS: usize = 2;
    pub const FIRST_ANSWER: usize = 3;
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Conclusion {
    /// As subject, predicate and object.
    pub guess: Option<[String; 3]>,
    pub truth: Truth,
    pub explanation: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Truth {
    /// The guess is a held-out fact.
    Right,
    /// The question has held-out answers, and the guess is none of them.
    Wrong,
    Unknown,
}
