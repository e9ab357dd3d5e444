//! Messages and progress.

use super::button;
use crate::ui::state::app;
use ketgraph_messages::ProgressUpdate;
use leptos::prelude::*;
use std::time::Duration;

const QUICK_WORK: Duration = Duration::from_millis(300);

pub fn messages(
    class: &'static str,
    texts: impl Fn() -> Vec<String> + Send + Sync + 'static,
) -> AnyView {
    let texts = Memo::new(move |_| texts());
    let items = move || {
        texts.get().into_iter().map(|text| view! { <p class="message">{text}</p> }).collect_view()
    };
    view! { <div class=class role="status">{items}</div> }.into_any()
}

/// Says why there is no result, where there is a reason.
pub fn alert(
    problem: impl Fn() -> Option<String> + Send + Sync + 'static,
    can_retry: bool,
) -> AnyView {
    let graph = app().graph;
    let retry = move || can_retry.then(|| button("", "Run again", move || graph.retry()));
    (move || {
        problem().map(|problem| view! { <p class="message" role="alert">{problem}" "{retry()}</p> })
    })
    .into_any()
}

pub fn background_failure() -> AnyView {
    let failure = app().workers.background.failure;
    alert(
        move || {
            failure.get().map(|why| format!("The checks on held-out facts did not finish. {why}"))
        },
        true,
    )
}

/// A progress bar with Cancel. Quick work never shows one.
pub fn activity(
    progress: impl Fn() -> Option<ProgressUpdate> + Copy + Send + Sync + 'static,
    cancel: impl Fn() + 'static,
) -> AnyView {
    let busy = Memo::new(move |_| progress().is_some());
    let shown = RwSignal::new(false);
    Effect::new(move |waiting: Option<Option<TimeoutHandle>>| {
        if let Some(timer) = &waiting.flatten() {
            timer.clear();
        }
        shown.set(false);
        busy.get().then(|| set_timeout_with_handle(move || shown.set(true), QUICK_WORK).ok())?
    });
    // A worker that has yet to report keeps the last words and the last fraction, so that the bar
    // does not flicker.
    let now = Memo::new(move |before: Option<&ProgressUpdate>| match progress() {
        Some(update) if !update.doing.is_empty() => update,
        Some(_) if before.is_some() => before.cloned().unwrap_or_default(),
        _ => ProgressUpdate { doing: "Working".into(), fraction: 0.0 },
    });
    view! {
        <div class="activity" hidden=move || !shown.get()>
            <span>{move || now.get().doing}"…"</span>
            <progress aria-label="Progress" value=move || now.read().fraction.to_string()></progress>
            {button("", "Cancel", cancel)}
        </div>
    }
    .into_any()
}
