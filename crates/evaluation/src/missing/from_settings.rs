//! From the labels in the settings of a search to their numbers.

use super::{Scope, StatedShares};
use ketgraph_base::error::Result;
use ketgraph_graph::{Graph, sorted_once};
use ketgraph_settings::{Config, ScopeSettings};

impl Scope {
    pub fn of(settings: &ScopeSettings, graph: &Graph) -> Result<Self> {
        let unless_empty = |ids: Vec<u32>| Some(ids).filter(|ids| !ids.is_empty());
        let mut subjects = unless_empty(settings.subjects.entities(graph)?);
        let mut objects = unless_empty(settings.objects.entities(graph)?);
        if let Some(named) = unless_empty(settings.among.entities(graph)?) {
            let candidates = sorted_once([graph.members_of(&named), named].concat());
            let open_end = if objects.is_some() { &mut subjects } else { &mut objects };
            open_end
                .get_or_insert_with(|| candidates.clone())
                .retain(|entity| candidates.binary_search(entity).is_ok());
        }

        // Naming a predicate asks for it, whatever else says.
        let named = settings.predicates.predicates(graph)?;
        let with_descriptions =
            sorted_once([settings.also_guessed.predicates(graph)?, named.clone()].concat());
        let never = settings.never_guessed.predicates(graph)?;
        let describing = graph.describing_predicates();
        let is_guessed = |predicate: &u32| {
            never.binary_search(predicate).is_err()
                && (describing.binary_search(predicate).is_err()
                    || with_descriptions.binary_search(predicate).is_ok())
        };
        let predicates = unless_empty(named)
            .unwrap_or_else(|| graph.predicates.ids().filter(is_guessed).collect());
        Ok(Self { subjects, predicates, objects, with_descriptions })
    }
}

impl StatedShares {
    pub fn of(config: &Config, graph: &Graph) -> Result<Self> {
        let numbered = |(label, share): &(String, f64)| Ok((graph.predicate(label)?, *share));
        let by_predicate = config
            .predicate_shares()
            .0
            .iter()
            .filter(|entry| !graph.predicates.is_deleted(&entry.0))
            .map(numbered)
            .collect::<Result<_>>()?;
        Ok(Self { overall: config.missing_share(), by_predicate })
    }
}
