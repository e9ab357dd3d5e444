//! `swap` by runs in which every swap is performed. It needs no spectrum, so it fits any graph.

use crate::engines::{Caveat, Costs, EngineSettings, GraphSize, Runner, SwapScheme, Workings};
use crate::quantum::paper::PaperCircuit;
use crate::quantum::performed::{RunEffort, RunName, RunSums, SwapCircuit, Unwatched, Watcher};
use crate::quantum::program::Program;
use crate::quantum::resources::Resources;
use crate::quantum::{PhaseEstimation, Run};
use crate::spectrum::Basis;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use std::any::Any;
use std::ops::Range;
use std::sync::Arc;

/// 256 MiB, of which an exchange holds two more copies for a moment.
const MOST_AMPLITUDES: f64 = (1 << 24) as f64;
const MOST_SWAPS: f64 = 1e11;

pub fn check_size(size: &GraphSize, settings: &EngineSettings, runs: u64) -> Result<()> {
    if settings.scheme == SwapScheme::Weighted {
        let cause = "Only plain swaps can be performed in runs, as a weighted swap touches every entry of ρ.";
        return Err(Error::Unavailable(cause.into()));
    }
    let readings = 2f64.powi(settings.clock_qubits as i32);
    let amplitudes = 2.0 * readings * size.pairs as f64;
    let swaps = runs as f64 * 2.0 * (readings - 1.0) * settings.copies_per_tick as f64;
    let too_many = |what: &str, needed: f64, most: f64, instead: &str| Error::TooLarge {
        needs: format!(
            "these runs need {} {what}, and the limit is {}",
            text::number(needed),
            text::number(most)
        ),
        instead: instead.into(),
    };
    if amplitudes > MOST_AMPLITUDES {
        return Err(too_many(
            "amplitudes",
            amplitudes,
            MOST_AMPLITUDES,
            "Take fewer clock qubits.",
        ));
    }
    if swaps > MOST_SWAPS {
        return Err(too_many(
            "swaps",
            swaps,
            MOST_SWAPS,
            "Take fewer runs, copies or clock qubits.",
        ));
    }
    Ok(())
}

impl dyn Runner {
    /// None unless this is `swap` with runs.
    pub fn as_performed(&self) -> Option<&PerformedSwaps> {
        (self as &dyn Any).downcast_ref()
    }
}

pub struct PerformedSwaps {
    pub circuit: SwapCircuit,
    pub runs: u64,
    pub seed: u64,
    pub(super) qubits: u32,
}

impl PerformedSwaps {
    /// Of one run.
    pub fn effort(&self) -> RunEffort {
        let circuit = &self.circuit;
        RunEffort::new(&circuit.encoding, circuit.estimation.clock, circuit.copies_per_tick())
    }

    /// The runs with these numbers. Without a predicate, every outcome is an answer.
    pub fn perform(
        &self,
        row: usize,
        predicate: Option<u32>,
        numbers: Range<u64>,
        watcher: &mut dyn Watcher,
    ) -> RunSums {
        let unfolding = &self.circuit.encoding.unfolding;
        let asked = predicate.map_or(0..unfolding.pairs.len(), |asked| unfolding.columns_of(asked));
        let mut sums = RunSums::default();
        for number in numbers {
            let run = self.circuit.perform(RunName { row, seed: self.seed, number }, watcher);
            sums = sums.followed_by(RunSums::of(run, asked.clone()));
        }
        sums
    }

    fn compact(&self, row: usize) -> PaperCircuit<'_> {
        PaperCircuit::compact(&self.circuit.encoding, row, self.circuit.estimation)
    }
}

impl Runner for PerformedSwaps {
    fn subjects(&self) -> &[u32] {
        &self.circuit.encoding.unfolding.subjects
    }

    fn run(&self, row: usize, _: Option<u32>, _: Progress) -> Run {
        let sums = self.perform(row, None, 0..self.runs, &mut Unwatched);
        sums.mean(&self.circuit.encoding.unfolding.pairs)
    }

    fn gains(&self, _: usize) -> Option<(Arc<dyn Basis>, Vec<f64>)> {
        let encoding =
            Some(&self.circuit.encoding).filter(|encoding| encoding.spectrum.complete)?;
        Some((encoding.spectrum.clone(), self.circuit.estimation.gains(&encoding.eigenvalues())?))
    }
}

impl Costs for PerformedSwaps {
    fn resources(&self, row: usize) -> Option<Resources> {
        Some(super::resources(self.compact(row)))
    }

    fn program(&self, row: usize) -> Option<Result<Program>> {
        Some(super::program(self.compact(row), self.qubits))
    }
}

impl Workings for PerformedSwaps {
    fn phase_estimation(&self) -> Option<PhaseEstimation> {
        Some(self.circuit.estimation)
    }

    fn caveats(&self) -> Vec<Caveat> {
        Vec::from_iter(super::too_few_copies(self.circuit.angle()))
    }
}
