//! A searchable list of labels, as an ARIA combobox. It renders only the best matches, whatever the graph's size.

use crate::graph::Labels;
use crate::protocol::{Answer, Overview};
use crate::settings::Setting;
use crate::ui::state::app;
use leptos::prelude::*;
use web_sys::{HtmlInputElement, KeyboardEvent};

const MOST_MATCHES: usize = 150;

pub fn picker(setting: &'static Setting, labels: fn(&Overview) -> &Labels, current: fn(&Answer) -> u32) -> AnyView {
    let app = app();
    // Some while the list is open.
    let typed = RwSignal::new(None::<String>);
    let active = RwSignal::new(0);
    let matches = Memo::new(move |_| {
        let (typed, overview) = (typed.read(), app.graph.overview.read());
        let (Some(typed), Some(labels)) = (typed.as_ref(), overview.as_ref().map(labels)) else { return Vec::new() };
        let exact = labels.find(typed);
        let others = labels.search(typed, MOST_MATCHES).into_iter().filter(|&id| Some(id) != exact);
        exact.into_iter().chain(others).map(|id| (labels.shown(id).to_owned(), labels.whole(id).to_owned())).collect()
    });
    let chosen = move |name: fn(&Labels, u32) -> &str| {
        app.answer.with(|answer, overview| name(labels(overview), current(answer)).to_owned()).unwrap_or_default()
    };
    let choose = move |index: usize| {
        if let Some((_, whole)) = matches.get_untracked().get(index) {
            app.answer.ask_about(&[(setting, whole)]);
            typed.set(None);
        }
    };
    let option_id = move |index: usize| format!("{}-option-{index}", setting.key);
    let open = move |text: String| {
        typed.set(Some(text));
        active.set(0);
    };
    let press = move |event: KeyboardEvent| {
        let count = matches.read_untracked().len();
        match event.key().as_str() {
            "ArrowDown" | "ArrowUp" if count == 0 => open(String::new()),
            "ArrowDown" => active.update(|index| *index = (*index + 1) % count),
            "ArrowUp" => active.update(|index| *index = (*index + count - 1) % count),
            "Enter" => choose(active.get_untracked()),
            "Escape" => typed.set(None),
            _ => return,
        }
        event.prevent_default();
        let option = document().get_element_by_id(&option_id(active.get_untracked()));
        if let Some((option, list)) = option.and_then(|option| Some((option.client_height(), option.parent_element()?)))
        {
            list.set_scroll_top((active.get_untracked() as i32 - 3) * option);
        }
    };
    let option = move |(index, (shown, whole)): (usize, (String, String))| {
        view! {
            <li
                role="option"
                id=option_id(index)
                title=whole
                aria-selected=move || (active.get() == index).to_string()
                on:click=move |_| choose(index)
            >{shown}</li>
        }
    };
    let (id, list_id) = (format!("knob-{}", setting.key), format!("{}-options", setting.key));
    let editing = Memo::new(move |_| typed.read().is_some());
    view! {
        <div class="picker">
            <label for=id.clone()>{setting.label}</label>
            <input
                id=id
                type="text"
                role="combobox"
                disabled=move || app.link.is_locked(setting)
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                aria-autocomplete="list"
                aria-controls=list_id.clone()
                aria-expanded=move || editing.get().to_string()
                aria-activedescendant=move || (!matches.read().is_empty()).then(|| option_id(active.get()))
                title=move || chosen(Labels::whole)
                prop:value=move || {
                    let still_typed = editing.get().then(|| typed.get_untracked()).flatten();
                    still_typed.filter(|typed| !typed.is_empty()).unwrap_or_else(|| chosen(Labels::shown))
                }
                on:click=move |event| if !editing.get_untracked() {
                    open(String::new());
                    event_target::<HtmlInputElement>(&event).select();
                }
                on:input=move |event| open(event_target_value(&event))
                on:blur=move |_| _ = typed.try_set(None)
                on:keydown=press
            />
            // Keeping the focus in the box stops the list from closing before the click lands.
            <ul
                id=list_id
                role="listbox"
                aria-label=setting.label
                tabindex="-1"
                hidden=move || matches.read().is_empty()
                on:mousedown=|event| event.prevent_default()
            >
                {move || matches.get().into_iter().enumerate().map(option).collect_view()}
            </ul>
            <Show when=move || editing.get() && matches.read().is_empty()>
                <p class="no-match" role="status">"Nothing has that name."</p>
            </Show>
        </div>
    }
    .into_any()
}
