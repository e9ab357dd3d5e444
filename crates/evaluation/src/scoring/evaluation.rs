//! One method's ranks on a split, and their summaries.

use super::training::Training;
use crate::Method;
use crate::classical::Model;
use crate::metrics::{Estimate, Metrics, reciprocal_rank};
use crate::tasks::ranking::Ranks;
use ketgraph_algorithm::engines::Fit;
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::{Graph, Split, Triple};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

pub struct Evaluation {
    pub method: &'static str,
    pub split: Split,
    pub graph: Arc<Graph>,
    pub facts: Vec<Triple>,
    /// Of each fact's object and subject.
    pub ranks: Vec<[Ranks; 2]>,
    /// The same by counting.
    pub(super) baseline: Vec<[Ranks; 2]>,
    /// The value of every setting that had a bearing.
    pub settings: Vec<(&'static str, f64)>,
    pub trained: Option<(Model, Training)>,
    pub fit: Option<Arc<Fit>>,
    /// For one question, where answers are ranked by shots.
    pub calls: Option<f64>,
    pub(super) notes: Vec<String>,
}

pub struct PredicateScores {
    pub predicate: u32,
    pub object: Metrics,
    pub both: Metrics,
    /// For both sides.
    pub counts: Metrics,
}

pub struct SideMetrics {
    pub object: Metrics,
    pub both: Metrics,
}

impl Evaluation {
    pub fn metrics(&self) -> SideMetrics {
        SideMetrics {
            object: Metrics::of(self.ranks.iter().map(|[object, _]| [object.object])),
            both: Metrics::of(self.ranks.iter().map(|ranks| ranks.map(|side| side.object))),
        }
    }

    /// Of the (p, o) test.
    pub fn pair_metrics(&self) -> Metrics {
        Metrics::of(self.ranks.iter().filter_map(|[object, _]| Some([object.pair?])))
    }

    /// With the implausible answers set aside; none unless that was asked for.
    pub fn plausible_metrics(&self) -> Option<SideMetrics> {
        let ranks = self
            .ranks
            .iter()
            .map(|[object, subject]| Some([object.plausible?, subject.plausible?]));
        let ranks = ranks.collect::<Option<Vec<_>>>()?;
        Some(SideMetrics {
            object: Metrics::of(ranks.iter().map(|&[object, _]| [object])),
            both: Metrics::of(ranks),
        })
    }

    /// Those with most facts come first.
    pub fn by_predicate(&self) -> Vec<PredicateScores> {
        let mut places = BTreeMap::<u32, Vec<usize>>::new();
        self.facts
            .iter()
            .enumerate()
            .for_each(|(place, fact)| places.entry(fact.predicate).or_default().push(place));
        let of_predicate = |(predicate, places): (u32, Vec<usize>)| {
            let both = |ranks: &[[Ranks; 2]]| {
                Metrics::of(places.iter().map(|&place| ranks[place].map(|side| side.object)))
            };
            let object = Metrics::of(places.iter().map(|&place| [self.ranks[place][0].object]));
            PredicateScores {
                predicate,
                object,
                both: both(&self.ranks),
                counts: both(&self.baseline),
            }
        };
        let mut all: Vec<PredicateScores> = places.into_iter().map(of_predicate).collect();
        all.sort_by_key(|scores| Reverse(scores.object.questions));
        all
    }

    /// Of counting, for both sides of the same facts.
    pub fn baseline_metrics(&self) -> Metrics {
        Metrics::of(self.baseline.iter().map(|ranks| ranks.map(|side| side.object)))
    }

    /// Of counting, for their objects.
    pub fn baseline_for_objects(&self) -> Metrics {
        Metrics::of(self.baseline.iter().map(|[object, _]| [object.object]))
    }

    /// The paper's own figures for this model and graph.
    pub fn printed(&self) -> Option<String> {
        super::paper::printed(&self.graph, self.trained.as_ref()?.1.hyperparameters.kind)
    }

    pub fn all_notes(&self) -> Vec<String> {
        self.notes.iter().cloned().chain(self.no_better_than_counting()).collect()
    }

    /// Says so unless the method is clearly ahead of counting.
    pub fn no_better_than_counting(&self) -> Option<String> {
        let [own, counting] = [&self.ranks, &self.baseline].map(|ranks| {
            Vec::from_iter(
                ranks.iter().map(|ranks| reciprocal_rank(&ranks.map(|side| side.object))),
            )
        });
        let lead = Estimate::of_lead(&own, &counting);
        let [own, counting] =
            [own, counting].map(|values| format!("{:.3}", Estimate::of(values).mean));
        let chance = if lead.mean > 0.0 { ", a lead that chance could give" } else { "" };
        (self.method != Method::Counts.name() && !lead.is_clearly_positive()).then(|| {
            format!(
                "On this graph {} does no better than counting how often each answer occurs with the predicate: an MRR \
                 of {own} against {counting} on {}{chance}.",
                self.method,
                text::counted(self.facts.len(), "held-out fact")
            )
        })
    }
}
