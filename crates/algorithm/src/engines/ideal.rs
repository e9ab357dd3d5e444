//! The `ideal` engine: the exact projection that the circuit aims at.

use super::{Costs, Dataset, EngineSettings, Runner, Simulator, Work, Workings};
use crate::quantum::resources::Resources;
use crate::quantum::{Encoding, Registers, Run, projection};
use crate::spectrum::Basis;
use ketgraph_base::error::Result;
use ketgraph_base::progress::{Progress, SILENT};
use std::sync::Arc;

pub struct Ideal;

impl Simulator for Ideal {
    fn qubits(&self, registers: Registers, _: &EngineSettings) -> u32 {
        registers.input_qubits()
    }

    fn check(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<()> {
        dataset.encoding_down_to(dataset.threshold(settings, progress), progress).map(drop)
    }

    fn work(&self, dataset: &Dataset, settings: &EngineSettings) -> Work {
        let encoding = dataset.encoding(SILENT);
        let kept = encoding.spectrum.kept(dataset.threshold(settings, SILENT));
        Work::of_run(
            (kept * encoding.unfolding.subjects.len()) as f64 + 6.0 * encoding.norm_squared,
        )
    }

    fn prepare(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<Box<dyn Runner>> {
        Ok(Box::new(Projection {
            encoding: dataset.encoding(progress),
            threshold: dataset.threshold(settings, progress),
        }))
    }
}

struct Projection {
    encoding: Arc<Encoding>,
    threshold: f64,
}

impl Runner for Projection {
    fn subjects(&self) -> &[u32] {
        &self.encoding.unfolding.subjects
    }

    fn run(&self, row: usize, _: Option<u32>, _: Progress) -> Run {
        projection::run(&self.encoding, row, self.threshold)
    }

    fn gains(&self, _: usize) -> Option<(Arc<dyn Basis>, Vec<f64>)> {
        let spectrum = &self.encoding.spectrum;
        Some((spectrum.clone(), vec![1.0; spectrum.kept(self.threshold)]))
    }
}

impl Costs for Projection {
    fn resources(&self, _: usize) -> Option<Resources> {
        None
    }
}

impl Workings for Projection {}
