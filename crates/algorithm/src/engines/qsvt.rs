//! The `qsvt` engine, which is not from the paper: a polynomial like the step at τ, by singular
//! value transformation.

use super::circuit::Circuit;
use super::workings::{Gain, Particulars, StepApproximation};
use super::{
    Costs, Dataset, EngineSettings, GraphSize, Runner, Simulator, Validation, Work, Workings,
};
use crate::engines::Caveat;
use crate::quantum::krylov::{self, KrylovRunner};
use crate::quantum::program::{self, Instruction, Program};
use crate::quantum::qsvt::{self, Filtered, Polynomial, Transformation};
use crate::quantum::resources::Resources;
use crate::quantum::{Encoding, Registers, Run};
use crate::spectrum::Basis;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::{Progress, SILENT};
use std::sync::Arc;

/// It runs gate by gate up to this size, and in its two-dimensional invariant subspaces above it.
const MOST_GATE_QUBITS: u32 = 9;
const CURVE_POINTS: u32 = 400;

pub struct Qsvt;

fn krylov_steps(size: &GraphSize, settings: &EngineSettings) -> f64 {
    let degree_in_gram = f64::from(settings.degree / 2);
    let largest_angle = size.largest_eigenvalue.unwrap_or(1.0).min(1.0).sqrt().asin();
    krylov::steps_for(degree_in_gram * largest_angle).min(degree_in_gram + 1.0)
}

impl Simulator for Qsvt {
    fn qubits(&self, registers: Registers, _: &EngineSettings) -> u32 {
        registers.tensor_qubits() + 1
    }

    fn check_size(&self, size: &GraphSize, settings: &EngineSettings) -> Result<()> {
        match krylov::excess(krylov_steps(size, settings), size.subjects)
            .filter(|_| size.rank.is_none())
        {
            Some(needs) => Err(Error::TooLarge {
                needs,
                instead: "Choose a lower degree, or the smooth engine.".into(),
            }),
            None => Ok(()),
        }
    }

    fn complete(
        &self,
        dataset: &Dataset,
        given: &EngineSettings,
        progress: Progress,
    ) -> EngineSettings {
        EngineSettings {
            threshold: Some(dataset.threshold(given, progress)),
            degree: given.degree & !1,
            ..*given
        }
    }

    fn needs_tuning(&self, dataset: &Dataset, given: &EngineSettings, progress: Progress) -> bool {
        Circuit.needs_tuning(dataset, given, progress)
    }

    fn tune(
        &self,
        dataset: &Dataset,
        given: &EngineSettings,
        validation: &dyn Validation,
        progress: Progress,
    ) -> Result<EngineSettings> {
        Ok(self.complete(dataset, &Circuit.tune(dataset, given, validation, progress)?, progress))
    }

    fn work(&self, dataset: &Dataset, settings: &EngineSettings) -> Work {
        let size = GraphSize::of_encoding(&dataset.encoding(SILENT));
        Work::of_run(match size.rank {
            Some(_) => 6.0 * size.facts,
            None => krylov::work(krylov_steps(&size, settings), 1.0, size.subjects, size.facts),
        })
    }

    fn candidates(&self, _: &Dataset, tuned: &EngineSettings) -> Vec<EngineSettings> {
        let at = |degree| EngineSettings { degree, ..*tuned }.with_thresholds(&[1.0, 1.6, 2.5]);
        [2, 4, 6, 10, 16, 24, 40, 80, 200].into_iter().flat_map(at).collect()
    }

    fn prepare(
        &self,
        dataset: &Dataset,
        settings: &EngineSettings,
        progress: Progress,
    ) -> Result<Box<dyn Runner>> {
        let encoding = dataset.encoding(progress);
        let threshold = dataset.threshold(settings, progress);
        let norm = encoding.norm_squared.sqrt();
        let size = GraphSize::of_encoding(&encoding);
        let transformation = Transformation::new(
            Polynomial::step(threshold / norm, settings.degree as usize),
            progress,
        )?;
        Ok(Box::new(StepPolynomial {
            gains: encoding
                .spectrum
                .values
                .iter()
                .map(|sigma| transformation.gain(sigma / norm))
                .collect(),
            krylov: size
                .rank
                .is_none()
                .then(|| KrylovRunner::new(encoding.clone(), krylov_steps(&size, settings))),
            degree: settings.degree.into(),
            encoding,
            threshold,
            transformation,
        }))
    }
}

