//! The list of lessons, and the student's progress: kept by the platform that launched the page, or else in the browser.

use crate::lessons::progress::{Mark, Progress};
use crate::ui::browser::fetch_text;
use crate::ui::{scripts, storage};
use leptos::prelude::*;

/// A line of the index. One without a name is a heading.
#[derive(Clone)]
pub struct Entry {
    pub name: Option<String>,
    pub title: String,
}

#[derive(Clone, Copy)]
pub struct Course {
    pub index: RwSignal<Vec<Entry>>,
    pub progress: RwSignal<Progress>,
    /// False once the browser has refused to store the progress.
    pub is_kept: RwSignal<bool>,
}

/// Two courses on one host may each have a lesson of some name.
fn storage_key() -> String {
    format!("ketgraph progress {}", window().location().pathname().unwrap_or_default().trim_end_matches("index.html"))
}

fn stored() -> Option<Progress> {
    scripts::platform()
        .map(|platform| platform.progress())
        .or_else(|| storage::text(&storage_key()))
        .map(|text| Progress::read(&text))
}

impl Course {
    pub fn restore() -> Self {
        Self {
            index: RwSignal::default(),
            progress: RwSignal::new(stored().unwrap_or_default()),
            is_kept: RwSignal::new(true),
        }
    }

    pub fn fetch_index(self) {
        leptos::task::spawn_local(async move {
            let entry = |line: &str| match line.split_once(':') {
                Some((name, title)) => Entry { name: Some(name.trim().into()), title: title.trim().into() },
                None => Entry { name: None, title: line.trim().into() },
            };
            let text =
                fetch_text("lessons/index.txt").await.unwrap_or("The list of lessons could not be fetched.".into());
            self.index.set(text.lines().filter(|line| !line.trim().is_empty()).map(entry).collect());
        });
    }

    /// The name and title of each.
    pub fn lessons(self) -> Vec<(String, String)> {
        self.index.get().into_iter().filter_map(|entry| Some((entry.name?, entry.title))).collect()
    }

    pub fn percent(self) -> u32 {
        self.progress.read().percent(&Vec::from_iter(self.lessons().into_iter().map(|lesson| lesson.0)))
    }

    /// The lesson's marks, which are saved as they change. Exercises that were added since are not done.
    pub fn marks(self, lesson: String, exercises: usize) -> RwSignal<Vec<Mark>> {
        let mut before = self.progress.read_untracked().marks(&lesson).unwrap_or_default().to_vec();
        before.resize(exercises, Mark::default());
        let marks = RwSignal::new(before);
        Effect::new(move || {
            let marks = marks.get();
            // A score needs the list of lessons.
            if !self.lessons().is_empty() || scripts::platform().is_none() {
                untrack(|| self.save(&lesson, marks));
            }
        });
        marks
    }

    fn save(self, lesson: &str, marks: Vec<Mark>) {
        // Another tab may have done other lessons meanwhile.
        let mut progress = stored().filter(|_| self.is_kept.get()).unwrap_or_else(|| self.progress.get());
        progress.set(lesson, marks);
        let text = progress.text();
        self.progress.set(progress);
        match scripts::platform() {
            Some(platform) => platform.report(&text, self.percent()),
            None => self.is_kept.set(storage::keep_text(&storage_key(), &text).is_some()),
        }
    }
}
