//! A teacher's own lessons, and the choice of lessons for a SCORM package.

use super::lesson_editor::{editor, first_text, with_known_graph};
use super::lessons::address;
use crate::settings;
use crate::ui::scripts;
use crate::ui::state::{App, Drafts, app, fetch_markdown, title_of, typeset_markdown};
use crate::ui::widgets::{alert, button, hero};
use js_sys::Array;
use leptos::prelude::*;

/// Their progress then fits in what SCORM lets a platform keep.
const MOST_LESSONS: usize = 100;

pub fn page() -> AnyView {
    let app = app();
    let draft = Memo::new(move |_| app.link.view.read().lesson.clone().filter(|name| app.drafts.text(name).is_some()));
    let content = move || match draft.get() {
        Some(name) => untrack(|| editor(app, name)),
        None => untrack(|| overview(app)),
    };
    content.into_any()
}

fn overview(app: App) -> AnyView {
    app.course.fetch_index();
    let write = move || {
        let name = Drafts::new_name();
        app.drafts.write(&name, untrack(|| first_text(app)));
        app.graphs.check_persistence(true);
        app.link.set(&[(&settings::LESSON, &name)]);
    };
    let row = move |(name, text): (String, String)| {
        let (title, address) = (title_of(&text), address(app, &name));
        let question = format!("Delete “{title}”? That cannot be undone.");
        let delete = move || {
            if window().confirm_with_message(&question) == Ok(true) {
                app.drafts.delete(&name);
            }
        };
        view! { <li><a href=address>{title}</a>{button("", "Delete", delete)}</li> }
    };
    view! {
        {hero(include_str!("../../../www/text/teach-hero.html"))}
        <div class="teach">
            <section>
                <h2>"Your lessons"</h2>
                <ul class="rows">{move || app.drafts.all.get().into_iter().map(row).collect_view()}</ul>
                <div class="actions">{button("", "Write a lesson", write)}</div>
                <p class="help">
                    "If you have opened a small graph of your own, a new lesson starts on it. Lessons are stored on this device. "
                    {move || app.graphs.promise()}
                </p>
            </section>
            {package(app)}
        </div>
    }
    .into_any()
}

fn package(app: App) -> AnyView {
    let (chosen, problem, is_packing) =
        (RwSignal::new(Vec::<String>::new()), RwSignal::new(None), RwSignal::new(false));
    let own = move || app.drafts.all.get().into_iter().map(|(name, text)| (name, title_of(&text)));
    let all = move || app.course.lessons().into_iter().chain(own()).collect::<Vec<_>>();
    let choice = move |(name, title): (String, String)| {
        let name = StoredValue::new(name);
        let toggle = move |event| {
            chosen.write().retain(|other| *other != name.get_value());
            chosen.write().extend(event_target_checked(&event).then(|| name.get_value()));
        };
        let is_chosen = move || chosen.read().contains(&name.read_value());
        view! { <label class="switch"><input type="checkbox" prop:checked=is_chosen on:change=toggle />{title}</label> }
    };
    let save = move |_| {
        let lessons = untrack(all).into_iter().filter(|lesson| chosen.read_untracked().contains(&lesson.0)).collect();
        is_packing.set(true);
        leptos::task::spawn_local(async move {
            problem.try_set(pack(app, lessons).await.err());
            is_packing.try_set(false);
        });
    };
    view! {
        <section>
            <h2>"A package for your platform"</h2>
            // Two lists, so that a box stays its lesson's when the site's lessons arrive.
            <div class="choices">
                {move || app.course.lessons().into_iter().map(choice).collect_view()}
                {move || own().map(choice).collect_view()}
            </div>
            <div class="actions">
                <button type="button" class="primary" disabled=is_packing on:click=save>
                    {move || if is_packing.get() { "Packing…" } else { "Download the package" }}
                </button>
                {button("", "Choose all", move || chosen.set(untrack(all).into_iter().map(|lesson| lesson.0).collect()))}
            </div>
            {alert(move || problem.get(), false)}
        </section>
    }
    .into_any()
}

/// A lesson that a student could not open would keep them from ever finishing, so each is checked first.
async fn pack(app: App, lessons: Vec<(String, String)>) -> Result<(), String> {
    if !(1..=MOST_LESSONS).contains(&lessons.len()) {
        return Err(format!("Choose from 1 to {MOST_LESSONS} lessons."));
    }
    let (files, mut index) = (Array::new(), String::new());
    for (name, title) in lessons {
        let markdown = match untrack(|| app.drafts.text(&name)) {
            Some(own) => own,
            None => fetch_markdown("lessons", &name).await?,
        };
        let parsed = typeset_markdown(app.workers, markdown.clone()).await;
        parsed.and_then(with_known_graph).map_err(|problem| format!("“{title}” cannot be packed. {problem}"))?;
        files.push(&Array::of2(&format!("{name}.md").into(), &markdown.into()));
        index += &format!("{name}: {title}\n");
    }
    files.push(&Array::of2(&"index.txt".into(), &index.into()));
    let unfetched =
        "The package is made from this site's ketgraph.html, which could not be fetched. Check your connection.";
    wasm_bindgen_futures::JsFuture::from(scripts::save_package(&files)).await.map(drop).map_err(|_| unfetched.into())
}
