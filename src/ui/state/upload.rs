//! Files on their way in: read, previewed, perhaps read again with other options, and only then opened.

use super::link::{History, LinkState, leave_graph};
use super::review::Review;
use crate::choice::Choice;
use crate::error::Result;
use crate::protocol::{Envelope, GraphName, Preview, ReadRequest, ReadResponse};
use crate::settings::{self, Page, Settings};
use crate::ui::graph_store::{self, GraphStore};
use crate::ui::scripts::dropped_files;
use crate::ui::workers::{Client, Reply};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DataTransfer, File, FileList};

/// Its path, if it was chosen with its folder.
fn name_of(file: &File) -> String {
    let path = js_sys::Reflect::get(file, &"webkitRelativePath".into()).ok().and_then(|path| path.as_string());
    path.filter(|path| !path.is_empty()).unwrap_or_else(|| file.name())
}

#[derive(Clone, Copy)]
pub struct Upload {
    link: LinkState,
    graphs: GraphStore,
    review: Review,
    files: RwSignal<Vec<(String, Blob)>, LocalStorage>,
    pub pasted: RwSignal<String>,
    pub options: RwSignal<Settings>,
    pub preview: RwSignal<Option<Preview>>,
    packed: StoredValue<Option<Blob>, LocalStorage>,
    /// Why reading stopped short of a preview.
    pub problem: RwSignal<Option<String>>,
    pub reader: Client<ReadResponse>,
}

impl Upload {
    pub fn new(link: LinkState, graphs: GraphStore, review: Review) -> Self {
        let upload = Self {
            link,
            graphs,
            review,
            files: RwSignal::new_local(Vec::new()),
            pasted: RwSignal::default(),
            options: RwSignal::default(),
            preview: RwSignal::new(None),
            packed: StoredValue::new_local(None),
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
        self.files.set(files);
    }

    pub fn choose_list(self, list: &FileList) {
        self.choose(
            (0..list.length()).filter_map(|index| list.get(index)).map(|file| (name_of(&file), file.into())).collect(),
        );
    }

    pub fn choose_dropped(self, transfer: &DataTransfer) {
        let listing = wasm_bindgen_futures::JsFuture::from(dropped_files(transfer));
        leptos::task::spawn_local(async move {
            let file = |pair: JsValue| {
                let pair: js_sys::Array = pair.unchecked_into();
                (pair.get(0).as_string().unwrap_or_default(), pair.get(1).unchecked_into())
            };
            let files: Vec<(String, Blob)> = listing.await.iter().flat_map(js_sys::Array::from).map(file).collect();
            match files.is_empty() {
                true => self.problem.set(Some("The folder is empty, or the browser could not read it.".into())),
                false => self.choose(files),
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
        let envelope = Envelope::about(GraphName::default(), ReadRequest { names, options, holds_statements: false });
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

    /// Opens the previewed graph. If it is the one that the link asks for, the link's question stays.
    pub async fn open(self) -> Option<()> {
        let preview = self.preview.get_untracked()?;
        let fingerprint = preview.outcome.ok()?.1;
        let files = self.files.get_untracked();
        // A folder or an archive gives its own name, and of several files the training file does.
        let training = preview.findings.files.first().map(|file| &file.name).filter(|_| files.len() > 1);
        let name = training.unwrap_or(&files.first()?.0).split('/').next()?;
        let data = graph_store::data_name(name, &fingerprint);
        let kept = self.graphs.add(&data, self.packed.get_value()?).await;
        let asked_for = graph_store::parts(&self.link.data.get_untracked()).is_some_and(|asked| asked.1 == fingerprint);
        let saved = preview.findings.saved_settings;
        let symmetric =
            saved.as_ref().map_or(preview.findings.symmetric.as_deref(), |saved| saved.chosen(&settings::SYMMETRIC));
        let symmetric = symmetric.map(String::from);
        graph_store::keep_symmetric(&data, symmetric.as_deref());
        self.review.take_in(&data, preview.findings.saved_verdicts);
        self.link.change(History::NewStep, |settings| {
            match saved {
                Some(saved) => *settings = saved,
                None if !asked_for => start_afresh(settings, symmetric.as_deref())?,
                None => {}
            }
            if settings.get::<Page>(&settings::PAGE) == Page::Data {
                settings.clear(&settings::PAGE);
            }
            settings.set(&settings::DATA, &data)
        });
        if !kept {
            self.link.notices.set(vec!["This browser would not store the graph, so it lasts until you reload.".into()]);
        }
        self.choose(Vec::new());
        Some(())
    }
}

/// A new graph opens on its missing facts, by the best engine for it.
fn start_afresh(settings: &mut Settings, symmetric: Option<&str>) -> Result<()> {
    leave_graph(settings);
    symmetric.iter().try_for_each(|predicates| settings.set(&settings::SYMMETRIC, predicates))?;
    let chosen_anew = [
        &settings::TASK,
        &settings::METHOD,
        &settings::STEEPNESS,
        &settings::PREDICATE_STEEPNESS,
        &settings::ENGINE,
        &settings::PLAUSIBLE,
        &settings::ROUNDS,
    ];
    chosen_anew.iter().for_each(|setting| settings.clear(setting));
    *settings = settings.clone().for_guessing();
    // An embedded page may have chosen its panels for Ask.
    let page = if settings.chosen(&settings::PANELS).is_none() { Page::Missing } else { Page::Ask };
    settings.set(&settings::PAGE, page.name())
}
