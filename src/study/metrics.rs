//! Filtered ranks of held-out facts, and their summaries.

use super::rank::{Noise, Rank};
use crate::graph::{Graph, Triple, run_of};
use crate::progress::Report;

pub const HITS_AT: [u32; 6] = [1, 3, 10, 50, 100, 200];

pub trait Scorer {
    fn noise(&self) -> Noise;
    /// The scores for (subject, predicate, ?), sorted by object. An object that is left out scores 0.
    fn objects(&self, subject: u32, predicate: u32) -> Vec<(u32, f64)>;
    /// About how many multiplications it takes to score one question, and to score all of a subject's.
    fn work(&self) -> [f64; 2];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Metrics {
    pub questions: usize,
    pub mean_rank: f64,
    pub mean_reciprocal_rank: f64,
    /// Fractions, for each of [`HITS_AT`].
    pub hits: [f64; 6],
}

impl Metrics {
    pub fn of(ranks: impl IntoIterator<Item = f64>) -> Self {
        let ranks: Vec<f64> = ranks.into_iter().collect();
        let mean = |value: &dyn Fn(f64) -> f64| ranks.iter().map(|&rank| value(rank)).sum::<f64>() / ranks.len() as f64;
        Self {
            questions: ranks.len(),
            mean_rank: mean(&|rank| rank),
            mean_reciprocal_rank: mean(&f64::recip),
            hits: HITS_AT.map(|most| mean(&|rank| f64::from(rank <= f64::from(most)))),
        }
    }
}

/// The wrong answers to one question: everything that is a fact in no split.
struct Rivals {
    scores: Vec<f64>,
    unscored: usize,
}

/// What ranks are filtered by.
pub struct Filter {
    known: Vec<Triple>,
    entities: usize,
    predicates: u32,
}

impl Filter {
    pub fn of(graph: &Graph) -> Self {
        Self { known: graph.all_facts(), entities: graph.entities.count(), predicates: graph.predicates.count() as u32 }
    }

    /// For each of the sorted `facts`: its object's rank, and where `with_pair` says so its (predicate, object)'s.
    pub fn ranks(
        &self,
        scorer: &dyn Scorer,
        facts: &[Triple],
        with_pair: &dyn Fn(Triple) -> bool,
        report: Report,
    ) -> Vec<(f64, Option<f64>)> {
        let mut ranks = Vec::new();
        for asked in facts.chunk_by(|left, right| left.subject == right.subject) {
            report("Ranking the held-out facts", ranks.len() as f64 / facts.len() as f64);
            let any_pair = asked.iter().any(|&fact| with_pair(fact));
            let (mut rivals, mut own) = (Vec::new(), Vec::new());
            for predicate in 0..self.predicates {
                let questions = run_of(asked, predicate, |fact| fact.predicate);
                if any_pair || !questions.is_empty() {
                    let scores = scorer.objects(asked[0].subject, predicate);
                    let score = |fact: &Triple| {
                        run_of(&scores, fact.object, |entry| entry.0).first().map_or(0.0, |entry| entry.1)
                    };
                    own.extend(questions.iter().map(|fact| (score(fact), rivals.len())));
                    rivals.push(self.rivals(asked[0].subject, predicate, &scores));
                }
            }
            for (&fact, (score, place)) in asked.iter().zip(own) {
                let among = |rivals: &[Rivals]| {
                    let mut rank = Rank::of(score, scorer.noise());
                    for rivals in rivals {
                        rivals.scores.iter().for_each(|&score| rank.meet(score, 1));
                        rank.meet(0.0, rivals.unscored as i64);
                    }
                    rank.value()
                };
                ranks.push((among(&rivals[place..=place]), with_pair(fact).then(|| among(&rivals))));
            }
        }
        ranks
    }

    fn rivals(&self, subject: u32, predicate: u32, scores: &[(u32, f64)]) -> Rivals {
        let known = run_of(&self.known, (subject, predicate), |fact| (fact.subject, fact.predicate));
        let (mut wrong, mut rest) = (Vec::with_capacity(scores.len()), scores);
        for fact in known {
            let (before, after) = rest.split_at(rest.partition_point(|entry| entry.0 < fact.object));
            wrong.extend(before.iter().map(|entry| entry.1));
            rest = &after[usize::from(after.first().is_some_and(|entry| entry.0 == fact.object))..];
        }
        wrong.extend(rest.iter().map(|entry| entry.1));
        Rivals { unscored: self.entities - known.len() - wrong.len(), scores: wrong }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::graph_of;
    use crate::progress::SILENT;

    struct Fixed(Vec<(u32, f64)>);

    impl Scorer for Fixed {
        fn noise(&self) -> Noise {
            Noise::PROBABILITY
        }
        fn objects(&self, _: u32, _: u32) -> Vec<(u32, f64)> {
            self.0.clone()
        }
        fn work(&self) -> [f64; 2] {
            [1.0; 2]
        }
    }

    fn first_rank(scores: &[(u32, f64)]) -> (f64, Option<f64>) {
        // (a, p, b) has the rivals a, d and e; with the five pairs under q, eight.
        let graph = graph_of("a p b, a p c, d q e");
        Filter::of(&graph).ranks(&Fixed(scores.into()), &graph.train()[..1], &|_| true, SILENT)[0]
    }

    #[test]
    fn a_constant_score_is_chance_even_with_rounding_noise() {
        assert_eq!(first_rank(&[]), (2.5, Some(5.0)));
        assert_eq!(first_rank(&[(0, 0.3), (1, 0.1 + 0.2), (2, 0.3), (3, 0.3), (4, 0.3)]), (2.5, Some(5.0)));
    }

    #[test]
    fn other_true_answers_are_filtered_out() {
        // Under p only d is ahead. Under q, c and d are ahead and b ties.
        assert_eq!(first_rank(&[(1, 0.2), (2, 0.9), (3, 0.5)]), (2.0, Some(4.5)));
        let metrics = Metrics::of([1.0, 4.0]);
        assert_eq!(
            (metrics.mean_rank, metrics.mean_reciprocal_rank, &metrics.hits[..3]),
            (2.5, 0.625, &[0.5, 0.5, 1.0][..])
        );
    }
}
