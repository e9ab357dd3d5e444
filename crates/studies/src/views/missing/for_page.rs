//! A list of facts, cut down to what the page shows.

use super::{basis_name, judged, notes, predicates_by_need, verdict};
use crate::question::Claims;
use crate::views::tidying::mending;
use ketgraph_evaluation::missing::{Basis, Chances, Checked, Listed, Listing};
use ketgraph_evaluation::{Decision, Source};
use ketgraph_graph::Graph;
use ketgraph_messages::{Extent, FactList, ListedFact, PredicateShare};

pub fn missing(listing: &Listing) -> FactList {
    FactList {
        missing_share: listing.chances.as_ref().map(|chances| chances.missing_share().cautious),
        predicates: listing.chances.as_ref().map(shares).unwrap_or_default(),
        extent: Some(Extent { searched: listing.found.searched, of: listing.found.subjects }),
        is_final: listing.trial.is_some() && listing.found.searched == listing.found.subjects,
        notes: notes(listing),
        ..list(&listing.graph, &listing.decision, &listing.facts, verdict(listing))
    }
}

pub fn statements(checked: &Checked, claims: &Claims) -> FactList {
    let verdict = judged::of_statements(checked);
    FactList {
        notes: claims.notes(),
        ..list(&checked.graph, &checked.decision, &checked.facts, verdict)
    }
}

pub fn mistakes(checked: &Checked) -> FactList {
    let mut shown =
        list(&checked.graph, &checked.decision, &checked.facts, judged::of_mistakes(checked));
    for (row, listed) in shown.facts.iter_mut().zip(&checked.facts) {
        let likelier = judged::alternative(listed).map(|alternative| alternative.guess.fact);
        row.offers = mending(&checked.graph, listed.guess.fact, likelier);
    }
    shown
}

fn list(graph: &Graph, decision: &Decision, facts: &[Listed], verdict: String) -> FactList {
    FactList {
        facts: facts.iter().map(|listed| fact(graph, listed)).collect(),
        verdict,
        missing_share: None,
        predicates: Vec::new(),
        engine: decision.engine,
        fit_note: crate::question::fit_note(decision),
        extent: None,
        is_final: decision.source != Source::FirstGuess,
        notes: Vec::new(),
    }
}

fn fact(graph: &Graph, listed: &Listed) -> ListedFact {
    let alternative = judged::alternative(listed);
    let reason = alternative.map_or(&listed.reason, |alternative| &alternative.reason);
    ListedFact {
        ids: listed.guess.fact.ids(),
        strength: listed.guess.strength,
        status: graph.status(listed.guess.fact),
        is_set_aside: judged::is_set_aside(graph, listed),
        chance: listed.chance(),
        highest_chance: listed.range.map(|range| range.high),
        is_telling: listed.is_telling,
        reason: judged::explanation(graph, listed),
        because: reason.facts.iter().map(|fact| fact.ids()).collect(),
        alternative: alternative.map(|alternative| alternative.guess.fact.ids()),
        offers: Vec::new(),
    }
}

fn shares(chances: &Chances) -> Vec<PredicateShare> {
    let of_predicate = |predicate: u32| {
        let own = &chances.predicates[predicate as usize];
        PredicateShare {
            predicate,
            expected_missing: own.missing_facts().cautious,
            most_missing: (own.basis == Basis::Assumed).then(|| own.missing_facts().high),
            missing_share: own.share.cautious,
            basis: basis_name(own.basis).into(),
        }
    };
    predicates_by_need(chances).into_iter().map(of_predicate).collect()
}