struct StepPolynomial {
    encoding: Arc<Encoding>,
    threshold: f64,
    degree: f64,
    transformation: Transformation,
    /// Of the singular values that are known.
    gains: Vec<f64>,
    /// Where those are not all.
    krylov: Option<KrylovRunner>,
}

impl StepPolynomial {
    fn gain(&self, sigma: f64) -> f64 {
        self.transformation.gain(sigma / self.encoding.norm_squared.sqrt())
    }

    fn qubits(&self) -> u32 {
        self.encoding.registers.tensor_qubits() + 1
    }

    fn gates(&self, row: usize) -> Program {
        let Encoding { tree, registers, .. } = &*self.encoding;
        let [object, predicate] = registers.named_input();
        let instructions = vec![
            Instruction::Gates(tree.gates(self.encoding.subtree(row), 0)),
            Instruction::Gates(self.transformation.gates(
                tree,
                registers.input_qubits(),
                Filtered::Columns,
            )),
            Instruction::PostSelect(registers.input_qubits()..self.qubits()),
        ];
        Program {
            registers: vec![object, predicate, ("subject", registers.entity_qubits), ("flag", 1)],
            input: 0,
            instructions,
        }
    }
}

impl Runner for StepPolynomial {
    fn subjects(&self) -> &[u32] {
        &self.encoding.unfolding.subjects
    }

    fn run(&self, row: usize, _: Option<u32>, progress: Progress) -> Run {
        match &self.krylov {
            Some(runner) => runner.run(row, &|sigma| vec![self.gain(sigma)], None, progress),
            None if self.qubits() <= MOST_GATE_QUBITS => {
                let (pairs, weights) = self.gates(row).run(self.encoding.registers);
                Run::from_weights(&pairs, &weights)
            }
            None => self.run_quickly(row),
        }
    }

    fn run_quickly(&self, row: usize) -> Run {
        match self.krylov {
            Some(_) => self.run(row, None, SILENT),
            None => Run::from_amplitudes(
                &self.encoding.unfolding.pairs,
                &self.encoding.filtered_row(row, &self.gains),
            ),
        }
    }

    fn gains(&self, row: usize) -> Option<(Arc<dyn Basis>, Vec<f64>)> {
        let Some(runner) = &self.krylov else {
            return Some((self.encoding.spectrum.clone(), self.gains.clone()));
        };
        let space = runner.space(row, &|sigma| vec![self.gain(sigma)], SILENT);
        let gains = space.values().iter().map(|&sigma| self.gain(sigma)).collect();
        Some((space, gains))
    }
}

impl Costs for StepPolynomial {
    fn resources(&self, row: usize) -> Option<Resources> {
        let [row_load, whole_load] = self.encoding.load_gates(row);
        let gates = row_load + qsvt::gate_count(self.degree, whole_load);
        Some(Resources {
            qram_calls: 1.0 + qsvt::qram_calls(self.degree),
            gates,
            ..Resources::default()
        })
    }

    /// A product with X or its transpose for each degree.
    fn classical_passes(&self, _: usize, _: u32) -> Option<f64> {
        Some(self.degree)
    }

    fn program(&self, row: usize) -> Option<Result<Program>> {
        let instead = "Lower the degree, on a small graph such as tiny.";
        Some(
            program::check_size(self.resources(row)?.gates, self.qubits(), instead)
                .map(|()| self.gates(row)),
        )
    }
}

impl Workings for StepPolynomial {
    fn caveats(&self) -> Vec<Caveat> {
        Vec::from_iter(self.krylov.is_some().then_some(Caveat::SolvedInKrylovSpace))
    }

    fn particulars(&self, row: usize, _: Progress) -> Option<Particulars> {
        let norm = self.encoding.norm_squared.sqrt();
        let end = (1.08 * self.encoding.spectrum.values[0]).min(norm);
        let on_curve = |point: u32| {
            let singular_value = end * f64::from(point) / f64::from(CURVE_POINTS);
            Gain { singular_value, gain: self.transformation.polynomial.at(singular_value / norm) }
        };
        let (basis, gains) = self.gains(row)?;
        let achieved = basis
            .values()
            .iter()
            .zip(gains)
            .map(|(&singular_value, gain)| Gain { singular_value, gain });
        Some(Particulars::Qsvt(StepApproximation {
            degree: self.degree,
            threshold: self.threshold.min(end),
            curve: (0..=CURVE_POINTS).map(on_curve).collect(),
            achieved: achieved.collect(),
            at_ritz_values: self.krylov.is_some(),
        }))
    }
}
