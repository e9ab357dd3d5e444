//! Pairs of things, or of predicates, that probably mean the same.
//!
//! An index finds labels that are alike. Each such pair starts from the score of its kind of likeness,
//! and what the graph knows of the two adds to that or takes away. Scores are rough log-odds.

mod entities;
mod index;
mod likeness;
mod neighbours;
mod predicates;
#[cfg(test)]
mod tests;
mod wording;
mod words;

use ketgraph_graph::changes::LabelKind;
use ketgraph_graph::{Graph, Roles};

/// A pair with a lower score is not listed.
const LEAST_SCORE: f64 = -0.5;
const CONFIDENT: f64 = 1.0;

#[derive(Clone, Debug)]
pub struct Duplicate {
    pub kind: LabelKind,
    /// The one to give up, and the one to keep.
    pub variant: u32,
    pub kept: u32,
    /// Whether they are predicates that say the same from opposite ends.
    pub is_inverse: bool,
    pub reason: String,
    /// Whether the variant is such as an acronym or a surname.
    is_short_form: bool,
    score: f64,
}

impl Duplicate {
    pub fn is_confident(&self) -> bool {
        self.score >= CONFIDENT
    }
}

/// What speaks for a pair, and against it.
#[derive(Default)]
struct Evidence {
    score: f64,
    clauses: Vec<String>,
    doubts: Vec<String>,
}

impl Evidence {
    fn add(&mut self, score: f64, clause: impl Into<String>) {
        self.score += score;
        self.clauses.push(clause.into());
    }

    fn doubt(&mut self, score: f64, clause: impl Into<String>) {
        self.score += score;
        self.doubts.push(clause.into());
    }

    fn in_words(&self) -> String {
        let mut sentence = format!("{}.", self.clauses.join("; "));
        if !self.doubts.is_empty() {
            sentence += &format!(" But {}.", self.doubts.join("; "));
        }
        sentence
    }
}

/// Best first.
pub fn duplicates(graph: &Graph) -> Vec<Duplicate> {
    let whole = graph.knowing(&graph.all_facts());
    let roles = Roles::of(&whole);
    let mut all = entities::duplicates(&whole, &roles);
    all.extend(predicates::duplicates(&whole, &roles));
    all.retain(|pair| pair.score >= LEAST_SCORE);
    all.sort_by(|left, right| {
        right
            .score
            .total_cmp(&left.score)
            .then((left.variant, left.kept).cmp(&(right.variant, right.kept)))
    });
    without_implied(graph, all)
}

/// Leaves out a pair that better and confident ones join already. Two spellings of a whole name are
/// joined first, so that their short form does not stand in for them.
fn without_implied(graph: &Graph, pairs: Vec<Duplicate>) -> Vec<Duplicate> {
    let mut entities: Vec<u32> = graph.entities.ids().collect();
    let mut predicates: Vec<u32> = graph.predicates.ids().collect();
    let mut pairs = Vec::from_iter(pairs.into_iter().enumerate());
    pairs.sort_by_key(|(_, pair)| pair.is_short_form);
    pairs.retain(|(_, pair)| {
        let parents = if pair.kind == LabelKind::Entity { &mut entities } else { &mut predicates };
        let variant = root(parents, pair.variant);
        let kept = root(parents, pair.kept);
        if pair.is_confident() {
            parents[variant as usize] = kept;
        }
        variant != kept
    });
    pairs.sort_by_key(|&(rank, _)| rank);
    pairs.into_iter().map(|(_, pair)| pair).collect()
}

fn root(parents: &mut [u32], mut id: u32) -> u32 {
    while parents[id as usize] != id {
        parents[id as usize] = parents[parents[id as usize] as usize];
        id = parents[id as usize];
    }
    id
}
