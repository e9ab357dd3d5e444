//! Markdown from the site's folders or from a teacher, typeset when it is wanted.

use crate::ui::browser::fetch_text;
use crate::ui::workers::{Reply, Workers};
use ketgraph_base::text;
use ketgraph_messages::lessons::{Lesson, Vetting};
use ketgraph_messages::{AnalysisRequest, AnalysisResponse, Envelope, GraphName};
use leptos::prelude::*;
use std::cell::Cell;
use std::rc::Rc;

pub async fn fetch_markdown(folder: &str, name: &str) -> Result<String, String> {
    let is_plain = name.chars().all(|symbol| symbol.is_alphanumeric() || "-_".contains(symbol));
    let markdown = if is_plain { fetch_text(&format!("{folder}/{name}.md")).await } else { None };
    markdown.ok_or_else(|| {
        format!(
            "There is no text called “{}” in {folder}, or it could not be fetched.",
            text::excerpt(name)
        )
    })
}

/// Typesets a teacher's lesson, unless some student could not open it or finish it.
pub async fn vet(workers: Workers, markdown: String, depth: Vetting) -> Result<Lesson, String> {
    request_lesson(workers, AnalysisRequest::Vet(markdown, depth)).await
}

/// It never ends if a later text supersedes it before its turn.
async fn request_lesson(workers: Workers, request: AnalysisRequest) -> Result<Lesson, String> {
    let envelope = Envelope::about(GraphName::default(), request);
    let outcome = Rc::new(Cell::new(None));
    let replied = js_sys::Promise::new(&mut |resolve, _| {
        let outcome = outcome.clone();
        workers.typesetter.send("typeset", &envelope, &[], move |reply| {
            outcome.set(match reply {
                Reply::Result(AnalysisResponse::Lesson(lesson), _) => Some(Ok(lesson)),
                Reply::Failed(failure) => Some(Err(failure.message())),
                _ => return,
            });
            _ = resolve.call0(&resolve);
        });
    });
    _ = wasm_bindgen_futures::JsFuture::from(replied).await;
    outcome.take().unwrap_or(Err("The text could not be typeset.".into()))
}

/// None until the first text has arrived; after that the last one stays until the next is ready.
pub fn typeset(
    workers: Workers,
    folder: &'static str,
    name: Memo<String>,
    student: Option<u32>,
) -> RwSignal<Option<Result<Lesson, String>>> {
    let lesson = RwSignal::new(None);
    Effect::new(move || {
        let wanted = name.get();
        leptos::task::spawn_local(async move {
            let outcome = match fetch_markdown(folder, &wanted).await {
                Ok(markdown) => {
                    request_lesson(workers, AnalysisRequest::Typeset { markdown, student }).await
                }
                Err(problem) => Err(problem),
            };
            if name.try_get_untracked() == Some(wanted) {
                lesson.set(Some(outcome));
            }
        });
    });
    lesson
}
