//! The `two-sided` engine, which is not from the paper: smooth filters on one register after
//! another, with a clock.

mod exclusion;
pub(super) mod filters;
mod tuning;

use super::limits::{self, MOST_STATE_QUBITS, QUICK_STATE_QUBITS};
use super::workings::{Gain, Particulars, PassGains, SoftFilters};
use super::{
    Costs, Dataset, EngineSettings, GraphSize, Parts, Runner, Simulator, Validation, Workings,
};
use crate::quantum::resources::{Resources, evolution_calls, phase_estimation_gates};
use crate::quantum::{Registers, Run};
use crate::spectrum::DENSE_LIMIT;
use exclusion::Exclusion;
use filters::{Filters, Sides};
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_graph::{Split, Triple};

/// Each reading has a rotation of its own.
const MOST_CLOCK_QUBITS: u32 = 12;

pub struct TwoSided;

impl TwoSided {
    fn registers(graph: Registers, settings: &EngineSettings) -> Registers {
        if settings.passes == 3 { graph.with_reciprocals() } else { graph }
    }

    pub(super) fn state_bytes(&self, size: &GraphSize, settings: &EngineSettings) -> f64 {
        let fewest_passes = EngineSettings { passes: 2, ..*settings };
        let qubits = self.qubits(size.registers, settings).min(MOST_STATE_QUBITS);
        f64::from(self.check_size(size, &fewest_passes).is_ok())
            * ketgraph_sim::StateVector::bytes_for(qubits)
    }

    fn excess(&self, size: &GraphSize, settings: &EngineSettings) -> Option<String> {
        let registers = Self::registers(size.registers, settings);
        let qubits = self.qubits(size.registers, settings);
        let more = if size.rank.is_none() {
            limits::every_singular_value()
        } else if 1usize << registers.entity_qubits.max(registers.predicate_qubits) > DENSE_LIMIT {
            format!(
                ", and every singular value of each side, which is affordable for up to {DENSE_LIMIT} labels"
            )
        } else if settings.clock_qubits > MOST_CLOCK_QUBITS {
            format!(
                ", and {} flag rotations in each pass",
                text::number(2f64.powi(settings.clock_qubits as i32))
            )
        } else if qubits > MOST_STATE_QUBITS {
            limits::past_state_limit()
        } else {
            return None;
        };
        Some(limits::needs("two-sided", qubits, &more))
    }
}

impl Simulator for TwoSided {
    fn qubits(&self, registers: Registers, settings: &EngineSettings) -> u32 {
        settings.clock_qubits + 1 + Self::registers(registers, settings).input_qubits()
    }

    fn check_size(&self, size: &GraphSize, settings: &EngineSettings) -> Result<()> {
        limits::check_clock(settings, |settings| self.excess(size, settings))
    }

    /// It has no τ of its own, but its distance from `ideal` is measured at one.
    fn complete(
        &self,
        dataset: &Dataset,
        given: &EngineSettings,
        progress: Progress,
    ) -> EngineSettings {
        let smoothing = tuning::first_guess(given, dataset.default_threshold(progress).value);
        EngineSettings {
            threshold: Some(dataset.threshold(given, progress)),
            ..tuning::written_into(given, smoothing)
        }
    }

    fn needs_tuning(&self, dataset: &Dataset, given: &EngineSettings, _: Progress) -> bool {
        tuning::is_open(given) && !dataset.graph.facts(Split::Valid).is_empty()
    }

    fn tune(
        &self,
        dataset: &Dataset,
        given: &EngineSettings,
        validation: &dyn Validation,
        progress: Progress,
    ) -> Result<EngineSettings> {
        let smoothing =
            tuning::choose(given, dataset.default_threshold(progress).value, validation)?;
        Ok(self.complete(dataset, &tuning::written_into(given, smoothing), progress))
    }

    fn contends(&self, size: &GraphSize, settings: &EngineSettings) -> bool {
        self.check_size(size, settings).is_ok()
            && self.qubits(size.registers, settings) <= QUICK_STATE_QUBITS
    }

