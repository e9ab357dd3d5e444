//! Messages and progress.

use super::button;
use crate::lab::protocol::Progress;
use leptos::prelude::*;
use std::time::Duration;

const QUICK_WORK: Duration = Duration::from_millis(300);

pub fn messages(class: &'static str, texts: impl Fn() -> Vec<String> + Send + Sync + 'static) -> AnyView {
    fn list(class: &'static str, texts: Memo<Vec<String>>) -> AnyView {
        let items = move || texts.get().into_iter().map(|text| view! { <p class="message">{text}</p> }).collect_view();
        view! { <div class=class role="status">{items}</div> }.into_any()
    }
    list(class, Memo::new(move |_| texts()))
}

/// A progress bar with Cancel. Quick work never shows one.
pub fn activity(progress: RwSignal<Option<Progress>>, cancel: impl Fn() + Copy + Send + Sync + 'static) -> AnyView {
    let busy = Memo::new(move |_| progress.read().is_some());
    let shown = RwSignal::new(false);
    Effect::new(move |waiting: Option<Option<TimeoutHandle>>| {
        waiting.flatten().iter().for_each(TimeoutHandle::clear);
        shown.set(false);
        busy.get().then(|| set_timeout_with_handle(move || shown.set(true), QUICK_WORK).ok())?
    });
    let now = move || shown.get().then(|| progress.get()).flatten().unwrap_or_default();
    view! {
        <div class="activity" hidden=move || !shown.get()>
            <span>{move || now().doing}"…"</span>
            <progress aria-label="Progress" value=move || now().fraction.to_string()></progress>
            {button("", "Cancel", cancel)}
        </div>
    }
    .into_any()
}
