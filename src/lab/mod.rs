//! One loaded graph, what is cached about it, and the requests that it answers.

mod answer;
mod answer_figures;
mod evaluation;
mod exam;
mod experiments;
mod export;
mod overview;
mod preview;
pub mod protocol;
mod query;
mod sheet;
#[cfg(test)]
mod tests;
mod theory;
pub mod training;
mod workshop;

pub use answer::{Answer, Candidate, Reading, Status};
pub use evaluation::Evaluation;
pub use export::{Export, Style};
pub use overview::Overview;
pub use preview::{Preview, Summary};
pub use query::Query;
pub use sheet::{Sheet, Watch};
pub use workshop::Workshop;

use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::progress::Report;
use crate::quantum::{Clock, Encoding, Engine, Machine, Registers, Setup, check_size};
use crate::settings::{Settings, knobs};
use crate::study::{Threshold, default_threshold};
use crate::text;
use protocol::{Request, Response};
use std::rc::Rc;

/// Singular values found at first for a large graph. The last one only bounds τ from below.
const FIRST_VALUES: usize = 32 + 1;
const MOST_VALUES: usize = 512 + 1;
/// Numbers in the singular vectors of a large graph; finding them takes three times this.
const MOST_VECTOR_ENTRIES: usize = 40_000_000;

/// Cloning shares the graph and its spectrum.
#[derive(Clone)]
pub struct Lab {
    pub graph: Rc<Graph>,
    encoding: Rc<Encoding>,
    pub default_threshold: Threshold,
    /// The last engine used, with its work that no change of subject alters.
    machine: Option<Rc<Machine>>,
}

impl Lab {
    pub fn new(graph: Graph, report: Report) -> Self {
        let encoding = Rc::new(Encoding::new(graph.train(), Registers::of(&graph), FIRST_VALUES, report));
        report("Choosing the threshold", 0.0);
        let default_threshold = default_threshold(&graph, &encoding);
        Self { graph: Rc::new(graph), encoding, default_threshold, machine: None }
    }

    pub fn respond(&mut self, request: Request, report: Report) -> Response {
        match request {
            Request::Open => Response::Overview(self.overview()),
            Request::Ask(settings) => Response::Answer(self.answer(&settings, report)),
        }
    }

    /// Fills in what was not chosen. Where the default engine does not fit, `ideal` takes its place.
    pub fn setup(&self, settings: &Settings) -> Setup {
        let setup = Setup {
            engine: settings.engine(),
            threshold: settings.optional(&knobs::TAU).unwrap_or(self.default_threshold.value),
            clock: Clock::for_graph(
                &self.encoding,
                settings.whole(&knobs::CLOCK) as u32,
                settings.optional(&knobs::RANGE),
            ),
            copies_per_tick: settings.whole(&knobs::COPIES),
        };
        let by_default = [&knobs::ENGINE, &knobs::CLOCK].iter().all(|knob| settings.chosen(knob).is_none());
        if by_default && check_size(&self.encoding, &setup).is_err() {
            Setup { engine: Engine::Ideal, ..setup }
        } else {
            setup
        }
    }

    pub fn machine(&mut self, setup: Setup, report: Report) -> Result<Rc<Machine>> {
        if let Some(machine) = self.machine.as_ref().filter(|machine| machine.setup == setup) {
            return Ok(machine.clone());
        }
        self.prepare_for(&setup, report)?;
        let machine = Rc::new(Machine::new(self.encoding.clone(), setup, report)?);
        Ok(self.machine.insert(machine).clone())
    }

    pub fn scoring_machine(&mut self, settings: &Settings, report: Report) -> Result<Machine> {
        let setup = self.setup(settings);
        self.prepare_for(&setup, report)?;
        Machine::for_scoring(self.encoding.clone(), setup, report)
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
