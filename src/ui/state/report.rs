//! A study's report, as a worker fills it in.

use super::open_graph::OpenGraph;
use crate::figure::{Figure, Report};
use crate::protocol::{AnalysisRequest, AnalysisResponse};
use crate::settings::{Settings, Study};
use crate::ui::workers::AnalysisService;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct ReportState {
    graph: OpenGraph,
    /// A later study of the same kind supersedes this one.
    kind: &'static str,
    /// Whether it runs by itself.
    pub is_live: bool,
    pub report: RwSignal<Report>,
    /// Those that the report was made with.
    pub settings: RwSignal<Option<Settings>>,
    pub problem: RwSignal<Option<String>>,
    /// Counts requests, so that the reply to a superseded one is dropped.
    asked: StoredValue<u32>,
}

impl ReportState {
    fn new(graph: OpenGraph, kind: &'static str, is_live: bool) -> Self {
        let state = Self {
            graph,
            kind,
            is_live,
            report: RwSignal::default(),
            settings: RwSignal::default(),
            problem: RwSignal::default(),
            asked: StoredValue::default(),
        };
        Effect::watch(move || graph.link.graph.track(), move |(), _, _| state.clear(), false);
        on_cleanup(move || graph.workers.abandon(state.service(), kind));
        state
    }

    /// For a study that may take minutes, and so waits for [`Self::run`].
    pub fn on_request(graph: OpenGraph, kind: &'static str) -> Self {
        Self::new(graph, kind, false)
    }

    /// Runs again whenever the study or the settings change.
    pub fn live(
        graph: OpenGraph,
        kind: &'static str,
        wanted: impl Fn() -> Option<(Study, Settings)> + Send + Sync + 'static,
    ) -> Self {
        let state = Self::new(graph, kind, true);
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

    fn service(self) -> AnalysisService {
        if self.is_live { self.graph.workers.pictures } else { self.graph.workers.scoring }
    }

    pub fn clear(self) {
        self.report.set(Report::default());
        self.settings.set(None);
        self.problem.set(None);
    }

    pub fn run(self, study: Study, settings: Settings) {
        let number = self.asked.get_value() + 1;
        self.asked.set_value(number);
        self.problem.set(None);
        self.graph.workers.request(
            self.service(),
            self.kind,
            AnalysisRequest::Study(study, settings.clone()),
            move |outcome| match outcome {
                _ if self.asked.try_get_value() != Some(number) => {}
                Ok((AnalysisResponse::Report(report), _)) => {
                    self.settings.set(Some(settings.clone()));
                    self.report.set(report);
                }
                other => self.problem.set(other.err().map(|failure| failure.message())),
            },
        );
    }

    pub fn figure(self, id: &str) -> Option<Figure> {
        self.report.read().figures.iter().find(|figure| figure.id == id).cloned()
    }
}
