//! One open graph: the requests that it answers, their dispatch, and the results that are kept between them.

#[cfg(test)]
mod tests;

use crate::error::{Error, Result};
use crate::evaluation::tasks::Executor;
use crate::evaluation::{Evaluation, Evaluator, Method, Variant};
use crate::exports::{self, tables};
use crate::figure::Report;
use crate::formats::Project;
use crate::graph::{Graph, Side};
use crate::progress::Progress;
use crate::question::{Effort, Query, Question};
use crate::settings::{Config, Export, Settings, Study, TableFormat};
use crate::views::{self, Observer, costs};
use std::rc::Rc;

pub struct Lab {
    pub evaluator: Evaluator,
    /// Kept so that exporting its ranks or embeddings does not train again.
    last_evaluation: Option<(Config, Rc<Evaluation>)>,
    /// Kept while only the assumptions change.
    last_costs: Option<(Config, costs::Counts)>,
}

impl Lab {
    pub fn new(graph: Graph, executor: Box<dyn Executor>) -> Self {
        Self { evaluator: Evaluator::new(graph, executor), last_evaluation: None, last_costs: None }
    }

    pub fn graph(&self) -> &Graph {
        self.evaluator.datasets.graph(Variant::AsLoaded)
    }

    /// Unlike the page, which falls back to a question of its own, this refuses a missing or unknown label.
    pub fn query(&self, config: &Config, progress: Progress) -> Result<Query> {
        Query::new(
            &self.evaluator,
            Question::named(self.graph(), &config.question)?,
            config,
            Effort::EveryPredicate,
            progress,
        )
    }

    pub fn evaluate(&mut self, config: &Config, observer: Observer) -> Result<Rc<Evaluation>> {
        let scored = |config: &Config| (config.run, config.engine, config.scoring, config.training);
        let evaluation = match self.last_evaluation.take().filter(|last| scored(&last.0) == scored(config)) {
            Some((_, evaluation)) => evaluation,
            None => Rc::new(views::scores::evaluate(&self.evaluator, config, observer)?),
        };
        self.last_evaluation = Some((config.clone(), evaluation.clone()));
        Ok(evaluation)
    }

    pub fn study(&mut self, study: Study, config: &Config, observer: Observer) -> Result<Report> {
        let (evaluator, progress) = (&self.evaluator, observer.progress);
        match study {
            Study::Experiment(experiment) => views::experiment(experiment, evaluator, config, observer),
            Study::Score => {
                self.evaluate(config, observer).map(|evaluation| views::scores::report(&self.evaluator, &evaluation))
            }
            Study::Missing => views::missing::report(evaluator, config, progress),
            Study::Theory => Ok(views::theory(self.graph(), &config.theory, config.engine.seed, progress)),
            Study::Costs => self.costs(config, progress),
            Study::Why => views::why(evaluator, config, progress),
            Study::Stage(stage) => views::stage(stage, evaluator, config, progress),
        }
    }

    fn costs(&mut self, config: &Config, progress: Progress) -> Result<Report> {
        let still_holds = |(last, counts): &(Config, costs::Counts)| {
            !counts.has_first_guess && Config { assumptions: config.assumptions, ..last.clone() } == *config
        };
        let counts = match self.last_costs.take().filter(still_holds) {
            Some((_, counts)) => counts,
            None => costs::count(&self.evaluator, config, progress)?,
        };
        Ok(costs::report(&self.last_costs.insert((config.clone(), counts)).1, &config.assumptions))
    }

    /// A project file keeps the settings as they were written, so this takes them as text.
    pub fn export(
        &mut self,
        what: Export,
        format: TableFormat,
        settings: &Settings,
        progress: Progress,
    ) -> Result<String> {
        let (config, observer) = (&Config::from(settings), Observer::of_progress(progress));
        let untrained = || {
            Error::Unavailable(
                "Only a trained model has embeddings. Choose one as the method, such as tensor-svd.".into(),
            )
        };
        Ok(match what {
            Export::Answers => tables::answers(&self.query(config, progress)?, config.run.plausible, format),
            Export::NewFacts => tables::new_facts(&self.evaluator, config, format, progress)?,
            Export::Spectrum => tables::spectrum(
                &self.evaluator.datasets.get(Variant::AsLoaded, Side::Object).encoding(progress),
                format,
            ),
            Export::Splits => tables::splits(self.graph(), format),
            Export::Project => serde_json::to_string(&Project::new(self.graph(), settings))
                .map_err(|error| Error::Unavailable(error.to_string()))?,
            Export::Circuit => exports::qasm(&self.query(config, progress)?)?,
            Export::Ranks => tables::ranks(&*self.evaluate(config, observer)?, format),
            Export::Embeddings if !matches!(config.scoring.method, Method::Model(_)) => return Err(untrained()),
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
}
