//! One open graph: the requests that it answers, their dispatch, and the results that are kept between them.

#[cfg(any(feature = "workers", test))]
pub mod opaque;
#[cfg(any(feature = "workers", test))]
pub mod pool;
#[cfg(test)]
mod tests;

use crate::engines::EngineSettings;
use crate::error::{Error, Result};
use crate::evaluation::missing::{Checked, Listing};
use crate::evaluation::tasks::Executor;
use crate::evaluation::yardstick::{Field, Yardstick};
use crate::evaluation::{Evaluation, Evaluator, Method, Review, Sample, Variant};
use crate::exports::saved::Saved;
use crate::exports::{self, tables};
use crate::figure::Report;
use crate::formats::Project;
use crate::graph::{Graph, Side, Split, Triple, Verdict};
use crate::progress::Progress;
use crate::question::{Effort, Query, Question};
use crate::settings::{Adjustments, Config, Export, Settings, Study, TableFormat};
use crate::views::{self, Observer, costs};
use std::rc::Rc;

/// All that a yardstick depends on.
#[derive(Clone, Copy, PartialEq)]
struct YardstickInputs {
    field: Field,
    seed: u64,
    sample: Option<Sample>,
}

pub struct Lab {
    pub evaluator: Evaluator,
    /// The graph as it was read and edited, where the evaluator's has other facts.
    source: Option<Graph>,
    /// The source's predicates that have no direction.
    undirected: Vec<u32>,
    verdicts: Vec<Verdict>,
    /// Kept so that exporting its ranks or embeddings does not train again.
    last_evaluation: Option<(Config, Rc<Evaluation>)>,
    /// Kept while only the assumptions change.
    last_counts: Option<(Config, Rc<costs::Counts>)>,
    /// The last of each field.
    yardsticks: Vec<(YardstickInputs, Yardstick)>,
}

impl Lab {
    pub fn new(graph: Graph, executor: Box<dyn Executor>) -> Self {
        Self {
            evaluator: Evaluator::new(graph, executor),
            source: None,
            undirected: Vec::new(),
            verdicts: Vec::new(),
            last_evaluation: None,
            last_counts: None,
            yardsticks: Vec::new(),
        }
    }

    pub fn adjusted(graph: Graph, adjustments: &Adjustments, executor: Box<dyn Executor>) -> Result<Self> {
        let undirected = adjustments.undirected(&graph)?;
        let edited = || graph.clone().with_edits_as_written(&adjustments.edits.0, &undirected);
        let source = adjustments.reshape().then(edited).transpose()?;
        Ok(Self { source, undirected, ..Self::new(adjustments.apply(graph)?, executor) })
    }

    pub fn review(&mut self, verdicts: &[Verdict]) {
        if self.verdicts != verdicts {
            self.evaluator.review = Review::of(self.graph(), verdicts);
            self.verdicts = verdicts.to_vec();
            self.last_counts = None;
        }
    }