    fn candidates(&self, _: &Dataset, tuned: &EngineSettings) -> Vec<EngineSettings> {
        let with = |passes, clock_qubits| EngineSettings { passes, clock_qubits, ..*tuned };
        [2, 3]
            .into_iter()
            .flat_map(|passes| [1, 2, 3, 4, 5].map(|clock_qubits| with(passes, clock_qubits)))
            .collect()
    }

    fn prepare(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<Box<dyn Runner>> {
        let smoothing = tuning::first_guess(settings, dataset.default_threshold(progress).value);
        let reciprocals = smoothing.predicates.is_some();
        let sides = dataset.cached(
            |sides: &Sides| sides.has_reciprocals == reciprocals,
            || Sides::new(&dataset.graph, reciprocals, progress),
        );
        let subjects = dataset.encoding(progress).unfolding.subjects.clone();
        Ok(Box::new(Passes {
            subjects,
            filters: Filters::new(sides, smoothing, settings.clock_qubits),
        }))
    }
}

pub(super) struct Passes {
    subjects: Vec<u32>,
    pub filters: Filters,
}

impl Passes {
    fn gains_of_passes(&self) -> Vec<PassGains> {
        let norm_squared = self.filters.sides.encoding.norm_squared;
        let gain = |(eigenvalue, gain): (f64, f64)| Gain {
            singular_value: (eigenvalue * norm_squared).sqrt(),
            gain,
        };
        let passes = self.filters.passes().into_iter().map(|pass| PassGains {
            register: pass.register,
            gains: pass.density.eigenvalues().into_iter().zip(pass.gains()).map(gain).collect(),
        });
        passes.collect()
    }
}

impl Runner for Passes {
    fn subjects(&self) -> &[u32] {
        &self.subjects
    }

    fn run(&self, row: usize, _: Option<u32>, progress: Progress) -> Run {
        self.filters.run_gates(self.subjects[row], progress)
    }

    fn run_quickly(&self, row: usize) -> Run {
        self.filters.run_closed_form(self.subjects[row])
    }

    fn parts(&self, dataset: &Dataset, answers: &[Triple]) -> Vec<Parts> {
        answers.iter().map(|&answer| self.filters.terms(&dataset.graph, answer).into()).collect()
    }
}

impl Costs for Passes {
    fn resources(&self, row: usize) -> Option<Resources> {
        let passes = self.filters.passes();
        let tensor = &self.filters.sides.encoding;
        let row = tensor.unfolding.row_of(self.subjects[row])?;
        let calls: f64 = passes.iter().map(|pass| evolution_calls(pass.clock)).sum();
        let gates: f64 = passes
            .iter()
            .map(|pass| phase_estimation_gates(pass.clock) + pass.clock.readings())
            .sum();
        let (look_ups, look_up_gates) = self
            .filters
            .exclusion(row)
            .map_or((0.0, 0), |exclusion| (Exclusion::QRAM_CALLS, exclusion.gates(0).len()));
        let gates = tensor.load_gates(row)[0] + gates + look_up_gates as f64;
        Some(
            Resources { qram_calls: 1.0 + look_ups, gates, ..Resources::default() }
                .with_evolution(calls, tensor),
        )
    }
}

impl Workings for Passes {
    fn loaded(&self, row: usize) -> Option<Vec<(ketgraph_graph::Pair, f64)>> {
        self.filters.loaded(self.subjects[row])
    }

    fn first_filter(&self, row: usize) -> Option<super::FirstFilter<'_>> {
        let encoding = &self.filters.sides.encoding;
        let gains = (encoding.spectrum.clone() as _, self.filters.first_gains.clone());
        Some(super::FirstFilter::of(
            encoding,
            encoding.unfolding.row_of(self.subjects[row])?,
            gains,
        ))
    }

    fn soft_filters(&self) -> Option<SoftFilters> {
        Some(SoftFilters::Passes(self.gains_of_passes()))
    }

    fn particulars(&self, _: usize, _: Progress) -> Option<Particulars> {
        Some(Particulars::TwoSided(self.gains_of_passes()))
    }
}
