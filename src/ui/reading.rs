//! Markdown from the site's folders, fetched and typeset when it is wanted.

use super::browser::fetch_text;
use super::state::App;
use crate::lab::lesson::Lesson;
use crate::lab::protocol::{Delivery, Errand};
use crate::text;
use leptos::prelude::*;

/// None until the first text has arrived; after that the last one stays until the next is ready.
pub fn typeset(app: App, folder: &'static str, name: Memo<String>) -> RwSignal<Option<Result<Lesson, String>>> {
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
            app.typesetter.send("typeset", &Errand::Typeset(markdown), &[], move |outcome| match outcome {
                Ok((Delivery::Lesson(lesson), _)) => show(Ok(lesson)),
                other => show(Err(other.err().map(|halt| halt.message()).unwrap_or_default())),
            });
        });
    });
    lesson
}
