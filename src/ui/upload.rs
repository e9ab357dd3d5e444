//! Files on their way in: read, previewed, perhaps read again with other options, and only then opened.

use super::client::Client;
use super::shelf;
use super::state::App;
use crate::lab::Preview;
use crate::lab::protocol::{Delivery, Errand};
use crate::settings::{Settings, knobs};
use leptos::prelude::*;
use web_sys::{Blob, FileList};

#[derive(Clone, Copy)]
pub struct Upload {
    files: RwSignal<Vec<(String, Blob)>, LocalStorage>,
    pub pasted: RwSignal<String>,
    pub options: RwSignal<Settings>,
    pub preview: RwSignal<Option<Preview>>,
    packed: StoredValue<Option<Blob>, LocalStorage>,
    /// Why reading stopped short of a preview.
    pub halt: RwSignal<Option<String>>,
    pub reader: Client<Delivery>,
}

impl Upload {
    pub fn new() -> Self {
        let upload = Self {
            files: RwSignal::new_local(Vec::new()),
            pasted: RwSignal::default(),
            options: RwSignal::default(),
            preview: RwSignal::new(None),
            packed: StoredValue::new_local(None),
            halt: RwSignal::new(None),
            reader: Client::new("workshop"),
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
            (0..list.length()).filter_map(|index| list.get(index)).map(|file| (file.name(), file.into())).collect(),
        );
    }

    fn read(self) {
        let ((names, blobs), options): ((Vec<_>, Vec<_>), _) =
            (self.files.get().into_iter().unzip(), self.options.get());
        self.halt.set(None);
        if names.is_empty() {
            return;
        }
        self.reader.send("read", &Errand::Read { names, options }, &blobs, move |outcome| match outcome {
            Ok((Delivery::Preview(preview), packed)) => {
                self.packed.set_value(packed);
                self.preview.set(Some(*preview));
            }
            other => {
                self.preview.set(None);
                self.halt.set(other.err().map(|halt| halt.message()));
            }
        });
    }

    /// Opens the previewed graph. If it is the one that the link asks for, the link's question stays.
    pub async fn open(self, app: App) -> Option<()> {
        let preview = self.preview.get_untracked()?;
        let (fingerprint, name) = (preview.outcome.ok()?.1, self.files.read_untracked().first()?.0.clone());
        let data = shelf::data_name(&name, &fingerprint);
        let kept = app.shelf.add(&data, self.packed.get_value()?).await;
        let asked_for = shelf::parts(&app.data.get_untracked()).is_some_and(|asked| asked.1 == fingerprint);
        app.change(|settings| {
            match preview.findings.saved_settings {
                Some(saved) => *settings = saved,
                None if !asked_for => settings.leave_graph(),
                None => {}
            }
            if settings.text(&knobs::PAGE) == "data" {
                settings.clear(&knobs::PAGE);
            }
            drop(settings.set(&knobs::DATA, &data));
        });
        if !kept {
            app.notices.set(vec!["This browser would not store the graph, so it lasts until you reload.".into()]);
        }
        self.choose(Vec::new());
        Some(())
    }
}
