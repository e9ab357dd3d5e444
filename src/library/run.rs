//! Asking a question.

use super::error::{Error, public};
use super::graph::Graph;
use super::missing::Fact;
use super::question::Question;
use super::settings::Settings;
use ketgraph_base::error::Result as Inner;
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_settings::Config;
use ketgraph_studies::question::Query;

/// The result of running the algorithm on one question.
pub struct Run(pub(crate) Query);

/// One answer to a question.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// The question with its open end filled in.
    pub fact: Fact,
    /// The exact probability that a shot which is kept shows this answer.
    pub probability: f64,
    /// How many of the simulated shots showed it.
    pub shots: u64,
    /// Whether the graph has this fact.
    pub status: Status,
}

/// What a graph says of a fact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The algorithm was given it.
    Known,
    /// It is true, and was hidden from the algorithm.
    HeldOut,
    /// The graph does not have it.
    Guess,
}

impl Graph {
    /// Runs the algorithm on a question, as `ketgraph query` does.
    pub fn ask(&self, question: &Question, settings: &Settings) -> Result<Run, Error> {
        let settings = question.added_to(settings);
        let has_blocks = settings.checked().map_err(public)?.blocks().is_some();
        self.run(&self.config(&settings)?, has_blocks, SILENT).map_err(public)
    }

    /// Blocks that a project file kept from the bench are not meant for every question, so the
    /// caller says.
    pub(crate) fn run(&self, config: &Config, by_blocks: bool, progress: Progress) -> Inner<Run> {
        if by_blocks {
            return self.analysis.query_by_blocks(config, progress).map(Run);
        }
        self.analysis.query(config, progress)?.with_errors(config.errors()).map(Run)
    }
}

impl Run {
    /// The probability that a shot passes the projection.
    pub fn success_probability(&self) -> f64 {
        self.0.run.success_probability
    }

    /// The probability that a shot which has passed also shows the asked predicate, and so is kept.
    pub fn predicate_probability(&self) -> f64 {
        self.0.predicate_probability()
    }

    /// Likeliest first. Their probabilities add up to 1, unless no shot can be kept and there are
    /// none.
    pub fn answers(&self) -> Vec<Answer> {
        let query = &self.0;
        let answer = |(pair, probability)| Answer {
            fact: Fact::labelled(&query.graph, query.fact(pair)),
            probability,
            shots: query.shots.hits(pair),
            status: match query.status(pair) {
                ketgraph_graph::Status::Known => Status::Known,
                ketgraph_graph::Status::HeldOut => Status::HeldOut,
                ketgraph_graph::Status::Guess => Status::Guess,
            },
        };
        query.ranked().iter().copied().map(answer).collect()
    }

    /// Why the result may not be what was expected.
    pub fn warnings(&self) -> Vec<String> {
        self.0.notes_in_words().collect()
    }
}
