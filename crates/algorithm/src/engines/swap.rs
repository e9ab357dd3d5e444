//! The `swap` engine: the paper's whole algorithm, evolving by partial swaps with copies of ρ.

mod weighted;

use super::circuit::short_clocks;
use super::{
    Costs, Dataset, EngineSettings, GraphSize, Runner, Simulator, SwapScheme, Workings,
    channel_size, limits,
};
use crate::engines::Caveat;
use crate::quantum::paper::PaperCircuit;
use crate::quantum::program::{self, Program};
use crate::quantum::resources::Resources;
use crate::quantum::swap::Channel;
use crate::quantum::{Encoding, PhaseEstimation, Registers, Run};
use crate::spectrum::Basis;
use ketgraph_base::error::Result;
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_settings::rounded;
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

pub struct Swap;

impl Simulator for Swap {
    /// A copy of ρ is a whole |χ⟩, whose subject register is ignored. The weighted swap gets as
    /// many, for its look-up.
    fn qubits(&self, registers: Registers, settings: &EngineSettings) -> u32 {
        settings.clock_qubits + 1 + registers.input_qubits() + registers.tensor_qubits()
    }

    fn check_size(&self, size: &GraphSize, settings: &EngineSettings) -> Result<()> {
        limits::check_clock(settings, |settings| {
            let more = channel_size::excess(size, settings)?;
            Some(limits::needs("swap", self.qubits(size.registers, settings), &more))
        })
    }

    /// The copies that keep a run coherent grow with the clock, and with the square of its tick.
    fn candidates(&self, dataset: &Dataset, tuned: &EngineSettings) -> Vec<EngineSettings> {
        let with = |clock: EngineSettings, factor: f64| {
            let tick = dataset.phase_estimation(&clock, SILENT).clock.tick();
            let copies = rounded(factor * tick * tick * f64::from(1 << clock.clock_qubits));
            EngineSettings { copies_per_tick: copies.max(1.0) as u64, ..clock }
        };
        let short = short_clocks(dataset, tuned, 3)
            .into_iter()
            .flat_map(|clock| [0.1, 0.3, 1.0, 4.0].map(|factor| with(clock, factor)));
        short.chain([with(EngineSettings { clock_qubits: 4, ..*tuned }, 4.0)]).collect()
    }

    fn prepare(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<Box<dyn Runner>> {
        let encoding = dataset.encoding(progress);
        let copies = settings.copies_per_tick;
        let estimation = PhaseEstimation {
            copies_per_tick: Some(copies),
            ..dataset.phase_estimation(settings, progress)
        };
        let is_weighted = settings.scheme == SwapScheme::Weighted;
        if is_weighted && weighted::fits(&encoding, estimation.clock) {
            return Ok(Box::new(weighted::WeightedSwaps::new(
                &dataset.graph,
                encoding,
                estimation,
                copies,
            )));
        }
        let qubits = self
            .qubits(encoding.registers, &EngineSettings { scheme: SwapScheme::Plain, ..*settings });
        let channel = Channel::new(
            encoding.eigenvalues(),
            estimation.clock,
            estimation.cutoff,
            Some(copies),
            progress,
        );
        Ok(Box::new(Swaps {
            stands_in: is_weighted,
            qubits,
            encoding,
            estimation,
            copies,
            channel,
        }))
    }
}

struct Swaps {
    encoding: Arc<Encoding>,
    estimation: PhaseEstimation,
    /// For each tick.
    copies: u64,
    qubits: u32,
    channel: Channel,
    /// For weighted swaps, which were asked for and do not fit.
    stands_in: bool,
}

impl Swaps {
    /// Δ.
    fn angle(&self) -> f64 {
        self.estimation.clock.tick() / self.copies as f64
    }

    fn circuit(&self, row: usize) -> PaperCircuit<'_> {
        PaperCircuit::compact(&self.encoding, row, self.estimation)
    }
}

impl Runner for Swaps {
    fn subjects(&self) -> &[u32] {
        &self.encoding.unfolding.subjects
    }

    fn run(&self, row: usize, _: Option<u32>, _: Progress) -> Run {
        self.channel.run(&self.encoding, row)
    }

    fn gains(&self, _: usize) -> Option<(Arc<dyn Basis>, Vec<f64>)> {
        let gains = self.estimation.gains(&self.encoding.eigenvalues())?;
        Some((self.encoding.spectrum.clone(), gains))
    }
}

impl Costs for Swaps {
    fn resources(&self, row: usize) -> Option<Resources> {
        let circuit = self.circuit(row);
        let copies = circuit.copies();
        Some(Resources {
            qram_calls: 1.0 + copies,
            copies,
            gates: circuit.gate_count(),
            ..Resources::default()
        })
    }

    fn program(&self, row: usize) -> Option<Result<Program>> {
        let circuit = self.circuit(row);
        let fits = program::check_size(circuit.gate_count(), self.qubits, Program::SHORTER_CLOCK);
        Some(fits.map(|()| Program::of_paper(circuit)))
    }
}

impl Workings for Swaps {
    fn phase_estimation(&self) -> Option<PhaseEstimation> {
        Some(self.estimation)
    }

    fn blurred_populations(&self, row: usize) -> Option<Vec<f64>> {
        Some(self.channel.output(&self.encoding.overlaps(row)).0.diagonal().as_slice().to_vec())
    }

    fn caveats(&self) -> Vec<Caveat> {
        let mut caveats = Vec::new();
        if self.angle() >= FRAC_PI_2 {
            caveats.push(Caveat::TooFewCopies);
        }
        if self.stands_in {
            caveats.push(weighted::TOO_LARGE);
        }
        caveats
    }
}
