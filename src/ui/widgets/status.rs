//! Messages and progress.

use super::button;
use crate::lab::protocol::Progress;
use leptos::prelude::*;

pub fn messages(class: &'static str, texts: impl Fn() -> Vec<String> + Send + Sync + 'static) -> AnyView {
    fn list(class: &'static str, texts: Memo<Vec<String>>) -> AnyView {
        let items = move || texts.get().into_iter().map(|text| view! { <p class="message">{text}</p> }).collect_view();
        view! { <div class=class role="status">{items}</div> }.into_any()
    }
    list(class, Memo::new(move |_| texts()))
}

/// A progress bar with Cancel. The style sheet delays it, so quick work never flashes one.
pub fn activity(progress: RwSignal<Option<Progress>>, cancel: impl Fn() + Copy + Send + Sync + 'static) -> AnyView {
    let busy = Memo::new(move |_| progress.read().is_some());
    let now = move || progress.get().unwrap_or_default();
    view! {
        <div class="activity" hidden=move || !busy.get()>
            <span>{move || now().doing}"…"</span>
            <progress aria-label="Progress" value=move || now().fraction.to_string()></progress>
            {button("", "Cancel", cancel)}
        </div>
    }
    .into_any()
}
