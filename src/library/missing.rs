//! Listing the facts that a graph most likely lacks.

use super::error::{Error, public};
use super::graph::Graph;
use super::settings::Settings;
use ketgraph_base::error::Result as Inner;
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_evaluation::missing::{Listed, Listing};
use ketgraph_graph::Triple;
use ketgraph_settings::Config;
use ketgraph_studies::views::missing;

/// A fact, by its labels.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fact {
    /// What it is about.
    pub subject: String,
    /// The relation.
    pub predicate: String,
    /// What the subject is related to.
    pub object: String,
}

impl Fact {
    pub(super) fn labelled(graph: &ketgraph_graph::Graph, fact: Triple) -> Self {
        let [subject, predicate, object] = graph.labels_of(fact).map(String::from);
        Self { subject, predicate, object }
    }
}

/// The result of a search of the whole graph.
pub struct MissingFacts(pub(crate) Listing);

/// A fact that the graph may lack.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MissingFact {
    /// The guess.
    pub fact: Fact,
    /// A cautious estimate of the chance that it is true. None on a graph that is too small to tell.
    pub chance: Option<f64>,
    /// What the chance could be at most. It is far higher where the graph cannot tell how much it
    /// lacks.
    pub highest_chance: Option<f64>,
    /// What in the graph speaks most for it, as a sentence.
    pub reason: String,
}

impl Graph {
    /// Searches for missing facts, as `ketgraph missing` does. The engine is
    /// [`Best`](crate::Engine::Best) by default.
    pub fn missing(&self, settings: &Settings) -> Result<MissingFacts, Error> {
        self.search(&self.config(settings)?, SILENT).map_err(public)
    }

    pub(crate) fn search(&self, config: &Config, progress: Progress) -> Inner<MissingFacts> {
        self.analysis.missing(&config.for_guessing(), progress).map(MissingFacts)
    }
}

impl MissingFacts {
    /// Likeliest first.
    pub fn facts(&self) -> Vec<MissingFact> {
        let labelled = |listed: &Listed| MissingFact {
            fact: Fact::labelled(&self.0.graph, listed.guess.fact),
            chance: listed.chance(),
            highest_chance: listed.range.map(|range| range.high),
            reason: listed.reason.sentence.clone(),
        };
        self.0.facts.iter().map(labelled).collect()
    }

    /// What limits the list or its chances.
    pub fn warnings(&self) -> Vec<String> {
        missing::notes(&self.0)
    }
}
