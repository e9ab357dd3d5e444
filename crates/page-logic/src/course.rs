//! A student's progress, as it is stored, and what a student can do to it.

use super::store::{Document, Store};
use crate::progress::{Mark, Mode, Progress};
use ketgraph_settings::Settings;

pub const PREFIX: &str = "ketgraph progress ";

impl Document for Progress {
    fn parse(text: &str) -> Option<Self> {
        Self::read(text)
    }

    fn text(&self) -> Option<String> {
        (*self != Self::default()).then(|| self.written())
    }
}

/// A lesson as a student has it open.
#[derive(Clone, Debug)]
pub struct Sitting {
    pub lesson: String,
    pub mode: Mode,
    pub exercises: usize,
}

impl Sitting {
    /// Exercises that were added since the last time are not done.
    pub fn marks<'a>(&self, progress: &'a mut Progress) -> &'a mut Vec<Mark> {
        let marks = progress.marks_mut(&self.lesson, self.mode);
        marks.resize(self.exercises, Mark::default());
        marks
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    pub exercise: usize,
    /// Of a prediction.
    pub choice: Option<u8>,
    pub is_right: bool,
}

impl Attempt {
    pub fn enter_in(self, marks: &mut Vec<Mark>) {
        marks.resize(marks.len().max(self.exercise + 1), Mark::default());
        marks[self.exercise] = marks[self.exercise].after_attempt(self.choice, self.is_right);
    }
}

#[derive(Clone, Debug)]
pub enum Operation {
    Open(Sitting),
    Attempt(Sitting, Attempt),
    Name(String),
    /// Notes the open lesson's settings, for a platform that will launch the page without them.
    Bookmark(Settings),
}

/// One course's record of one student.
pub struct Student {
    pub key: String,
    /// For a student who has no seed yet.
    spare_seed: u32,
}

impl Student {
    /// Two courses on one host may each have a lesson of some name, so the course's path is part of
    /// the key.
    pub fn new(path: &str, spare_seed: u32) -> Self {
        Self { key: format!("{PREFIX}{}", path.trim_end_matches("index.html")), spare_seed }
    }

    pub fn progress(&self, store: &Store) -> Progress {
        let mut progress: Progress = store.get(&self.key);
        progress.seed.get_or_insert(self.spare_seed);
        progress
    }

    pub fn apply(&self, store: &mut Store, operation: Operation) {
        store.change(&self.key, |progress: &mut Progress| {
            progress.seed.get_or_insert(self.spare_seed);
            match operation {
                Operation::Open(sitting) => _ = sitting.marks(progress),
                Operation::Attempt(sitting, attempt) => attempt.enter_in(sitting.marks(progress)),
                Operation::Name(name) => progress.name = name,
                Operation::Bookmark(settings) => progress.bookmark = Document::text(&settings),
            }
        });
    }

    /// The settings at which this lesson was left, if it was the last one open.
    pub fn bookmark_in(&self, store: &Store, lesson: &str) -> Option<Settings> {
        let settings = Settings::parse(&self.progress(store).bookmark?)?;
        (settings.chosen(&ketgraph_settings::LESSON) == Some(lesson)).then_some(settings)
    }

    /// For the next student, who gets other numbers.
    pub fn start_again(&mut self, store: &mut Store, seed: u32) {
        self.spare_seed = seed;
        store.clear::<Progress>(&self.key);
    }
}
