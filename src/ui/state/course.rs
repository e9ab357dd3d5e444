//! The list of lessons, and the student's progress: kept by the platform that launched the page, or else in the browser.

use super::link::LinkState;
use crate::lessons::progress::{Mark, Mode, Progress};
use crate::ui::browser::fetch_text;
use crate::ui::{scripts, storage};
use leptos::prelude::*;

/// A line of the index that makes the whole course graded.
pub const GRADED_LINE: &str = "[graded]";

/// A line of the index. One without a name is a heading.
#[derive(Clone)]
pub struct Entry {
    pub name: Option<String>,
    pub title: String,
}

#[derive(Clone, Copy)]
pub struct Course {
    pub index: RwSignal<Vec<Entry>>,
    is_index_graded: RwSignal<bool>,
    /// None until the index has come.
    pub mode: Memo<Option<Mode>>,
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
    pub fn restore(link: LinkState) -> Self {
        let index = RwSignal::new(Vec::<Entry>::new());
        let is_index_graded = RwSignal::new(false);
        let mode = Memo::new(move |_| {
            let is_graded = is_index_graded.get() || link.view.read().is_graded;
            (!index.read().is_empty()).then_some(if is_graded { Mode::Graded } else { Mode::Practice })
        });
        let mut progress = stored().unwrap_or_default();
        progress.seed.get_or_insert((js_sys::Math::random() * f64::from(u32::MAX)) as u32);
        let course =
            Self { index, is_index_graded, mode, progress: RwSignal::new(progress), is_kept: RwSignal::new(true) };
        // The platform may have the progress and not its score, if a report was lost.
        if scripts::platform().is_some_and(|platform| !platform.progress().is_empty()) {
            course.fetch_index();
            Effect::new(move || mode.get().into_iter().for_each(|mode| untrack(|| course.change(mode, |_| {}))));
        }
        course
    }

    pub fn fetch_index(self) {
        leptos::task::spawn_local(async move {
            let entry = |line: &str| match line.split_once(':') {
                Some((name, title)) => Entry { name: Some(name.trim().into()), title: title.trim().into() },
                None => Entry { name: None, title: line.trim().into() },
            };
            let text =
                fetch_text("lessons/index.txt").await.filter(|text| !text.replace(GRADED_LINE, "").trim().is_empty());
            let text = text.unwrap_or("The list of lessons could not be fetched.".into());
            let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
            self.is_index_graded.set(lines().any(|line| line == GRADED_LINE));
            self.index.set(lines().filter(|&line| line != GRADED_LINE).map(entry).collect());
        });
    }

    /// The name and title of each.
    pub fn lessons(self) -> Vec<(String, String)> {
        self.index.get().into_iter().filter_map(|entry| Some((entry.name?, entry.title))).collect()
    }

    fn names(self) -> Vec<String> {
        self.lessons().into_iter().map(|lesson| lesson.0).collect()
    }

    pub fn percent(self, mode: Mode) -> u32 {
        self.progress.read().percent(&self.names(), mode)
    }

    /// The lesson's marks, which are saved as they change. Exercises that were added since are not done.
    pub fn marks(self, lesson: String, mode: Mode, exercises: usize) -> RwSignal<Vec<Mark>> {
        let mut before = self.progress.read_untracked().marks(&lesson, mode).unwrap_or_default().to_vec();
        before.resize(exercises, Mark::default());
        let marks = RwSignal::new(before);
        Effect::new(move || {
            let marks = marks.get();
            untrack(|| self.change(mode, |progress| progress.set(&lesson, mode, marks)));
        });
        marks
    }

    pub fn change(self, mode: Mode, edit: impl FnOnce(&mut Progress)) {
        // Another tab may have done other lessons meanwhile.
        let mut progress = stored().filter(|_| self.is_kept.get()).unwrap_or_else(|| self.progress.get());
        progress.seed = progress.seed.or(self.progress.read().seed);
        edit(&mut progress);
        let text = progress.text();
        let is_finished =
            self.names().iter().all(|name| progress.tally(name, mode).is_some_and(|tally| tally.is_finished));
        self.progress.set(progress);
        match scripts::platform() {
            // A score needs the list of lessons.
            Some(_) if self.names().is_empty() => {}
            Some(platform) => platform.report(&text, self.percent(mode), is_finished),
            None => self.is_kept.set(storage::keep_text(&storage_key(), &text).is_some()),
        }
    }
}
