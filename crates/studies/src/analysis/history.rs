//! The owner's changes and verdicts, as they bear on an open graph.

use super::Analysis;
use ketgraph_base::error::Result;
use ketgraph_evaluation::{Means, Review};
use ketgraph_graph::changes::{self, Change, Step};
use ketgraph_graph::{Cleaned, Graph, Verdict};
use ketgraph_settings::Adjustments;

/// A fit lasts for changes to this many single facts, or to this share of all.
const FACTS_BETWEEN_FITS: usize = 20;
const SHARE_BETWEEN_FITS: f64 = 0.02;

#[derive(Default)]
pub(super) struct History {
    /// As its file has it, where there are changes.
    pub original: Option<Graph>,
    /// For each change that alters the graph, how many facts it touched.
    pub touched: Vec<usize>,
    pub verdicts: Vec<Verdict>,
    pub steps: Vec<Step>,
}

/// The graph without the latest changes to single facts. None if there are no such changes.
fn last_fitted(original: &Graph, changes: &[Change]) -> Option<Graph> {
    let period =
        FACTS_BETWEEN_FITS.max((SHARE_BETWEEN_FITS * original.train().len() as f64) as usize);
    let small = || (0..changes.len()).filter(|&place| changes[place].is_of_one_fact());
    let first_left_out = small().nth(small().count() / period * period)?;
    let is_kept =
        |&(place, change): &(usize, &Change)| place < first_left_out || !change.is_of_one_fact();
    let kept: Vec<&Change> =
        changes.iter().enumerate().filter(is_kept).map(|entry| entry.1).collect();
    if kept.is_empty() { Some(original.clone()) } else { Some(original.cleaned(kept).ok()?.graph) }
}

fn predicates(graph: &Graph) -> impl Iterator<Item = &str> {
    graph.predicates.ids().map(|id| graph.predicates.whole(id))
}

impl Analysis {
    /// `changes` are those that alter the graph.
    pub fn changed(
        original: Graph,
        changes: &[Change],
        adjustments: &Adjustments,
        means: Means,
    ) -> Result<Self> {
        if changes.is_empty() {
            return Self::adjusted(original, adjustments, means);
        }
        let Cleaned { graph, touched } = original.cleaned(changes)?;
        let mut analysis = Self::adjusted(graph, adjustments, means)?;
        let twin = last_fitted(&original, changes).and_then(|twin| adjustments.apply(twin).ok());
        if let Some(twin) = twin.filter(|twin| predicates(twin).eq(predicates(analysis.graph()))) {
            analysis.evaluator.background.share_with(&twin);
        }
        analysis.history = History { original: Some(original), touched, ..History::default() };
        Ok(analysis)
    }

    pub fn review(&mut self, verdicts: &[Verdict], steps: &[Step]) {
        if self.history.verdicts != verdicts || self.history.steps != steps {
            self.evaluator.review =
                Review::of(self.graph(), &changes::as_verdicts(verdicts, steps));
            self.history.verdicts = verdicts.to_vec();
            self.history.steps = steps.to_vec();
            self.last_counts = None;
        }
    }
}
