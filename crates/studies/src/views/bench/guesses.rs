//! The answers of the bench's circuit beside those of the paper's whole one.

use super::Setup;
use crate::question::Query;
use ketgraph_algorithm::quantum::Run;
use ketgraph_algorithm::quantum::bench::Basis;
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::text;
use ketgraph_graph::{Pair, Status};
use ketgraph_messages::figure::{Body, Cell, Figure, Table};
use maud::{Markup, html};

const OF_EACH: usize = 3;
const CAPTION: &str = "Of the shots that pass, after the last block. The whole circuit is the paper's, with exact evolution.";

struct Row {
    pair: Pair,
    own: f64,
    whole: f64,
}

/// Patterns are looked at before there is any guess to speak of.
pub fn are_wanted(setup: &Setup) -> bool {
    setup.config.basis() == Basis::Facts || setup.config.palette().is_none()
}

/// The likeliest answers of either, by their probability in the whole circuit.
fn rows(whole: &Query, own: &Run) -> Vec<Row> {
    let likeliest = |run: &Run| {
        let answers = run.outcomes.with_predicate(whole.predicate.unwrap_or_default());
        largest_first(answers.iter().copied()).into_iter().take(OF_EACH).map(|entry| entry.0)
    };
    let pairs = ketgraph_graph::sorted_once(likeliest(own).chain(likeliest(&whole.run)).collect());
    let ranked =
        largest_first(pairs.into_iter().map(|pair| (pair, whole.run.outcomes.probability(pair))));
    ranked
        .into_iter()
        .map(|(pair, whole)| Row { pair, own: own.outcomes.probability(pair), whole })
        .collect()
}

pub fn figure(whole: &Query, own: &Run) -> Figure {
    let cells = |row: Row| -> Vec<Cell> {
        vec![whole.graph.pair_name(row.pair).into(), row.own.into(), row.whole.into()]
    };
    let table = Table::new(
        &["answer", "these blocks", "whole circuit"],
        rows(whole, own).into_iter().map(cells),
    );
    Figure::new("guesses", "The answers", CAPTION, Body::Table(table))
}

pub fn draw(whole: &Query, own: &Run) -> Markup {
    html! {
        section.bench-guesses {
            h2 { "The answers for " (text::excerpt(whole.graph.entities.shown(whole.subject))) }
            table {
                tr { td {} th.number { "yours" } th.number { "whole circuit" } }
                @for row in rows(whole, own) {
                    tr {
                        @let status = whole.status(row.pair);
                        td { (whole.graph.pair_name(row.pair)) @if status != Status::Guess { " " small { (status.label()) } } }
                        td.number { (text::percent(row.own)) }
                        td.number { (text::percent(row.whole)) }
                    }
                }
                tr { td { "shots that pass" } @for run in [own, &whole.run] { td.number { (text::percent(run.success_probability)) } } }
            }
            p.help { (CAPTION) }
        }
    }
}
