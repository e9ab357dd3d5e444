//! Writing a lesson beside its live preview.

use super::lessons::way_out;
use crate::choice::Choice;
use crate::lessons::{Block, Lesson};
use crate::settings::{self, Page, Settings, Study};
use crate::ui::browser::text_blob;
use crate::ui::state::{App, ReportState, typeset_markdown};
use crate::ui::widgets::{Work, alert, button, lesson};
use crate::ui::{graph_store, link, scripts};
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
    let own = overview.as_ref().and_then(|overview| overview.in_link.as_deref()).filter(|_| app.graph.is_users_own());
    let start =
        Settings::from_pairs([("engine", "ideal"), ("tau", "0.9")].into_iter().chain(own.map(|graph| ("data", graph))))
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
            let outcome = typeset_markdown(app.workers, markdown, None).await.and_then(with_known_graph);
            mistake.try_set(outcome.as_ref().err().cloned());
            outcome.into_iter().for_each(|lesson| _ = typeset.try_set(lesson));
        });
    });
    let shown = Memo::new(move |_| typeset.get());
    let start = Memo::new(move |_| shown.read().settings.clone());
    let begin = move |start: &Settings, _: Option<&Settings>, _: Option<()>| {
        let mut start = start.clone();
        start.overlay(&app.link.settings.read_untracked().only(&[&settings::PAGE, &settings::LESSON]));
        app.link.start_from(start);
    };
    Effect::watch(move || start.get(), begin, false);
    let (preview, pictures) = lesson(shown, Work::unrecorded());
    let save = move || {
        let file = text_blob(&markdown.get_untracked(), "text/markdown");
        file.iter().for_each(|file| scripts::download(&format!("{}.md", name.get_value()), file));
    };
    let not_kept = move || {
        (!app.drafts.are_kept.get()).then(|| "This browser would not store the lesson. Save it as a file.".into())
    };
    view! {
        <div class="lesson-editor">
            <section aria-label="The lesson's text">
                <textarea
                    aria-label="Markdown"
                    rows="32"
                    spellcheck="false"
                    prop:value=markdown.get_untracked()
                    on:input=move |event| app.drafts.write(&name.get_value(), event_target_value(&event))
                ></textarea>
                {alert(move || mistake.get().or_else(|| unknown_names(&shown.read(), pictures)).or_else(not_kept), false)}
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

pub fn with_known_graph(lesson: Lesson) -> Result<Lesson, String> {
    let unknown = "Its graph must be a built-in one, or be written into the lesson, so that students have it too.";
    graph_store::needs_no_file(lesson.settings.text(&settings::DATA)).then_some(lesson).ok_or(unknown.into())
}

fn unknown_names(lesson: &Lesson, pictures: ReportState) -> Option<String> {
    let report = Some(pictures.report.read()).filter(|report| !report.figures.is_empty())?;
    let checks =
        lesson.blocks.iter().filter_map(|block| if let Block::Task { check, .. } = block { Some(check) } else { None });
    let reading = checks
        .flat_map(|check| &check.0)
        .find(|condition| {
            settings::named(&condition.key).is_none() && condition.number(&report, &lesson.settings).is_none()
        })
        .map(|condition| format!("This study has no reading called “{}”.", condition.key));
    let figure = lesson.figures.iter().find(|id| !report.figures.iter().any(|figure| figure.id == **id));
    reading.or(figure.map(|id| format!("This study has no figure called “{id}”.")))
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