    /// What files are saved from.
    pub fn source(&self) -> &Graph {
        self.source.as_ref().unwrap_or(self.graph())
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

    pub fn missing(&self, config: &Config, progress: Progress) -> Result<Listing> {
        self.evaluator.list_missing(&views::missing::request(&self.evaluator, config, progress)?, progress, &drop)
    }

    pub fn check(&self, config: &Config, statements: &[Triple], progress: Progress) -> Result<Checked> {
        self.evaluator.check(&views::missing::request(&self.evaluator, config, progress)?, statements, progress)
    }

    pub fn mistakes(&self, config: &Config, progress: Progress) -> Result<Checked> {
        self.evaluator.mistakes(&views::missing::request(&self.evaluator, config, progress)?, progress)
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
        let evaluator = &self.evaluator;
        let progress = observer.progress;
        match study {
            Study::Experiment(experiment) => views::experiment(experiment, evaluator, config, observer),
            Study::Score => {
                self.evaluate(config, observer).map(|evaluation| views::scores::report(&self.evaluator, &evaluation))
            }
            Study::Missing => Ok(views::missing::report(&self.missing(config, progress)?)),
            Study::Theory => Ok(views::theory(self.graph(), &config.theory, config.engine.seed, progress)),
            Study::Accuracy => {
                views::accuracy(evaluator.datasets.get(Variant::AsLoaded, Side::Object), &config.engine, progress)
            }
            Study::Costs => self.costs(config, observer),
            Study::Frontier => self.frontier(Field::AllEngines, config, observer),
            Study::FirstLook => self.frontier(Field::FirstLook, config, observer),
            Study::Why => views::why(evaluator, config, progress),
            Study::Bench => views::bench::report(evaluator, config, progress),
            Study::Stage(stage) => views::stage(stage, evaluator, config, progress),
        }
    }

    fn frontier(&mut self, field: Field, config: &Config, observer: Observer) -> Result<Report> {
        self.by_yardstick(field, config, observer, &|yardstick| costs::frontier(yardstick, &config.assumptions))
    }

    fn by_yardstick(
        &mut self,
        field: Field,
        config: &Config,
        observer: Observer,
        present: &dyn Fn(&Yardstick) -> Report,
    ) -> Result<Report> {
        let inputs = YardstickInputs { field, seed: config.engine.seed, sample: config.scoring.facts };
        if let Some((_, yardstick)) = self.yardsticks.iter().find(|kept| kept.0 == inputs) {
            return Ok(present(yardstick));
        }
        let open = EngineSettings { seed: inputs.seed, ..(&Settings::default()).into() };
        // A first look speaks only of the circuits in its chart. A verdict on all waits until each has had its turn.
        let show = |so_far: &Yardstick| {
            let report = present(so_far);
            (observer.show)(if field == Field::FirstLook {
                report
            } else {
                Report { verdict: None, statistics: Vec::new(), ..report }
            });
        };
        let yardstick =
            self.evaluator.yardstick(field, &open, inputs.sample.and_then(Sample::count), observer.progress, &show)?;
        let report = present(&yardstick);
        self.yardsticks.retain(|kept| kept.0.field != field);
        self.yardsticks.push((inputs, yardstick));
        Ok(report)
    }

    fn costs(&mut self, config: &Config, observer: Observer) -> Result<Report> {
        // A whole report stays on the page until the next is whole.
        let is_first = self.yardsticks.iter().all(|kept| kept.0.field != Field::AllEngines);
        let show_table = |table| _ = is_first.then(|| (observer.show)(Report::of([table])));
        let still_holds = |last: &(Config, _)| Config { assumptions: config.assumptions, ..last.0.clone() } == *config;
        let counts = match self.last_counts.take().filter(still_holds) {
            Some((_, counts)) => counts,
            None => Rc::new(costs::count(&self.evaluator, config, observer.progress, &show_table)?),
        };
        self.last_counts = Some((config.clone(), counts.clone()));
        let mut first = costs::report(&counts, None, &config.assumptions);
        if let Err(problem) = self.evaluator.held_out(Split::Valid).and(self.evaluator.held_out(Split::Test)) {
            first.notes.push(format!("Quality cannot be set against cost. {problem}"));
            return Ok(first);
        }
        if is_first {
            (observer.show)(first);
        }
        self.by_yardstick(Field::AllEngines, config, observer, &|yardstick| {
            costs::report(&counts, Some(yardstick), &config.assumptions)
        })
    }

    #[cfg(any(feature = "workers", test))]
    pub fn circuits_that_fit(&self, config: &Config) -> Result<Vec<(String, Settings)>> {
        Ok(exports::offers(&self.evaluator, Question::named(self.graph(), &config.question)?, config))
    }

    /// A project file keeps the settings as they were written, so this takes them as text.
    pub fn export(
        &mut self,
        what: Export,
        format: TableFormat,
        settings: &Settings,
        progress: Progress,
    ) -> Result<String> {
        let config = &Config::from(settings);
        let observer = Observer::of_progress(progress);
        let for_guessing = || Config::from(&settings.clone().for_guessing());
        let untrained = || {
            Error::Unavailable(
                "Only a trained model has embeddings. Choose one as the method, such as tensor-svd.".into(),
            )
        };
        Ok(match what {
            Export::Answers => tables::answers(&self.query(config, progress)?, config.run.plausible, format),
            Export::NewFacts => tables::new_facts(&self.evaluator, config, format, progress)?,
            Export::Missing => tables::missing(&self.missing(&for_guessing(), progress)?, format),
            Export::Mistakes => tables::mistakes(&self.mistakes(&for_guessing(), progress)?, format),
            Export::Accepted | Export::Completed => Saved {
                graph: self.source(),
                undirected: &self.undirected,
                verdicts: &self.verdicts,
                with_graph: what == Export::Completed,
            }
            .text(format),
            Export::Spectrum => tables::spectrum(
                &self.evaluator.datasets.get(Variant::AsLoaded, Side::Object).encoding(progress),
                format,
            ),
            Export::Splits => tables::splits(self.graph(), format),
            Export::Project => serde_json::to_string(&Project::new(self.source(), settings, &self.verdicts))
                .map_err(|error| Error::Unavailable(error.to_string()))?,
            Export::Circuit => exports::qasm(&self.query(config, progress)?, config)?,
            Export::Bench => {
                let setup = views::bench::Setup::new(&self.evaluator, config, progress)?;
                exports::bench_qasm(&setup.bench()?, setup.query.as_ref())?
            }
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
