//! The `swap` engine: the paper's whole algorithm, evolving by partial swaps with copies of ρ.

mod weighted;

use super::circuit::short_clocks;
use super::settings::rounded;
use super::{
    Costs, Dataset, EngineSetting, EngineSettings, GraphSize, Pictures, Runner, Simulator, SwapScheme, limits,
};
use crate::error::Result;
use crate::progress::{Progress, SILENT};
use crate::quantum::program::{self, Program, Step};
use crate::quantum::resources::{Resources, projection_gates};
use crate::quantum::swap::{Channel, partial_swap, summed_readings};
use crate::quantum::{Clock, Encoding, HEADROOM, PhaseEstimation, Registers, Run};
use crate::spectrum::Basis;
use crate::text;
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

const MOST_CLOCK_QUBITS: u32 = 16;
/// Complex products in the channel: about a minute in a browser.
const MOST_PRODUCTS: f64 = 2e10;
/// Entries of the dense eigenvectors of ρ that a run forms.
const MOST_EIGENVECTOR_ENTRIES: f64 = 6e7;

pub struct Swap;

impl Swap {
    fn excess(&self, size: &GraphSize, settings: &EngineSettings) -> Option<String> {
        let needs = |more: &str| limits::needs("swap", self.qubits(size.registers, settings), more);
        let Some(rank) = size.rank.map(|rank| rank as f64) else { return Some(needs(&limits::every_singular_value())) };
        let readings = 2f64.powi(settings.clock_qubits as i32);
        let bits = f64::from(settings.clock_qubits);
        let cutoff = size.largest_eigenvalue.zip(settings.threshold).map(|(largest, threshold)| {
            let clock =
                Clock { qubits: settings.clock_qubits, range: settings.clock_range.unwrap_or(HEADROOM * largest) };
            clock.cutoff(threshold * threshold / size.facts)
        });
        // A cutoff in the middle is the most work.
        let width = summed_readings(readings, cutoff.unwrap_or(readings / 2.0));
        let entries = rank * size.pairs as f64;
        let products =
            (width * width + readings) * rank * 3.0 * bits + rank * rank * width * (width + 4.0) * bits / 2.0;
        let fits = settings.clock_qubits <= MOST_CLOCK_QUBITS
            && products <= MOST_PRODUCTS
            && entries <= MOST_EIGENVECTOR_ENTRIES;
        let memory = text::bytes(16.0 * (readings + entries));
        (!fits)
            .then(|| needs(&format!("; even its closed form needs {memory} and {} operations", text::number(products))))
    }
}

impl Simulator for Swap {
    fn settings(&self) -> &'static [EngineSetting] {
        &[
            EngineSetting::Threshold,
            EngineSetting::Clock,
            EngineSetting::Copies,
            EngineSetting::Scheme,
            EngineSetting::Range,
        ]
    }

    /// A copy of ρ is a whole |χ⟩, whose subject register is ignored. The weighted swap gets as many, for its look-up.
    fn qubits(&self, registers: Registers, settings: &EngineSettings) -> u32 {
        settings.clock_qubits + 1 + registers.input_qubits() + registers.tensor_qubits()
    }

    fn fit(&self, size: &GraphSize, settings: &EngineSettings) -> Result<()> {
        limits::fit_clock(settings, |settings| self.excess(size, settings))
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

    /// A clock must run for a time κ², and swaps need the square of that in copies.
    fn growth_in_kappa(&self) -> Option<i32> {
        Some(4)
    }

    fn prepare(&self, dataset: &Dataset, settings: &EngineSettings, progress: Progress) -> Result<Box<dyn Runner>> {
        let encoding = dataset.encoding(progress);
        let copies = settings.copies_per_tick;
        let estimation =
            PhaseEstimation { copies_per_tick: Some(copies), ..dataset.phase_estimation(settings, progress) };
        let is_weighted = settings.scheme == SwapScheme::Weighted;
        if is_weighted && weighted::fits(&encoding, estimation.clock) {
            return Ok(Box::new(weighted::WeightedSwaps::new(&dataset.graph, encoding, estimation, copies)));
        }
        let qubits = self.qubits(encoding.registers, &EngineSettings { scheme: SwapScheme::Plain, ..*settings });
        let channel = Channel::new(encoding.eigenvalues(), estimation.clock, estimation.cutoff, Some(copies), progress);
        Ok(Box::new(Swaps { stands_in: is_weighted, qubits, encoding, estimation, copies, channel }))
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

    fn evolution(&self, bit: u32, direction: f64) -> Vec<Step> {
        let Encoding { tree, registers, .. } = &*self.encoding;
        let flag = self.estimation.clock.qubits;
        let input = flag + 1..flag + 1 + registers.input_qubits();
        let swap = partial_swap(input.clone(), bit, flag, direction * self.angle());
        let load = tree.gates(tree.root(), input.end);
        let with_fresh_copy =
            |_| [Step::Gates(load.clone()), Step::Gates(swap.clone()), Step::Reset(input.end..self.qubits)];
        (0..self.copies << bit).flat_map(with_fresh_copy).collect()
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
        let [row_load, whole_load] = self.encoding.load_gates(row);
        let clock = self.estimation.clock;
        // K − 1 ticks forward and as many back.
        let copies = 2.0 * (clock.readings() - 1.0) * self.copies as f64;
        let partial_swap = 6.0 * f64::from(self.encoding.registers.input_qubits()) + 2.0;
        let gates = row_load + projection_gates(clock) + copies * (whole_load + partial_swap);
        Some(Resources { qram_calls: 1.0 + copies, copies, gates, ..Resources::default() })
    }

    fn program(&self, row: usize) -> Option<Result<Program>> {
        let fits = program::check_size(self.resources(row)?.gates, self.qubits, Program::SHORTER_CLOCK);
        let copy_qubits = self.encoding.registers.tensor_qubits();
        let evolve = |bit, way| self.evolution(bit, way);
        Some(fits.map(|()| Program::phase_estimation(&self.encoding, row, self.estimation, copy_qubits, &evolve)))
    }
}

impl Pictures for Swaps {
    fn phase_estimation(&self) -> Option<PhaseEstimation> {
        Some(self.estimation)
    }

    fn blurred_populations(&self, row: usize) -> Option<Vec<f64>> {
        Some(self.channel.output(&self.encoding.overlaps(row)).0.diagonal().as_slice().to_vec())
    }

    fn notes(&self) -> Vec<String> {
        let note = "With so few copies each swap turns by 90° or more, which is nothing like evolving under ρ. Use more copies.";
        (self.angle() >= FRAC_PI_2)
            .then(|| note.into())
            .into_iter()
            .chain(self.stands_in.then(weighted::too_large))
            .collect()
    }
}
