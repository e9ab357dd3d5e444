//! Engines, trained models and counting as things that can be ranked.

use super::ranking::Scorer;
use crate::classical::{Counts, Factors, Slot};
use ketgraph_algorithm::engines::{PreparedEngine, Scores, Work};
use ketgraph_algorithm::quantum::Outcomes;
use ketgraph_algorithm::rank::Noise;
use ketgraph_graph::Graph;

pub struct EngineScorer<'a> {
    pub engine: &'a PreparedEngine,
    /// For each subject. Without them the exact probabilities are the scores.
    pub shots: Option<u64>,
    pub seed: u64,
}

impl EngineScorer<'_> {
    fn hits(&self, subject: u32, shots: u64) -> Outcomes {
        let runner = &self.engine.runner;
        let Some(row) = self.engine.row_of(subject) else { return Outcomes::default() };
        let counts = runner
            .shots(row, &runner.run_quickly(row), shots, self.seed ^ u64::from(subject) << 32)
            .counts;
        Outcomes(counts.into_iter().map(|(pair, hits)| (pair, hits as f64)).collect())
    }
}

impl Scorer for EngineScorer<'_> {
    fn noise(&self) -> Noise {
        self.engine.runner.noise()
    }

    fn scores<'a>(&'a self, questions: &'a [(u32, u32)]) -> Box<dyn Iterator<Item = Scores> + 'a> {
        if let Some(shots) = self.shots {
            return Box::new(questions.chunk_by(|left, right| left.0 == right.0).flat_map(
                move |asked| {
                    let hits = self.hits(asked[0].0, shots);
                    asked.iter().map(move |question| hits.objects(question.1))
                },
            ));
        }
        let row_of =
            |&(subject, predicate): &(u32, u32)| Some((self.engine.row_of(subject)?, predicate));
        let mut scores = self
            .engine
            .runner
            .scores(questions.iter().filter_map(row_of).collect())
            .map(|(scores, _)| scores);
        // A subject without facts has no state to load, so every object scores 0.
        Box::new(
            questions.iter().map(move |question| {
                row_of(question).and_then(|_| scores.next()).unwrap_or_default()
            }),
        )
    }
}

/// A model asked for objects, or, as if on the transposed graph, for subjects.
pub struct ModelScorer<'a>(pub &'a Factors<'a>, pub Slot);

impl ModelScorer<'_> {
    pub fn work(factors: &Factors) -> Work {
        let question = factors.count(Slot::Object) as f64
            * (factors.embedding(Slot::Object, 0).len() + 16) as f64;
        Work { question, subject: question * factors.count(Slot::Predicate) as f64 }
    }
}

impl Scorer for ModelScorer<'_> {
    fn noise(&self) -> Noise {
        Noise::SINGLE_PRECISION
    }

    fn scores<'a>(&'a self, questions: &'a [(u32, u32)]) -> Box<dyn Iterator<Item = Scores> + 'a> {
        let scores = |&(entity, predicate): &_| {
            (0..).zip(self.0.scores(self.1, entity, predicate).map(f64::from)).collect()
        };
        Box::new(questions.iter().map(scores))
    }
}

impl Scorer for Counts {
    fn noise(&self) -> Noise {
        Noise::PROBABILITY
    }

    fn scores<'a>(&'a self, questions: &'a [(u32, u32)]) -> Box<dyn Iterator<Item = Scores> + 'a> {
        Box::new(questions.iter().map(|question| self.objects(question.1).to_vec()))
    }
}

/// Guesses the mirror of each known fact. It holds the graph turned round from the one that is
/// asked.
pub struct MirrorScorer<'a>(pub &'a Graph);

impl Scorer for MirrorScorer<'_> {
    fn noise(&self) -> Noise {
        Noise::PROBABILITY
    }

    fn scores<'a>(&'a self, questions: &'a [(u32, u32)]) -> Box<dyn Iterator<Item = Scores> + 'a> {
        let mirrors = |&(subject, predicate): &_| {
            self.0.known_answers(subject, predicate).iter().map(|fact| (fact.object, 1.0)).collect()
        };
        Box::new(questions.iter().map(mirrors))
    }
}
