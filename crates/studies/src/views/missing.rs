//! The lists that the owner of a graph works with, and what they say of it.

mod completeness;
pub mod for_page;
pub mod judged;
mod verdict;

use ketgraph_evaluation::missing::{Scope, StatedShares};
pub use verdict::verdict;

use crate::question::decide;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_evaluation::missing::{Basis, Chances, Listed, Listing, Request};
use ketgraph_evaluation::{Decision, Evaluator};
use ketgraph_graph::{Graph, Side};
use ketgraph_messages::figure::{Body, Cell, Figure, Report, Statistic, Table};
use ketgraph_settings::Config;

const USUAL_LENGTH: usize = 100;

/// For the list of missing facts.
pub fn request(evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Request> {
    let graph = &evaluator.reviewed(Side::Object).graph;
    Ok(Request {
        stated: StatedShares::of(config, graph)?,
        scope: Scope::of(&config.into(), graph)?,
        decision: decide(evaluator, config, progress)?,
        plausible: config.plausible(),
        most_facts: config.top().unwrap_or(USUAL_LENGTH),
        first: Vec::new(),
    })
}

pub fn basis_name(basis: Basis) -> &'static str {
    match basis {
        Basis::Stated => "as you set it",
        Basis::OwnFacts => "from its own facts",
        Basis::OtherPredicates => "from the other predicates",
        Basis::Blanks => "from its blanks",
        Basis::Assumed => "assumed",
        Basis::Verdicts => "from your verdicts",
    }
}

/// Those that lack most come first.
pub fn predicates_by_need(chances: &Chances) -> Vec<u32> {
    let expected: Vec<f64> =
        chances.predicates.iter().map(|predicate| predicate.missing_facts().cautious).collect();
    ketgraph_algorithm::spectrum::descending(&expected)
        .into_iter()
        .map(|predicate| predicate as u32)
        .collect()
}

/// Which engine made the list, and on which facts it was fitted.
pub fn provenance(decision: &Decision) -> String {
    let settings = text::settings_line(&decision.engine.settings_used(&decision.settings));
    let fit =
        crate::question::fit_note(decision).map(|note| format!(" {note}")).unwrap_or_default();
    format!("By the {} engine, with {settings}.{fit}", decision.engine.name())
}

pub fn report(listing: &Listing) -> Report {
    let graph = &listing.graph;
    let row = |listed: &Listed| {
        let more = [
            graph.status(listed.guess.fact).name().into(),
            listed.guess.strength.into(),
            listed.chance().into(),
            listed.reason.sentence.as_str().into(),
        ];
        graph.names_of(listed.guess.fact).into_iter().map(Cell::from).chain(more).collect()
    };
    let columns = ["subject", "predicate", "object", "status", "strength", "chance", "reason"];
    let table = Table::new(&columns, listing.facts.iter().map(row));
    let mut figures = vec![Figure::new(
        "missing",
        "The likeliest missing facts",
        provenance(&listing.decision),
        Body::Table(table),
    )];
    let mut statistics = Vec::new();
    if let Some(chances) = &listing.chances {
        figures.push(shares(graph, chances));
        statistics.push(Statistic::new(
            "missing_share",
            "Missing, of all true facts",
            chances.missing_share().cautious,
            text::percent,
        ));
    }
    Report {
        verdict: Some(verdict(listing)),
        statistics,
        notes: notes(listing),
        ..Report::of(figures)
    }
}

pub fn notes(listing: &Listing) -> Vec<String> {
    listing.trial.iter().flat_map(|trial| trial.warning.clone()).collect()
}

fn shares(graph: &Graph, chances: &Chances) -> Figure {
    let row = |predicate: u32| {
        let own = &chances.predicates[predicate as usize];
        vec![
            graph.predicates.shown(predicate).into(),
            (own.known as f64).into(),
            own.missing_facts().cautious.round().into(),
            ((1000.0 * own.share.cautious).round() / 1000.0).into(),
            basis_name(own.basis).into(),
            own.missing_facts().high.round().into(),
        ]
    };
    let columns = [
        "predicate",
        "known facts",
        "missing, about",
        "missing share",
        "estimated",
        "missing, at most",
    ];
    let table = Table::new(&columns, predicates_by_need(chances).into_iter().map(row));
    Figure::new(
        "shares",
        "How much is missing",
        "The chances rest on these shares of the true facts.",
        Body::Table(table),
    )
}
