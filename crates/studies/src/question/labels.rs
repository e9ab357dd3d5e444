//! From the labels that were typed to a question by numbers.

use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use ketgraph_graph::{Graph, Labels, Side, Split, Triple, run_of};
use ketgraph_settings::{Asked, Config};

#[derive(Clone, Copy)]
pub struct Question {
    /// The subject, or the object if subjects are asked for.
    pub entity: u32,
    /// Without one, step 10 keeps every outcome.
    pub predicate: Option<u32>,
    pub asked: Side,
}

impl Question {
    /// Refuses a missing or unknown label.
    pub fn named(graph: &Graph, config: &Config) -> Result<Self> {
        let missing = || match config.asked().side() {
            Side::Object => {
                "Name a subject to ask about, with --subject; or an object, with --object."
            }
            Side::Subject => "Name the object whose subjects are wanted, with --object.",
        };
        let entity = config.named_entity().ok_or_else(|| Error::Unavailable(missing().into()))?;
        let predicate = if config.asked() == Asked::Predicate { None } else { config.predicate() };
        let predicate = predicate.map(|label| graph.predicate(&label)).transpose()?;
        Ok(Self { entity: graph.entity(&entity)?, predicate, asked: config.asked().side() })
    }

    /// Fills in what is missing or unknown, the latter with a note. `graph` is transposed if
    /// subjects are asked for.
    pub fn or_default(graph: &Graph, config: &Config, notes: &mut Vec<String>) -> Self {
        let mut pick = |found: Option<Result<u32>>, labels: &Labels, fallback: u32| match found {
            Some(Ok(id)) => id,
            Some(Err(unknown)) => {
                notes.push(format!(
                    "{unknown} Showing “{}” instead.",
                    text::excerpt(labels.shown(fallback))
                ));
                fallback
            }
            None => fallback,
        };
        let entity = config.named_entity().map(|label| graph.entity(&label));
        let entity = pick(entity, &graph.entities, first_fact_about(graph, None).subject);
        let predicate = config.predicate().map(|label| graph.predicate(&label));
        let predicate =
            pick(predicate, &graph.predicates, first_fact_about(graph, Some(entity)).predicate);
        Self { entity, predicate: Some(predicate), asked: config.asked().side() }
    }
}

/// One with a held-out answer where possible, whether or not the algorithm gets it right.
fn first_fact_about(graph: &Graph, subject: Option<u32>) -> Triple {
    let first_in = |split| {
        let facts = graph.facts(split);
        let about = subject.map_or(facts, |subject| run_of(facts, subject, |fact| fact.subject));
        about.iter().copied().find(|&fact| graph.is_answerable(fact, split))
    };
    [Split::Test, Split::Valid, Split::Train]
        .into_iter()
        .find_map(first_in)
        .unwrap_or(graph.train()[0])
}
