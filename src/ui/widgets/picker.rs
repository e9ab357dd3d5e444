//! A searchable list of labels, as an ARIA combobox. It renders only the best matches, whatever the
//! graph's size.

use crate::ui::browser::decomposed;
use crate::ui::state::app;
use ketgraph_graph::Labels;
use ketgraph_messages::{Answer, Overview};
use ketgraph_page_logic::label_search::search;
use ketgraph_settings::Setting;
use leptos::prelude::*;
use web_sys::{HtmlInputElement, KeyboardEvent};

const MOST_MATCHES: usize = 150;

pub struct Picker {
    /// Tells its elements from others on the page.
    pub key: &'static str,
    pub label: &'static str,
    pub labels: fn(&Overview) -> &Labels,
    pub current: Signal<Option<u32>>,
    pub is_disabled: Signal<bool>,
    /// Is given the chosen label's id.
    pub choose: Callback<u32>,
    /// Where no choice is a choice too: runs when the box is emptied.
    pub clear: Option<Callback<()>>,
}

/// For a part of the question.
pub fn question_picker(
    setting: &'static Setting,
    labels: fn(&Overview) -> &Labels,
    current: fn(&Answer) -> u32,
) -> AnyView {
    let app = app();
    let ask = move |id| {
        let whole = app
            .graph
            .overview
            .read_untracked()
            .as_ref()
            .map(|overview| labels(overview).whole(id).to_owned());
        if let Some(whole) = &whole {
            app.answer.ask_about(&[(setting, whole)]);
        }
    };
    picker(Picker {
        key: setting.key,
        label: setting.label,
        labels,
        current: Signal::derive(move || app.answer.with(|answer, _| current(answer))),
        is_disabled: Signal::derive(move || app.link.is_locked(setting)),
        choose: Callback::new(ask),
        clear: None,
    })
}

pub fn picker(
    Picker { key, label, labels, current, is_disabled, choose, clear }: Picker,
) -> AnyView {
    let app = app();
    // Some while the list is open.
    let typed = RwSignal::new(None::<String>);
    let active = RwSignal::new(0);
    let matches = Memo::new(move |_| {
        let typed = typed.read();
        let overview = app.graph.overview.read();
        let (Some(typed), Some(labels)) = (typed.as_ref(), overview.as_ref().map(labels)) else {
            return Vec::new();
        };
        let exact = labels.find(typed);
        let others = search(labels, typed, MOST_MATCHES, decomposed)
            .into_iter()
            .filter(|&id| Some(id) != exact);
        exact
            .into_iter()
            .chain(others)
            .map(|id| (id, labels.shown(id).to_owned(), labels.whole(id).to_owned()))
            .collect()
    });
    let chosen = move |name: fn(&Labels, u32) -> &str| {
        let overview = app.graph.overview.read();
        overview
            .as_ref()
            .zip(current.get())
            .map(|(overview, id)| name(labels(overview), id).to_owned())
            .unwrap_or_default()
    };
    let choose = move |index: usize| {
        if let Some(&(id, ..)) = matches.get_untracked().get(index) {
            typed.set(None);
            choose.run(id);
        }
    };
    let option_id = move |index: usize| format!("{key}-option-{index}");
    let open = move |text: String| {
        typed.set(Some(text));
        active.set(0);
    };
    let edit = move |text: String| match clear {
        Some(clear) if text.is_empty() => {
            typed.set(None);
            clear.run(());
        }
        _ => open(text),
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
        // A choice may have closed the form that this picker is in.
        let Some(active) = active.try_get_untracked() else { return };
        let option = document().get_element_by_id(&option_id(active));
        if let Some((option, list)) =
            option.and_then(|option| Some((option.client_height(), option.parent_element()?)))
        {
            list.set_scroll_top((active as i32 - 3) * option);
        }
    };
    let option = move |(index, (_, shown, whole)): (usize, (u32, String, String))| {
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
    let id = format!("knob-{key}");
    let list_id = format!("{key}-options");
    // Until the labels have come, Enter could choose nothing, and what was typed would be lost.
    let has_no_labels = Memo::new(move |_| app.graph.overview.read().is_none());
    let editing = Memo::new(move |_| typed.read().is_some());
    view! {
        <div class="picker">
            <label for=id.clone()>{label}</label>
            <input
                id=id
                type="text"
                role="combobox"
                disabled=move || is_disabled.get() || has_no_labels.get()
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
                on:input=move |event| edit(event_target_value(&event))
                on:blur=move |_| _ = typed.try_set(None)
                on:keydown=press
            />
            // Keeping the focus in the box stops the list from closing before the click lands.
            <ul
                id=list_id
                role="listbox"
                aria-label=label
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
