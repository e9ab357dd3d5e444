//! Scoring an engine on held-out facts.

use super::error::{Error, public};
use super::graph::Graph;
use super::settings::Settings;
use ketgraph_base::error::Result as Inner;
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_evaluation::{Evaluation, metrics};
use ketgraph_settings::Config;
use ketgraph_studies::views::Observer;
use std::rc::Rc;

/// How well held-out facts are ranked. Other true answers are filtered out before each is ranked.
pub struct Score(pub(crate) Rc<Evaluation>);

/// Summaries of the ranks of the true answers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Metrics {
    /// How many answers were ranked.
    pub questions: usize,
    /// 1 is perfect.
    pub mean_rank: f64,
    /// The mean of 1 / rank.
    pub mean_reciprocal_rank: f64,
    /// The standard error of the mean reciprocal rank.
    pub standard_error: f64,
    /// The share of the answers that came first.
    pub hits_at_1: f64,
    /// The share that came among the first three.
    pub hits_at_3: f64,
    /// The share that came among the first ten.
    pub hits_at_10: f64,
}

impl Metrics {
    fn of(metrics: metrics::Metrics) -> Self {
        Self {
            questions: metrics.questions,
            mean_rank: metrics.mean_rank,
            mean_reciprocal_rank: metrics.mean_reciprocal_rank,
            standard_error: metrics.standard_error,
            hits_at_1: metrics.hits_at(1),
            hits_at_3: metrics.hits_at(3),
            hits_at_10: metrics.hits_at(10),
        }
    }
}

impl Graph {
    /// Ranks held-out facts, as `ketgraph eval` does. The engine is [`Ideal`](crate::Engine::Ideal)
    /// by default.
    pub fn score(&self, settings: &Settings) -> Result<Score, Error> {
        let settings = self.in_effect(settings)?.for_scoring();
        self.evaluate(&Config::from(&settings), SILENT).map_err(public)
    }

    pub(crate) fn evaluate(&self, config: &Config, progress: Progress) -> Inner<Score> {
        self.analysis.evaluate(config, Observer::of_progress(progress)).map(Score)
    }
}

impl Score {
    /// Where objects are asked for.
    pub fn objects(&self) -> Metrics {
        Metrics::of(self.0.metrics().object)
    }

    /// Where objects and subjects are both asked for, as most papers report.
    pub fn both_sides(&self) -> Metrics {
        Metrics::of(self.0.metrics().both)
    }

    /// What is worth knowing about the score, such as that only a sample was ranked.
    pub fn warnings(&self) -> Vec<String> {
        self.0.all_notes()
    }
}
