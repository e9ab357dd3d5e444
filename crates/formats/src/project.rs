//! The project file: a graph, its splits, the settings, the verdicts and the changes, as versioned JSON.

use ketgraph_graph::changes::Step;
use ketgraph_graph::family::Life;
use ketgraph_graph::{Graph, Labels, Split, Verdict};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Serialize, Deserialize)]
pub struct Project {
    format: String,
    version: u32,
    pub settings: BTreeMap<String, String>,
    entities: Vec<String>,
    predicates: Vec<String>,
    /// By label. Version 1 has none.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub entity_names: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub predicate_names: BTreeMap<String, String>,
    /// Facts are [subject, predicate, object], as places in the lists above.
    train: Vec<[u32; 3]>,
    valid: Vec<[u32; 3]>,
    test: Vec<[u32; 3]>,
    /// From version 3 on. The facts above do not have the accepted ones.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub verdicts: Vec<Verdict>,
    /// From version 4 on. By label.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub lives: BTreeMap<String, Life>,
    /// From version 4 on. The facts above are those from before them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub changes: Vec<Step>,
}

impl Project {
    pub const FORMAT: &'static str = "ketgraph-project";
    /// A change of meaning needs a new number and a migration from every older one.
    pub const NEWEST_VERSION: u32 = 4;

    pub fn new(
        graph: &Graph,
        settings: BTreeMap<String, String>,
        verdicts: &[Verdict],
        changes: &[Step],
    ) -> Self {
        let list = |labels: &Labels| labels.ids().map(|id| labels.whole(id).into()).collect();
        let [train, valid, test] = Split::ALL.map(|split| {
            graph
                .facts(split)
                .iter()
                .map(|fact| [fact.subject, fact.predicate, fact.object])
                .collect()
        });
        let [entity_names, predicate_names]: [BTreeMap<String, String>; 2] =
            [&graph.entities, &graph.predicates].map(|labels| {
                labels.names().map(|(label, name)| (label.into(), name.into())).collect()
            });
        let lives: BTreeMap<String, Life> =
            graph.lives().map(|(label, life)| (label.into(), life)).collect();
        // The oldest version that can hold it, so that as many releases as possible can open it.
        let version = if !lives.is_empty() || !changes.is_empty() {
            4
        } else if !verdicts.is_empty() {
            3
        } else if !entity_names.is_empty() || !predicate_names.is_empty() {
            2
        } else {
            1
        };
        Self {
            format: Self::FORMAT.into(),
            version,
            verdicts: verdicts.to_vec(),
            lives,
            changes: changes.to_vec(),
            entity_names,
            predicate_names,
            settings,
            entities: list(&graph.entities),
            predicates: list(&graph.predicates),
            train,
            valid,
            test,
        }
    }

    /// A fact is None if it points past the lists of labels.
    pub fn facts(&self) -> impl Iterator<Item = (Split, Option<[&str; 3]>)> {
        let labels = |&[subject, predicate, object]: &[u32; 3]| {
            let entity = |id: u32| self.entities.get(id as usize).map(String::as_str);
            Some([entity(subject)?, self.predicates.get(predicate as usize)?, entity(object)?])
        };
        let splits = Split::ALL.into_iter().zip([&self.train, &self.valid, &self.test]);
        splits.flat_map(move |(split, facts)| facts.iter().map(move |fact| (split, labels(fact))))
    }
}
