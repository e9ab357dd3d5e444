//! An engine made ready for one graph, to be run on one subject after another.

use super::qsvt::Transformation;
use super::sampled::Sketch;
use super::swap::Channel;
use super::two_sided::{Filters, Sides};
use super::{Clock, Encoding, Engine, Run, Setup, Shots, check_size, circuit, ideal};
use crate::error::Result;
use crate::progress::Report;
use std::rc::Rc;

/// Past this many shots, `sampled` draws its tally at once from the same distribution.
const MOST_REJECTION_TRIALS: u64 = 100_000;
/// `qsvt` runs gate by gate up to this size, and in its two-dimensional invariant subspaces above it.
const MOST_QSVT_GATE_QUBITS: u32 = 9;

/// What an engine works out once for all subjects.
pub enum Prepared {
    Ideal,
    Circuit,
    Channel(Channel),
    Filters(Filters),
    Transformation(Transformation),
    Sketch(Sketch),
}

pub struct Machine {
    pub encoding: Rc<Encoding>,
    pub setup: Setup,
    pub prepared: Prepared,
    by_gates: bool,
}

impl Machine {
    /// Refuses, before allocating, a setup that is too large. Without `by_gates`, as for scoring many subjects, gates
    /// give way to their closed forms, which the tests hold equal to them. `sides` is called only for `two-sided`.
    pub fn new(
        encoding: Rc<Encoding>,
        setup: Setup,
        by_gates: bool,
        sides: &dyn Fn() -> Rc<Sides>,
        report: Report,
    ) -> Result<Self> {
        check_size(&encoding, &setup)?;
        let channel = |copies| {
            Prepared::Channel(Channel::new(
                encoding.eigenvalues(),
                setup.clock,
                setup.cutoff(&encoding) as usize,
                copies,
                report,
            ))
        };
        let prepared = match setup.engine {
            Engine::Swap => channel(Some(setup.copies_per_tick)),
            Engine::Circuit if !by_gates && check_size(&encoding, &Setup { engine: Engine::Swap, ..setup }).is_ok() => {
                channel(None)
            }
            Engine::Circuit => Prepared::Circuit,
            Engine::Ideal => Prepared::Ideal,
            Engine::TwoSided => Prepared::Filters(Filters::new(sides(), setup.smoothing, setup.clock.qubits)),
            Engine::Qsvt => {
                Prepared::Transformation(Transformation::new(&encoding, setup.threshold, setup.degree, report)?)
            }
            Engine::Sampled => Prepared::Sketch(Sketch::draw(&encoding, setup.threshold, setup.samples)),
        };
        Ok(Self { encoding, setup, prepared, by_gates })
    }

    /// Runs steps 2 to 9 for a row of the unfolding.
    pub fn run(&self, row: usize, report: Report) -> Run {
        let (encoding, setup) = (&*self.encoding, &self.setup);
        let subject = encoding.unfolding.subjects[row];
        match &self.prepared {
            Prepared::Ideal => ideal::run(encoding, row, setup.threshold),
            Prepared::Circuit => circuit::run(encoding, row, setup.clock, setup.cutoff(encoding) as usize, report),
            Prepared::Channel(channel) => channel.run(encoding, row),
            Prepared::Filters(filters) if self.by_gates => filters.run_gates(subject, report),
            Prepared::Filters(filters) => filters.run_closed_form(subject),
            Prepared::Transformation(sequence)
                if self.by_gates && setup.qubits(encoding.registers) <= MOST_QSVT_GATE_QUBITS =>
            {
                sequence.run_gates(encoding, row)
            }
            Prepared::Transformation(sequence) => {
                Run::from_amplitudes(&encoding.unfolding.pairs, &encoding.filtered_row(row, &sequence.gains))
            }
            Prepared::Sketch(sketch) => sketch.run(encoding, row),
        }
    }

    pub fn shots(&self, row: usize, run: &Run, shots: u64, seed: u64) -> Shots {
        match &self.prepared {
            Prepared::Sketch(sketch) if shots <= MOST_REJECTION_TRIALS => {
                sketch.reject(&self.encoding, row, shots, seed)
            }
            _ => Shots::take(run, shots, seed),
        }
    }

    /// The factor by which each singular vector's amplitude comes through. For a finite clock that is the branch in
    /// which the clock returns to zero. None where the engine does not act on X's singular vectors one by one.
    pub fn gains(&self) -> Option<Vec<f64>> {
        let (encoding, setup) = (&*self.encoding, &self.setup);
        match (&self.prepared, setup.engine) {
            (Prepared::Transformation(sequence), _) => Some(sequence.gains.clone()),
            (_, Engine::Ideal) => Some(vec![1.0; encoding.spectrum.kept(setup.threshold)]),
            (_, Engine::Circuit | Engine::Swap) if setup.clock.qubits <= Clock::MOST_AVERAGED_QUBITS => {
                let cutoff = setup.cutoff(encoding) as usize;
                Some(
                    encoding
                        .eigenvalues()
                        .iter()
                        .map(|&lambda| setup.clock.mean(lambda, |reading| f64::from(reading >= cutoff)))
                        .collect(),
                )
            }
            _ => None,
        }
    }
}
