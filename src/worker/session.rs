//! The one graph that a worker has open.

use super::port::{self, Port};
use crate::error::Result;
use crate::evaluation::tasks::Executor;
use crate::formats::{builtin_graph, in_link};
use crate::graph::Graph;
use crate::lab::Lab;
use crate::lab::opaque::{from_opaque, to_opaque};
use crate::protocol::{GraphName, Message};

/// Before its adjustments.
pub fn graph(port: &Port) -> Result<Graph> {
    match port.attachments.first() {
        Some(packed) => Graph::unpacked(&packed.read()?),
        None => graph_without_file(&port.graph.data),
    }
}

pub fn graph_without_file(data: &str) -> Result<Graph> {
    if data.starts_with("link:") { in_link::read(data) } else { builtin_graph(data) }
}

pub struct Session {
    open: Option<(GraphName, Lab)>,
    executor: Box<dyn Fn() -> Box<dyn Executor>>,
}

impl Session {
    pub fn new(executor: impl Fn() -> Box<dyn Executor> + 'static) -> Self {
        Self { open: None, executor: Box::new(executor) }
    }

    /// Runs `work` on the request's graph, and tells the page what it postponed.
    pub fn with_lab<T>(&mut self, port: &Port, work: impl FnOnce(&mut Lab) -> Result<T>) -> Result<T> {
        // The old graph is dropped before the new one is built, so that both never take memory at once.
        let open = match self.open.take().filter(|open| open.0 == port.graph) {
            Some(open) => open,
            None => {
                (port.graph.clone(), Lab::adjusted(graph(port)?, &(&port.graph.adjustments).into(), (self.executor)())?)
            }
        };
        let lab = &mut self.open.insert(open).1;
        lab.review(&port.verdicts);
        let finished = port.finished.iter().map(|finished| from_opaque(finished)).collect::<Result<_>>()?;
        lab.evaluator.background.learn(finished);
        lab.evaluator.postpone();
        let outcome = work(lab);
        let postponed = lab.evaluator.background.postponed.take().iter().map(to_opaque).collect::<Result<_>>()?;
        port::post::<()>(&Message::Postponed(postponed), None);
        outcome
    }

    /// The same for a request that waits until settings are chosen on validation.
    pub fn with_patient_lab<T>(&mut self, port: &Port, work: impl FnOnce(&mut Lab) -> Result<T>) -> Result<T> {
        self.with_lab(port, |lab| {
            lab.evaluator.wait();
            work(lab)
        })
    }
}
