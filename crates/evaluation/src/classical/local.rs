//! Guessing from a subject's neighbourhood alone: the subjects that share its facts, and their
//! answers.
//!
//! Each method counts its memory calls: one for each fact that it reads or draws, and for each
//! entry that it looks up.

use ketgraph_base::random::Random;
use ketgraph_graph::{Graph, Pair, Triple, run_of};
use rand::seq::IndexedRandom;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LocalMethod {
    /// The subject's row of X Xᵀ X, exactly. It needs an index by (predicate, object).
    Filter,
    /// So many random steps from the subject to one of its pairs, and on to a subject that has it.
    /// They need that index too.
    Walks(u32),
    /// So many looks at whether a random subject has a random one of the pairs. They need only the
    /// qRAM's tree of rows.
    Probes(u32),
}

impl LocalMethod {
    pub fn name(self) -> &'static str {
        match self {
            Self::Filter => "local filter",
            Self::Walks(_) => "random walks",
            Self::Probes(_) => "tree probes",
        }
    }
}

pub struct LocalAnswer {
    /// Sorted by object.
    pub scores: Vec<(u32, f64)>,
    pub calls: usize,
}

pub struct Neighbourhoods<'a> {
    graph: &'a Graph,
    by_pair: Vec<Triple>,
}

/// A draw from the root, a draw from the row, and a look at the entry.
const CALLS_A_PROBE: usize = 3;
const CALLS_A_WALK: usize = 2;

impl<'a> Neighbourhoods<'a> {
    pub fn of(graph: &'a Graph) -> Self {
        let mut by_pair = graph.train().to_vec();
        by_pair.sort_unstable_by_key(|fact| (fact.pair(), fact.subject));
        Self { graph, by_pair }
    }

    fn holders(&self, pair: Pair) -> &[Triple] {
        run_of(&self.by_pair, pair, |fact| fact.pair())
    }

    pub fn answer(
        &self,
        method: LocalMethod,
        subject: u32,
        predicate: u32,
        random: &mut Random,
    ) -> LocalAnswer {
        let own = self.graph.known_about(subject);
        let columns: Vec<&[Triple]> = own.iter().map(|fact| self.holders(fact.pair())).collect();
        // A subject stands here once for each time that it was reached.
        let mut reached = Vec::new();
        let mut calls = match method {
            LocalMethod::Filter => {
                reached.extend(columns.iter().copied().flatten().map(|fact| fact.subject));
                own.len() + reached.len()
            }
            LocalMethod::Walks(walks) => {
                reached.extend(
                    (0..walks)
                        .filter_map(|_| Some(columns.choose(random)?.choose(random)?.subject)),
                );
                CALLS_A_WALK * walks as usize
            }
            LocalMethod::Probes(probes) => {
                let mut probe = || {
                    let other = self.graph.train().choose(random)?.subject;
                    columns
                        .choose(random)?
                        .binary_search_by_key(&other, |fact| fact.subject)
                        .is_ok()
                        .then_some(other)
                };
                reached.extend((0..probes).filter_map(|_| probe()));
                CALLS_A_PROBE * probes as usize
            }
        };
        reached.sort_unstable();
        let mut votes = Vec::new();
        for visits in reached.chunk_by(u32::eq) {
            let answers = self.graph.known_answers(visits[0], predicate);
            calls += answers.len();
            votes.extend(answers.iter().map(|fact| (fact.object, visits.len() as f64)));
        }
        votes.sort_unstable_by_key(|vote| vote.0);
        let total = |votes: &[(u32, f64)]| (votes[0].0, votes.iter().map(|vote| vote.1).sum());
        LocalAnswer {
            scores: votes.chunk_by(|left, right| left.0 == right.0).map(total).collect(),
            calls,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ketgraph_base::random::seeded;
    use ketgraph_graph::testing::{assert_close, graph_of};

    #[test]
    fn the_filter_is_as_worked_by_hand_and_the_draws_approach_it() {
        // b shares two facts with a, and c one. So x gets two votes, and y one.
        let graph = graph_of("a p u, a p v, b p u, b p v, b q x, c p u, c q y, d q x");
        let answer = |method| Neighbourhoods::of(&graph).answer(method, 0, 1, &mut seeded(1));
        let [x, y] = ["x", "y"].map(|label| graph.entity(label).unwrap());
        let exact = answer(LocalMethod::Filter);
        assert_eq!((exact.scores, exact.calls), (vec![(x, 2.0), (y, 1.0)], 2 + 5 + 2));
        // A walk reaches b with the chance (1/3 + 1/2) / 2, and c with 1/6. A probe draws them by
        // their 3 and 2 facts of 8, and c has only half of the pairs.
        const DRAWS: u32 = 24_000;
        let expected = [
            (LocalMethod::Walks(DRAWS), [10_000.0, 4000.0]),
            (LocalMethod::Probes(DRAWS), [9000.0, 3000.0]),
        ];
        for (method, votes) in expected {
            let scores: Vec<f64> = answer(method).scores.iter().map(|score| score.1).collect();
            // Four standard deviations.
            assert_close(&scores, &votes, 300.0);
        }
    }
}
