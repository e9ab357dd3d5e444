//! A student's progress and a teacher's lessons.

use super::{Browser, settings};
use crate::course::{Attempt, Operation, Sitting, Student};
use crate::drafts;
use crate::progress::Mode;

#[test]
fn an_older_tab_erases_no_mark_and_grants_no_new_first_attempt() {
    let browser = Browser::default();
    let mut older = browser.tab();
    let sitting = Sitting { lesson: "sums".into(), mode: Mode::Graded, exercises: 1 };
    let attempt = |is_right| {
        Operation::Attempt(sitting.clone(), Attempt { exercise: 0, choice: None, is_right })
    };
    Student::new("/", 1).apply(&mut browser.tab(), attempt(false));
    Student::new("/index.html", 2).apply(&mut older, Operation::Open(sitting.clone()));
    Student::new("/index.html", 2).apply(&mut older, attempt(true));
    assert_eq!(
        Student::new("/", 3).progress(&browser.tab()).written(),
        "2 name= seed=1 graded/sums:+:2"
    );
}

#[test]
fn a_bookmark_is_for_its_own_lesson_and_the_next_student_starts_afresh() {
    let mut store = Browser::default().tab();
    let mut student = Student::new("/", 1);
    let left_at = settings("lesson=sums&blocks=v1,load");
    student.apply(&mut store, Operation::Bookmark(left_at.clone()));
    assert_eq!(
        ["sums", "qram"].map(|lesson| student.bookmark_in(&store, lesson)),
        [Some(left_at), None]
    );
    student.start_again(&mut store, 2);
    assert_eq!(student.progress(&store).written(), "2 name= seed=2");
}

#[test]
fn a_newer_text_that_an_older_tab_types_over_becomes_a_lesson_of_its_own() {
    let browser = Browser::default();
    let name = drafts::add(&mut browser.tab(), "# Tea".into(), 1);
    assert_eq!(drafts::rewrite(&mut browser.tab(), &name, "# Tea", "# Tea\nnewer".into(), 1), None);
    drafts::rewrite(&mut browser.tab(), &name, "# Tea", "# Tea\nolder".into(), 1);
    let texts: Vec<String> =
        drafts::all(&browser.tab()).into_iter().map(|draft| draft.markdown).collect();
    assert_eq!(texts, ["# Tea\nolder", "# Tea (from another tab)\nnewer"]);
}

#[test]
fn a_saved_lesson_is_named_after_its_title() {
    let names = ["# Tea & jam: ../why?", "# Чай", "# ???"].map(drafts::file_name);
    assert_eq!(names, ["tea-jam-why.md", "чай.md", "lesson.md"]);
}
