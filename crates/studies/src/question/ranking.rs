//! The order of a question's answers.

use super::Query;
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_graph::{Pair, Status};

/// The outcomes that pass step 10, with their probability among those. Sifting them is the slowest
/// part of describing a run on a large graph, so it is done once.
pub(super) struct Ranking {
    answers: Vec<(Pair, f64)>,
    /// How many of the first are not set aside.
    plausible: usize,
}

impl Query {
    fn ranking(&self) -> &Ranking {
        self.ranking.get_or_init(|| {
            let outcomes = &self.run.outcomes;
            let selected =
                self.predicate.map_or_else(|| outcomes.clone(), |asked| outcomes.given(asked));
            let (mut answers, set_aside): (Vec<_>, Vec<_>) = largest_first(selected.0)
                .into_iter()
                .partition(|entry| self.objection(entry.0).is_none());
            let plausible = answers.len();
            answers.extend(set_aside);
            Ranking { answers, plausible }
        })
    }

    /// The outcomes that pass step 10 with their probability among those, most likely first. Those
    /// set aside come last.
    pub fn ranked(&self) -> &[(Pair, f64)] {
        &self.ranking().answers
    }

    /// The first part of [`Self::ranked`], which is not set aside.
    pub fn plausible(&self) -> &[(Pair, f64)] {
        &self.ranked()[..self.ranking().plausible]
    }

    /// The answers that are neither known nor set aside, most likely first.
    pub fn plausible_guesses(&self) -> impl Iterator<Item = Pair> {
        let pairs = self.plausible().iter().map(|entry| entry.0);
        pairs.filter(|&pair| self.status(pair) != Status::Known)
    }

    /// For (subject, ?, object): the outcomes with this object, each with its probability among
    /// them, as in [`Self::ranked`]. A true link that has no amplitude comes last.
    pub fn links_to(&self, object: u32) -> Vec<(Pair, f64)> {
        let links = self.ranked().iter().filter(|entry| entry.0.object == object);
        let total: f64 = links.clone().map(|entry| entry.1).sum();
        let links = links.map(|&(pair, probability)| (pair, probability / total));
        let pairs = self.graph.predicates.ids().map(|predicate| Pair { predicate, object });
        let unreached = pairs.filter(|&pair| {
            self.status(pair) != Status::Guess && self.run.outcomes.probability(pair) == 0.0
        });
        links.chain(unreached.map(|pair| (pair, 0.0))).collect()
    }

    /// The likeliest answer that is neither known nor set aside, with its probability among the
    /// answers.
    pub fn best_guess(&self) -> Option<(Pair, f64)> {
        let pair = self.plausible_guesses().next()?;
        Some((pair, self.run.outcomes.probability(pair) / self.predicate_probability()))
    }
}
