//! Filtered ranks of held-out facts.

use crate::classical::Plausibility;
use ketgraph_algorithm::engines::Scores;
use ketgraph_algorithm::rank::{Noise, Rank};
use ketgraph_graph::{Graph, Triple, run_of};
use serde::{Deserialize, Serialize};

pub trait Scorer: Sync {
    fn noise(&self) -> Noise;

    /// The scores for each (subject, predicate, ?). The questions are sorted.
    fn scores<'a>(&'a self, questions: &'a [(u32, u32)]) -> Box<dyn Iterator<Item = Scores> + 'a>;
}

/// Of one fact's object.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ranks {
    pub object: f64,
    /// Of its (predicate, object), given only the subject.
    pub pair: Option<f64>,
    /// With the implausible answers put last.
    pub plausible: Option<f64>,
}

/// The wrong answers to one question: everything that is a fact in no split.
pub struct Rivals {
    pub scores: Vec<f64>,
    pub unscored: usize,
}

impl Rivals {
    pub fn rank_of(&self, score: f64, noise: Noise) -> f64 {
        rank_among(score, noise, std::slice::from_ref(self))
    }
}

/// What ranks are filtered by.
pub struct Filter {
    known: Vec<Triple>,
    entities: usize,
    predicates: u32,
}

pub fn score_of(scores: &Scores, object: u32) -> f64 {
    run_of(scores, object, |entry| entry.0).first().map_or(0.0, |entry| entry.1)
}

impl Filter {
    pub fn of(graph: &Graph) -> Self {
        Self {
            known: graph.all_facts(),
            entities: graph.entities.count(),
            predicates: graph.predicates.count() as u32,
        }
    }

    /// `facts` are sorted, and so are those among them that are `paired`: also ranked as a
    /// (predicate, object).
    pub fn ranks(
        &self,
        scorer: &dyn Scorer,
        facts: &[Triple],
        paired: &[Triple],
        rules: Option<&Plausibility>,
    ) -> Vec<Ranks> {
        let predicates_for = |asked: &[Triple]| -> Vec<u32> {
            match run_of(paired, asked[0].subject, |fact| fact.subject) {
                [] => asked
                    .chunk_by(|left, right| left.predicate == right.predicate)
                    .map(|run| run[0].predicate)
                    .collect(),
                _ => (0..self.predicates).collect(),
            }
        };
        let by_subject = || facts.chunk_by(|left, right| left.subject == right.subject);
        let questions: Vec<(u32, u32)> = by_subject()
            .flat_map(|asked| {
                predicates_for(asked).into_iter().map(|predicate| (asked[0].subject, predicate))
            })
            .collect();
        let mut answers = scorer.scores(&questions);
        let noise = scorer.noise();
        let mut ranks = Vec::new();
        for asked in by_subject() {
            let mut rivals = Vec::new();
            let mut own = Vec::new();
            for (predicate, scores) in predicates_for(asked).into_iter().zip(&mut answers) {
                for &fact in run_of(asked, predicate, |fact| fact.predicate) {
                    let plausible =
                        rules.map(|rules| self.plausible_rank(fact, &scores, noise, rules));
                    own.push((score_of(&scores, fact.object), rivals.len(), plausible));
                }
                rivals.push(self.rivals(asked[0].subject, predicate, &scores));
            }
            ranks.extend(asked.iter().zip(own).map(|(fact, (score, place, plausible))| Ranks {
                object: rivals[place].rank_of(score, noise),
                pair: paired.binary_search(fact).is_ok().then(|| rank_among(score, noise, &rivals)),
                plausible,
            }));
        }
        ranks
    }

    fn true_answers(&self, subject: u32, predicate: u32) -> &[Triple] {
        run_of(&self.known, (subject, predicate), |fact| (fact.subject, fact.predicate))
    }

    pub fn rivals(&self, subject: u32, predicate: u32, scores: &[(u32, f64)]) -> Rivals {
        let known = self.true_answers(subject, predicate);
        let mut wrong = Vec::with_capacity(scores.len());
        let mut rest = scores;
        for fact in known {
            let (before, after) =
                rest.split_at(rest.partition_point(|entry| entry.0 < fact.object));
            wrong.extend(before.iter().map(|entry| entry.1));
            rest = &after[usize::from(after.first().is_some_and(|entry| entry.0 == fact.object))..];
        }
        wrong.extend(rest.iter().map(|entry| entry.1));
        Rivals { unscored: self.entities - known.len() - wrong.len(), scores: wrong }
    }

