//! From settings to a machine, with whatever was not chosen filled in.

use super::Lab;
use crate::error::{Error, Result};
use crate::progress::{Report, SILENT};
use crate::quantum::two_sided::{Sides, Smoothing};
use crate::quantum::{Clock, Encoding, Engine, Machine, Setup, check_size};
use crate::settings::{Knob, Settings, knobs};
use crate::study::smoothing::{self, Given};
use crate::text;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

const MOST_VALUES: usize = 512 + 1;
/// Numbers in the singular vectors of a large graph; finding them takes three times this.
const MOST_VECTOR_ENTRIES: usize = 40_000_000;

static FILTER_KNOBS: [&Knob; 5] =
    [&knobs::KNEE, &knobs::STEEPNESS, &knobs::PREDICATE_KNEE, &knobs::PREDICATE_STEEPNESS, &knobs::EXCLUSION];

fn given_filters(settings: &Settings) -> Given {
    FILTER_KNOBS.map(|knob| settings.optional(knob))
}

#[derive(Default)]
pub(super) struct TwoSidedCache {
    /// Without reciprocal facts, and with them.
    sides: [OnceCell<Rc<Sides>>; 2],
    /// The last choice made on validation, with what was given and the clock's qubits.
    chosen: Cell<Option<(Given, u32, Smoothing)>>,
}

/// The value of each setting that has a bearing on a setup's engine.
pub fn settings_used(setup: &Setup) -> Vec<(&'static Knob, f64)> {
    let (engine, curves) = (setup.engine, [Some(setup.smoothing.entities), setup.smoothing.predicates]);
    let mut used = Vec::from_iter(engine.has_clock().then_some((&knobs::CLOCK, setup.clock.qubits.into())));
    if engine == Engine::TwoSided {
        used.push((&knobs::PASSES, 1.0 + curves.iter().flatten().count() as f64));
        used.extend(
            FILTER_KNOBS.into_iter().zip(curves.iter().flatten().flat_map(|curve| [curve.knee, curve.steepness])),
        );
        used.push((&knobs::EXCLUSION, setup.smoothing.exclusion));
        return used;
    }
    used.insert(0, (&knobs::TAU, setup.threshold));
    used.extend(match engine {
        Engine::Swap => Some((&knobs::COPIES, setup.copies_per_tick as f64)),
        Engine::Qsvt => Some((&knobs::DEGREE, setup.degree as f64)),
        Engine::Sampled => Some((&knobs::SAMPLES, setup.samples.0 as f64)),
        _ => None,
    });
    used
}

impl Lab {
    /// Where the default engine does not fit, `ideal` takes its place.
    pub fn engine(&self, settings: &Settings) -> Engine {
        let by_default = [&knobs::ENGINE, &knobs::CLOCK].iter().all(|knob| settings.chosen(knob).is_none());
        if by_default && check_size(&self.encoding, &self.as_given(settings)).is_err() {
            Engine::Ideal
        } else {
            settings.engine()
        }
    }

    fn as_given(&self, settings: &Settings) -> Setup {
        let (engine, usual) = (settings.engine(), self.default_threshold.value);
        Setup {
            engine,
            threshold: settings.optional(&knobs::TAU).unwrap_or(usual),
            clock: Clock::for_graph(
                &self.encoding,
                settings.whole(&knobs::CLOCK) as u32,
                settings.optional(&knobs::RANGE),
            ),
            copies_per_tick: settings.whole(&knobs::COPIES),
            smoothing: smoothing::first_guess(usual, given_filters(settings), settings.text(&knobs::PASSES) == "3"),
            degree: settings.whole(&knobs::DEGREE) as usize & !1,
            // For the other engines a new seed must not throw the machine away.
            samples: (
                settings.whole(&knobs::SAMPLES),
                if engine == Engine::Sampled { settings.whole(&knobs::SEED) } else { 0 },
            ),
        }
    }

    pub fn setup(&self, settings: &Settings, report: Report) -> Setup {
        let (setup, given) =
            (Setup { engine: self.engine(settings), ..self.as_given(settings) }, given_filters(settings));
        if setup.engine != Engine::TwoSided || check_size(&self.encoding, &setup).is_err() {
            return setup;
        }
        let machine = |smoothing| self.build(Setup { smoothing, ..setup }, false, SILENT).ok();
        let choose = || {
            smoothing::choose(
                &self.graph,
                self.default_threshold.value,
                given,
                setup.smoothing.predicates.is_some(),
                &machine,
                report,
            )
        };
        let passes = |smoothing: Smoothing| smoothing.predicates.is_some();
        let cached =
            self.two_sided.chosen.get().filter(|last| {
                (last.0, last.1, passes(last.2)) == (given, setup.clock.qubits, passes(setup.smoothing))
            });
        let smoothing = cached.map_or_else(choose, |last| last.2);
        self.two_sided.chosen.set(Some((given, setup.clock.qubits, smoothing)));
        Setup { smoothing, ..setup }
    }

    fn build(&self, setup: Setup, by_gates: bool, report: Report) -> Result<Machine> {
        let reciprocals = setup.smoothing.predicates.is_some();
        let sides = || {
            self.two_sided.sides[usize::from(reciprocals)]
                .get_or_init(|| Rc::new(Sides::new(&self.graph, reciprocals, report)))
                .clone()
        };
        Machine::new(self.encoding.clone(), setup, by_gates, &sides, report)
    }

    pub fn machine(&mut self, setup: Setup, report: Report) -> Result<Rc<Machine>> {
        if let Some(machine) = self.machine.as_ref().filter(|machine| machine.setup == setup) {
            return Ok(machine.clone());
        }
        self.prepare_for(&setup, report)?;
        let machine = Rc::new(self.build(setup, true, report)?);
        Ok(self.machine.insert(machine).clone())
    }

    pub fn scoring_machine(&mut self, settings: &Settings, report: Report) -> Result<Machine> {
        let setup = self.setup(settings, report);
        self.prepare_for(&setup, report)?;
        self.build(setup, false, report)
    }

    /// A large graph's spectrum grows until it holds every value of at least τ.
    fn prepare_for(&mut self, setup: &Setup, report: Report) -> Result<()> {
        check_size(&self.encoding, setup)?;
        let threshold = setup.threshold;
        while !self.encoding.spectrum.complete
            && self.encoding.spectrum.kept(threshold) == self.encoding.spectrum.values.len()
        {
            let values = &self.encoding.spectrum.values;
            let wanted = 2 * values.len() - 1;
            if wanted > MOST_VALUES || wanted * self.encoding.unfolding.subjects.len() > MOST_VECTOR_ENTRIES {
                return Err(Error::TooLarge {
                    needs: format!(
                        "τ = {} keeps more than the {} singular values that can be found",
                        text::number(threshold),
                        values.len() - 1
                    ),
                    instead: format!("Choose a τ above {}.", text::number(values[values.len() - 1] * 1.001)),
                });
            }
            self.machine = None;
            self.encoding = Rc::new(Encoding::new(self.graph.train(), self.encoding.registers, wanted, report));
        }
        Ok(())
    }
}
