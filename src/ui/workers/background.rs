//! Has slow work done that a worker postponed, such as choosing settings on validation. When a
//! result arrives, whatever reads [`Background::finished`] asks again, and that worker is sent the
//! result. The results for a user's graph are stored beside it, so that a fit is paid for once.

use super::client::Reply;
use super::{AnalysisService, BUILD};
use crate::ui::database;
use ketgraph_messages::{AnalysisRequest, AnalysisResponse, Envelope, GraphName, Opaque};
use ketgraph_page_logic::graph_name::GraphFile;
use ketgraph_page_logic::link;
use ketgraph_settings as settings;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::Blob;

const KIND: &str = "postponed";
const MOST_RESULTS: usize = 64;

#[derive(Default)]
struct Queue {
    /// By the kind of request that postponed it.
    wanted: Vec<(&'static str, Opaque)>,
    running: Option<Opaque>,
    /// Done, cancelled or refused, and so not to be started again.
    ended: Vec<Opaque>,
    name: GraphName,
    graph: Option<Blob>,
}

#[derive(Clone, Copy)]
pub struct Background {
    service: AnalysisService,
    queue: StoredValue<Queue, LocalStorage>,
    pub finished: RwSignal<Vec<Opaque>>,
    /// Why the last work gave no result.
    pub failure: RwSignal<Option<String>>,
}

/// Only a user's own graph is stored, and not while it has edits.
fn storage_key(name: &GraphName) -> Option<&str> {
    GraphFile::of(&name.data)
        .filter(|_| name.adjustments.chosen(&settings::EDITS).is_none())
        .map(|file| file.fingerprint)
}

/// Results serve only the build that wrote them, and the graph as it was adjusted then.
fn stamp(name: &GraphName) -> String {
    format!("{BUILD}{}", link::fragment(&name.adjustments))
}

impl Background {
    pub fn new(service: AnalysisService) -> Self {
        Self {
            service,
            queue: StoredValue::new_local(Queue::default()),
            finished: RwSignal::default(),
            failure: RwSignal::default(),
        }
    }

    pub fn reset(self) {
        self.service.abandon(KIND);
        self.queue.set_value(Queue::default());
        self.finished.write_untracked().clear();
        self.failure.set(None);
    }

    /// The results stay, as a worker can tell which of them still hold.
    pub fn follow_change(self, name: GraphName) {
        self.service.abandon(KIND);
        self.queue.set_value(Queue { name, ..Queue::default() });
        self.failure.set(None);
    }

    /// Takes in what was stored for this graph, which has just been opened.
    pub fn restore(self, name: GraphName) {
        self.queue.write_value().name = name.clone();
        spawn_local(async move {
            let Some(fingerprint) = storage_key(&name) else { return };
            let stored = database::fits(fingerprint, &stamp(&name))
                .await
                .filter(|_| self.queue.read_value().name == name);
            if let Some(stored) = stored {
                self.finished.update(|finished| drop(finished.splice(0..0, stored)));
            }
        });
    }

    fn store(self) {
        let name = self.queue.read_value().name.clone();
        let finished = self.finished.get_untracked();
        spawn_local(async move {
            if let Some(fingerprint) = storage_key(&name) {
                database::keep_fits(fingerprint, &stamp(&name), &finished).await;
            }
        });
    }

    /// Gives cancelled work another chance.
    pub fn retry(self) {
        self.queue.write_value().ended.clear();
        self.failure.set(None);
        self.advance();
    }

    /// What one kind of request wants now takes the place of what it wanted before.
    pub fn want(
        self,
        kind: &'static str,
        work: Vec<Opaque>,
        name: &GraphName,
        graph: Option<Blob>,
    ) {
        self.queue.update_value(|queue| {
            queue.wanted.retain(|wanted| wanted.0 != kind);
            queue.wanted.extend(work.into_iter().map(|work| (kind, work)));
            queue.name = name.clone();
            queue.graph = graph;
        });
        self.advance();
    }

    pub fn forget(self, kind: &'static str) {
        self.queue.write_value().wanted.retain(|wanted| wanted.0 != kind);
        self.advance();
    }

    fn advance(self) {
        let mut queue = self.queue.write_value();
        let open = || {
            queue.wanted.iter().map(|wanted| &wanted.1).filter(|work| !queue.ended.contains(work))
        };
        let next =
            open().find(|&work| Some(work) == queue.running.as_ref()).or(open().next()).cloned();
        if next == queue.running {
            return;
        }
        queue.running.clone_from(&next);
        let name = queue.name.clone();
        let graph = queue.graph.clone();
        drop(queue);
        let Some(work) = next else { return self.service.abandon(KIND) };
        self.failure.set(None);
        let envelope = Envelope::about(name, AnalysisRequest::Finish(work.clone()));
        self.service.send(KIND, envelope, graph, move |reply| self.hear(&work, reply));
    }

    fn hear(self, work: &Opaque, reply: Reply<AnalysisResponse>) {
        match reply {
            Reply::Result(AnalysisResponse::Opaque(result), _) => {
                self.service.pool.give_memory_back();
                self.finished.update(|finished| {
                    finished.push(result);
                    if finished.len() > MOST_RESULTS {
                        finished.remove(0);
                        self.queue.write_value().ended.clear();
                    }
                });
                self.store();
            }
            Reply::Failed(failure) => self.failure.set(Some(failure.message())),
            _ => return,
        }
        self.queue.update_value(|queue| {
            queue.ended.push(work.clone());
            queue.running.take_if(|running| running == work);
        });
        self.advance();
    }
}
