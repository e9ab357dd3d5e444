//! Markdown from the site's folders, fetched and typeset when it is wanted.

use crate::lessons::Lesson;
use crate::protocol::{AnalysisRequest, AnalysisResponse, Envelope, GraphName};
use crate::text;
use crate::ui::browser::fetch_text;
use crate::ui::workers::{Reply, Workers};
use leptos::prelude::*;

/// None until the first text has arrived; after that the last one stays until the next is ready.
pub fn typeset(workers: Workers, folder: &'static str, name: Memo<String>) -> RwSignal<Option<Result<Lesson, String>>> {
    let lesson = RwSignal::new(None);
    Effect::new(move || {
        let wanted = name.get();
        leptos::task::spawn_local(async move {
            let is_plain = wanted.chars().all(|symbol| symbol.is_alphanumeric() || "-_".contains(symbol));
            let markdown = if is_plain { fetch_text(&format!("{folder}/{wanted}.md")).await } else { None };
            let missing = format!(
                "There is no text called “{}” in {folder}, or it could not be fetched.",
                text::excerpt(&wanted)
            );
            let show = move |outcome| {
                _ = (name.try_get_untracked().as_ref() == Some(&wanted)).then(|| lesson.set(Some(outcome)))
            };
            let Some(markdown) = markdown else { return show(Err(missing)) };
            let envelope = Envelope::about(GraphName::default(), AnalysisRequest::Typeset(markdown));
            workers.typesetter.send("typeset", &envelope, &[], move |reply| match reply {
                Reply::Result(AnalysisResponse::Lesson(lesson), _) => show(Ok(lesson)),
                Reply::Failed(failure) => show(Err(failure.message())),
                _ => {}
            });
        });
    });
    lesson
}
