//! Engines and trained models as things that can be ranked.

use super::metrics::Scorer;
use super::rank::Noise;
use crate::classical::{Factors, Slot};
use crate::progress::SILENT;
use crate::quantum::{Engine, Machine, Outcomes};
use std::cell::RefCell;

pub struct EngineScorer {
    pub machine: Machine,
    /// Shots for each subject, and their seed. Without them the exact probabilities are the scores.
    shots: Option<(u64, u64)>,
    /// Questions come sorted by subject, and one run answers all of a subject's.
    last: RefCell<Option<(u32, Outcomes)>>,
}

impl EngineScorer {
    pub fn new(machine: Machine, shots: Option<(u64, u64)>) -> Self {
        Self { machine, shots, last: RefCell::new(None) }
    }

    fn outcomes(&self, subject: u32) -> Option<Outcomes> {
        let row = self.machine.encoding.unfolding.row_of(subject)?;
        let run = self.machine.run(row, SILENT);
        let Some((shots, seed)) = self.shots else { return Some(run.outcomes) };
        let counts = self.machine.shots(row, &run, shots, seed ^ u64::from(subject) << 32).counts;
        Some(Outcomes(counts.into_iter().map(|(pair, hits)| (pair, hits as f64)).collect()))
    }
}

impl Scorer for EngineScorer {
    fn noise(&self) -> Noise {
        Noise::PROBABILITY
    }

    fn objects(&self, subject: u32, predicate: u32) -> Vec<(u32, f64)> {
        let mut last = self.last.borrow_mut();
        last.take_if(|last| last.0 != subject);
        let (_, outcomes) = last.get_or_insert_with(|| (subject, self.outcomes(subject).unwrap_or_default()));
        outcomes.with_predicate(predicate).iter().map(|&(pair, score)| (pair.object, score)).collect()
    }

    fn work(&self) -> [f64; 2] {
        let Machine { encoding, setup, .. } = &self.machine;
        let kept = if setup.engine == Engine::Ideal { encoding.spectrum.kept(setup.threshold) } else { 0 };
        [(kept * encoding.unfolding.subjects.len()) as f64 + 6.0 * encoding.norm_squared; 2]
    }
}

/// A model asked for objects, or, as if on the transposed graph, for subjects.
pub struct ModelScorer<'a>(pub &'a Factors<'a>, pub Slot);

impl Scorer for ModelScorer<'_> {
    fn noise(&self) -> Noise {
        Noise::SINGLE_PRECISION
    }

    fn objects(&self, entity: u32, predicate: u32) -> Vec<(u32, f64)> {
        (0..).zip(self.0.scores(self.1, entity, predicate).map(f64::from)).collect()
    }

    fn work(&self) -> [f64; 2] {
        let question = self.0.count(Slot::Object) as f64 * (self.0.embedding(Slot::Object, 0).len() + 16) as f64;
        [question, question * self.0.count(Slot::Predicate) as f64]
    }
}
