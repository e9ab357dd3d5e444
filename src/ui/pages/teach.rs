//! A teacher's own lessons, and the choice of lessons for a SCORM package.

use super::lesson_editor::{editor, first_text};
use super::lessons::address;
use crate::ui::scripts;
use crate::ui::state::{App, GRADED_LINE, app, fetch_markdown, read_lesson, vet};
use crate::ui::widgets::{alert, asking_button, button, hero};
use js_sys::Array;
use ketgraph_base::choice::Choice;
use ketgraph_messages::lessons::Vetting;
use ketgraph_page_logic::drafts::{Draft, retitled, title_of};
use ketgraph_settings::{self as settings, Page};
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::HtmlInputElement;

/// Their progress then fits in what SCORM lets a platform keep.
const MOST_LESSONS: usize = 100;

pub fn page() -> AnyView {
    let app = app();
    let draft = Memo::new(move |_| {
        app.link.view.read().lesson.clone().filter(|name| app.drafts.text(name).is_some())
    });
    let content = move || match draft.get() {
        Some(name) => untrack(|| editor(app, name)),
        None => untrack(|| overview(app)),
    };
    content.into_any()
}

fn overview(app: App) -> AnyView {
    app.course.fetch_index();
    let start = move |text: String| app.drafts.start(text);
    let problem = RwSignal::new(None);
    let start_or_refuse =
        move |text: Result<String, String>| _ = problem.try_set(text.map(start).err());
    let copy = move |event| {
        let name = event_target_value(&event);
        spawn_local(async move {
            start_or_refuse(
                fetch_markdown("lessons", &name).await.map(|text| retitled(&text, "copy")),
            )
        });
    };
    let import = move |event| {
        let input = event_target::<HtmlInputElement>(&event);
        let file = input.files().and_then(|files| files.get(0));
        input.set_value("");
        if let Some(file) = file {
            spawn_local(async move { start_or_refuse(read_lesson(&file).await) });
        }
    };
    let original = |(name, title): (String, String)| view! { <option value=name>{title}</option> };
    let row = move |draft: Draft| {
        let title = StoredValue::new(title_of(&draft.markdown));
        let address = untrack(|| address(app, &draft.name));
        let name = StoredValue::new(draft.name);
        let question = move || format!("Delete “{}”? That cannot be undone.", title.read_value());
        let delete =
            asking_button("Delete", question, move || app.drafts.delete(&name.read_value()));
        view! { <li><a href=address>{title.get_value()}</a>{delete}</li> }
    };
    view! {
        {hero(include_str!("../../../www/text/teach-hero.html"))}
        <div class="teach">
            <section>
                <h2>"Your lessons"</h2>
                <ul class="rows"><For each=move || app.drafts.all.get() key=Draft::clone children=row /></ul>
                <div class="actions">
                    {button("", "Write a lesson", move || start(untrack(|| first_text(app))))}
                    <select aria-label="Copy a lesson" on:change=copy>
                        <option disabled selected>"Copy a lesson…"</option>
                        {move || app.course.lessons().into_iter().map(original).collect_view()}
                    </select>
                    <label class="file-button"><input type="file" accept=".md,.txt" on:change=import />"Import a saved one"</label>
                </div>
                {alert(move || problem.get(), false)}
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
    let chosen = RwSignal::new(Vec::<String>::new());
    let problem = RwSignal::new(None);
    let is_packing = RwSignal::new(false);
    let is_graded = RwSignal::new(false);
    let graded_link = move || {
        app.link
            .address(&[(&settings::PAGE, Page::Lessons.name()), (&settings::GRADED, true.name())])
    };
    let own = move || {
        app.drafts.all.get().into_iter().map(|draft| (draft.name, title_of(&draft.markdown)))
    };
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
        let lessons = untrack(all)
            .into_iter()
            .filter(|lesson| chosen.read_untracked().contains(&lesson.0))
            .collect();
        is_packing.set(true);
        let is_graded = is_graded.get_untracked();
        spawn_local(async move {
            problem.try_set(pack(app, lessons, is_graded).await.err());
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
            <label class="switch">
                <input type="checkbox" on:change=move |event| is_graded.set(event_target_checked(&event)) />
                "Graded: first attempts count, solutions come afterwards, and numbers vary by student"
            </label>
            <p class="help">
                "A determined student can still cheat, as the page runs on their own machine. Without a platform, share "
                <a href=graded_link>"the graded lessons"</a>"."
            </p>
            <div class="actions">
                <button type="button" class="primary" disabled=is_packing on:click=save>
                    {move || if is_packing.get() { "Packing…" } else { "Download the package" }}
                </button>
                {button("", "Choose all", move || chosen.set(untrack(all).into_iter().map(|lesson| lesson.0).collect()))}
            </div>
            <p class="help">"The package takes about 6 MB, which is above some platforms’ default limit for uploads."</p>
            {alert(move || problem.get(), false)}
        </section>
    }
    .into_any()
}

/// A lesson that a student could not open would keep them from ever finishing, so each is checked
/// first.
async fn pack(app: App, lessons: Vec<(String, String)>, is_graded: bool) -> Result<(), String> {
    if !(1..=MOST_LESSONS).contains(&lessons.len()) {
        return Err(format!("Choose from 1 to {MOST_LESSONS} lessons."));
    }
    let files = Array::new();
    let mut index = if is_graded { format!("{GRADED_LINE}\n") } else { String::new() };
    for (name, title) in lessons {
        // Running the study of each of the site's lessons would take minutes.
        let (markdown, depth) = match untrack(|| app.drafts.text(&name)) {
            Some(own) => (own, Vetting::Readings),
            None => (fetch_markdown("lessons", &name).await?, Vetting::Text),
        };
        let vetted = vet(app.workers, markdown.clone(), depth).await;
        vetted.map_err(|problem| format!("“{title}” cannot be packed. {problem}"))?;
        files.push(&Array::of2(&format!("{name}.md").into(), &markdown.into()));
        index += &format!("{name}: {title}\n");
    }
    files.push(&Array::of2(&"index.txt".into(), &index.into()));
    let saved = wasm_bindgen_futures::JsFuture::from(scripts::save_package(&files)).await;
    saved.map(drop).map_err(|error| js_sys::Error::from(error).message().into())
}
