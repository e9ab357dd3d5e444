//! The user's own graphs. A link names one as `file:NAME:FINGERPRINT`, without its facts.

use super::storage;
use crate::formats::builtin;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::Blob;

pub fn data_name(file: &str, fingerprint: &str) -> String {
    format!("file:{file}:{fingerprint}")
}

/// The file's name and the graph's fingerprint; None for a built-in graph.
pub fn parts(data: &str) -> Option<(&str, &str)> {
    data.strip_prefix("file:")?.rsplit_once(':')
}

/// Whether the graph is built in, or is written out in `data` itself.
pub fn needs_no_file(data: &str) -> bool {
    builtin(data).is_some() || data.starts_with("link:")
}

/// Under which texts about a graph are stored, so that they stay with it when its file is renamed.
pub fn identity(data: &str) -> &str {
    parts(data).map_or(data, |parts| parts.1)
}

fn symmetric_key(data: &str) -> String {
    format!("ketgraph symmetric {}", identity(data))
}

/// What its file said of directions, as the value of the setting.
pub fn symmetric(data: &str) -> Option<String> {
    storage::text(&symmetric_key(data))
}

pub fn keep_symmetric(data: &str, predicates: Option<&str>) {
    match predicates {
        Some(predicates) => storage::keep_text(&symmetric_key(data), predicates),
        None => storage::forget_text(&symmetric_key(data)),
    };
}

#[derive(Clone, Copy)]
pub struct GraphStore {
    graphs: RwSignal<Vec<(String, Blob)>, LocalStorage>,
    /// Whether the browser's storage has answered.
    pub restored: RwSignal<bool>,
    /// Whether the browser has promised to keep what is stored.
    pub is_persistent: RwSignal<bool>,
}

impl GraphStore {
    pub fn restore() -> Self {
        let store = Self {
            graphs: RwSignal::new_local(Vec::new()),
            restored: RwSignal::new(false),
            is_persistent: RwSignal::new(false),
        };
        spawn_local(async move {
            let stored = storage::all().await.unwrap_or_default();
            store.graphs.update(|graphs| graphs.extend(stored));
            store.restored.set(true);
        });
        store.check_persistence(false);
        store
    }

    /// Nothing waits for it, as the browser may ask the user first.
    pub fn check_persistence(self, ask: bool) {
        spawn_local(async move { self.is_persistent.set(storage::is_persistent(ask).await == Some(true)) });
    }

    /// How long what is stored will last.
    pub fn promise(self) -> &'static str {
        match self.is_persistent.get() {
            true => "This browser has agreed to keep them until you remove them or clear its site data.",
            false => {
                "This browser may clear them without asking, when space is short or after a week away, so keep your files."
            }
        }
    }

    pub fn names(self) -> Vec<String> {
        self.graphs.read().iter().map(|graph| graph.0.clone()).collect()
    }

    /// By fingerprint, so that a renamed file still serves a link.
    pub fn packed(self, data: &str) -> Option<Blob> {
        let wanted = parts(data)?.1;
        let graphs = self.graphs.read();
        // Two files may have the same facts and other names for their ids.
        let same_facts = graphs.iter().filter(|graph| parts(&graph.0).is_some_and(|own| own.1 == wanted));
        same_facts.min_by_key(|graph| graph.0 != data).map(|graph| graph.1.clone())
    }

    /// Gives whether the graph will survive a reload.
    pub async fn add(self, data: &str, packed: Blob) -> bool {
        let kept = storage::keep(data, &packed).await.is_some();
        self.check_persistence(true);
        self.graphs.update(|graphs| {
            graphs.retain(|graph| graph.0 != data);
            graphs.push((data.into(), packed));
        });
        kept
    }

    pub fn forget(self, data: String) {
        keep_symmetric(&data, None);
        spawn_local(async move {
            storage::forget(&data, parts(&data).unwrap_or_default().1).await;
            self.graphs.update(|graphs| graphs.retain(|graph| graph.0 != data));
        });
    }
}
