//! What the pictures of the paper's stages are drawn from.

use crate::question::{Query, Question};
use ketgraph_algorithm::quantum::Encoding;
use ketgraph_algorithm::spectrum::Basis;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_settings::{Config, EngineSetting};
use std::sync::Arc;

pub struct StageContext<'a> {
    pub query: &'a Query,
    pub encoding: Arc<Encoding>,
    /// The subject's row of X.
    pub row: usize,
    pub predicate: u32,
    /// The engine's τ, or the default for one that has none.
    pub threshold: f64,
    pub config: &'a Config,
    pub progress: Progress<'a>,
}

impl<'a> StageContext<'a> {
    pub fn new(
        query: &'a Query,
        question: Question,
        config: &'a Config,
        progress: Progress<'a>,
    ) -> Result<Self> {
        let encoding = query.dataset.encoding(progress);
        Ok(Self {
            row: encoding
                .unfolding
                .row_of(query.subject)
                .ok_or_else(|| Query::without_facts(&query.graph, question))?,
            predicate: question.predicate.unwrap_or_default(),
            threshold: query.engine.settings.threshold.unwrap_or_else(|| {
                query
                    .dataset
                    .threshold(&config.engine_settings(&[EngineSetting::Threshold]), progress)
            }),
            config,
            query,
            encoding,
            progress,
        })
    }

    /// The singular vectors through which the engine sees the subject.
    pub fn basis(&self) -> Arc<dyn Basis> {
        self.query
            .engine
            .runner
            .gains(self.query.row)
            .map_or(self.encoding.spectrum.clone(), |(basis, _)| basis)
    }

    /// Which of so many singular vectors is chosen, from 0.
    pub fn component(&self, count: usize) -> usize {
        self.config.component().min(count) - 1
    }

    pub fn subject_name(&self, row: usize) -> String {
        self.query.graph.entities.shown(self.encoding.unfolding.subjects[row]).into()
    }

    pub fn column_name(&self, column: usize) -> String {
        self.query.graph.pair_name(self.encoding.unfolding.pairs[column])
    }
}
