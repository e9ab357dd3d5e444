//! Where the labels of a change are typed.

use crate::ui::browser::decomposed;
use crate::ui::state::{App, app};
use crate::ui::widgets::button;
use ketgraph_graph::changes::{Change, LabelKind};
use ketgraph_page_logic::label_search::search;
use ketgraph_page_logic::sheet::Form;
use leptos::html::Input;
use leptos::prelude::*;

const MOST_SUGGESTIONS: usize = 12;

fn kind_of_field(change: &Change, place: usize) -> LabelKind {
    match change {
        Change::Rename { kind, .. } => *kind,
        Change::Replace { .. } if place != 1 => LabelKind::Entity,
        _ => LabelKind::Predicate,
    }
}

fn suggestions(app: App, kind: LabelKind, typed: &str) -> Option<Vec<String>> {
    let overview = app.graph.overview.read();
    let overview = overview.as_ref()?;
    let labels = if kind == LabelKind::Entity { &overview.entities } else { &overview.predicates };
    Some(
        search(labels, typed, MOST_SUGGESTIONS, decomposed)
            .into_iter()
            .map(|id| labels.shown(id).into())
            .collect(),
    )
}

fn field(app: App, change: RwSignal<Change>, place: usize, name: &'static str) -> AnyView {
    let kind = kind_of_field(&change.read_untracked(), place);
    let typed = Memo::new(move |_| change.get().typed_labels()[place].clone());
    let options = move || {
        let names = suggestions(app, kind, &typed.read()).unwrap_or_default();
        names.into_iter().map(|name| view! { <option value=name></option> }).collect_view()
    };
    let input = NodeRef::<Input>::new();
    Effect::new(move || {
        if let Some(input) = input.get().filter(|_| place == 0) {
            _ = input.focus();
            input.select();
        }
    });
    let list = format!("suggestions-{place}");
    view! {
        <label>
            {name}
            <input
                type="text"
                required
                pattern=".*\\S.*"
                autocomplete="off"
                list=list.clone()
                node_ref=input
                prop:value=typed.get_untracked()
                on:input=move |event| change.write().typed_labels()[place] = event_target_value(&event)
            />
        </label>
        <datalist id=list>{options}</datalist>
    }
    .into_any()
}

/// `close` gets the change, unless the owner gave up or typed nothing new.
pub fn view(offered: Change, close: impl Fn(Option<Change>) + Copy + 'static) -> AnyView {
    let app = app();
    let form = Form::of(&offered);
    let change = RwSignal::new(offered.clone());
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let Some(mut typed) = change.try_get_untracked() else { return };
        for label in typed.typed_labels() {
            *label = label.trim().into();
        }
        close(Some(typed).filter(|typed| *typed != offered));
    };
    let fields =
        form.fields.iter().enumerate().map(|(place, name)| field(app, change, place, name));
    view! {
        <form class="change-form" on:submit=submit on:keydown=move |event| if event.key() == "Escape" { close(None) }>
            <p>{form.title}</p>
            {fields.collect_view()}
            <div class="offers">
                <button type="submit" class="primary">{form.button}</button>
                {button("", "Cancel", move || close(None))}
            </div>
        </form>
    }
    .into_any()
}
