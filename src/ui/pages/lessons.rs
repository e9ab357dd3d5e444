//! The list of lessons, and one lesson beside its live pictures.

use crate::choice::Choice;
use crate::lessons::Lesson;
use crate::settings::{self, Page, Panel};
use crate::ui::browser::fetch_text;
use crate::ui::link;
use crate::ui::state::{App, ReportState, app, typeset};
use crate::ui::widgets::{blocks, hero, panel, part_of_report, setting};
use leptos::prelude::*;

/// A lesson's name and title; a line of the index without a name is a heading.
type Index = RwSignal<Vec<(Option<String>, String)>>;

pub fn page() -> AnyView {
    let (app, index) = (app(), Index::default());
    leptos::task::spawn_local(async move {
        let entry = |line: &str| {
            line.split_once(':')
                .map_or((None, line.trim().into()), |(name, title)| (Some(name.trim().into()), title.trim().into()))
        };
        let text = fetch_text("lessons/index.txt").await.unwrap_or("The list of lessons could not be fetched.".into());
        index.try_set(text.lines().filter(|line| !line.trim().is_empty()).map(entry).collect());
    });
    let name = Memo::new(move |_| app.link.view.read().lesson.clone().unwrap_or_default());
    (move || {
        let name = name.get();
        untrack(|| if name.is_empty() { list(app, index) } else { open(app, name, index) })
    })
    .into_any()
}

/// A lesson starts from its own settings.
fn address(app: App, name: &str) -> Option<String> {
    let mut kept = app.link.only(&[&[&settings::PAGE, &settings::PANELS]]);
    kept.set(&settings::LESSON, name).ok()?;
    Some(link::fragment(&kept))
}

fn list(app: App, index: Index) -> AnyView {
    let entry = move |(name, title): (Option<String>, String)| match name {
        Some(name) => view! { <a href=address(app, &name)>{title}</a> }.into_any(),
        None => view! { <h2>{title}</h2> }.into_any(),
    };
    view! {
        {hero(include_str!("../../../www/text/lessons-hero.html"))}
        <div class="lesson-list">{move || index.get().into_iter().map(entry).collect_view()}</div>
    }
    .into_any()
}

fn open(app: App, name: String, index: Index) -> AnyView {
    window().scroll_to_with_x_and_y(0.0, 0.0);
    let name = Memo::new(move |_| name.clone());
    let text = typeset(app.workers, "lessons", name);
    let next = move || {
        let (next, title) = index
            .get()
            .into_iter()
            .filter_map(|(name, title)| Some((name?, title)))
            .skip_while(|entry| entry.0 != name.get())
            .nth(1)?;
        Some(view! { <a href=address(app, &next)>"Next: "{title}</a> })
    };
    let all = move || {
        let mut settings = app.link.outside_lesson.get();
        settings.set(&settings::PAGE, Page::Lessons.name()).ok()?;
        Some(link::fragment(&settings))
    };
    let content = move || match text.get()? {
        Ok(lesson) => Some(untrack(|| running(app, lesson))),
        Err(problem) => Some(view! { <p class="message" role="alert">{problem}</p> }.into_any()),
    };
    view! { {content} <nav class="actions onward" aria-label="Lessons"><a href=all>"All lessons"</a>{next}</nav> }
        .into_any()
}

fn running(app: App, lesson: Lesson) -> AnyView {
    // What the link already says wins, so a reload keeps the learner's place. A lock is for the learner, not for this.
    let mut start = lesson.settings;
    start.overlay(&app.link.settings.read());
    link::write(&start, false);
    app.link.settings.set(start);
    let pictures = ReportState::live(app.graph, "lesson", move || Some((lesson.study?, app.link.settings.get())));
    // The frame has its own slider, above the pictures.
    let controls = lesson.controls.iter().filter_map(|key| settings::named(key)).filter(|&key| key != &settings::FRAME);
    let controls = controls.map(setting).collect_view().into_any();
    view! {
        <div class="lesson">
            <article>{blocks(lesson.blocks, pictures, Some(controls))}</article>
            {panel(Panel::Pictures, part_of_report(pictures, lesson.figures))}
        </div>
    }
    .into_any()
}
