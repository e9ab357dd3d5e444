//! The page as it stands, as a link or as a frame for a course.

use super::button;
use crate::ui::browser::focus;
use crate::ui::state::app;
use ketgraph_page_logic::draw::escape;
use ketgraph_page_logic::graph_name::GraphFile;
use ketgraph_page_logic::link;
use ketgraph_settings::{self as settings, Setting, Settings, ValueKind};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

const BUTTON: &str = "share";

pub fn share() -> AnyView {
    let open = RwSignal::new(false);
    let holder = NodeRef::<leptos::html::Div>::new();
    let presses = window_event_listener(leptos::ev::pointerdown, move |event| {
        let pressed = event.target().and_then(|target| target.dyn_into::<web_sys::Node>().ok());
        if open.get_untracked()
            && !holder.get_untracked().is_some_and(|holder| holder.contains(pressed.as_ref()))
        {
            open.set(false);
        }
    });
    let keys = window_event_listener(leptos::ev::keydown, move |event| {
        if open.get_untracked() && event.key() == "Escape" {
            open.set(false);
            focus(BUTTON);
        }
    });
    on_cleanup(move || {
        for listener in [presses, keys] {
            listener.remove();
        }
    });
    view! {
        <div class="share" node_ref=holder>
            <button
                id=BUTTON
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
    let panels = RwSignal::new(String::new());
    let lock = RwSignal::new(String::new());
    let options = Memo::new(move |_| {
        let typed = [(settings::PANELS.key, panels.get()), (settings::LOCK.key, lock.get())];
        let (options, problems) =
            Settings::from_pairs(typed.into_iter().filter(|pair| !pair.1.trim().is_empty()));
        problems.is_empty().then_some(options)
    });
    let with_facts = RwSignal::new(false);
    let in_link = move || app.graph.overview.read().as_ref()?.in_link.clone();
    let address = Signal::derive(move || {
        let page = window().location().href().unwrap_or_default();
        let mut settings = app.answer.settings_as_shown();
        settings.overlay(&options.get()?);
        // The graph in a link already has its edits made, and lacks what was left out.
        if in_link()
            .filter(|_| with_facts.get())
            .is_some_and(|graph| settings.set(&settings::DATA, &graph).is_ok())
        {
            settings.clear(&settings::EDITS);
            settings.clear(&settings::IGNORE);
        }
        Some(format!("{}{}", page.split('#').next().unwrap_or_default(), link::fragment(&settings)))
    });
    let is_from_file = move || GraphFile::of(&app.link.data.read()).is_some();
    let frame = move || {
        Some(format!(
            "<iframe src=\"{}\" title=\"Ketgraph\" width=\"100%\" height=\"720\" style=\"border:0\" allow=\"clipboard-write\"></iframe>",
            escape(&address.get()?)
        ))
    };
    view! {
        <div class="share-form">
            {copyable("Link", address)}
            {copyable("Embed code", Signal::derive(frame))}
            {names_box(&settings::PANELS, panels, "all")}
            {names_box(&settings::LOCK, lock, "none")}
            <p class="help" hidden=move || app.review.history_length() == 0>
                "Your verdicts and your changes to the graph are not in the link. The project file has them."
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

/// For a setting that is a list of names. The link follows each key, so that what is copied is what
/// was typed.
fn names_box(setting: &'static Setting, typed: RwSignal<String>, unset: &'static str) -> AnyView {
    let id = format!("knob-{}", setting.key);
    let names =
        if let ValueKind::List(names) = setting.kind { names().join(", ") } else { String::new() };
    let problem = move || {
        Settings::default().set(setting, &typed.read()).err().map(|problem| problem.to_string())
    };
    view! {
        <fieldset class="control">
            <label for=id.clone()>{setting.label}</label>
            <input
                id=id
                type="text"
                autocomplete="off"
                placeholder=unset
                aria-invalid=move || problem().is_some().to_string()
                on:input=move |event| typed.set(event_target_value(&event))
            />
            <p class="help">{setting.help}</p>
            <p class="problem" role="status">{problem}</p>
        </fieldset>
        <details class="help"><summary>"The names"</summary>{names}</details>
    }
    .into_any()
}

/// The text stays in sight, because a frame or a plain-HTTP site may not use the clipboard. While a
/// name is wrong there is none.
fn copyable(name: &'static str, text: Signal<Option<String>>) -> AnyView {
    let status = RwSignal::new("");
    let text = Memo::new(move |_| text.get());
    Effect::watch(move || text.track(), move |(), _, _| status.set(""), false);
    let copy = move || {
        let Some(text) = text.get_untracked() else {
            return status.set("Not copied: mend the name below first.");
        };
        let clipboard = window().navigator().clipboard();
        let writing = (!clipboard.is_undefined()).then(|| clipboard.write_text(&text));
        leptos::task::spawn_local(async move {
            let copied = match writing {
                Some(writing) => wasm_bindgen_futures::JsFuture::from(writing).await.is_ok(),
                None => false,
            };
            status.try_set(if copied {
                "Copied."
            } else {
                "The browser refused. Copy it from the box."
            });
        });
    };
    let select = |event: web_sys::FocusEvent| {
        if let Some(target) = &event.target() {
            target.unchecked_ref::<web_sys::HtmlInputElement>().select();
        }
    };
    view! {
        <div class="copyable">
            <input type="text" readonly aria-label=name prop:value=move || text.get().unwrap_or_default() on:focus=select />
            {button("", format!("Copy {}", name.to_lowercase()), copy)}
            <span class="help" role="status">{status}</span>
        </div>
    }
    .into_any()
}
