//! The lists that are sheets, and the account of the graph's health above all lists.

use super::sheet;
use crate::ui::state::{SheetState, app};
use ketgraph_base::choice::Choice;
use ketgraph_graph::changes::Change;
use ketgraph_messages::sheet::{Action, SheetRequest};
use ketgraph_settings as settings;
use leptos::prelude::*;

pub fn health() -> AnyView {
    let app = app();
    let state = SheetState::keep_fresh(app, "health", Memo::new(|_| Some(SheetRequest::Health)));
    let link = move || {
        let offer = state.shown.read().as_ref()?.sheet.offers.first()?.clone();
        let Action::Open(task) = offer.action else { return None };
        let address = app.link.address(&[(&settings::TASK, task.name())]);
        (task != app.list.task.get()).then(|| view! { <a href=address>{offer.label}</a> })
    };
    view! { <p class="health">{move || state.verdict()}" "{link}</p> }.into_any()
}

pub fn duplicates() -> AnyView {
    sheet::view(Memo::new(|_| Some(SheetRequest::Duplicates)), |_| {})
}

pub fn rules() -> AnyView {
    let link = app().link;
    let wanted = Memo::new(move |_| {
        let own = [
            &settings::ENGINE,
            &settings::PLAUSIBLE,
            &settings::MISSING_SHARE,
            &settings::PREDICATE_SHARES,
        ];
        let roles = [&settings::NEVER_GUESS, &settings::ALSO_GUESS];
        Some(SheetRequest::Rules(link.only(&[&own, &roles, settings::ENGINE_SETTINGS])))
    });
    sheet::view(wanted, |_| {})
}

pub fn facts() -> AnyView {
    let search = RwSignal::new(String::new());
    // What was typed is then in view.
    let follow = move |change: &Change| {
        if let Change::Merge { .. } = change {
            search.set(String::new());
        } else if let Some(first) = change.clone().typed_labels().first() {
            search.set(first.clone());
        }
    };
    view! {
        <input
            type="search"
            aria-label="Search the facts"
            placeholder="Search for a thing or a predicate, to rename, merge or delete it"
            prop:value=search
            on:input=move |event| search.set(event_target_value(&event))
        />
        {sheet::view(Memo::new(move |_| Some(SheetRequest::Facts(search.get()))), follow)}
    }
    .into_any()
}
