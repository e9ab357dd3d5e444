//! From the labels that narrow a search to its scope by numbers.

use super::LabelList;
use crate::error::Result;
use crate::evaluation::missing::Scope;
use crate::graph::{Graph, sorted_once};

#[derive(Clone, Debug, PartialEq)]
pub struct ScopeSettings {
    pub subjects: LabelList,
    pub predicates: LabelList,
    pub objects: LabelList,
    pub among: LabelList,
    pub never_guessed: LabelList,
    pub also_guessed: LabelList,
}

impl ScopeSettings {
    pub fn on(&self, graph: &Graph) -> Result<Scope> {
        let unless_empty = |ids: Vec<u32>| Some(ids).filter(|ids| !ids.is_empty());
        let mut subjects = unless_empty(self.subjects.entities(graph)?);
        let mut objects = unless_empty(self.objects.entities(graph)?);
        if let Some(named) = unless_empty(self.among.entities(graph)?) {
            let candidates = sorted_once([graph.members_of(&named), named].concat());
            let open_end = if objects.is_some() { &mut subjects } else { &mut objects };
            open_end
                .get_or_insert_with(|| candidates.clone())
                .retain(|entity| candidates.binary_search(entity).is_ok());
        }

        // Naming a predicate asks for it, whatever else says.
        let named = self.predicates.predicates(graph)?;
        let with_descriptions = sorted_once([self.also_guessed.predicates(graph)?, named.clone()].concat());
        let never = self.never_guessed.predicates(graph)?;
        let describing = graph.describing_predicates();
        let is_guessed = |predicate: &u32| {
            never.binary_search(predicate).is_err()
                && (describing.binary_search(predicate).is_err() || with_descriptions.binary_search(predicate).is_ok())
        };
        let predicates = unless_empty(named).unwrap_or_else(|| graph.predicates.ids().filter(is_guessed).collect());
        Ok(Scope { subjects, predicates, objects, with_descriptions })
    }
}
