//! The held-out facts that every method is asked.

use ketgraph_algorithm::engines::Dataset;
use ketgraph_base::random::sample;
use ketgraph_graph::{Triple, sorted_once};

/// Whatever draws at random is tested under so many.
pub const SEEDS: u64 = 5;

/// The graph and its sorted held-out facts.
pub struct Exam<'a> {
    pub dataset: &'a Dataset,
    pub valid: Vec<Triple>,
    pub test: Vec<Triple>,
}

/// About `count` facts. Whole subjects are drawn, since a run serves all questions about one.
pub fn by_subjects(facts: &[Triple], count: usize) -> Vec<Triple> {
    let subjects = sorted_once(facts.iter().map(|fact| fact.subject).collect());
    let wanted = (subjects.len() as f64 * count as f64 / facts.len() as f64).ceil() as usize;
    let chosen = sorted_once(sample(&subjects, wanted));
    sorted_once(
        facts.iter().copied().filter(|fact| chosen.binary_search(&fact.subject).is_ok()).collect(),
    )
}

/// A score that equals the target but for rounding reaches it.
pub fn reaches_target(score: f64, target: f64) -> bool {
    score >= target - 1e-9
}
