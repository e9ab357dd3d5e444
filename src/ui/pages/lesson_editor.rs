//! Writing a lesson beside its live preview.

use super::lessons::way_out;
use crate::ui::browser::text_blob;
use crate::ui::scripts;
use crate::ui::state::{App, ReportState, vet};
use crate::ui::widgets::{Work, alert, button, lesson};
use ketgraph_base::choice::Choice;
use ketgraph_messages::lessons::{Lesson, Vetting};
use ketgraph_page_logic::{drafts, link};
use ketgraph_settings::{self as settings, Page, Settings, Study};
use leptos::prelude::*;

const EXAMPLE_FACTS: &str = "
```facts
tea, needs, cup
coffee, needs, cup
cocoa, needs, cup
tea, goes with, cake
coffee, goes with, cake
? cocoa, goes with, cake
cake, needs, plate
```
";

/// On the open graph, if that is the teacher's own and is small.
pub fn first_text(app: App) -> String {
    let overview = app.graph.overview.read();
    let own = overview
        .as_ref()
        .and_then(|overview| overview.in_link.as_deref())
        .filter(|_| app.graph.is_users_own());
    let start = Settings::from_pairs(
        [("engine", "ideal"), ("tau", "0.9")].into_iter().chain(own.map(|graph| ("data", graph))),
    )
    .0;
    let text = include_str!("../../../www/text/new-lesson.md")
        .replace("FACTS", if own.is_some() { "" } else { EXAMPLE_FACTS });
    text.replace("GRAPH", link::fragment(&start).trim_start_matches('#'))
}

pub fn editor(app: App, name: String) -> AnyView {
    let name = StoredValue::new(name);
    let markdown = Memo::new(move |_| app.drafts.text(&name.read_value()).unwrap_or_default());
    // The preview keeps the last text that had no mistake.
    let typeset = RwSignal::new(Lesson::default());
    let mistake = RwSignal::new(None);
    Effect::new(move || {
        let markdown = markdown.get();
        leptos::task::spawn_local(async move {
            let outcome = vet(app.workers, markdown, Vetting::Text).await;
            mistake.try_set(outcome.as_ref().err().cloned());
            if let Ok(lesson) = outcome {
                _ = typeset.try_set(lesson);
            }
        });
    });
    let shown = Memo::new(move |_| typeset.get());
    let start = Memo::new(move |_| shown.read().settings.clone());
    let begin = move |start: &Settings, _: Option<&Settings>, _: Option<()>| {
        let mut start = start.clone();
        start.overlay(
            &app.link.settings.read_untracked().only(&[&settings::PAGE, &settings::LESSON]),
        );
        app.link.start_from(start);
    };
    Effect::watch(move || start.get(), begin, false);
    let (preview, pictures) = lesson(shown, Work::unrecorded());
    let save = move || {
        let markdown = markdown.get_untracked();
        let file = text_blob(&markdown, "text/markdown");
        if let Some(file) = &file {
            scripts::download(&drafts::file_name(&markdown), file);
        }
    };
    let not_kept = move || {
        (!app.drafts.are_kept())
            .then(|| "This browser would not store the lesson. Save it as a file.".into())
    };
    view! {
        <div class="lesson-editor">
            <section aria-label="The lesson's text">
                {text_box(app, name, markdown)}
                {alert(move || mistake.get().or_else(|| unknown_name(&shown.read(), pictures)).or_else(not_kept), false)}
                <div class="actions onward">
                    <a href=move || way_out(app, Page::Teach)>"Done"</a>
                    {button("", "Save as Markdown", save)}
                </div>
                {move || names(pictures)}
            </section>
            <section aria-label="Preview">{preview}</section>
        </div>
    }
    .into_any()
}

/// It follows what another tab stores.
fn text_box(app: App, name: StoredValue<String>, markdown: Memo<String>) -> AnyView {
    let area = NodeRef::<leptos::html::Textarea>::new();
    let seen = StoredValue::new(String::new());
    Effect::new(move |_| {
        let stored = markdown.get();
        // Writing the same text again would move the caret.
        let area = area.get().filter(|_| *seen.read_value() != stored)?;
        area.set_value(&stored);
        seen.set_value(stored);
        Some(())
    });
    let rewrite = move |event| {
        let typed = event_target_value(&event);
        app.drafts.rewrite(&name.read_value(), &seen.get_value(), typed.clone());
        seen.set_value(typed);
    };
    view! { <textarea aria-label="Markdown" rows="32" spellcheck="false" node_ref=area on:input=rewrite></textarea> }
        .into_any()
}

fn unknown_name(lesson: &Lesson, pictures: ReportState) -> Option<String> {
    let report = Some(pictures.report.read()).filter(|report| !report.figures.is_empty())?;
    lesson.unknown_name(&[&report])
}

/// What the lesson's fields may name.
fn names(pictures: ReportState) -> AnyView {
    let report = pictures.report.read();
    let lists = [
        ("figures", report.figures.iter().map(|figure| &*figure.id).collect()),
        ("check", report.statistics.iter().map(|statistic| &*statistic.key).collect()),
        ("study", Study::names()),
        (
            "controls",
            [settings::RUN, settings::ENGINE_SETTINGS, settings::PICTURES]
                .concat()
                .iter()
                .map(|setting| setting.key)
                .collect(),
        ),
    ];
    lists
        .map(|(field, names)| view! { <p class="help"><b>{field}": "</b>{names.join(", ")}</p> })
        .collect_view()
        .into_any()
}
