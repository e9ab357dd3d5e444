//! A sheet's rows, each with the buttons for its offers.

use super::fact::{in_words, is_first_click, stop_repeated_enter};
use super::form;
use crate::ui::state::{App, SheetState, app};
use crate::ui::widgets::{alert, background_failure};
use ketgraph_base::choice::Choice;
use ketgraph_graph::changes::Change;
use ketgraph_messages::sheet::{Action, Fold, Offer, SheetRequest, SheetRow};
use ketgraph_settings::{self as settings, OwnersTask};
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// `about` names the row for a screen reader.
pub fn offer_button(
    app: App,
    offer: Offer,
    about: &str,
    take: impl Fn(Action) + 'static,
) -> AnyView {
    let Offer { label, action } = offer;
    let changes_graph = matches!(action, Action::Make(_) | Action::Fill(_));
    view! {
        <button
            type="button"
            aria-description=about.to_owned()
            disabled=move || changes_graph && !app.review.is_allowed()
            on:click=move |event| if is_first_click(&event) { take(action.clone()) }
            on:keydown=stop_repeated_enter
        >
            {label}
        </button>
    }
    .into_any()
}

#[derive(Clone, Copy)]
struct Desk {
    app: App,
    state: SheetState,
    /// The change whose labels are being typed.
    typed: RwSignal<Option<Change>>,
    list: NodeRef<Div>,
    /// Of the row that was last acted on. The row that takes its place gets the focus.
    place: StoredValue<Option<usize>>,
}

impl Desk {
    fn take(self, action: Action) {
        match action {
            Action::Make(change) => self.app.review.make(change),
            Action::Fill(change) => self.typed.set(Some(change)),
            Action::Open(task) => self.app.link.set(&[(&settings::TASK, task.name())]),
            Action::ShowGuesses(label) => self.app.link.set(&[
                (&settings::TASK, OwnersTask::Missing.name()),
                (&settings::ONLY_SUBJECT, &label),
            ]),
        }
    }

    fn restore_focus(self) -> Option<()> {
        let place = self.place.try_get_value()??;
        let is_lost = document().active_element()? == document().body()?.into();
        let list = self.list.get_untracked().filter(|_| is_lost)?;
        let place = place.min(self.state.rows.read_untracked().len().saturating_sub(1));
        let button =
            list.query_selector(&format!("li:nth-child({}) > .offers button", place + 1)).ok()?;
        button.unwrap_or(list.into()).unchecked_ref::<HtmlElement>().focus().ok()
    }
}

fn fold(fold: Fold) -> AnyView {
    let lines = fold.lines.into_iter().map(|line| view! { <p>{line}</p> }).collect_view();
    view! { <details><summary>{fold.title}</summary>{lines}</details> }.into_any()
}

fn row(desk: Desk, words: [String; 3]) -> AnyView {
    let about = words.join(" ");
    let shown = in_words(words.each_ref().map(String::as_str));
    let place =
        Memo::new(move |_| desk.state.rows.read().iter().position(|row| row.words == words));
    let own = Memo::new(move |before: Option<&SheetRow>| {
        let now = place.get().and_then(|place| desk.state.rows.read().get(place).cloned());
        now.or(before.cloned()).unwrap_or_default()
    });
    let offers = Memo::new(move |_| own.read().offers.clone());
    let folds = Memo::new(move |_| own.read().folds.clone());
    let take = move |action| {
        desk.place.set_value(place.get_untracked());
        desk.take(action);
    };
    let buttons = move || {
        offers
            .get()
            .into_iter()
            .map(|offer| offer_button(desk.app, offer, &about, take))
            .collect_view()
    };
    view! {
        <li>
            <div>{shown} <small>{move || own.read().note.clone()}</small> {move || folds.get().into_iter().map(fold).collect_view()}</div>
            <div class="offers">{buttons}</div>
        </li>
    }
    .into_any()
}

/// `on_typed` hears of a change that was made through the form.
pub fn view(
    wanted: Memo<Option<SheetRequest>>,
    on_typed: impl Fn(&Change) + Copy + Send + Sync + 'static,
) -> AnyView {
    let app = app();
    let state = SheetState::keep_fresh(app, "sheet", wanted);
    let desk = Desk {
        app,
        state,
        typed: RwSignal::new(None),
        list: NodeRef::new(),
        place: StoredValue::new(None),
    };
    Effect::watch(
        move || (state.rows.get(), desk.typed.get()),
        move |_, _, _| queue_microtask(move || _ = desk.restore_focus()),
        false,
    );
    let offers = Memo::new(move |_| {
        state.shown.read().as_ref().map(|shown| shown.sheet.offers.clone()).unwrap_or_default()
    });
    let buttons = move || {
        offers
            .get()
            .into_iter()
            .map(|offer| offer_button(app, offer, "", move |action| desk.take(action)))
            .collect_view()
    };
    let close = move |made: Option<Change>| {
        desk.typed.set(None);
        if let Some(change) = made {
            on_typed(&change);
            app.review.make(change);
        }
    };
    let keys = move || state.rows.read().iter().map(|row| row.words.clone()).collect::<Vec<_>>();
    let is_waiting = move || state.problem.read().is_none() && app.graph.failure.read().is_none();
    view! {
        {alert(move || state.problem.get(), true)}
        {background_failure()}
        <div class="heading">
            <p class="verdict" role="status">{move || state.verdict().or(is_waiting().then(|| "Working…".into()))}</p>
            <div class="offers">{buttons}</div>
        </div>
        {move || desk.typed.get().map(|change| form::view(change, close))}
        <div class="rows-of-facts sheet" tabindex="-1" node_ref=desk.list data-outdated=move || state.is_stale.get()>
            <ul><For each=keys key=Clone::clone children=move |words| row(desk, words) /></ul>
        </div>
    }
    .into_any()
}
