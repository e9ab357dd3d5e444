//! The commands, from their settings to what they print. The `ketgraph` command and the npm module both run these.

mod bearing;
mod command;
mod eval;
mod implied;
mod inspect;
mod lists;
mod output;
mod query;

pub use command::Command;
#[cfg(feature = "cli")]
pub use {command::Verb, implied::NARROWING};

use crate::error::Result;
use crate::formats::{Findings, Statements};
use crate::graph::Graph;
use crate::lab::Lab;
use crate::progress::Progress;
use crate::question::Claims;
use crate::settings::{self, Config, Settings, TableFormat};
use crate::views::{self, Observer};

/// One use of a command.
pub struct Call {
    pub command: Command,
    /// By flags, or by a script.
    pub given: Settings,
    pub as_json: bool,
    /// For `inspect`.
    pub with_triples: bool,
}

impl Call {
    /// What is given, over what the files saved, and with what that implies.
    pub fn settings(&self, findings: &mut Findings) -> Result<Settings> {
        let mut settings = findings.saved_settings.take().unwrap_or_default();
        findings.symmetric.iter().try_for_each(|predicates| settings.set(&settings::SYMMETRIC, predicates))?;
        settings.overlay(&self.given);
        implied::settings(self.command, settings, &self.given)
    }

    /// One for each given setting that has no bearing on the command.
    pub fn warnings(&self, settings: &Settings, graph: &Graph, findings: &Findings) -> Vec<String> {
        bearing::warnings(self.command, &self.given, settings, graph, findings)
    }

    /// `statements` are those that `check` is to check. Notes are added to the findings.
    pub fn respond(
        &self,
        settings: &Settings,
        statements: &[Statements],
        lab: &mut Lab,
        findings: &mut Findings,
        progress: Progress,
    ) -> Result<String> {
        let json = self.as_json;
        let config = Config::from(settings);
        let observer = Observer::of_progress(progress);
        match self.command {
            Command::Inspect => Ok(inspect::print(lab.graph(), findings, self.with_triples, json)),
            Command::Query => {
                let selection = query::Selection::of(lab.graph(), settings)?;
                let query = lab.query(&config, progress)?;
                // Blocks that a project file kept from the bench are not meant for every question.
                let query = match self.given.chosen(&settings::BLOCKS).is_some() {
                    true => query.with_blocks(&config, progress)?,
                    false => query.with_errors(config.hardware.errors())?,
                };
                findings.warnings.extend(query.notes_in_words());
                Ok(query::print(&query, &selection, &mut findings.warnings, json))
            }
            Command::Missing => {
                let listing = lab.missing(&config, progress)?;
                findings.warnings.extend(views::missing::notes(&listing));
                Ok(lists::missing(&listing, &findings.warnings, json))
            }
            Command::Check => {
                let claims = Claims::of(lab.graph(), statements);
                findings.warnings.extend(claims.notes());
                Ok(lists::statements(&lab.check(&config, &claims.facts, progress)?, &claims, &findings.warnings, json))
            }
            Command::Mistakes => Ok(lists::mistakes(&lab.mistakes(&config, progress)?, &findings.warnings, json)),
            Command::Eval => {
                let evaluation = lab.evaluate(&config, observer)?;
                findings.warnings.extend(evaluation.all_notes());
                Ok(eval::print(&evaluation, &findings.warnings, json))
            }
            Command::Study(study) => {
                let report = lab.study(study, &config, observer)?;
                findings.warnings.extend(report.notes.iter().cloned());
                Ok(output::report(&report, json))
            }
            Command::Export(what) => {
                lab.export(what, if json { TableFormat::Json } else { TableFormat::Csv }, settings, progress)
            }
        }
    }
}
