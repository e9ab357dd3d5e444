//! A study that nobody asked for, and that must not slow down what they did ask for.

use super::open_graph::OpenGraph;
use ketgraph_messages::figure::Report;
use ketgraph_messages::{AnalysisRequest, AnalysisResponse};
use ketgraph_page_logic::requests::Requests;
use ketgraph_settings::{Settings, Study};
use leptos::prelude::*;
use std::time::Duration;

/// Longer than the pause between two steps of someone who is trying things out.
const REST: Duration = Duration::from_millis(1500);

/// The report for the current graph and settings, once there is one. The work starts when the
/// answer has been at rest for a while, and stops as soon as another answer is wanted.
pub fn aside(
    graph: OpenGraph,
    kind: &'static str,
    wanted: impl Fn() -> Option<(Study, Settings)> + Send + Sync + 'static,
) -> ReadSignal<Option<Report>> {
    let workers = graph.workers;
    let wanted = Memo::new(move |_| wanted());
    let report = RwSignal::new(None);
    let requests = StoredValue::new(Requests::default());
    let is_answering = Memo::new(move |_| workers.answers.is_busy());

    let start = move |study, settings| {
        let ticket = requests.write_value().ask(());
        let request = AnalysisRequest::Study(study, settings);
        workers.request(workers.asides, kind, request, move |outcome| {
            let is_latest = requests.try_with_value(|requests| requests.is_latest(&ticket));
            if let (Ok((AnalysisResponse::Report(made), _)), Some(true)) = (outcome, is_latest) {
                report.set(Some(made));
            }
        });
    };
    let stop = move || workers.abandon(workers.asides, kind);

    Effect::new(move || {
        requests.write_value().clear();
        report.set(None);
        on_cleanup(stop);
        let Some((study, settings)) = wanted.get().filter(|_| graph.is_ready()) else { return };
        Effect::new(move || {
            if report.read_untracked().is_some() {
                return;
            }
            if is_answering.get() {
                return stop();
            }
            let settings = settings.clone();
            if let Ok(timer) = set_timeout_with_handle(move || start(study, settings), REST) {
                on_cleanup(move || timer.clear());
            }
        });
    });
    report.read_only()
}
