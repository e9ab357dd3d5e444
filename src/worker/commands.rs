//! The commands, for the npm module. It has no pool, so they run in this worker alone.

use super::port::Port;
use super::session;
use crate::commands::{Call, Command};
use crate::{Graph, Settings};
use ketgraph_base::error::Result;
use ketgraph_formats::read::shaped;
use ketgraph_graph::reading::Findings;
use ketgraph_messages::CommandRequest;
use ketgraph_settings as table;

/// A worker of the module serves one graph all its life.
#[derive(Default)]
pub struct Commands {
    opened: Option<Opened>,
}

struct Opened {
    /// The settings that made it what it is.
    shape: table::Settings,
    graph: Graph,
    findings: Findings,
}

impl Commands {
    /// Gives the command's JSON.
    pub fn run(&mut self, request: CommandRequest, port: &Port) -> Result<String> {
        let CommandRequest { verb, given, findings, statements } = request;
        let given = given
            .iter()
            .fold(Settings::new(), |settings, (name, value)| settings.set(name, value))
            .checked()?;
        let call = Call {
            command: Command::named(&verb, None)?,
            given,
            as_json: true,
            with_triples: false,
            with_figures: false,
        };
        let findings = findings.unwrap_or_default();
        let settings = call.settings(&findings)?;
        let shape = settings.only(&[table::ADJUSTMENTS, table::SHAPE_OPTIONS].concat());
        let opened = match self.opened.take().filter(|opened| opened.shape == shape) {
            Some(opened) => opened,
            None => Opened::new(shape, findings, port)?,
        };
        let opened = self.opened.insert(opened);
        let progress = |doing: &str, fraction| port.progress(doing, fraction);
        let response = call.respond(
            &settings,
            &statements,
            &mut opened.graph,
            &mut opened.findings.clone(),
            &progress,
        )?;
        Ok(String::from_utf8_lossy(&response.printed).into_owned())
    }
}

impl Opened {
    fn new(shape: table::Settings, mut findings: Findings, port: &Port) -> Result<Self> {
        let mut graph = session::graph(port)?;
        // The reader has shaped a user's files, but never sees a built-in graph.
        if findings.files.is_empty() {
            graph = shaped(graph, &(&shape).into(), &mut findings)?;
        }
        Ok(Self { graph: Graph::new(graph, &(&shape).into(), &findings)?, shape, findings })
    }
}
