//! The files that can be saved of an open graph.

use super::{Analysis, History};
use crate::exports::saved::Saved;
use crate::exports::{self, arrays, tables};
use crate::question::Question;
use crate::views::{self, Observer};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_evaluation::Variant;
use ketgraph_formats::Project;
use ketgraph_graph::{Side, changes};
use ketgraph_settings::{Config, Export, Method, Settings, TableFormat};

impl Analysis {
    pub fn circuits_that_fit(&self, config: &Config) -> Result<Vec<(String, Settings)>> {
        Ok(exports::offers(&self.evaluator, Question::named(self.graph(), config)?, config))
    }

    /// Any export, as the bytes of its file.
    pub fn file(
        &mut self,
        what: Export,
        format: TableFormat,
        config: &Config,
        progress: Progress,
    ) -> Result<Vec<u8>> {
        match what {
            Export::State => arrays::state(&self.evaluator, config, progress),
            Export::Svd => {
                let dataset = self.evaluator.datasets.get(Variant::AsLoaded, Side::Object);
                arrays::svd(&dataset.graph, &dataset.encoding(progress))
            }
            _ => self.export(what, format, config, progress).map(String::into_bytes),
        }
    }

    /// An export that is text.
    pub fn export(
        &mut self,
        what: Export,
        format: TableFormat,
        config: &Config,
        progress: Progress,
    ) -> Result<String> {
        let observer = Observer::of_progress(progress);
        let untrained = || {
            Error::Unavailable(
                "Only a trained model has embeddings. Choose one as the method, such as tensor-svd.".into(),
            )
        };
        Ok(match what {
            Export::State | Export::Svd => {
                return Err(Error::Unavailable("Arrays are no text.".into()));
            }
            Export::Answers => {
                tables::answers(&self.query(config, progress)?, config.plausible(), format)
            }
            Export::NewFacts => tables::new_facts(&self.evaluator, config, format, progress)?,
            Export::Missing => {
                tables::missing(&self.missing(&config.for_guessing(), progress)?, format)
            }
            Export::Mistakes => {
                tables::mistakes(&self.mistakes(&config.for_guessing(), progress)?, format)
            }
            Export::Accepted | Export::Completed => Saved {
                graph: self.source(),
                undirected: &self.undirected,
                verdicts: &changes::as_verdicts(&self.history.verdicts, &self.history.steps),
                with_graph: what == Export::Completed,
            }
            .text(format),
            Export::Spectrum => tables::spectrum(
                &self.evaluator.datasets.get(Variant::AsLoaded, Side::Object).encoding(progress),
                format,
            ),
            Export::Splits => tables::splits(self.graph(), format),
            Export::Project => serde_json::to_string(&self.project(config.written()))
                .map_err(|error| Error::Unavailable(error.to_string()))?,
            Export::Log => {
                let History { verdicts, steps, touched, .. } = &self.history;
                exports::log(verdicts, steps, touched, format)
            }
            Export::Circuit => exports::qasm(&self.query(config, progress)?, config)?,
            Export::Bench => {
                let setup = views::bench::Setup::new(&self.evaluator, config, progress)?;
                exports::bench_qasm(&setup.bench()?, setup.query.as_ref())?
            }
            Export::Ranks => tables::ranks(&*self.evaluate(config, observer)?, format),
            Export::Embeddings if !matches!(config.method(), Method::Model(_)) => {
                return Err(untrained());
            }
            Export::Embeddings => {
                let evaluation = self.evaluate(config, observer)?;
                tables::embeddings(
                    &evaluation.graph,
                    &evaluation.trained.as_ref().ok_or_else(untrained)?.0.factors(),
                    format,
                )
            }
        })
    }

    /// The graph is saved with its edits made, unless they come after changes: those need the facts
    /// of its file.
    fn project(&self, settings: &Settings) -> Project {
        let History { original, verdicts, steps, .. } = &self.history;
        let kept = settings
            .pairs()
            .filter(|pair| original.is_some() || pair.0 != ketgraph_settings::EDITS.key);
        let settings = kept.map(|(key, value)| (key.into(), value.into())).collect();
        Project::new(original.as_ref().unwrap_or(self.source()), settings, verdicts, steps)
    }
}
