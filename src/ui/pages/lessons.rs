//! The list of lessons with the student's progress, and one lesson.

use crate::ui::browser::text_blob;
use crate::ui::scripts;
use crate::ui::state::{App, Entry, app, typeset};
use crate::ui::widgets::{Work, asking_button, button, hero, lesson, messages};
use ketgraph_base::choice::Choice;
use ketgraph_messages::figure::{Cell, Table};
use ketgraph_messages::lessons::Lesson;
use ketgraph_page_logic::course::{Operation, Sitting};
use ketgraph_page_logic::link;
use ketgraph_page_logic::progress::{Mode, Tally};
use ketgraph_settings::{self as settings, Page, Settings};
use leptos::prelude::*;
use std::time::Duration;

/// So that a drag of a slider is one report to the platform.
const BOOKMARK_DELAY: Duration = Duration::from_millis(500);

pub fn page() -> AnyView {
    let app = app();
    app.course.fetch_index();
    let name = Memo::new(move |_| app.link.view.read().lesson.clone().unwrap_or_default());
    let content = move || {
        let name = name.get();
        if let Some(platform) = &scripts::platform() {
            platform.bookmark(&name);
        }
        let mode = app.course.mode.get()?;
        Some(untrack(|| if name.is_empty() { list(app, mode) } else { open(app, name, mode) }))
    };
    view! { {messages("notes", move || storage_notes(app))} {content} }.into_any()
}

fn storage_notes(app: App) -> Vec<String> {
    let not_kept =
        "This browser would not store your progress. Save your results before you leave.";
    let unreadable = "Your earlier progress is in a form that this edition cannot read. It is left as it is, and you start afresh.";
    let notes = [
        (!app.course.is_kept()).then_some(not_kept),
        app.course.is_unreadable().then_some(unreadable),
    ];
    notes.into_iter().flatten().map(String::from).collect()
}

/// A lesson starts from its own settings.
pub(super) fn address(app: App, name: &str) -> Option<String> {
    let mut kept = app.link.only(&[&[&settings::PAGE, &settings::PANELS, &settings::GRADED]]);
    kept.set(&settings::LESSON, name).ok()?;
    Some(link::fragment(&kept))
}

/// Back to the settings from before the lesson, even where the page is locked.
pub(super) fn way_out(app: App, page: Page) -> Option<String> {
    let mut settings = app.link.outside_lesson.get();
    settings.set(&settings::PAGE, page.name()).ok()?;
    Some(link::fragment(&settings))
}

fn save_results(app: App, mode: Mode) -> Option<()> {
    let progress = app.course.progress.get();
    let student_name = app.course.student_name();
    let student = || {
        [student_name.as_str(), if mode == Mode::Graded { "graded" } else { "practice" }]
            .map(Cell::from)
    };
    let row = |(name, title): (String, String)| {
        let tally = progress.tally(&name, mode);
        let attempts = progress
            .marks(&name, mode)
            .unwrap_or_default()
            .iter()
            .map(|mark| mark.attempts.to_string());
        let own: [Cell; 5] = [
            title.into(),
            tally.map(|tally| tally.credited as f64).into(),
            tally.map(|tally| tally.exercises as f64).into(),
            f64::from(progress.percent(std::slice::from_ref(&name), mode)).into(),
            attempts.collect::<Vec<_>>().join("; ").into(),
        ];
        own.into_iter().chain(student()).collect()
    };
    let total: [Cell; 5] = [
        "All lessons".into(),
        "".into(),
        "".into(),
        f64::from(app.course.percent(mode)).into(),
        "".into(),
    ];
    let table = Table::new(
        &["lesson", "exercises done", "exercises", "per cent", "attempts", "name", "mode"],
        app.course
            .lessons()
            .into_iter()
            .map(row)
            .chain([total.into_iter().chain(student()).collect()]),
    );
    scripts::download("ketgraph-results.csv", &text_blob(&table.csv(), "text/csv")?);
    Some(())
}

/// Some platforms grade only when the session is finished, and a page that is closing may not get
/// that through.
fn finish_button(app: App) -> Option<AnyView> {
    scripts::platform().filter(scripts::Platform::counts)?;
    Some(button("", "Save and finish", move || {
        app.course.keep_waiting_bookmark();
        if let Some(platform) = &scripts::platform() {
            platform.finish();
        }
    }))
}

/// A platform decides for itself whether a student may start again.
fn reset_button(app: App) -> Option<AnyView> {
    let question = || {
        "Erase the name and all progress in these lessons, for the next student? That cannot be undone.".into()
    };
    scripts::platform()
        .is_none()
        .then(|| asking_button("Erase progress", question, move || app.course.start_again()))
}

