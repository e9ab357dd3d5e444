//! The one graph that a worker has open.

use super::port::{self, Port};
use ketgraph_base::error::Result;
use ketgraph_evaluation::Means;
use ketgraph_formats::{builtin_graph, in_link};
use ketgraph_graph::Graph;
use ketgraph_messages::{GraphName, Message};
use ketgraph_studies::analysis::Analysis;
use ketgraph_studies::analysis::opaque::{from_opaque, to_opaque};

/// Before its changes and adjustments.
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
    open: Option<(GraphName, Analysis)>,
    means: Box<dyn Fn() -> Means>,
}

impl Session {
    pub fn new(means: impl Fn() -> Means + 'static) -> Self {
        Self { open: None, means: Box::new(means) }
    }

    /// Runs `work` on the request's graph, and tells the page what it postponed.
    pub fn with_analysis<T>(
        &mut self,
        port: &Port,
        work: impl FnOnce(&mut Analysis) -> Result<T>,
    ) -> Result<T> {
        // The old graph is dropped before the new one is built, so that both never take memory at
        // once.
        let open = match self.open.take().filter(|open| open.0 == port.graph) {
            Some(open) => open,
            None => (
                port.graph.clone(),
                Analysis::changed(
                    graph(port)?,
                    &port.graph.changes,
                    &(&port.graph.adjustments).into(),
                    (self.means)(),
                )?,
            ),
        };
        let analysis = &mut self.open.insert(open).1;
        analysis.review(&port.verdicts, &port.steps);
        let finished =
            port.finished.iter().map(|finished| from_opaque(finished)).collect::<Result<_>>()?;
        analysis.evaluator.background.learn(finished);
        analysis.evaluator.postpone();
        let outcome = work(analysis);
        let postponed = analysis
            .evaluator
            .background
            .postponed
            .take()
            .iter()
            .map(to_opaque)
            .collect::<Result<_>>()?;
        port::post::<()>(&Message::Postponed(postponed), None);
        outcome
    }

    /// The same for a request that waits until settings are chosen on validation.
    pub fn with_patient_analysis<T>(
        &mut self,
        port: &Port,
        work: impl FnOnce(&mut Analysis) -> Result<T>,
    ) -> Result<T> {
        self.with_analysis(port, |analysis| {
            analysis.evaluator.wait();
            work(analysis)
        })
    }
}
