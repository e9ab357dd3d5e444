//! The list of lessons, and the student's progress: kept by the platform that launched the page, or
//! else in the browser.

use super::link::LinkState;
use crate::ui::browser::{fetch_text, random_seed};
use crate::ui::scripts;
use crate::ui::stored::Stored;
use ketgraph_page_logic::course::{self, Operation, Student};
use ketgraph_page_logic::progress::{Mode, Progress};
use ketgraph_settings::Settings;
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
    link: LinkState,
    stored: Stored,
    student: RwSignal<Student>,
    pub index: RwSignal<Vec<Entry>>,
    is_index_graded: RwSignal<bool>,
    /// None until the index has come.
    pub mode: Memo<Option<Mode>>,
    pub progress: Memo<Progress>,
    /// It is kept when the changes pause, or before the session is finished.
    pub waiting_bookmark: StoredValue<Option<Settings>>,
}

impl Course {
    pub fn restore(link: LinkState, stored: Stored) -> Self {
        let index = RwSignal::new(Vec::<Entry>::new());
        let is_index_graded = RwSignal::new(false);
        let mode = Memo::new(move |_| {
            let is_graded = is_index_graded.get() || link.view.read().is_graded;
            (!index.read().is_empty()).then_some(if is_graded {
                Mode::Graded
            } else {
                Mode::Practice
            })
        });
        let student = RwSignal::new(Student::new(
            &window().location().pathname().unwrap_or_default(),
            random_seed(),
        ));
        let progress = Memo::new(move |_| stored.read(|store| student.read().progress(store)));
        let waiting_bookmark = StoredValue::new(None);
        let course = Self {
            link,
            stored,
            student,
            index,
            is_index_graded,
            mode,
            progress,
            waiting_bookmark,
        };
        // The platform may have the progress and not its score, if a report was lost.
        if scripts::platform().is_some_and(|platform| !platform.progress().is_empty()) {
            course.fetch_index();
            Effect::new(move |_| mode.get().and_then(|_| untrack(|| course.report())));
        }
        course
    }

    pub fn fetch_index(self) {
        leptos::task::spawn_local(async move {
            let entry = |line: &str| match line.split_once(':') {
                Some((name, title)) => {
                    Entry { name: Some(name.trim().into()), title: title.trim().into() }
                }
                None => Entry { name: None, title: line.trim().into() },
            };
            let text = fetch_text("lessons/index.txt")
                .await
                .filter(|text| !text.replace(GRADED_LINE, "").trim().is_empty());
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

    /// The teachers' page can copy a lesson with its answers, so a student who was sent here is not
    /// led to it.
    pub fn has_teachers_page(self) -> bool {
        !scripts::is_package() && !self.is_index_graded.get() && !self.link.view.read().is_graded
    }

    /// As the student typed it, or else as the platform has it.
    pub fn student_name(self) -> String {
        let typed = Some(self.progress.read().name.clone()).filter(|name| !name.is_empty());
        typed.or_else(|| Some(scripts::platform()?.student())).unwrap_or_default()
    }

    pub fn is_kept(self) -> bool {
        self.stored.read(|store| store.is_kept(course::PREFIX))
    }

    pub fn is_unreadable(self) -> bool {
        self.stored.read(|store| store.is_unreadable::<Progress>(&self.student.read().key))
    }

    pub fn apply(self, operation: Operation) {
        self.stored.change(|store| self.student.read_untracked().apply(store, operation));
        untrack(|| self.report());
    }

    pub fn bookmark_in(self, lesson: &str) -> Option<Settings> {
        self.stored.read_untracked(|store| self.student.read_untracked().bookmark_in(store, lesson))
    }

    pub fn keep_waiting_bookmark(self) {
        let waiting = self.waiting_bookmark.write_value().take();
        if let Some(changes) = waiting {
            self.apply(Operation::Bookmark(changes));
        }
    }

    pub fn start_again(self) {
        self.stored.change(|store| self.student.write().start_again(store, random_seed()));
    }

    fn report(self) -> Option<()> {
        let platform = scripts::platform()?;
        let mode = self.mode.get()?;
        // A score needs the list of lessons.
        let names = Some(self.names()).filter(|names| !names.is_empty())?;
        let progress = self.progress.get();
        let is_finished = names
            .iter()
            .all(|name| progress.tally(name, mode).is_some_and(|tally| tally.is_finished));
        platform.report(progress.percent(&names, mode), is_finished);
        Some(())
    }
}
