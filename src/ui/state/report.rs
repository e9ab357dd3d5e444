//! A study's report, as a worker fills it in.

use super::open_graph::OpenGraph;
use super::staleness::lasting;
use crate::ui::workers::AnalysisService;
use ketgraph_messages::figure::{Figure, Report};
use ketgraph_messages::{AnalysisRequest, AnalysisResponse};
use ketgraph_page_logic::requests::Requests;
use ketgraph_settings::{Settings, Study};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct ReportState {
    graph: OpenGraph,
    /// A later study of the same kind supersedes this one.
    kind: &'static str,
    service: AnalysisService,
    /// Whether it runs by itself.
    pub is_live: bool,
    pub report: RwSignal<Report>,
    pub problem: RwSignal<Option<String>>,
    requests: RwSignal<Requests<Settings>>,
    /// Whether the report has been waiting for the next one, or for a run that failed.
    pub is_stale: Signal<bool>,
}

impl ReportState {
    pub(super) fn new(graph: OpenGraph, kind: &'static str, service: AnalysisService) -> Self {
        let requests = RwSignal::new(Requests::default());
        let problem = RwSignal::new(None);
        let is_waiting = lasting(move || requests.read().is_stale());
        let state = Self {
            graph,
            kind,
            service,
            is_live: true,
            report: RwSignal::default(),
            problem,
            requests,
            is_stale: Signal::derive(move || is_waiting.get() || problem.read().is_some()),
        };
        Effect::watch(move || graph.link.graph.track(), move |(), _, _| state.clear(), false);
        on_cleanup(move || state.stop());
        state
    }

    /// For a study that may take minutes, and so waits for [`Self::run`].
    pub fn on_request(graph: OpenGraph, kind: &'static str) -> Self {
        Self { is_live: false, ..Self::new(graph, kind, graph.workers.scoring) }
    }

    /// Runs again whenever the study or the settings change.
    pub fn live(
        graph: OpenGraph,
        kind: &'static str,
        wanted: impl Fn() -> Option<(Study, Settings)> + Send + Sync + 'static,
    ) -> Self {
        let state = Self::new(graph, kind, graph.workers.pictures);
        let wanted = Memo::new(move |_| wanted());
        Effect::new(move |previous: Option<Option<Study>>| {
            let (study, settings) = wanted.get()?;
            if previous.flatten() != Some(study) {
                state.clear();
            }
            if graph.is_ready() {
                state.run(study, settings);
            }
            Some(study)
        });
        state
    }

    pub(super) fn stop(self) {
        self.graph.workers.abandon(self.service, self.kind);
    }

    pub fn clear(self) {
        self.report.set(Report::default());
        self.requests.write().clear();
        self.problem.set(None);
    }

    pub fn run(self, study: Study, settings: Settings) {
        let ticket = self.requests.write().ask(settings.clone());
        self.problem.set(None);
        self.graph.workers.request(
            self.service,
            self.kind,
            AnalysisRequest::Study(study, settings),
            move |outcome| match outcome {
                _ if self.requests.try_with_untracked(|requests| requests.is_latest(&ticket))
                    != Some(true) => {}
                Ok((AnalysisResponse::Report(report), _)) => {
                    self.requests.write().receive(&ticket);
                    self.report.set(report);
                }
                other => self.problem.set(other.err().map(|failure| failure.message())),
            },
        );
    }

    /// Those that the report was made with.
    pub fn settings(self) -> Option<Settings> {
        self.requests.read().shown().cloned()
    }

    pub fn figure(self, id: &str) -> Option<Figure> {
        self.report.read().figures.iter().find(|figure| figure.id == id).cloned()
    }
}
