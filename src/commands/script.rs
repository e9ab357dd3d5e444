//! One graph on which a script runs many commands.

use super::{Call, Command};
use crate::library::{files, graph_of};
use crate::{Graph, Settings};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_formats::read::{Given, read_statements, shaped};
use ketgraph_formats::{builtin_graph, in_link};
use ketgraph_graph::reading::{Findings, Statements};
use ketgraph_messages::figure::Figure;
use ketgraph_settings as table;
use std::io::Cursor;
use std::path::PathBuf;

pub enum Origin {
    BuiltIn(String),
    Path(PathBuf),
    /// A file that is only in memory.
    Text {
        name: String,
        text: String,
    },
    Facts(Vec<[String; 3]>),
}

pub struct Request {
    pub verb: String,
    /// Of an export.
    pub what: Option<String>,
    pub settings: Settings,
    /// For `check`.
    pub statements: Option<Origin>,
}

pub struct Reply {
    /// What the command prints with `--json`.
    pub printed: Vec<u8>,
    pub figures: Vec<Figure>,
    /// Without those of reading the graph.
    pub warnings: Vec<String>,
    /// All that were in effect, but for those of reading.
    pub settings: table::Settings,
}

pub struct Script {
    as_read: ketgraph_graph::Graph,
    findings: Findings,
    /// Those that it was opened with.
    settings: table::Settings,
    /// With the adjustments that it was made under. It keeps its spectrum and its fits.
    adjusted: Option<(table::Settings, Graph)>,
}

fn for_reading() -> Vec<&'static table::Setting> {
    [table::READ_OPTIONS, table::SHAPE_OPTIONS].concat()
}

fn statements(origin: Origin, settings: &table::Settings) -> Result<Vec<Statements>> {
    let source = match origin {
        Origin::Facts(facts) => {
            let graph = graph_of(facts)?;
            let labels = graph.train().iter().map(|&fact| graph.labels_of(fact).map(String::from));
            return Ok(vec![Statements { labels: labels.collect(), warnings: Vec::new() }]);
        }
        Origin::BuiltIn(name) => files::open(name.as_ref())?,
        Origin::Path(path) => files::open(&path)?,
        Origin::Text { name, text } => files::source(name, text.len() as u64, Cursor::new(text)),
    };
    read_statements(source, &settings.into())
}

impl Script {
    /// `findings` has the hints, even if the graph cannot be read.
    pub fn open(
        origin: Origin,
        settings: &Settings,
        findings: &mut Findings,
        progress: Progress,
    ) -> Result<Self> {
        let settings = settings.checked()?;
        let graph = match origin {
            Origin::BuiltIn(name) => builtin_graph(&name)?,
            Origin::Path(path) => files::read(&path, &settings, findings, progress)?,
            Origin::Text { name, text } => {
                let source = files::source(name, text.len() as u64, Cursor::new(text));
                files::read_sources(vec![source], Given::Files, &settings, findings, progress)?
            }
            Origin::Facts(facts) => graph_of(facts)?,
        };
        let as_read = shaped(graph, &(&settings).into(), findings)?;
        Ok(Self { as_read, findings: findings.clone(), settings, adjusted: None })
    }

    pub fn graph_as_read(&self) -> &ketgraph_graph::Graph {
        &self.as_read
    }

    /// Whether it is that built-in graph, as the page has it.
    pub fn is_built_in(&self, name: &str) -> bool {
        builtin_graph(name).is_ok_and(|graph| graph.digest() == self.as_read.digest())
    }

    /// None if it is too large to travel in a link.
    pub fn in_link(&self) -> Option<String> {
        in_link::write(&self.as_read)
    }

    pub fn run(&mut self, request: Request, progress: Progress) -> Result<Reply> {
        let own = request.settings.checked()?;
        if let Some(late) = for_reading().into_iter().find(|setting| own.chosen(setting).is_some())
        {
            return Err(Error::Unavailable(format!(
                "{} says how a graph is read, so give it when you open the graph.",
                late.key
            )));
        }
        let mut all = self.settings.clone();
        all.overlay(&own);
        let command = Command::named(&request.verb, request.what.as_deref())?;
        let call =
            Call { command, given: all, as_json: true, with_triples: false, with_figures: true };
        let mut settings = call.settings(&self.findings)?;
        let statements =
            request.statements.map(|origin| statements(origin, &settings)).transpose()?;

        let adjustments = settings.only(table::ADJUSTMENTS);
        let adjusted = match self.adjusted.take_if(|adjusted| adjusted.0 == adjustments) {
            Some(adjusted) => adjusted,
            None => (
                adjustments,
                Graph::new(self.as_read.clone(), &(&settings).into(), &self.findings)?,
            ),
        };
        let graph = &mut self.adjusted.insert(adjusted).1;
        let mut findings = self.findings.clone();
        // A setting of the whole graph need not bear on each call.
        let call = Call { given: own, ..call };
        let response = call.respond(
            &settings,
            &statements.unwrap_or_default(),
            graph,
            &mut findings,
            progress,
        )?;
        settings.clear_all(&for_reading());
        let warnings = findings.warnings.split_off(self.findings.warnings.len());
        Ok(Reply { printed: response.printed, figures: response.figures, warnings, settings })
    }
}
