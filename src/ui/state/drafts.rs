//! The lessons that a teacher has written on this device, each stored as its Markdown.

use crate::ui::storage;
use leptos::prelude::*;

const PREFIX: &str = "ketgraph lesson ";

#[derive(Clone, Copy)]
pub struct Drafts {
    /// Names and texts.
    pub all: RwSignal<Vec<(String, String)>>,
    /// False once the browser has refused to store one.
    pub are_kept: RwSignal<bool>,
}

/// Its first heading.
pub fn title_of(markdown: &str) -> String {
    markdown.lines().find_map(|line| line.strip_prefix("# ")).unwrap_or("Untitled").trim().into()
}

impl Drafts {
    pub fn restore() -> Self {
        let mut names = storage::keys_starting(PREFIX).unwrap_or_default();
        names.sort_unstable();
        let with_text = |name: String| storage::text(&format!("{PREFIX}{name}")).map(|text| (name, text));
        Self { all: RwSignal::new(names.into_iter().filter_map(with_text).collect()), are_kept: RwSignal::new(true) }
    }

    pub fn text(self, name: &str) -> Option<String> {
        self.all.read().iter().find(|draft| draft.0 == name).map(|draft| draft.1.clone())
    }

    /// By the time, so that it never has the name of one in another tab, or of one that students have done.
    pub fn new_name() -> String {
        format!("own-{:x}", js_sys::Date::now() as u64)
    }

    pub fn write(self, name: &str, text: String) {
        self.are_kept.set(storage::keep_text(&format!("{PREFIX}{name}"), &text).is_some());
        self.all.update(|all| match all.iter_mut().find(|draft| draft.0 == name) {
            Some(draft) => draft.1 = text,
            None => all.push((name.into(), text)),
        });
    }

    pub fn delete(self, name: &str) {
        storage::forget_text(&format!("{PREFIX}{name}"));
        self.all.update(|all| all.retain(|draft| draft.0 != name));
    }
}
