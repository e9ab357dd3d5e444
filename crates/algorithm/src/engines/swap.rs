//! The `swap` engine: the paper's whole algorithm, evolving by partial swaps with copies of ρ.

mod performed;
mod weighted;

pub use performed::PerformedSwaps;

use super::circuit::short_clocks;
use super::{
    Costs, Dataset, EngineSettings, GraphSize, Runner, Simulator, SwapScheme, Work, Workings,
    channel_size, limits,
};
use crate::engines::Caveat;
use crate::quantum::paper::PaperCircuit;
use crate::quantum::performed::{RunEffort, SwapCircuit};
use crate::quantum::program::{self, Program};
use crate::quantum::resources::Resources;
use crate::quantum::swap::Channel;
use crate::quantum::{Encoding, PhaseEstimation, Registers, Run};
use crate::spectrum::Basis;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_settings::rounded;
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

/// About as many as take a second.
const MULTIPLICATIONS_A_SECOND: f64 = 2e9;

pub struct Swap;

impl Simulator for Swap {
    /// A copy of ρ is a whole |χ⟩, whose subject register is ignored. The weighted swap gets as
    /// many, for its look-up.
    fn qubits(&self, registers: Registers, settings: &EngineSettings) -> u32 {
        settings.clock_qubits + 1 + registers.input_qubits() + registers.tensor_qubits()
    }

    fn check_size(&self, size: &GraphSize, settings: &EngineSettings) -> Result<()> {
        if let Some(runs) = settings.runs {
            return performed::check_size(size, settings, runs);
        }
        let checked = limits::check_clock(settings, |settings| {
            let more = channel_size::excess(size, settings)?;
            Some(limits::needs("swap", self.qubits(size.registers, settings), &more))
        });
        match checked {
            Err(Error::TooLarge { needs, instead }) if size.rank.is_none() => {
                let instead = format!(
                    "{instead} Or set runs, which perform the swaps on a graph of any size."
                );
                Err(Error::TooLarge { needs, instead })
            }
            other => other,
        }
    }

    fn work(&self, dataset: &Dataset, settings: &EngineSettings) -> Work {
        let Some(runs) = settings.runs else {
            return Work::of_run(6.0 * dataset.graph.train().len() as f64);
        };
        let clock = dataset.phase_estimation(settings, SILENT).clock;
        let effort = RunEffort::new(&dataset.encoding(SILENT), clock, settings.copies_per_tick);
        Work::of_run(runs as f64 * effort.seconds() * MULTIPLICATIONS_A_SECOND)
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
        if let Some(runs) = settings.runs {
            let circuit = SwapCircuit::new(encoding, estimation);
            return Ok(Box::new(PerformedSwaps { circuit, runs, seed: settings.seed, qubits }));
        }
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

fn resources(circuit: PaperCircuit) -> Resources {
    let copies = circuit.copies();
    Resources {
        qram_calls: 1.0 + copies,
        copies,
        gates: circuit.gate_count(),
        ..Resources::default()
    }
}

fn program(circuit: PaperCircuit, qubits: u32) -> Result<Program> {
    program::check_size(circuit.gate_count(), qubits, Program::SHORTER_CLOCK)?;
    Ok(Program::of_paper(circuit))
}

fn too_few_copies(angle: f64) -> Option<Caveat> {
    (angle >= FRAC_PI_2).then_some(Caveat::TooFewCopies)
}

impl Costs for Swaps {
    fn resources(&self, row: usize) -> Option<Resources> {
        Some(resources(self.circuit(row)))
    }

    fn program(&self, row: usize) -> Option<Result<Program>> {
        Some(program(self.circuit(row), self.qubits))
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
        let mut caveats = Vec::from_iter(too_few_copies(self.angle()));
        if self.stands_in {
            caveats.push(weighted::TOO_LARGE);
        }
        caveats
    }
}
