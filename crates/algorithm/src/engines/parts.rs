//! An answer's amplitude as a sum of parts, each of which rests on something that is known.

use super::Dataset;
use ketgraph_base::progress::SILENT;
use ketgraph_graph::Triple;

/// How many of the largest parts are kept.
const KEPT: usize = 8;

/// What a part rests on. Its facts lead from the answer's subject toward its object, so a predicate
/// past the graph's own is a reciprocal one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Support {
    /// A known fact whose subject, predicate and object stand in for the answer's.
    Fact(Triple),
    /// Two known facts that lead from the subject to the object.
    Walk(Triple, Triple),
    /// The object is a usual one for the predicate.
    Common,
    /// The object is like the subject.
    Resemblance,
    /// The object is the subject.
    Itself,
}

/// A sum, and its largest terms in either direction.
#[derive(Clone, Debug, Default)]
pub struct Terms {
    pub sum: f64,
    /// By size, largest first.
    pub largest: Vec<(Support, f64)>,
    greatest: Option<(Support, f64)>,
    least: Option<(Support, f64)>,
}

impl Terms {
    pub fn add(&mut self, support: Support, term: f64) {
        self.sum += term;
        if term > self.greatest.map_or(0.0, |greatest| greatest.1) {
            self.greatest = Some((support, term));
        }
        if term < self.least.map_or(0.0, |least| least.1) {
            self.least = Some((support, term));
        }
        // Terms that are equal but for rounding keep their order, so every platform lists them
        // alike.
        let size = term.abs() as f32;
        let floor = self.largest.get(KEPT - 1).map_or(1e-12, |last| last.1.abs() as f32);
        if size > floor {
            let place = self.largest.partition_point(|other| other.1.abs() as f32 >= size);
            self.largest.insert(place, (support, term));
            self.largest.truncate(KEPT);
        }
    }

    /// A known fact lends to an answer read forward and read backward. `share` tells how much, for
    /// each unit of weight.
    pub fn of_facts(
        facts: impl Iterator<Item = (Triple, f64)>,
        predicates: u32,
        share: impl Fn(Triple) -> f64,
    ) -> Self {
        let mut terms = Self::default();
        for (fact, weight) in facts {
            let reciprocal = fact.reciprocal(predicates);
            let forward = share(fact);
            let backward = share(reciprocal);
            let read = if backward.abs() > forward.abs() { reciprocal } else { fact };
            terms.add(Support::Fact(read), weight * (forward + backward));
        }
        terms
    }

    /// For an engine whose state is a sum of X's rows with these weights.
    pub fn of_rows(dataset: &Dataset, weights: &[f64], answer: Triple) -> Self {
        let unfolding = &dataset.encoding(SILENT).unfolding;
        let mut terms = Self::default();
        if let Ok(column) = unfolding.pairs.binary_search(&answer.pair()) {
            for (row, _) in unfolding.transposed.row(column) {
                terms.add(
                    Support::Fact(Triple::new(unfolding.subjects[row], answer.pair())),
                    weights[row],
                );
            }
        }
        terms
    }
}

#[derive(Clone, Debug, Default)]
pub struct Parts {
    /// For an engine that adds branches: the name and the amplitude of each.
    pub branches: Vec<(&'static str, f64)>,
    /// Of the whole amplitude; or of the branch that gave most.
    pub terms: Terms,
}

impl From<Terms> for Parts {
    fn from(terms: Terms) -> Self {
        Self { branches: Vec::new(), terms }
    }
}

impl Parts {
    /// What gave most. A term that works against the sum is no reason for it.
    pub fn headline(&self) -> Option<Support> {
        let term = if self.terms.sum < 0.0 { self.terms.least } else { self.terms.greatest };
        term.map(|term| term.0)
    }
}
