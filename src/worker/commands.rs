//! The commands, for the npm module. It has no pool, so they run in this worker alone.

use super::port::Port;
use super::session;
use crate::commands::{Call, Command};
use crate::error::Result;
use crate::evaluation::tasks::Threads;
use crate::formats::read::shaped;
use crate::graph::Graph;
use crate::lab::Lab;
use crate::protocol::CommandRequest;
use crate::settings::{self, Settings};
use unicode_normalization::UnicodeNormalization;

/// A worker of the module serves one graph all its life.
#[derive(Default)]
pub struct Commands {
    graph: Option<Graph>,
    /// With the adjustments that it was made for.
    lab: Option<(Settings, Lab)>,
}

impl Commands {
    /// Gives the command's JSON.
    pub fn run(&mut self, request: CommandRequest, port: &Port) -> Result<String> {
        let CommandRequest { verb, given, findings, statements } = request;
        let mut findings = findings.unwrap_or_default();
        let composed = given.iter().map(|(key, value)| (key, value.nfc().collect::<String>()));
        let (given, problems) = Settings::from_pairs(composed);
        if let Some(problem) = problems.into_iter().next() {
            return Err(problem);
        }
        let call = Call { command: Command::named(&verb, None)?, given, as_json: true, with_triples: false };
        let graph = match self.graph.take() {
            Some(graph) => graph,
            None => session::graph(port)?,
        };
        let graph = self.graph.insert(graph);
        // The reader has shaped a user's files, but never sees a built-in graph.
        let graph = match findings.files.is_empty() {
            true => shaped(graph.clone(), &(&call.given).into(), &mut findings)?,
            false => graph.clone(),
        };
        let settings = call.settings(&mut findings)?;
        findings.warnings.extend(call.warnings(&settings, &graph, &findings));
        let adjustments = settings.only(&[settings::ADJUSTMENTS, settings::SHAPE_OPTIONS].concat());
        let lab = match self.lab.take().filter(|lab| lab.0 == adjustments) {
            Some((_, lab)) => lab,
            None => Lab::adjusted(graph, &(&settings).into(), Box::new(Threads))?,
        };
        let lab = &mut self.lab.insert((adjustments, lab)).1;
        lab.review(&findings.saved_verdicts);
        lab.evaluator.wait();
        call.respond(&settings, &statements, lab, &mut findings, &|doing, fraction| port.progress(doing, fraction))
    }
}
