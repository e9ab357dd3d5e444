//! A setting that names some entities or predicates.

use super::value::Value;
use ketgraph_base::error::Result;
use ketgraph_graph::{Graph, Labels, items, sorted_once};

/// As it was typed: one label, or several with `*` or commas between. Only the graph can tell
/// which.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LabelList(pub String);

impl Value for LabelList {
    fn parse(text: Option<&str>) -> Option<Self> {
        Some(Self(text.unwrap_or_default().into()))
    }
}

impl LabelList {
    /// Of `symmetric`.
    pub const ALL: &str = items::ALL;
    pub const NONE: &str = "none";

    /// What is a label as it stands is never split.
    pub fn singly(&self, is_label: impl Fn(&str) -> bool) -> Vec<String> {
        let at_commas = |item: String| {
            if is_label(&item) {
                vec![item]
            } else {
                item.split(',')
                    .map(str::trim)
                    .filter(|label| !label.is_empty())
                    .map(String::from)
                    .collect()
            }
        };
        if is_label(&self.0) {
            vec![self.0.clone()]
        } else {
            items::split(&self.0).into_iter().flat_map(at_commas).collect()
        }
    }

    /// Sorted.
    pub fn entities(&self, graph: &Graph) -> Result<Vec<u32>> {
        self.ids(&graph.entities, |label| graph.entity(label))
    }

    pub fn predicates(&self, graph: &Graph) -> Result<Vec<u32>> {
        self.ids(&graph.predicates, |label| graph.predicate(label))
    }

    /// `look_up` is slow, and words the refusal of an unknown label.
    fn ids(&self, labels: &Labels, look_up: impl Fn(&str) -> Result<u32>) -> Result<Vec<u32>> {
        if self.0.is_empty() {
            return Ok(Vec::new());
        }
        let index = labels.index();
        let id =
            |label: &String| index.get(label.as_str()).map_or_else(|| look_up(label), |&id| Ok(id));
        Ok(sorted_once(
            self.singly(|item| index.contains_key(item))
                .iter()
                .filter(|label| !labels.is_deleted(label))
                .map(id)
                .collect::<Result<_>>()?,
        ))
    }
}
