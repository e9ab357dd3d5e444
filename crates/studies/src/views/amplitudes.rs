//! The input register before and after the filters.

use super::answer_figures::pair_bars;
use crate::question::Query;
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::text;
use ketgraph_graph::{Pair, Status};
use ketgraph_messages::figure::{Axis, Body, Figure};

/// A register with no more basis states than this is shown whole.
const ALL_BARS: usize = 16;
/// Otherwise: this many of the question's answers, as many other known pairs, and as many others.
const BARS_OF_EACH_KIND: usize = 5;

fn show_further(shown: &mut Vec<(Pair, f64)>, kind: impl Iterator<Item = (Pair, f64)>) {
    let further: Vec<_> =
        kind.filter(|entry| !shown.contains(entry)).take(BARS_OF_EACH_KIND).collect();
    shown.extend(further);
}

/// The pairs worth showing, with their probability after the projection, largest first.
fn shown_pairs(query: &Query) -> Vec<(Pair, f64)> {
    let graph = &query.graph;
    let after = |pair| (pair, query.run.outcomes.probability(pair));
    if graph.entities.count().saturating_mul(graph.predicates.count()) <= ALL_BARS {
        let all = graph.predicates.ids().flat_map(|predicate| {
            graph.entities.ids().map(move |object| Pair { predicate, object })
        });
        return largest_first(all.map(after));
    }
    let is_listed = |entry: &(Pair, f64)| {
        query.run.unlisted == 0.0 || Some(entry.0.predicate) == query.predicate
    };
    let known = largest_first(
        graph.known_about(query.subject).iter().map(|fact| after(fact.pair())).filter(is_listed),
    );
    let others = largest_first(query.run.outcomes.0.iter().copied())
        .into_iter()
        .filter(|entry| query.status(entry.0) != Status::Known);
    let mut shown = largest_first(query.selected().iter().copied());
    shown.truncate(BARS_OF_EACH_KIND);
    show_further(&mut shown, known.into_iter());
    show_further(&mut shown, others);
    largest_first(shown)
}

pub fn figures(query: &Query) -> Vec<Figure> {
    let pairs = shown_pairs(query);
    let known = query.graph.known_about(query.subject);
    let facts = text::counted(known.len(), "known fact");
    let height = (known.len() as f64).sqrt().recip();
    let (loaded, caption) = match query.engine.runner.loaded(query.row) {
        Some(loaded) => (
            loaded,
            format!(
                "The subject has {facts}. They share the amplitude with the facts that point at it, read backward."
            ),
        ),
        None => (
            known.iter().map(|fact| (fact.pair(), height)).collect(),
            format!(
                "The subject has {facts}. Each has amplitude {}; every other pair has none.",
                text::number(height)
            ),
        ),
    };
    let before = |pair| loaded.iter().find(|entry| entry.0 == pair).map_or(0.0, |entry| entry.1);
    let before = largest_first(pairs.iter().map(|&(pair, _)| (pair, before(pair))));
    let (Some(first_before), Some(first_after)) =
        (before.first().map(|entry| entry.1), pairs.first())
    else {
        return Vec::new();
    };
    let axis =
        |title| Axis::from_zero(title).including(first_before).including(first_after.1.sqrt());
    let before = Body::Bars(pair_bars(query, axis("amplitude"), before));
    let mut figures = vec![Figure::new("before", "Before the projection", caption, before)];
    let reached = query.run.outcomes.0.len();
    figures.extend((reached > 0).then(|| {
        let asked = if query.run.unlisted > 0.0 { " with the asked predicate" } else { "" };
        let part = if reached > pairs.len() {
            " Shown are the largest of the answers, of the known pairs and of the others."
        } else {
            ""
        };
        Figure::new(
            "after",
            "After the projection",
            format!("Amplitude now lies on {}{asked}.{part}", text::counted(reached, "pair")),
            Body::Bars(pair_bars(
                query,
                axis("√probability, which has no phase"),
                pairs.iter().map(|&(pair, p)| (pair, p.sqrt())),
            )),
        )
    }));
    figures
}
