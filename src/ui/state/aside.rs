//! A study that nobody asked for, and that must not slow down what they did ask for.

use super::open_graph::OpenGraph;
use super::report::ReportState;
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
) -> ReportState {
    let state = ReportState::new(graph, kind, graph.workers.asides);
    let wanted = Memo::new(move |_| wanted());
    let is_answering = Memo::new(move |_| graph.workers.answers.is_busy());

    Effect::new(move || {
        state.clear();
        on_cleanup(move || state.stop());
        let Some((study, settings)) = wanted.get().filter(|_| graph.is_ready()) else { return };
        Effect::new(move || {
            if untrack(|| state.settings()).is_some() {
                return;
            }
            if is_answering.get() {
                return state.stop();
            }
            let settings = settings.clone();
            if let Ok(timer) = set_timeout_with_handle(move || state.run(study, settings), REST) {
                on_cleanup(move || timer.clear());
            }
        });
    });
    state
}
