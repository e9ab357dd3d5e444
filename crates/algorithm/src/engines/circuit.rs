//! The `circuit` engine: the paper's circuit with exact evolution. It runs gate by gate on a state
//! vector where that fits, and in the subject's Krylov space where it does not.

use super::limits::{self, MOST_STATE_QUBITS, QUICK_STATE_QUBITS};
use super::{
    Costs, Dataset, EngineSettings, GraphSize, Runner, Simulator, Validation, Work, Workings,
    channel_size, threshold,
};
use crate::engines::Caveat;
use crate::quantum::krylov::{self, ClockBranches, KrylovRunner};
use crate::quantum::paper::PaperCircuit;
use crate::quantum::program::{self, Instruction, Program};
use crate::quantum::resources::{Resources, evolution_calls};
use crate::quantum::swap::Channel;
use crate::quantum::{Encoding, HEADROOM, PhaseEstimation, Registers, Run, on_state_vector};
use crate::spectrum::Basis;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_settings::rounded;
use std::sync::{Arc, OnceLock};

/// In the Krylov form, where each reading adds a branch and about three steps.
const MOST_KRYLOV_CLOCK_QUBITS: u32 = 8;

pub struct Circuit;

/// Each at the usual range, and at a wider one, whose ticks are shorter.
pub(super) fn short_clocks(
    dataset: &Dataset,
    tuned: &EngineSettings,
    most_qubits: u32,
) -> Vec<EngineSettings> {
    let wider = rounded(1.7 * dataset.phase_estimation(tuned, SILENT).clock.range);
    let with = |clock_qubits| {
        [None, Some(wider)].map(|clock_range| EngineSettings {
            clock_qubits,
            clock_range,
            ..*tuned
        })
    };
    (1..=most_qubits).flat_map(with).collect()
}

impl Circuit {
    fn runs_gates(&self, size: &GraphSize, settings: &EngineSettings) -> bool {
        size.rank.is_some() && self.qubits(size.registers, settings) <= MOST_STATE_QUBITS
    }

    pub(super) fn state_bytes(&self, size: &GraphSize, settings: &EngineSettings) -> f64 {
        f64::from(self.runs_gates(size, settings))
            * ketgraph_sim::StateVector::bytes_for(self.qubits(size.registers, settings))
    }

    fn krylov_steps(size: &GraphSize, settings: &EngineSettings) -> f64 {
        let share = size
            .largest_eigenvalue
            .zip(settings.clock_range)
            .map(|(largest, range)| largest / range);
        krylov::steps_for_clock(settings.clock_qubits, share.unwrap_or(1.0 / HEADROOM))
    }

    fn excess(&self, size: &GraphSize, settings: &EngineSettings) -> Option<String> {
        let more = match settings.clock_qubits {
            _ if self.runs_gates(size, settings) => return None,
            ..=MOST_KRYLOV_CLOCK_QUBITS => {
                format!(
                    ", and {}",
                    krylov::excess(Self::krylov_steps(size, settings), size.subjects)?
                )
            }
            _ => format!(
                "{}, and {MOST_KRYLOV_CLOCK_QUBITS} clock qubits without one",
                limits::past_state_limit()
            ),
        };
        Some(limits::needs("circuit", self.qubits(size.registers, settings), &more))
    }
}

impl Simulator for Circuit {
    fn qubits(&self, registers: Registers, settings: &EngineSettings) -> u32 {
        settings.clock_qubits + 1 + registers.input_qubits()
    }

    fn check_size(&self, size: &GraphSize, settings: &EngineSettings) -> Result<()> {
        limits::check_clock(settings, |settings| self.excess(size, settings))
    }

    fn needs_tuning(&self, dataset: &Dataset, given: &EngineSettings, progress: Progress) -> bool {
        given.threshold.is_none() && !dataset.encoding(progress).spectrum.complete
    }

    fn tune(
        &self,
        dataset: &Dataset,
        given: &EngineSettings,
        validation: &dyn Validation,
        progress: Progress,
    ) -> Result<EngineSettings> {
        let first_guess = dataset.threshold(given, progress);
        let encoding = dataset.encoding(progress);
        let chosen = threshold::over_whole_spectrum(
            validation.graph(),
            first_guess,
            encoding.spectrum.values[0],
            progress,
        );
        Ok(EngineSettings { threshold: Some(chosen), ..*given })
    }

    fn contends(&self, size: &GraphSize, settings: &EngineSettings) -> bool {
        size.rank.is_some() && self.qubits(size.registers, settings) <= QUICK_STATE_QUBITS
    }

    fn work(&self, dataset: &Dataset, settings: &EngineSettings) -> Work {
        let size = GraphSize::of_encoding(&dataset.encoding(SILENT));
        Work::of_run(if self.runs_gates(&size, settings) {
            6.0 * size.facts
        } else {
            let branches = 2f64.powi(settings.clock_qubits as i32);
            krylov::work(Self::krylov_steps(&size, settings), branches, size.subjects, size.facts)
        })
    }

