//! The graph that the link names, opened in the answer worker.

use super::link::LinkState;
use super::memory::MemoryGuard;
use crate::ui::graph_store::GraphStore;
use crate::ui::workers::{Failure, Workers};
use ketgraph_graph::{builtin, needs_no_file};
use ketgraph_messages::{AnswerRequest, AnswerResponse, GraphName, Overview};
use ketgraph_settings::Page;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct OpenGraph {
    pub(super) link: LinkState,
    pub(super) workers: Workers,
    pub overview: RwSignal<Option<Overview>>,
    pub memory: MemoryGuard,
    /// False while the link names a file that this browser does not have.
    pub is_available: Memo<bool>,
    /// Why the answer on the page is not for the current settings.
    pub failure: RwSignal<Option<Failure>>,
    pub(super) retries: Trigger,
}

impl OpenGraph {
    pub fn keep_open(link: LinkState, graphs: GraphStore, workers: Workers) -> Self {
        let overview = RwSignal::new(None);
        let graph = Self {
            link,
            workers,
            overview,
            memory: MemoryGuard::new(link, overview),
            is_available: Memo::new(move |_| {
                needs_no_file(&link.data.read()) || graphs.packed(&link.data.read()).is_some()
            }),
            failure: RwSignal::new(None),
            retries: Trigger::new(),
        };
        // The story's first picture needs no graph, and should not wait for the answer worker.
        let is_wanted = Memo::new(move |before: Option<&bool>| {
            let view = link.view.read();
            before == Some(&true) || view.shown_page() != Page::Story || view.beat > 1
        });
        Effect::new(move |previous: Option<[GraphName; 2]>| {
            let name = link.graph.get();
            let labelling = link.labelling.get();
            graph.retries.track();
            let is_changed = previous.as_ref().is_none_or(|previous| previous[0] != name);
            if is_changed {
                graph.leave(previous, &name, &labelling);
            }
            let is_due = is_changed || graph.overview.read_untracked().is_none();
            if is_wanted.get() && graph.is_available.get() && is_due {
                graph.failure.set(None);
                workers.provide_for(&link.in_effect.read_untracked());
                workers.request(workers.answers, "open", AnswerRequest::Open, move |outcome| {
                    match outcome {
                        Ok((AnswerResponse::Overview(overview), _)) => {
                            graph.overview.set(Some(*overview))
                        }
                        other => graph.failure.set(other.err()),
                    }
                });
            }
            [name, labelling]
        });
        graph
    }

    /// Drops what does not hold for the graph that is to be opened.
    fn leave(self, previous: Option<[GraphName; 2]>, name: &GraphName, labelling: &GraphName) {
        let background = self.workers.background;
        let [old_name, old_labelling] = previous.unwrap_or_default();
        let is_alike = |old: &GraphName, new: &GraphName| {
            old.data == new.data && old.adjustments == new.adjustments
        };
        // An edit keeps the page as it is, until the new overview sets everything asking again.
        if old_labelling != *labelling {
            self.overview.set(None);
        }
        if is_alike(&old_name, name) {
            return background.follow_change(name.clone());
        }
        if is_alike(&old_labelling, labelling) {
            background.reset()
        } else {
            self.workers.close_graph()
        }
        background.restore(name.clone());
    }

    /// Whether requests about the graph can be made. An effect that reads this runs again when a
    /// request may now give a better result: after "Run again" or a verdict, or when postponed work
    /// is finished.
    pub fn is_ready(self) -> bool {
        self.retries.track();
        self.workers.verdicts.track();
        self.workers.steps.track();
        self.workers.background.finished.track();
        self.overview.read().is_some() && self.memory.waiting.read().is_none()
    }

    pub fn retry(self) {
        self.workers.background.retry();
        self.retries.notify();
    }

    pub fn is_users_own(self) -> bool {
        builtin(&self.link.data.read()).is_none()
    }
}
