//! The user's own graphs, as all tabs have stored them.

use super::database;
use super::stored::Stored;
use ketgraph_page_logic::graph_entry::{self, GraphEntry};
use ketgraph_page_logic::graph_name::{GraphFile, identity};
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::Blob;

struct PackedGraph {
    data: String,
    packed: Blob,
    /// False if the browser refused it. It then lasts as long as the tab.
    is_kept: bool,
}

#[derive(Clone, Copy)]
pub struct GraphStore {
    stored: Stored,
    graphs: RwSignal<Vec<PackedGraph>, LocalStorage>,
    /// Counts this tab's changes, as a listing that was begun before one is out of date.
    changes: StoredValue<u32>,
    /// Whether the browser's storage has answered.
    pub restored: RwSignal<bool>,
    /// Whether the browser has promised to keep what is stored.
    pub is_persistent: RwSignal<bool>,
}

impl GraphStore {
    pub fn restore(stored: Stored) -> Self {
        let store = Self {
            stored,
            graphs: RwSignal::new_local(Vec::new()),
            changes: StoredValue::new(0),
            restored: RwSignal::new(false),
            is_persistent: RwSignal::new(false),
        };
        // The database tells no other tab of a change, but the graphs' entries do.
        let entries =
            Memo::new(move |_| stored.read(|texts| texts.keys_starting(graph_entry::PREFIX)));
        Effect::watch(move || entries.get(), move |_, _, _| spawn_local(store.list_anew()), true);
        store.check_persistence(false);
        store
    }

    async fn list_anew(self) {
        let listed = loop {
            let changes = self.changes.get_value();
            let listed = database::all().await;
            if changes == self.changes.get_value() {
                break listed;
            }
        };
        if let Some(listed) = listed {
            self.graphs.update(|graphs| {
                graphs.retain(|graph| {
                    !graph.is_kept || listed.iter().any(|entry| entry.0 == graph.data)
                });
                for (data, packed) in listed {
                    if graphs.iter().all(|graph| graph.data != data) {
                        graphs.push(PackedGraph { data, packed, is_kept: true });
                    }
                }
            });
        }
        self.restored.set(true);
    }

    /// Nothing waits for it, as the browser may ask the user first.
    pub fn check_persistence(self, ask: bool) {
        spawn_local(async move {
            self.is_persistent.set(database::is_persistent(ask).await == Some(true))
        });
    }

    /// How long what is stored will last.
    pub fn promise(self) -> &'static str {
        if self.is_persistent.get() {
            "This browser has agreed to keep them until you remove them or clear its site data."
        } else {
            "This browser may clear them without asking, when space is short or after a week away, so keep your files."
        }
    }

    pub fn names(self) -> Vec<String> {
        self.graphs.read().iter().map(|graph| graph.data.clone()).collect()
    }

    pub fn entry(self, data: &str) -> GraphEntry {
        self.stored.read(|store| GraphEntry::of(store, data))
    }

    pub fn title(self, data: &str) -> String {
        self.entry(data).title(data).into()
    }

    /// Its title, with its place among the stored graphs of that title if there are several.
    pub fn distinct_title(self, data: &str) -> String {
        self.stored.read(|store| graph_entry::distinct_title(store, data, &self.names()))
    }

    pub fn rename(self, data: &str, title: &str) {
        self.stored.change(|store| graph_entry::rename(store, data, title));
    }

    /// By fingerprint, so that a renamed file still serves a link.
    pub fn packed(self, data: &str) -> Option<Blob> {
        let wanted = GraphFile::of(data)?.fingerprint;
        let graphs = self.graphs.read();
        // Two files may have the same facts and other names for their ids.
        let same_facts = graphs.iter().filter(|graph| identity(&graph.data) == wanted);
        same_facts.min_by_key(|graph| graph.data != data).map(|graph| graph.packed.clone())
    }

    /// Gives whether the graph will survive a reload.
    pub async fn add(self, data: &str, packed: Blob) -> bool {
        let is_kept = database::keep(data, &packed).await.is_some();
        self.check_persistence(true);
        self.remove(data);
        self.graphs.write().push(PackedGraph { data: data.into(), packed, is_kept });
        is_kept
    }

    fn remove(self, data: &str) {
        *self.changes.write_value() += 1;
        self.graphs.write().retain(|graph| graph.data != data);
    }

    /// Its work and its fits go too, unless a copy of the graph shares them.
    pub async fn forget(self, data: &str) {
        database::forget(data).await;
        self.remove(data);
        let others = untrack(|| self.names());
        self.stored.change(|store| graph_entry::forget(store, data, &others));
        if !graph_entry::has_copy(data, &others) {
            database::forget_fits(identity(data)).await;
        }
    }
}
