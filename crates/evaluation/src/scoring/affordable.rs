//! As many held-out facts as some amount of work pays for.

use ketgraph_algorithm::engines::Work;
use ketgraph_base::random::sample;
use ketgraph_graph::Triple;

/// Multiplications for each check on validation, while training or sweeping.
const MOST_QUICK_WORK: f64 = 2e9;
const MOST_QUICK_QUESTIONS: usize = 2000;
pub const LEAST_SAMPLE: usize = 50;

pub fn affordable(facts: &[Triple], work_each: f64, most_work: f64) -> Vec<Triple> {
    sample(facts, ((most_work / work_each) as usize).max(LEAST_SAMPLE))
}

pub fn quick_sample(facts: &[Triple], work: Work) -> Vec<Triple> {
    affordable(&sample(facts, MOST_QUICK_QUESTIONS), work.question, MOST_QUICK_WORK)
}
