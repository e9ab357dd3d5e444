//! The picture of a whole run on Ask. A file for each part.

mod neighbourhood;
mod patterns;
mod registers;
mod shots;
mod verdict;

use crate::question::Query;
use ketgraph_algorithm::engines::FirstFilter;
use ketgraph_algorithm::spectrum::largest;
use ketgraph_graph::{Pair, Triple};
use ketgraph_messages::figure::run_picture::{Fact, RunPicture};
use ketgraph_settings::Origin;

/// What the parts have in common.
struct Run<'a> {
    query: &'a Query,
    predicate: u32,
    /// The likeliest answer that is not known.
    guess: Option<Pair>,
    filter: FirstFilter<'a>,
    /// Whether that filter is the engine's own and its only one, so that the lenders are the
    /// answer's parts.
    filter_is_all: bool,
    /// How much each entity's row counts in the filtered state, by entity.
    likeness: Vec<(u32, f64)>,
}

impl Run<'_> {
    fn fact(&self, pair: Pair) -> Fact {
        let graph = &self.query.graph;
        Fact {
            ids: self.query.fact(pair).ids(),
            predicate: graph.predicates.shown(pair.predicate).into(),
            object: graph.entities.shown(pair.object).into(),
            status: self.query.status(pair),
        }
    }

    /// The other subjects that are known to have a pair and lend it amplitude, the most generous
    /// first.
    fn lenders(&self, pair: Pair) -> Vec<u32> {
        let has_it = |entity: u32| {
            self.query.graph.known_about(entity).binary_search(&Triple::new(entity, pair)).is_ok()
        };
        let lends = |&(entity, weight): &(u32, f64)| {
            entity != self.query.subject && weight > 1e-9 && has_it(entity)
        };
        let (entities, weights): (Vec<u32>, Vec<f64>) =
            self.likeness.iter().copied().filter(lends).unzip();
        largest(&weights, weights.len()).into_iter().map(|place| entities[place]).collect()
    }
}

pub fn of(query: &Query, predicate: u32) -> RunPicture {
    let encoding = std::cell::OnceCell::new();
    let mut stand_in = "";
    let own_filter = query.engine.runner.first_filter(query.row);
    let has_later_steps = own_filter.is_some();
    let filter = own_filter.unwrap_or_else(|| {
        let encoding = encoding.get_or_init(|| query.encoding());
        let gains = query.engine.runner.gains(query.row).unwrap_or_else(|| {
            stand_in = "The exact projection stands in for this engine's filter.";
            let kept = query
                .engine
                .settings
                .threshold
                .map_or(0, |threshold| encoding.spectrum.kept(threshold));
            (encoding.spectrum.clone(), vec![1.0; kept])
        });
        FirstFilter::of(encoding, query.row, gains)
    });
    let guess = query.best_guess().map(|guess| guess.0);
    let run = Run {
        query,
        predicate,
        guess,
        filter_is_all: !has_later_steps && stand_in.is_empty(),
        likeness: filter.likeness(),
        filter,
    };

    let (neighbourhood, neighbourhood_note) = neighbourhood::of(&run);
    let (patterns, patterns_note) = patterns::of(&run);
    let registers::Registers { grid, tree, before, after, notes: [before_note, after_note] } =
        registers::of(&run);
    let classical = match query.engine.engine.about().origin {
        Origin::Classical => {
            "This engine is classical: it draws from the same tree, and has no qubits."
        }
        _ => "",
    };
    let joined = |notes: [&str; 2]| notes.join(" ").trim().into();
    RunPicture {
        notes: [
            neighbourhood_note,
            joined([classical, &before_note]),
            joined([stand_in, &patterns_note]),
            after_note,
            String::new(),
        ],
        shots: shots::of(&run),
        verdict: verdict::of(&run),
        neighbourhood,
        grid,
        tree,
        before,
        patterns,
        after,
    }
}
