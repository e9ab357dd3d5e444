//! A list of missing facts, cut down to what the page shows.

use super::{basis_name, notes, predicates_by_need, verdict};
use crate::evaluation::missing::{Chances, Listed, Listing};
use crate::graph::Graph;
use crate::protocol::{MissingFact, MissingFacts, PredicateShare};

pub fn for_page(graph: &Graph, listing: &Listing) -> MissingFacts {
    let fact = |listed: &Listed| MissingFact {
        ids: listed.guess.fact.ids(),
        strength: listed.guess.strength,
        status: graph.status(listed.guess.fact),
        chance: listed.chance,
        reason: listed.reason.sentence.clone(),
    };
    MissingFacts {
        facts: listing.facts.iter().map(fact).collect(),
        verdict: verdict(listing),
        missing_share: listing.chances.as_ref().map(Chances::missing_share),
        predicates: listing.chances.as_ref().map(shares).unwrap_or_default(),
        engine: listing.decision.engine,
        fit_note: listing.decision.fit_note(),
        searched: listing.found.searched,
        notes: notes(listing),
    }
}

fn shares(chances: &Chances) -> Vec<PredicateShare> {
    let of_predicate = |predicate: u32| {
        let own = &chances.predicates[predicate as usize];
        PredicateShare {
            predicate,
            expected_missing: own.expected_missing(),
            missing_share: own.missing_share,
            basis: basis_name(own.basis).into(),
        }
    };
    predicates_by_need(chances).into_iter().map(of_predicate).collect()
}
