//! Where the labels of a change are typed.

use crate::ui::browser::decomposed;
use crate::ui::state::{App, app};
use crate::ui::widgets::button;
use ketgraph_graph::Labels;
use ketgraph_graph::changes::{Change, LabelKind};
use ketgraph_messages::Overview;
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

fn labels_of(overview: &Overview, kind: LabelKind) -> &Labels {
    if kind == LabelKind::Entity { &overview.entities } else { &overview.predicates }
}

fn suggestions(app: App, kind: LabelKind, typed: &str) -> Option<Vec<String>> {
    let overview = app.graph.overview.read();
    let labels = labels_of(overview.as_ref()?, kind);
    Some(
        search(labels, typed, MOST_SUGGESTIONS, decomposed)
            .into_iter()
            .map(|id| labels.shown(id).into())
            .collect(),
    )
}

/// A new name that another has already is a merge.
fn as_meant(app: App, mut change: Change) -> Change {
    for label in change.typed_labels() {
        *label = label.trim().into();
    }
    let Change::Rename { kind, from, to } = &change else { return change };
    let other = app.graph.overview.read().as_ref().and_then(|overview| {
        let labels = labels_of(overview, *kind);
        let holder = labels.ids().find(|&id| labels.shown(id) == to && labels.whole(id) != from)?;
        Some(labels.whole(holder).to_owned())
    });
    other.map_or(change.clone(), |to| Change::Merge { kind: *kind, from: from.clone(), to })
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
                value=typed.get_untracked()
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
        let meant = change.try_get_untracked().map(|typed| untrack(|| as_meant(app, typed)));
        close(meant.filter(|meant| *meant != offered));
    };
    let fields =
        form.fields.iter().enumerate().map(|(place, name)| field(app, change, place, name));
    view! {
        <form class="change-form" on:submit=submit on:keydown=move |event| if event.key() == "Escape" { close(None) }>
            <p>{form.title}</p>
            {fields.collect_view()}
            <div class="offers">
                <button type="submit" class="primary">{move || if matches!(as_meant(app, change.get()), Change::Merge { .. }) { "Merge" } else { form.button }}</button>
                {button("", "Cancel", move || close(None))}
            </div>
        </form>
    }
    .into_any()
}