fn list(app: App, mode: Mode) -> AnyView {
    let entry = move |Entry { name, title }| {
        let Some(name) = name else { return view! { <h2>{title}</h2> }.into_any() };
        let tally = app.course.progress.read().tally(&name, mode);
        let is_done = tally.is_some_and(|tally| tally.is_finished);
        let status = tally.map(|Tally { credited, exercises, .. }| match mode {
            Mode::Practice if is_done => "✓ done".into(),
            _ => format!("{credited} of {exercises}"),
        });
        view! { <a href=address(app, &name) data-done=is_done.to_string()>{title}" "<small>{status}</small></a> }
            .into_any()
    };
    let name = Memo::new(move |_| app.course.student_name());
    let rename = move |event| app.course.apply(Operation::Name(event_target_value(&event)));
    let graded = "These lessons are graded. Only your first attempt at each exercise counts, and solutions come afterwards.";
    let kept = match scripts::platform() {
        Some(platform) if platform.counts() => "It is reported to your course platform.",
        Some(_) => "Nothing is recorded in this preview.",
        None => {
            "Only this browser knows it, and a browser may clear what it stores, so save your results."
        }
    };
    let for_teachers = move || {
        app.link
            .address(&[(&settings::PAGE, Page::Teach.name())])
            .filter(|_| app.course.has_teachers_page())
    };
    view! {
        {hero(include_str!("../../../www/text/lessons-hero.html"))}
        {(mode == Mode::Graded).then(|| view! { <p class="message">{graded}</p> })}
        <div class="lesson-list">{move || app.course.index.get().into_iter().map(entry).collect_view()}</div>
        <div class="actions onward">
            <div class="actions course-progress">
                <span>{move || format!("You have done {}%. {kept}", app.course.percent(mode))}</span>
                <input
                    type="text"
                    aria-label="Your name"
                    placeholder="Your name"
                    maxlength="60"
                    prop:value=name
                    on:change=rename
                />
                {button("", "Save my results", move || _ = untrack(|| save_results(app, mode)))}
                {finish_button(app)}
                {reset_button(app)}
            </div>
            {move || for_teachers().map(|address| view! { <a href=address>"For teachers: write and assign lessons"</a> })}
        </div>
    }
    .into_any()
}

fn open(app: App, name: String, mode: Mode) -> AnyView {
    window().scroll_to_with_x_and_y(0.0, 0.0);
    let name = Memo::new(move |_| name.clone());
    let student = app.course.progress.read_untracked().seed.filter(|_| mode == Mode::Graded);
    let text = typeset(app.workers, "lessons", name, student);
    let next = move || {
        let (next, title) =
            app.course.lessons().into_iter().skip_while(|entry| entry.0 != name.get()).nth(1)?;
        Some(view! { <a href=address(app, &next)>"Next: "{title}</a> })
    };
    let content = move || match text.get()? {
        Ok(lesson) => Some(untrack(|| running(app, name.get(), lesson, mode))),
        Err(problem) => Some(view! { <p class="message" role="alert">{problem}</p> }.into_any()),
    };
    view! {
        {content}
        <nav class="actions onward" aria-label="Lessons"><a href=move || way_out(app, Page::Lessons)>"All lessons"</a>{finish_button(app)}{next}</nav>
    }
    .into_any()
}

fn running(app: App, name: String, text: Lesson, mode: Mode) -> AnyView {
    // What the link already says wins, so a reload keeps the learner's place.
    let mut start = text.settings.clone();
    start.overlay(&app.course.bookmark_in(&name).unwrap_or_default());
    start.overlay(&app.link.settings.read());
    app.link.start_from(start);
    if scripts::platform().is_some() {
        keep_bookmark(app, name.clone(), text.settings.clone());
    }
    let exercises = text.blocks.iter().filter(|block| block.is_exercise()).count();
    let sitting = StoredValue::new(Sitting { lesson: name, mode, exercises });
    app.course.apply(Operation::Open(sitting.get_value()));
    let marks =
        Memo::new(move |_| sitting.read_value().marks(&mut app.course.progress.get()).clone());
    let record = Callback::new(move |attempt| {
        app.course.apply(Operation::Attempt(sitting.get_value(), attempt))
    });
    lesson(Memo::new(move |_| text.clone()), Work { marks: marks.into(), record, mode }).0
}

/// A platform launches the page without the link that holds a half-built circuit, so that goes with
/// the progress.
fn keep_bookmark(app: App, name: String, start: Settings) {
    Effect::new(move |waiting: Option<Option<TimeoutHandle>>| {
        let now = app.link.settings.get();
        if now.chosen(&settings::LESSON) != Some(&name) {
            return waiting.flatten();
        }
        if let Some(timer) = &waiting.flatten() {
            timer.clear();
        }
        let changes =
            Settings::from_pairs(now.pairs().filter(|pair| !start.pairs().any(|own| own == *pair)))
                .0;
        let is_new = app.course.bookmark_in(&name).as_ref() != Some(&changes);
        app.course.waiting_bookmark.set_value(is_new.then_some(changes));
        set_timeout_with_handle(move || app.course.keep_waiting_bookmark(), BOOKMARK_DELAY).ok()
    });
}
