//! The page as it stands, as a link or as a frame for a course.

use super::button;
use super::control::local_control;
use crate::choice::Choice;
use crate::figure::draw::escape;
use crate::settings::{self, Panel, Settings};
use crate::ui::state::app;
use crate::ui::{graph_store, link};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

pub fn share() -> AnyView {
    let open = RwSignal::new(false);
    view! {
        <div class="share" on:keydown=move |event| if event.key() == "Escape" { open.set(false) }>
            <button
                type="button"
                aria-expanded=move || open.get().to_string()
                on:click=move |_| open.update(|open| *open = !*open)
            >
                "Share"
            </button>
            {move || open.get().then(|| untrack(form))}
        </div>
    }
    .into_any()
}

fn form() -> AnyView {
    let app = app();
    let options = RwSignal::new(Settings::default());
    let with_facts = RwSignal::new(false);
    let in_link = move || app.graph.overview.read().as_ref()?.in_link.clone();
    let address = Signal::derive(move || {
        let page = window().location().href().unwrap_or_default();
        let mut settings = app.answer.settings_as_shown();
        settings.overlay(&options.read());
        // The graph in a link already has its edits made, and lacks what was left out.
        if in_link().filter(|_| with_facts.get()).is_some_and(|graph| settings.set(&settings::DATA, &graph).is_ok()) {
            settings.clear(&settings::EDITS);
            settings.clear(&settings::IGNORE);
        }
        format!("{}{}", page.split('#').next().unwrap_or_default(), link::fragment(&settings))
    });
    let is_from_file = move || graph_store::parts(&app.link.data.read()).is_some();
    let frame = move || {
        format!(
            "<iframe src=\"{}\" title=\"Ketgraph\" width=\"100%\" height=\"720\" style=\"border:0\" allow=\"clipboard-write\"></iframe>",
            escape(&address.get())
        )
    };
    view! {
        <div class="share-form">
            {copyable("Link", address)}
            {copyable("Embed code", Signal::derive(frame))}
            {local_control(&settings::PANELS, options, Signal::stored("all".into()))}
            <p class="help">"They are: "{Panel::names().join(", ")}"."</p>
            {local_control(&settings::LOCK, options, Signal::stored("none".into()))}
            <p class="help" hidden=move || app.review.verdicts.read().is_empty()>
                "Your verdicts on guesses are not in the link. The project file has them."
            </p>
            <p class="message" hidden=move || app.drafts.text(&app.link.text(&settings::LESSON)).is_none()>
                "A link cannot carry your own lesson, which only this browser has. Save it as Markdown for another teacher to import, or put it in a package for students."
            </p>
            <label class="switch" hidden=move || !is_from_file() || in_link().is_none()>
                <input type="checkbox" on:change=move |event| with_facts.set(event_target_checked(&event)) />
                "Put the facts in the link, for anyone who has it to read"
            </label>
            <p class="message" hidden=move || !is_from_file() || with_facts.get() && in_link().is_some()>
                "Your facts are not in the link. Give the reader the file as well."
            </p>
        </div>
    }
    .into_any()
}

/// The text stays in sight, because a frame or a plain-HTTP site may not use the clipboard.
fn copyable(name: &'static str, text: Signal<String>) -> AnyView {
    let status = RwSignal::new("");
    let copy = move || {
        let clipboard = window().navigator().clipboard();
        let writing = (!clipboard.is_undefined()).then(|| clipboard.write_text(&text.get_untracked()));
        leptos::task::spawn_local(async move {
            let copied = match writing {
                Some(writing) => wasm_bindgen_futures::JsFuture::from(writing).await.is_ok(),
                None => false,
            };
            status.try_set(if copied { "Copied." } else { "The browser refused. Copy it from the box." });
        });
    };
    let select = |event: web_sys::FocusEvent| {
        event.target().iter().for_each(|target| target.unchecked_ref::<web_sys::HtmlInputElement>().select())
    };
    view! {
        <div class="copyable">
            <input type="text" readonly aria-label=name prop:value=text on:focus=select />
            {button("", format!("Copy {}", name.to_lowercase()), copy)}
            <span class="help" role="status">{status}</span>
        </div>
    }
    .into_any()
}
