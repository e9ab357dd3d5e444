//! The page's workers. Each kind of work has its own, so that none holds up another. All start when
//! first needed.

mod background;
mod client;
mod pool;
mod service;

pub use client::{Client, Failure, Reply};
pub use service::Service;

use super::browser::is_one_file;
use super::graph_store::GraphStore;
use background::Background;
use ketgraph_graph::Verdict;
use ketgraph_graph::changes::Step;
use ketgraph_messages::story::Story;
use ketgraph_messages::{
    AnalysisRequest, AnalysisResponse, AnswerRequest, AnswerResponse, Envelope, GraphName,
};
use ketgraph_settings::{EngineChoice, Origin, Settings};
use leptos::prelude::*;
use pool::Pool;
use serde::Serialize;
use serde::de::DeserializeOwned;
use web_sys::Blob;

pub type AnalysisService = Service<AnalysisRequest, AnalysisResponse>;

#[derive(Clone, Copy)]
pub struct Workers {
    pub answers: Service<AnswerRequest, AnswerResponse>,
    /// For the pictures of stages, lessons and costs.
    pub pictures: AnalysisService,
    /// For scores, experiments and exports, which may take minutes.
    pub scoring: AnalysisService,
    /// For missing facts, and for what other workers postpone.
    pub search: AnalysisService,
    /// For what nobody asked for or waits for. It shows no progress.
    pub asides: AnalysisService,
    /// For lessons and the stages' texts.
    pub typesetter: Client<AnalysisResponse>,
    pub storyteller: Client<Story>,
    pub background: Background,
    /// They go with every request.
    pub verdicts: Memo<Vec<Verdict>>,
    pub steps: Memo<Vec<Step>>,
    pool: Pool,
    open_graph: Memo<GraphName>,
    graphs: GraphStore,
}

impl Workers {
    pub fn new(
        open_graph: Memo<GraphName>,
        graphs: GraphStore,
        verdicts: Memo<Vec<Verdict>>,
        steps: Memo<Vec<Step>>,
    ) -> Self {
        let pool = Pool::new();
        let search = Service::new("analysis", pool);
        Self {
            answers: Service::new(if is_one_file() { "answers" } else { "first_answers" }, pool),
            pictures: Service::new("analysis", pool),
            scoring: Service::new("analysis", pool),
            asides: Service::new("analysis", pool),
            typesetter: Client::new("analysis"),
            storyteller: Client::new("story"),
            background: Background::new(search),
            search,
            verdicts,
            steps,
            pool,
            open_graph,
            graphs,
        }
    }

    /// To be called before the answer worker is asked: the first one holds only the paper's
    /// engines, and has no pool for runs.
    pub fn provide_for(self, settings: &Settings) {
        let choice = settings.engine();
        let is_papers =
            matches!(choice, EngineChoice::Named(engine) if engine.about().origin == Origin::Paper);
        if !is_papers || settings.runs().is_some() {
            self.answers.switch_to("answers");
        }
    }

    /// Those that the user may be waiting for.
    pub fn analysis_services(self) -> [AnalysisService; 3] {
        [self.pictures, self.scoring, self.search]
    }

    pub fn are_busy(self) -> bool {
        self.answers.is_busy()
            || self.analysis_services().iter().any(|service| service.is_busy())
            || self.typesetter.is_busy()
            || self.storyteller.is_busy()
    }

    /// Of all but the answer worker, in bytes.
    pub fn analysis_memory(self) -> f64 {
        self.analysis_services().iter().map(|service| service.memory()).sum::<f64>()
            + self.asides.memory()
            + self.pool.memory()
    }

    /// Ends every worker that has a graph open.
    pub fn close_graph(self) {
        self.answers.reset();
        for service in &self.analysis_services() {
            service.reset();
        }
        self.asides.reset();
        self.pool.reset();
        self.background.reset();
    }

    /// Sends a request about the open graph. It supersedes earlier ones of its kind. `receive` gets
    /// each result so far, and then the last.
    pub fn request<Q: Serialize + Clone + 'static, R: DeserializeOwned + 'static>(
        self,
        service: Service<Q, R>,
        kind: &'static str,
        request: Q,
        receive: impl Fn(Result<(R, Option<Blob>), Failure>) + 'static,
    ) {
        let name = self.open_graph.get_untracked();
        let graph = untrack(|| self.graphs.packed(&name.data));
        let finished = self.background.finished.get_untracked();
        let envelope = Envelope {
            finished,
            verdicts: self.verdicts.get_untracked(),
            steps: self.steps.get_untracked(),
            ..Envelope::about(name.clone(), request)
        };
        service.send(kind, envelope, graph.clone(), move |reply| match reply {
            _ if *self.open_graph.read_untracked() != name => {}
            Reply::Result(response, file) => receive(Ok((response, file))),
            Reply::Failed(failure) => receive(Err(failure)),
            Reply::Postponed(work) => self.background.want(kind, work, &name, graph.clone()),
            Reply::NeedsPool(_) => {}
        });
    }

    /// Drops the requests of one kind, whose results nobody waits for any more.
    pub fn abandon(self, service: AnalysisService, kind: &'static str) {
        service.abandon(kind);
        self.background.forget(kind);
    }
}

/// What the workers that this page was built with were built from. One from another build is not
/// spoken to.
const BUILD: &str = env!("KETGRAPH_BUILD");
