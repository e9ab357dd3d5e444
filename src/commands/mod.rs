//! The commands, from their settings to what they print. The `ketgraph` command, the npm module
//! and the Python package all run these.

mod command;
mod eval;
mod implied;
mod inspect;
mod lists;
mod output;
mod query;
pub mod script;
mod tidying;
mod unread;

pub use command::Command;
#[cfg(feature = "cli")]
pub use {command::Verb, implied::NARROWING};

use crate::Graph;
use crate::library::settings_in_effect;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_graph::reading::{Findings, Statements};
use ketgraph_messages::figure::Figure;
use ketgraph_settings::{self as settings, Config, Export, Settings, TableFormat};
use ketgraph_studies::question::Claims;
use ketgraph_studies::views::{Observer, answer, scores};

/// One use of a command.
pub struct Call {
    pub command: Command,
    /// By flags, or by a script.
    pub given: Settings,
    pub as_json: bool,
    /// For `inspect`.
    pub with_triples: bool,
    pub with_figures: bool,
}

pub struct Response {
    pub printed: Vec<u8>,
    /// The page's charts of the same result, if they were asked for.
    pub figures: Vec<Figure>,
}

impl Call {
    /// What is given, over what the files saved, and with what that implies.
    pub fn settings(&self, findings: &Findings) -> Result<Settings> {
        implied::settings(self.command, settings_in_effect(&self.given, findings)?, &self.given)
    }

    /// `statements` are those that `check` is to check. Notes are added to the findings.
    pub fn respond(
        &self,
        settings: &Settings,
        statements: &[Statements],
        graph: &mut Graph,
        findings: &mut Findings,
        progress: Progress,
    ) -> Result<Response> {
        let json = self.as_json;
        let config = &Config::from(settings);
        // Only once the work is done is it known which flags it never read.
        let mut warn = |notes: Vec<String>| {
            let unread = unread::warnings(self.command, &self.given, config, findings);
            findings.warnings.extend(unread.into_iter().chain(notes));
        };
        let mut figures = Vec::new();
        let printed = match self.command {
            Command::Inspect => {
                warn(Vec::new());
                inspect::print(graph.analysis.graph(), findings, self.with_triples, json)
            }
            Command::Query => {
                let selection = query::Selection::of(graph.analysis.graph(), config)?;
                let run =
                    graph.run(config, self.given.chosen(&settings::BLOCKS).is_some(), progress)?;
                warn(run.warnings());
                if self.with_figures {
                    figures = answer::figures(&run.0);
                }
                query::print(&run.0, &selection, &mut findings.warnings, json)
            }
            Command::Missing => {
                let missing = graph.search(config, progress)?;
                warn(missing.warnings());
                lists::missing(&missing.0, &findings.warnings, json)
            }
            Command::Check => {
                let claims = Claims::of(graph.analysis.graph(), statements);
                let checked = graph.analysis.check(config, &claims.facts, progress)?;
                warn(claims.notes());
                lists::statements(&checked, &claims, &findings.warnings, json)
            }
            Command::Mistakes => {
                let mistakes = graph.analysis.mistakes(config, progress)?;
                warn(Vec::new());
                lists::mistakes(&mistakes, &findings.warnings, json)
            }
            Command::Duplicates => {
                let most = config.top().unwrap_or(usize::MAX);
                warn(Vec::new());
                tidying::duplicates(&graph.analysis, most, &findings.warnings, json)
            }
            Command::Rules => {
                let listing = graph.analysis.guesses_for_rules(config, progress)?;
                warn(Vec::new());
                tidying::rules(&listing, &findings.warnings, json)
            }
            Command::Eval => {
                let score = graph.evaluate(config, progress)?;
                warn(score.warnings());
                if self.with_figures {
                    figures = vec![scores::table(&score.0), scores::by_predicate(&score.0)];
                }
                eval::print(&score.0, &findings.warnings, json)
            }
            Command::Study(study) => {
                let report =
                    graph.analysis.study(study, config, Observer::of_progress(progress))?;
                warn(report.notes.clone());
                output::report(&report, json)
            }
            Command::Export(what) => {
                let format = if json { TableFormat::Json } else { TableFormat::Csv };
                let file = graph.analysis.file(what, format, config, progress)?;
                if self.with_figures && what == Export::Svd {
                    figures.push(answer::spectrum(&graph.analysis.evaluator, config, progress));
                }
                warn(Vec::new());
                return Ok(Response { printed: file, figures });
            }
        };
        Ok(Response { printed: printed.into_bytes(), figures })
    }
}
