//! One open graph: the requests that it answers, their dispatch, and the results that are kept
//! between them.

mod files;
mod history;
pub mod opaque;
pub mod pool;
mod sheets;
#[cfg(test)]
mod tests;

use crate::question::{Effort, Query, Question};
use crate::views::{self, Observer, costs};
use history::History;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_duplicates::Duplicate;
use ketgraph_evaluation::missing::{Checked, Listing};
use ketgraph_evaluation::tradeoff::{Field, Tradeoff};
use ketgraph_evaluation::{Evaluation, Evaluator, Means, Variant};
use ketgraph_graph::{Graph, Side, Split, Triple};
use ketgraph_messages::figure::Report;
use ketgraph_settings::{
    self as settings, Adjustments, Config, EngineSetting, EngineSettings, Sample, Settings, Study,
};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// All that a tradeoff depends on.
#[derive(Clone, Copy, PartialEq)]
struct TradeoffInputs {
    field: Field,
    seed: u64,
    sample: Option<Sample>,
}

pub struct Analysis {
    pub evaluator: Evaluator,
    /// The graph as it was read and edited, where the evaluator's has other facts.
    source: Option<Graph>,
    /// The source's predicates that have no direction.
    undirected: Vec<u32>,
    history: History,
    /// Of the source.
    duplicates: OnceCell<Vec<Duplicate>>,
    /// Kept so that exporting its ranks or embeddings does not train again.
    last_evaluation: RefCell<Option<(Config, Rc<Evaluation>)>>,
    /// Kept while only the assumptions change.
    last_counts: Option<(Config, Rc<costs::Counts>)>,
    /// The last of each field.
    tradeoffs: Vec<(TradeoffInputs, Tradeoff)>,
}

impl Analysis {
    pub fn new(graph: Graph, means: Means) -> Self {
        Self {
            evaluator: Evaluator::new(graph, means),
            source: None,
            undirected: Vec::new(),
            history: History::default(),
            duplicates: OnceCell::new(),
            last_evaluation: RefCell::default(),
            last_counts: None,
            tradeoffs: Vec::new(),
        }
    }

    pub fn adjusted(graph: Graph, adjustments: &Adjustments, means: Means) -> Result<Self> {
        let undirected = adjustments.undirected(&graph)?;
        let edited = || graph.clone().with_edits_as_written(&adjustments.edits.0, &undirected);
        let source = adjustments.reshape().then(edited).transpose()?;
        Ok(Self { source, undirected, ..Self::new(adjustments.apply(graph)?, means) })
    }

    /// What files are saved from.
    pub fn source(&self) -> &Graph {
        self.source.as_ref().unwrap_or(self.graph())
    }

    pub fn graph(&self) -> &Graph {
        self.evaluator.datasets.graph(Variant::AsLoaded)
    }

    /// Unlike the page, which falls back to a question of its own, this refuses a missing or
    /// unknown label.
    pub fn query(&self, config: &Config, progress: Progress) -> Result<Query> {
        Query::new(
            &self.evaluator,
            Question::named(self.graph(), config)?,
            config,
            Effort::EveryPredicate,
            progress,
        )
    }

    /// The same by the blocks that are chosen.
    pub fn query_by_blocks(&self, config: &Config, progress: Progress) -> Result<Query> {
        let question = Question::named(self.graph(), config)?;
        Query::new(&self.evaluator, question, config, Effort::Numbers, progress)?
            .with_blocks(config, progress)
    }

    pub fn missing(&self, config: &Config, progress: Progress) -> Result<Listing> {
        self.evaluator.list_missing(
            &views::missing::request(&self.evaluator, config, progress)?,
            progress,
            &drop,
        )
    }

    pub fn check(
        &self,
        config: &Config,
        statements: &[Triple],
        progress: Progress,
    ) -> Result<Checked> {
        let config = &config.without(settings::SCOPE).without(&[&settings::TOP]);
        self.evaluator.check(
            &views::missing::request(&self.evaluator, config, progress)?,
            statements,
            progress,
        )
    }

    pub fn mistakes(&self, config: &Config, progress: Progress) -> Result<Checked> {
        let config = &config.without(&[&settings::MISSING_SHARE, &settings::PREDICATE_SHARES]);
        let request = views::missing::request(&self.evaluator, config, progress)?;
        Ok(self.without_kept(self.evaluator.mistakes(&request, progress)?))
    }