    fn candidates(&self, dataset: &Dataset, tuned: &EngineSettings) -> Vec<EngineSettings> {
        let longer = [4, 5].map(|clock_qubits| {
            EngineSettings { clock_qubits, ..*tuned }.with_thresholds(&[1.0, 1.6])
        });
        [short_clocks(dataset, tuned, 3), longer.concat()].concat()
    }

    fn prepare(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<Box<dyn Runner>> {
        let encoding = dataset.encoding(progress);
        let estimation = dataset.phase_estimation(settings, progress);
        let size = GraphSize::of_encoding(&encoding);
        let form = if self.runs_gates(&size, settings) {
            Form::Gates {
                closed_form: channel_size::excess(&size, settings).is_none().then(OnceLock::new),
            }
        } else {
            Form::Krylov(
                KrylovRunner::new(encoding.clone(), Self::krylov_steps(&size, settings)),
                ClockBranches::new(estimation.clock, estimation.cutoff, size.facts),
            )
        };
        Ok(Box::new(ExactEvolution {
            qubits: self.qubits(size.registers, settings),
            encoding,
            estimation,
            form,
        }))
    }
}

enum Form {
    /// The closed form is that of `swap` with endless copies, where that fits.
    Gates {
        closed_form: Option<OnceLock<Channel>>,
    },
    Krylov(KrylovRunner, ClockBranches),
}

struct ExactEvolution {
    encoding: Arc<Encoding>,
    estimation: PhaseEstimation,
    qubits: u32,
    form: Form,
}

impl ExactEvolution {
    fn circuit(&self, row: usize) -> PaperCircuit<'_> {
        PaperCircuit::compact(&self.encoding, row, self.estimation)
    }

    fn with_eigenvectors(&self, row: usize) -> Result<Program> {
        if !self.encoding.spectrum.complete {
            let cause = "Its gates spell out every eigenvector of ρ, and this graph has too many. Load only its densest part.";
            return Err(Error::Unavailable(cause.into()));
        }
        let circuit = self.circuit(row);
        program::check_size(
            circuit.gate_count() + circuit.eigenvector_gates(),
            self.qubits,
            Program::SHORTER_CLOCK,
        )?;
        let mut program = Program::of_paper(circuit);
        program.instructions.push(Instruction::comment(
            "The eigenvectors of rho were computed classically and are built in. This shows the steps, not their cost.",
        ));
        Ok(program)
    }
}

impl Runner for ExactEvolution {
    fn subjects(&self) -> &[u32] {
        &self.encoding.unfolding.subjects
    }

    fn run(&self, row: usize, _: Option<u32>, progress: Progress) -> Run {
        let clock = self.estimation.clock;
        match &self.form {
            Form::Gates { .. } => on_state_vector::run(self.circuit(row), progress),
            Form::Krylov(runner, branches) => {
                runner.run(row, &|sigma| branches.at(sigma), Some(clock), progress)
            }
        }
    }

    fn run_quickly(&self, row: usize) -> Run {
        let Form::Gates { closed_form: Some(channel) } = &self.form else {
            return self.run(row, None, SILENT);
        };
        let PhaseEstimation { clock, cutoff, .. } = self.estimation;
        channel
            .get_or_init(|| Channel::new(self.encoding.eigenvalues(), clock, cutoff, None, SILENT))
            .run(&self.encoding, row)
    }

    fn gains(&self, row: usize) -> Option<(Arc<dyn Basis>, Vec<f64>)> {
        let basis: Arc<dyn Basis> = match &self.form {
            Form::Gates { .. } => self.encoding.spectrum.clone(),
            Form::Krylov(runner, branches) => {
                runner.space(row, &|sigma| branches.at(sigma), SILENT)
            }
        };
        let eigenvalues: Vec<f64> =
            basis.values().iter().map(|sigma| sigma * sigma / self.encoding.norm_squared).collect();
        Some((basis, self.estimation.gains(&eigenvalues)?))
    }
}

impl Costs for ExactEvolution {
    fn resources(&self, row: usize) -> Option<Resources> {
        let clock = self.estimation.clock;
        let gates = self.circuit(row).gate_count();
        Some(
            Resources { qram_calls: 1.0, gates, ..Resources::default() }
                .with_evolution(evolution_calls(clock), &self.encoding),
        )
    }

    fn program(&self, row: usize) -> Option<Result<Program>> {
        Some(self.with_eigenvectors(row))
    }
}

impl Workings for ExactEvolution {
    fn phase_estimation(&self) -> Option<PhaseEstimation> {
        Some(self.estimation)
    }

    fn caveats(&self) -> Vec<Caveat> {
        match self.form {
            Form::Gates { .. } => Vec::new(),
            Form::Krylov(..) => vec![Caveat::SolvedInKrylovSpace],
        }
    }
}
