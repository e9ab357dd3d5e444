//! The list of lessons with the student's progress, and one lesson.

use crate::choice::Choice;
use crate::figure::{Cell, Table};
use crate::lessons::Lesson;
use crate::settings::{self, Page};
use crate::ui::browser::text_blob;
use crate::ui::state::{App, Entry, app, typeset};
use crate::ui::widgets::{button, hero, is_exercise, lesson, messages};
use crate::ui::{link, scripts};
use leptos::prelude::*;

pub fn page() -> AnyView {
    let app = app();
    app.course.fetch_index();
    let name = Memo::new(move |_| app.link.view.read().lesson.clone().unwrap_or_default());
    let content = move || {
        let name = name.get();
        scripts::platform().iter().for_each(|platform| platform.bookmark(&name));
        untrack(|| if name.is_empty() { list(app) } else { open(app, name) })
    };
    let not_kept = "This browser would not store your progress. Save your results before you leave.";
    view! { {messages("notes", move || Vec::from_iter((!app.course.is_kept.get()).then(|| not_kept.into())))} {content} }.into_any()
}

/// A lesson starts from its own settings.
pub(super) fn address(app: App, name: &str) -> Option<String> {
    let mut kept = app.link.only(&[&[&settings::PAGE, &settings::PANELS]]);
    kept.set(&settings::LESSON, name).ok()?;
    Some(link::fragment(&kept))
}

/// Back to the settings from before the lesson, even where the page is locked.
pub(super) fn way_out(app: App, page: Page) -> Option<String> {
    let mut settings = app.link.outside_lesson.get();
    settings.set(&settings::PAGE, page.name()).ok()?;
    Some(link::fragment(&settings))
}

fn save_results(app: App) -> Option<()> {
    let progress = app.course.progress.get();
    let row = |(name, title): (String, String)| {
        let tally = [0, 1].map(|place| Cell::from(progress.tally(&name).map(|tally| tally[place] as f64)));
        [title.into()].into_iter().chain(tally).chain([f64::from(progress.percent(&[name])).into()]).collect()
    };
    let total = vec!["All lessons".into(), "".into(), "".into(), f64::from(app.course.percent()).into()];
    let table = Table::new(
        &["lesson", "exercises done", "exercises", "per cent"],
        app.course.lessons().into_iter().map(row).chain([total]),
    );
    scripts::download("ketgraph-results.csv", &text_blob(&table.csv(), "text/csv")?);
    Some(())
}

fn list(app: App) -> AnyView {
    let entry = move |Entry { name, title }| {
        let Some(name) = name else { return view! { <h2>{title}</h2> }.into_any() };
        let tally = app.course.progress.read().tally(&name);
        let is_done = tally.is_some_and(|[done, all]| done == all);
        let status = tally.map(|[done, all]| if is_done { "✓ done".into() } else { format!("{done} of {all}") });
        view! { <a href=address(app, &name) data-done=is_done.to_string()>{title}" "<small>{status}</small></a> }
            .into_any()
    };
    let kept =
        if scripts::platform().is_some() { "Your course platform records it." } else { "Only this browser knows it." };
    let for_teachers =
        move || app.link.address(&[(&settings::PAGE, Page::Teach.name())]).filter(|_| !scripts::is_package());
    view! {
        {hero(include_str!("../../../www/text/lessons-hero.html"))}
        <div class="lesson-list">{move || app.course.index.get().into_iter().map(entry).collect_view()}</div>
        <div class="actions onward">
            <div class="actions course-progress">
                <span>{move || format!("You have done {}%. {kept}", app.course.percent())}</span>
                {button("", "Save my results", move || _ = untrack(|| save_results(app)))}
            </div>
            {move || for_teachers().map(|address| view! { <a href=address>"For teachers: write and assign lessons"</a> })}
        </div>
    }
    .into_any()
}

fn open(app: App, name: String) -> AnyView {
    window().scroll_to_with_x_and_y(0.0, 0.0);
    let name = Memo::new(move |_| name.clone());
    let text = typeset(app.workers, "lessons", name);
    let next = move || {
        let (next, title) = app.course.lessons().into_iter().skip_while(|entry| entry.0 != name.get()).nth(1)?;
        Some(view! { <a href=address(app, &next)>"Next: "{title}</a> })
    };
    let content = move || match text.get()? {
        Ok(lesson) => Some(untrack(|| running(app, name.get(), lesson))),
        Err(problem) => Some(view! { <p class="message" role="alert">{problem}</p> }.into_any()),
    };
    view! {
        {content}
        <nav class="actions onward" aria-label="Lessons"><a href=move || way_out(app, Page::Lessons)>"All lessons"</a>{next}</nav>
    }
    .into_any()
}

fn running(app: App, name: String, text: Lesson) -> AnyView {
    // What the link already says wins, so a reload keeps the learner's place.
    let mut start = text.settings.clone();
    start.overlay(&app.link.settings.read());
    app.link.start_from(start);
    let marks = app.course.marks(name, text.blocks.iter().filter(|block| is_exercise(block)).count());
    lesson(Memo::new(move |_| text.clone()), marks).0
}