    pub fn evaluate(&self, config: &Config, observer: Observer) -> Result<Rc<Evaluation>> {
        let scored =
            [settings::RUN, settings::ENGINE_SETTINGS, settings::SCORING, settings::TRAINING];
        let evaluation =
            match self.last_evaluation.take().filter(|last| last.0.agrees_with(config, &scored)) {
                Some((earlier, evaluation)) => {
                    config.note_readings_of(&earlier);
                    evaluation
                }
                None => Rc::new(views::scores::evaluate(&self.evaluator, config, observer)?),
            };
        self.last_evaluation.replace(Some((config.clone(), evaluation.clone())));
        Ok(evaluation)
    }

    pub fn study(&mut self, study: Study, config: &Config, observer: Observer) -> Result<Report> {
        let evaluator = &self.evaluator;
        let progress = observer.progress;
        match study {
            Study::Experiment(experiment) => {
                views::experiment(experiment, evaluator, config, observer)
            }
            Study::Score => self
                .evaluate(config, observer)
                .map(|evaluation| views::scores::report(&self.evaluator, &evaluation)),
            Study::Missing => Ok(views::missing::report(&self.missing(config, progress)?)),
            Study::Theory => {
                Ok(views::theory(self.graph(), &config.into(), config.seed(), progress))
            }
            Study::Accuracy => {
                let taken =
                    config.engine_settings(&[EngineSetting::Threshold, EngineSetting::Range]);
                let given = EngineSettings { seed: config.seed(), ..taken };
                views::accuracy(
                    evaluator.datasets.get(Variant::AsLoaded, Side::Object),
                    &given,
                    progress,
                )
            }
            Study::Costs => self.costs(config, observer),
            Study::Frontier => self.frontier(Field::AllEngines, config, observer),
            Study::FirstLook => self.frontier(Field::FirstLook, config, observer),
            Study::Headline => self.by_tradeoff(Field::FirstLook, config, observer, &|tradeoff| {
                costs::headline(tradeoff, config)
            }),
            Study::HitRate => views::scores::hit_rate(evaluator, config, progress),
            Study::Why => views::why(evaluator, config, progress),
            Study::Bench => views::bench::report(evaluator, config, progress),
            Study::Stage(stage) => views::stage(stage, evaluator, config, progress),
        }
    }

    fn frontier(&mut self, field: Field, config: &Config, observer: Observer) -> Result<Report> {
        self.by_tradeoff(field, config, observer, &|tradeoff| costs::frontier(tradeoff, config))
    }

    fn by_tradeoff(
        &mut self,
        field: Field,
        config: &Config,
        observer: Observer,
        present: &dyn Fn(&Tradeoff) -> Report,
    ) -> Result<Report> {
        let inputs = TradeoffInputs { field, seed: config.seed(), sample: config.facts() };
        if let Some((_, tradeoff)) = self.tradeoffs.iter().find(|kept| kept.0 == inputs) {
            return Ok(present(tradeoff));
        }
        let open = EngineSettings { seed: inputs.seed, ..(&Settings::default()).into() };
        // A first look speaks only of the circuits in its chart. A verdict on all waits until each
        // has had its turn.
        let show = |so_far: &Tradeoff| {
            let report = present(so_far);
            (observer.show)(if field == Field::FirstLook {
                report
            } else {
                Report { verdict: None, statistics: Vec::new(), ..report }
            });
        };
        let tradeoff = self.evaluator.tradeoff(
            field,
            &open,
            inputs.sample.and_then(Sample::count),
            observer.progress,
            &show,
        )?;
        let report = present(&tradeoff);
        self.tradeoffs.retain(|kept| kept.0.field != field);
        self.tradeoffs.push((inputs, tradeoff));
        Ok(report)
    }

    fn costs(&mut self, config: &Config, observer: Observer) -> Result<Report> {
        // A whole report stays on the page until the next is whole.
        let is_first = self.tradeoffs.iter().all(|kept| kept.0.field != Field::AllEngines);
        let show_table = |table| {
            if is_first {
                (observer.show)(Report::of([table]));
            }
        };
        let counted = [settings::QUESTION, settings::RUN, settings::ENGINE_SETTINGS];
        let still_holds = |last: &(Config, _)| last.0.agrees_with(config, &counted);
        let counts = match self.last_counts.take().filter(still_holds) {
            Some((_, counts)) => counts,
            None => Rc::new(costs::count(&self.evaluator, config, observer.progress, &show_table)?),
        };
        self.last_counts = Some((config.clone(), counts.clone()));
        let mut first = costs::report(&counts, None, config);
        if let Err(problem) =
            self.evaluator.held_out(Split::Valid).and(self.evaluator.held_out(Split::Test))
        {
            first.notes.push(format!("Quality cannot be set against cost. {problem}"));
            return Ok(first);
        }
        if is_first {
            (observer.show)(first);
        }
        self.by_tradeoff(Field::AllEngines, config, observer, &|tradeoff| {
            costs::report(&counts, Some(tradeoff), config)
        })
    }
}
