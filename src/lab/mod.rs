//! One loaded graph, what is cached about it, and the requests that it answers.

mod answer;
mod answer_figures;
mod costs;
mod evaluation;
mod exam;
mod experiments;
mod export;
mod frontier;
pub mod lesson;
mod machines;
mod overview;
mod preview;
pub mod probe;
pub mod protocol;
mod query;
mod sheet;
mod stages;
#[cfg(test)]
mod tests;
mod theory;
pub mod training;
mod workshop;

pub use answer::{Answer, Candidate, Reading, Status};
pub use evaluation::Evaluation;
pub use export::{Export, Style};
pub use machines::settings_used;
pub use overview::Overview;
pub use preview::{Preview, Summary};
pub use query::Query;
pub use sheet::{Sheet, Watch};
pub use workshop::Workshop;

use crate::graph::Graph;
use crate::progress::Report;
use crate::quantum::{Encoding, Machine, Registers};
use crate::study::{Threshold, default_threshold};
use protocol::{Request, Response};
use std::rc::Rc;

/// Singular values found at first for a large graph. The last one only bounds τ from below.
const FIRST_VALUES: usize = 32 + 1;

/// Cloning shares the graph and its spectrum.
#[derive(Clone)]
pub struct Lab {
    pub graph: Rc<Graph>,
    encoding: Rc<Encoding>,
    pub default_threshold: Threshold,
    /// The last engine used, with its work that no change of subject alters.
    machine: Option<Rc<Machine>>,
    two_sided: Rc<machines::TwoSidedCache>,
}

impl Lab {
    pub fn new(graph: Graph, report: Report) -> Self {
        let encoding = Rc::new(Encoding::new(graph.train(), Registers::of(&graph), FIRST_VALUES, report));
        report("Choosing the threshold", 0.0);
        let default_threshold = default_threshold(&graph, &encoding);
        Self { graph: Rc::new(graph), encoding, default_threshold, machine: None, two_sided: Rc::default() }
    }

    pub fn respond(&mut self, request: Request, report: Report) -> Response {
        match request {
            Request::Open => Response::Overview(self.overview()),
            Request::Ask(settings) => Response::Answer(self.answer(&settings, report)),
        }
    }
}
