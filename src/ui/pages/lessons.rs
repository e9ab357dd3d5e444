//! The list of lessons, and one lesson beside its live pictures.

use crate::lab::lesson::Lesson;
use crate::settings::{Settings, knobs};
use crate::ui::browser::fetch_text;
use crate::ui::link;
use crate::ui::reading::typeset;
use crate::ui::state::{App, app};
use crate::ui::study::Study;
use crate::ui::widgets::{blocks, hero, panel, part_of_sheet, setting};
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
    let name = Memo::new(move |_| app.text(&knobs::LESSON));
    (move || {
        let name = name.get();
        untrack(|| if name.is_empty() { list(app, index) } else { open(app, name, index) })
    })
    .into_any()
}

/// A lesson starts from its own settings.
fn address(app: App, name: &str) -> String {
    let kept = app.settings.read().only(&[&knobs::PAGE, &knobs::PANELS]);
    link::fragment(&kept.with(&knobs::LESSON, name).unwrap_or(kept))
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
    let text = typeset(app, "lessons", name);
    let next = move || {
        let (next, title) = index
            .get()
            .into_iter()
            .filter_map(|(name, title)| Some((name?, title)))
            .skip_while(|entry| entry.0 != name.get())
            .nth(1)?;
        Some(view! { <a href=address(app, &next)>"Next: "{title}</a> })
    };
    let all = move || Some(link::fragment(&app.outside_lesson.read().with(&knobs::PAGE, "lessons").ok()?));
    let content = move || match text.get()? {
        Ok(lesson) => Some(untrack(|| running(app, lesson))),
        Err(problem) => Some(view! { <p class="message" role="alert">{problem}</p> }.into_any()),
    };
    view! { {content} <nav class="actions onward" aria-label="Lessons"><a href=all>"All lessons"</a>{next}</nav> }
        .into_any()
}

fn running(app: App, lesson: Lesson) -> AnyView {
    // What the link already says wins, so a reload keeps the learner's place. A lock is for the learner, not for this.
    let start = Settings::from_pairs(lesson.settings.pairs().chain(app.settings.read().pairs())).0;
    link::write(&start, false);
    app.settings.set(start);
    let study = Study::live(app, "lesson", move || (lesson.study.clone(), app.settings.get()));
    let controls = lesson.controls.iter().filter_map(|key| knobs::named(key)).map(setting).collect_view().into_any();
    view! {
        <div class="lesson">
            <article>{blocks(lesson.blocks, study, Some(controls))}</article>
            {panel("pictures", part_of_sheet(study, lesson.figures))}
        </div>
    }
    .into_any()
}
