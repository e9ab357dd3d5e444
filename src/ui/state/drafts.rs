//! The teacher's own lessons, as all tabs have stored them.

use super::link::LinkState;
use crate::ui::browser::now;
use crate::ui::graph_store::GraphStore;
use crate::ui::stored::Stored;
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_page_logic::drafts::{self, Draft};
use ketgraph_settings::{self as settings, Page};
use leptos::prelude::*;
use web_sys::Blob;

const MOST_LESSON_BYTES: f64 = 250_000.0;

#[derive(Clone, Copy)]
pub struct Drafts {
    link: LinkState,
    stored: Stored,
    graphs: GraphStore,
    pub all: Memo<Vec<Draft>>,
}

impl Drafts {
    pub fn restore(link: LinkState, stored: Stored, graphs: GraphStore) -> Self {
        Self { link, stored, graphs, all: Memo::new(move |_| stored.read(drafts::all)) }
    }

    pub fn text(self, name: &str) -> Option<String> {
        self.stored.read(|store| drafts::markdown(store, name))
    }

    pub fn are_kept(self) -> bool {
        self.stored.read(|store| store.is_kept(drafts::PREFIX))
    }

    /// Opens a new lesson in the editor.
    pub fn start(self, text: String) {
        let name = self.stored.change(|store| drafts::add(store, text, now() as u64));
        self.graphs.check_persistence(true);
        self.link.set(&[(&settings::PAGE, Page::Teach.name()), (&settings::LESSON, &name)]);
    }

    /// `seen` is the text that the teacher changed.
    pub fn rewrite(self, name: &str, seen: &str, typed: String) {
        if self
            .stored
            .change(|store| drafts::rewrite(store, name, seen, typed, now() as u64))
            .is_some()
        {
            let notice = "Another tab had changed this lesson. Its text is now among your lessons, as one of its own.";
            self.link.notices.set(vec![notice.into()]);
        }
    }

    pub fn delete(self, name: &str) {
        self.stored.change(|store| drafts::delete(store, name));
    }
}

pub async fn read_lesson(file: &Blob) -> Result<String, String> {
    let refusal = || {
        format!(
            "A lesson is a Markdown text of up to {} bytes, and this file is not.",
            text::count(MOST_LESSON_BYTES)
        )
    };
    if file.size() > MOST_LESSON_BYTES {
        return Err(refusal());
    }
    let text = wasm_bindgen_futures::JsFuture::from(file.text())
        .await
        .ok()
        .and_then(|text| text.as_string());
    text.filter(|text| !text.contains(['\0', char::REPLACEMENT_CHARACTER])).ok_or_else(refusal)
}
