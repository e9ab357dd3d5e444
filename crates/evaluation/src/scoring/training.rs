//! Training a classical model, with its curves on validation.

use super::affordable::quick_sample;
use crate::Evaluator;
use crate::classical::{self, Checkpoint, Hyperparameters, Model, Slot};
use crate::metrics::Metrics;
use crate::tasks::filter;
use crate::tasks::scorers::ModelScorer;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_graph::{Side, Split};

pub struct Training {
    pub hyperparameters: Hyperparameters,
    /// With the metrics on validation.
    pub curve: Vec<(Checkpoint, Option<Metrics>)>,
    pub best_epoch: Option<usize>,
}

impl Evaluator {
    /// `show` gets the curves so far.
    pub fn train(
        &self,
        hyperparameters: Hyperparameters,
        progress: Progress,
        show: &dyn Fn(&Training),
    ) -> Result<(Model, Training)> {
        let graph = self.datasets.graph(self.datasets.for_scoring());
        let mut training = Training { hyperparameters, curve: Vec::new(), best_epoch: None };
        let (model, epoch) =
            classical::train(graph, &hyperparameters, progress, |model, checkpoint| {
                let metrics = self.validate(model).ok();
                training.curve.push((checkpoint, metrics));
                show(&training);
                metrics.map(|metrics| metrics.mean_reciprocal_rank)
            })?;
        Ok((model, Training { best_epoch: Some(epoch), ..training }))
    }

    /// The metrics for objects, on as many validation facts as is quick.
    pub fn validate(&self, model: &Model) -> Result<Metrics> {
        let factors = model.factors();
        let dataset = self.datasets.get(self.datasets.for_scoring(), Side::Object);
        let facts = quick_sample(self.held_out(Split::Valid)?, ModelScorer::work(&factors));
        let ranks = filter(dataset).ranks(&ModelScorer(&factors, Slot::Object), &facts, &[], None);
        Ok(Metrics::of(ranks.iter().map(|ranks| [ranks.object])))
    }
}
