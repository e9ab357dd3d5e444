//! The `sampled` engine: the classical rival, which may only draw from the qRAM tree and read
//! single entries.

mod sketch;

use super::ideal::Ideal;
use super::workings::{Particulars, SketchedSpectrum};
use super::{Costs, Dataset, EngineSettings, Parts, Runner, Simulator, Terms, Workings};
use crate::quantum::resources::Resources;
use crate::quantum::{Encoding, Registers, Run, Shots};
use crate::spectrum::DENSE_LIMIT;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_graph::Triple;
use sketch::Sketch;
use std::sync::Arc;

/// Past this many shots the tally is drawn at once from the same distribution.
const MOST_REJECTION_TRIALS: u64 = 100_000;

pub struct Sampled;

impl Simulator for Sampled {
    fn qubits(&self, _: Registers, _: &EngineSettings) -> u32 {
        0
    }

    fn check(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<()> {
        let unfolding = &dataset.encoding(progress).unfolding;
        if settings.samples.min(unfolding.subjects.len().min(unfolding.pairs.len()) as u64)
            > DENSE_LIMIT as u64
        {
            let samples = text::count(settings.samples as f64);
            return Err(Error::TooLarge {
                needs: format!(
                    "{samples} samples of this graph make a sketch too large to decompose"
                ),
                instead: format!("Choose at most {DENSE_LIMIT} samples."),
            });
        }
        // Its answers are set beside the projection's.
        Ideal.check(dataset, settings, progress)
    }

    fn candidates(&self, _: &Dataset, tuned: &EngineSettings) -> Vec<EngineSettings> {
        let at = |samples| EngineSettings { samples, ..*tuned }.with_thresholds(&[1.0, 1.4]);
        [30, 100, 300, 1000, 3000, 10_000, 100_000].into_iter().flat_map(at).collect()
    }

    fn prepare(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<Box<dyn Runner>> {
        let encoding = dataset.encoding(progress);
        let threshold = dataset.threshold(settings, progress);
        let sketch = Sketch::draw(&encoding, threshold, (settings.samples, settings.seed));
        Ok(Box::new(Sampler { encoding, threshold, sketch }))
    }
}

struct Sampler {
    encoding: Arc<Encoding>,
    threshold: f64,
    sketch: Sketch,
}

impl Runner for Sampler {
    fn subjects(&self) -> &[u32] {
        &self.encoding.unfolding.subjects
    }

    fn run(&self, row: usize, _: Option<u32>, _: Progress) -> Run {
        self.sketch.run(&self.encoding, row)
    }

    fn shots(&self, row: usize, run: &Run, shots: u64, seed: u64) -> Shots {
        match shots {
            ..=MOST_REJECTION_TRIALS => self.sketch.reject(&self.encoding, row, shots, seed),
            _ => Shots::take(run, shots, seed),
        }
    }

    fn parts(&self, dataset: &Dataset, answers: &[Triple]) -> Vec<Parts> {
        let of_answer = |answer: Triple| {
            let weights = self
                .sketch
                .row_weights(&self.encoding, self.encoding.unfolding.row_of(answer.subject)?);
            Some(Terms::of_rows(dataset, &weights, answer).into())
        };
        answers.iter().map(|&answer| of_answer(answer).unwrap_or_default()).collect()
    }
}

impl Costs for Sampler {
    fn resources(&self, row: usize) -> Option<Resources> {
        let reads = self.sketch.reads(&self.encoding, row);
        Some(Resources {
            qram_calls: reads.once + reads.each_trial,
            calls_once: reads.once,
            ..Resources::default()
        })
    }
}

impl Workings for Sampler {
    fn particulars(&self, row: usize, _: Progress) -> Option<Particulars> {
        let reads = self.sketch.reads(&self.encoding, row);
        Some(Particulars::Sampled(SketchedSpectrum {
            of_graph: self.encoding.spectrum.values.clone(),
            of_sketch: self.sketch.spectrum.values.clone(),
            threshold: self.threshold,
            memory_reads: reads.once + reads.each_trial,
            facts: self.encoding.norm_squared,
        }))
    }
}
