//! Files on their way in: read, previewed, perhaps read again with other options, and only then
//! opened.

use super::drafts::{Drafts, read_lesson};
use super::link::History;
use super::open_graph::OpenGraph;
use crate::ui::browser::now;
use crate::ui::graph_store::GraphStore;
use crate::ui::scripts::{dropped_files, is_package};
use crate::ui::stored::Stored;
use crate::ui::workers::{Client, Reply};
use ketgraph_messages::{Envelope, GraphName, Preview, ReadRequest, ReadResponse};
use ketgraph_page_logic::arrival::{Arrival, Question, Source};
use ketgraph_page_logic::changes::Changes;
use ketgraph_page_logic::drafts::is_lesson;
use ketgraph_page_logic::graph_name::GraphFile;
use ketgraph_page_logic::verdicts::Verdicts;
use ketgraph_settings::Settings;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DataTransfer, File, FileList};

/// Its path, if it was chosen with its folder.
fn name_of(file: &File) -> String {
    let path = js_sys::Reflect::get(file, &"webkitRelativePath".into())
        .ok()
        .and_then(|path| path.as_string());
    path.filter(|path| !path.is_empty()).unwrap_or_else(|| file.name())
}

#[derive(Clone, Copy)]
pub struct Upload {
    graph: OpenGraph,
    stored: Stored,
    graphs: GraphStore,
    drafts: Drafts,
    files: RwSignal<Vec<(String, Blob)>, LocalStorage>,
    pub pasted: RwSignal<String>,
    pub options: RwSignal<Settings>,
    pub preview: RwSignal<Option<Preview>>,
    packed: StoredValue<Option<Blob>, LocalStorage>,
    /// True while the columns' roles are half chosen, and the preview is still of the reading
    /// before.
    pub lacks_roles: RwSignal<bool>,
    /// To [`Self::question`], if the owner has given one.
    pub answer: RwSignal<Option<bool>>,
    /// Why reading stopped short of a preview.
    pub problem: RwSignal<Option<String>>,
    pub reader: Client<ReadResponse>,
}

impl Upload {
    pub fn new(graph: OpenGraph, stored: Stored, graphs: GraphStore, drafts: Drafts) -> Self {
        let upload = Self {
            graph,
            stored,
            graphs,
            drafts,
            files: RwSignal::new_local(Vec::new()),
            pasted: RwSignal::default(),
            options: RwSignal::default(),
            preview: RwSignal::new(None),
            packed: StoredValue::new_local(None),
            lacks_roles: RwSignal::new(false),
            answer: RwSignal::new(None),
            problem: RwSignal::new(None),
            reader: Client::new("reader"),
        };
        Effect::new(move || upload.read());
        upload
    }

    pub fn choose(self, files: Vec<(String, Blob)>) {
        self.reader.reset();
        self.preview.set(None);
        self.packed.set_value(None);
        self.options.set(Settings::default());
        self.answer.set(None);
        self.files.set(files);
    }

    /// A saved lesson goes to the editor, and anything else to the reader.
    async fn take(self, files: Vec<(String, Blob)>) {
        let lesson = match &files[..] {
            [(name, file)] if name.to_lowercase().ends_with(".md") && !is_package() => {
                read_lesson(file).await.ok()
            }
            _ => None,
        };
        match lesson.filter(|text| is_lesson(text)) {
            Some(text) => self.drafts.start(text),
            None => self.choose(files),
        }
    }

    pub fn choose_list(self, list: &FileList) {
        let files = (0..list.length()).filter_map(|index| list.get(index));
        leptos::task::spawn_local(
            self.take(files.map(|file| (name_of(&file), file.into())).collect()),
        );
    }

    pub fn choose_dropped(self, transfer: &DataTransfer) {
        let listing = wasm_bindgen_futures::JsFuture::from(dropped_files(transfer));
        leptos::task::spawn_local(async move {
            let file = |pair: JsValue| {
                let pair: js_sys::Array = pair.unchecked_into();
                (pair.get(0).as_string().unwrap_or_default(), pair.get(1).unchecked_into())
            };
            let files: Vec<(String, Blob)> =
                listing.await.iter().flat_map(js_sys::Array::from).map(file).collect();
            if files.is_empty() {
                self.problem
                    .set(Some("The folder is empty, or the browser could not read it.".into()))
            } else {
                self.take(files).await
            }
        });
    }

    fn read(self) {
        let (names, blobs): (Vec<_>, Vec<_>) = self.files.get().into_iter().unzip();
        let options = self.options.get();
        self.problem.set(None);
        if names.is_empty() {
            return;
        }
        let envelope = Envelope::about(
            GraphName::default(),
            ReadRequest { names, options, holds_statements: false },
        );
        self.reader.send("read", &envelope, &blobs, move |reply| match reply {
            Reply::Result(ReadResponse::Preview(preview), packed) => {
                self.packed.set_value(packed);
                self.preview.set(Some(*preview));
            }
            Reply::Failed(failure) => {
                self.preview.set(None);
                self.problem.set(Some(failure.message()));
            }
            _ => {}
        });
    }

    fn arrival(self) -> Option<Arrival> {
        let Preview { findings, predicates, outcome } = self.preview.get()?;
        let (summary, fingerprint) = outcome.ok()?;
        let files = self.files.get();
        // A folder or an archive gives its own name, and of several files the training file does.
        let training = findings.files.first().map(|file| &file.name).filter(|_| files.len() > 1);
        let name = training.unwrap_or(&files.first()?.0).split('/').next()?;
        let data = GraphFile { name, fingerprint: &fingerprint }.data();
        let source = match Settings::saved_in(&findings) {
            Some(settings) => Source::Project {
                settings,
                verdicts: Verdicts(findings.saved_verdicts),
                changes: Changes(findings.saved_steps),
            },
            None => Source::Facts { symmetric: findings.symmetric },
        };
        Some(Arrival { data, predicates, facts: summary.facts, source })
    }

    pub fn question(self) -> Option<Question> {
        let arrival = self.arrival()?;
        self.stored.read(|store| arrival.question(store, &self.graphs.names()))
    }

    /// Opens the previewed graph.
    pub async fn open(self) -> Option<()> {
        let link = self.graph.link;
        let arrival = untrack(|| self.arrival())?;
        // It is taken, so that a second press finds nothing to open.
        let packed = self.packed.write_value().take()?;
        let usual_answer =
            untrack(|| self.question()).is_some_and(|question| question.usual_answer());
        let is_agreed = self.answer.get_untracked().unwrap_or(usual_answer);
        let earlier_graphs = untrack(|| self.graphs.names());
        let is_link_waiting = !self.graph.is_available.get_untracked();
        let is_kept = self.graphs.add(&arrival.data, packed).await;
        self.stored.change(|store| arrival.settle(store, &earlier_graphs, is_agreed, now()));
        link.change(History::NewStep, |settings| {
            self.stored.read_untracked(|store| arrival.enter(settings, store, is_link_waiting))
        });
        if !is_kept {
            link.notices.set(vec![
                "This browser would not store the graph, so it lasts until you reload.".into(),
            ]);
        }
        self.choose(Vec::new());
        Some(())
    }
}