    /// Every plausible answer comes before every implausible one, so a true answer that is set
    /// aside pays for it.
    fn plausible_rank(
        &self,
        fact: Triple,
        scores: &Scores,
        noise: Noise,
        rules: &Plausibility,
    ) -> f64 {
        let mut is_rival = vec![true; self.entities];
        for fact in self.true_answers(fact.subject, fact.predicate) {
            is_rival[fact.object as usize] = false;
        }
        let mut all_scores = vec![0.0; self.entities];
        for &(object, score) in scores {
            all_scores[object as usize] = score;
        }
        let mut rank = Rank::of(all_scores[fact.object as usize], noise);
        let is_allowed = rules.allows(fact);
        for (object, score) in
            (0..).zip(all_scores).filter(|&(object, _)| is_rival[object as usize])
        {
            match (rules.allows(Triple { object, ..fact }), is_allowed) {
                (true, false) => rank.meet(f64::INFINITY, 1),
                (false, true) => {}
                _ => rank.meet(score, 1),
            }
        }
        rank.value()
    }
}

fn rank_among(score: f64, noise: Noise, rivals: &[Rivals]) -> f64 {
    let mut rank = Rank::of(score, noise);
    for rivals in rivals {
        for &score in &rivals.scores {
            rank.meet(score, 1);
        }
        rank.meet(0.0, rivals.unscored as i64);
    }
    rank.value()
}

#[cfg(test)]
mod tests {
    use super::*;
    use ketgraph_graph::testing::graph_of;

    struct Fixed(Scores);

    impl Scorer for Fixed {
        fn noise(&self) -> Noise {
            Noise::PROBABILITY
        }

        fn scores<'a>(
            &'a self,
            questions: &'a [(u32, u32)],
        ) -> Box<dyn Iterator<Item = Scores> + 'a> {
            Box::new(questions.iter().map(|_| self.0.clone()))
        }
    }

    fn first_rank(scores: &[(u32, f64)]) -> (f64, Option<f64>) {
        // (a, p, b) has the rivals a, d and e; with the five pairs under q, eight.
        let graph = graph_of("a p b, a p c, d q e");
        let first = &graph.train()[..1];
        let ranks = Filter::of(&graph).ranks(&Fixed(scores.into()), first, first, None)[0];
        (ranks.object, ranks.pair)
    }

    #[test]
    fn a_constant_score_is_chance_even_with_rounding_noise() {
        assert_eq!(first_rank(&[]), (2.5, Some(5.0)));
        assert_eq!(
            first_rank(&[(0, 0.3), (1, 0.1 + 0.2), (2, 0.3), (3, 0.3), (4, 0.3)]),
            (2.5, Some(5.0))
        );
    }

    #[test]
    fn other_true_answers_are_filtered_out() {
        // Under p only d is ahead. Under q, c and d are ahead and b ties.
        assert_eq!(first_rank(&[(1, 0.2), (2, 0.9), (3, 0.5)]), (2.0, Some(4.5)));
    }

    #[test]
    fn implausible_answers_go_last_whether_or_not_they_are_true() {
        // Nothing links to itself, and no other rule holds. For (d, p, ?) the order is d, a, b, c.
        let graph = graph_of("a p b, a p c, b p c, c q d");
        let scorer = Fixed(vec![(0, 0.4), (1, 0.3), (2, 0.2), (3, 0.9)]);
        let rules = Plausibility::of(graph.clone().into());
        let rank = |object| {
            let ranks = Filter::of(&graph).ranks(
                &scorer,
                &[Triple { subject: 3, predicate: 0, object }],
                &[],
                Some(&rules),
            );
            ranks[0].plausible.unwrap()
        };
        // The fact is in no split here, so it also ties with itself.
        assert_eq!([rank(0), rank(3)], [1.5, 4.5]);
    }
}
