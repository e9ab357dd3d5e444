//! Opening and building a graph.

use super::error::{Error, public};
use super::files;
use super::settings::Settings;
use ketgraph_base::error::{Error as Cause, Result as Inner};
use ketgraph_base::progress::SILENT;
use ketgraph_evaluation::Means;
use ketgraph_formats::builtin_graph;
use ketgraph_formats::read::shaped;
use ketgraph_graph::reading::Findings;
use ketgraph_graph::{GraphBuilder, Split, changes};
use ketgraph_settings::{self as table, Adjustments, Config};
use ketgraph_studies::analysis::Analysis;
use std::path::Path;
use unicode_normalization::UnicodeNormalization;

/// A knowledge graph, ready for questions. It keeps its spectrum and its fitted weights from one
/// call to the next.
pub struct Graph {
    pub(crate) analysis: Analysis,
    /// Those that it was opened with, which the settings of each call are laid over.
    settings: table::Settings,
    warnings: Vec<String>,
}

/// What is given, over what the files saved.
pub fn settings_in_effect(given: &table::Settings, findings: &Findings) -> Inner<table::Settings> {
    let mut settings = table::Settings::saved_in(findings).unwrap_or_default();
    if let Some(predicates) = &findings.symmetric {
        settings.set(&table::SYMMETRIC, predicates)?;
    }
    settings.overlay(given);
    Ok(settings)
}

pub fn graph_of<L: AsRef<str>>(
    facts: impl IntoIterator<Item = [L; 3]>,
) -> Inner<ketgraph_graph::Graph> {
    let mut builder = GraphBuilder::default();
    for (number, fact) in (1..).zip(facts) {
        let labels: [String; 3] = fact.map(|label| label.as_ref().trim().nfc().collect());
        if labels.iter().any(String::is_empty) {
            return Err(Cause::Unavailable(format!("Fact {number} has an empty label.")));
        }
        builder.add(Split::Train, labels.each_ref().map(String::as_str));
    }
    Ok(builder.finish()?.0)
}

impl Graph {
    /// One of `world`, `kinship`, `umls`, `nations`, `cafe`, `tiny`, `messy` and `blocks`.
    pub fn built_in(name: &str) -> Result<Self, Error> {
        Self::opened(&Settings::new(), |_, _| builtin_graph(name))
    }

    /// Reads a file, an archive or a folder, in any format that the command reads.
    ///
    /// The settings say how to read it, such as `.holdout(0.2)`. They also hold for every later
    /// call that does not set its own.
    pub fn open(path: impl AsRef<Path>, settings: &Settings) -> Result<Self, Error> {
        Self::opened(settings, |given, findings| {
            files::read(path.as_ref(), given, findings, SILENT)
        })
    }

    /// From facts that are each a subject, a predicate and an object. The settings are as for
    /// [`Self::open`].
    pub fn from_facts<L: AsRef<str>>(
        facts: impl IntoIterator<Item = [L; 3]>,
        settings: &Settings,
    ) -> Result<Self, Error> {
        Self::opened(settings, |_, _| graph_of(facts))
    }

    fn opened(
        settings: &Settings,
        read: impl FnOnce(&table::Settings, &mut Findings) -> Inner<ketgraph_graph::Graph>,
    ) -> Result<Self, Error> {
        let open = || {
            let given = settings.checked()?;
            let mut findings = Findings::default();
            let graph = shaped(read(&given, &mut findings)?, &(&given).into(), &mut findings)?;
            let settings = settings_in_effect(&given, &findings)?;
            let graph = Self::new(graph, &(&settings).into(), &findings)?;
            Ok(Self { settings, warnings: findings.warnings, ..graph })
        };
        open().map_err(public)
    }

    pub(crate) fn new(
        graph: ketgraph_graph::Graph,
        adjustments: &Adjustments,
        findings: &Findings,
    ) -> Inner<Self> {
        let changes = changes::altering(&findings.saved_steps);
        let mut analysis = Analysis::changed(graph, &changes, adjustments, Means::default())?;
        analysis.review(&findings.saved_verdicts, &findings.saved_steps);
        analysis.evaluator.wait();
        Ok(Self { analysis, settings: table::Settings::default(), warnings: Vec::new() })
    }

    pub(super) fn in_effect(&self, settings: &Settings) -> Result<table::Settings, Error> {
        let mut all = self.settings.clone();
        all.overlay(&settings.checked().map_err(public)?);
        Ok(all)
    }

    pub(super) fn config(&self, settings: &Settings) -> Result<Config, Error> {
        Ok(Config::from(&self.in_effect(settings)?))
    }

    /// The entities' labels, in the order of their numbers.
    pub fn entities(&self) -> Vec<&str> {
        let labels = &self.analysis.graph().entities;
        labels.ids().map(|id| labels.whole(id)).collect()
    }

    /// The predicates' labels, in the order of their numbers.
    pub fn predicates(&self) -> Vec<&str> {
        let labels = &self.analysis.graph().predicates;
        labels.ids().map(|id| labels.whole(id)).collect()
    }

    /// What was doubtful in reading it, such as rows that were skipped.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
