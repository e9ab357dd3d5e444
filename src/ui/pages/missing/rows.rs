//! The list's rows. One is in the order of tabs, and the arrow keys lead to the others.

use super::fact::{in_words, is_first_click, stop_repeated_enter};
use super::row_focus::RowFocus;
use super::sheet::offer_button;
use crate::ui::state::{App, app};
use crate::ui::widgets::chance_cell;
use ketgraph_base::text;
use ketgraph_graph::Status;
use ketgraph_messages::ListedFact;
use ketgraph_messages::figure::Tone;
use ketgraph_messages::sheet::Action;
use ketgraph_page_logic::cursor::Ids;
use ketgraph_settings::OwnersTask;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

/// A longer list is for saving, as the page would grow slow.
const MOST_ROWS: usize = 500;

/// A row keeps its element for as long as its fact is listed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct RowKey {
    ids: Ids,
    /// A list of statements may have a fact twice.
    earlier_copies: usize,
}

fn keys_of(facts: &[ListedFact]) -> Vec<RowKey> {
    let key = |(place, fact): (usize, &ListedFact)| RowKey {
        ids: fact.ids,
        earlier_copies: facts[..place].iter().filter(|earlier| earlier.ids == fact.ids).count(),
    };
    facts.iter().take(MOST_ROWS).enumerate().map(key).collect()
}

fn press(app: App, event: KeyboardEvent) {
    let list = app.list;
    let is_on_last_row =
        list.cursor.get_untracked().is_some_and(|cursor| cursor.place() + 1 >= MOST_ROWS);
    match event.key().as_str() {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
        "ArrowDown" => list.move_cursor(isize::from(!is_on_last_row)),
        "ArrowUp" => list.move_cursor(-1),
        _ if event.repeat() => return stop_repeated_enter(event),
        "a" | "A" => _ = list.judge(true),
        "r" | "R" => _ = list.judge(false),
        "u" | "U" => _ = list.undo(),
        _ => return,
    }
    event.prevent_default();
}

pub fn view() -> AnyView {
    let app = app();
    let list = app.list;
    let keys = Memo::new(move |_| keys_of(&list.facts.read()));
    let long_shots_from = Memo::new(move |_| {
        let last_likely = list.facts.read().iter().rposition(|fact| !fact.is_long_shot());
        (list.task.get() == OwnersTask::Missing).then(|| last_likely.map_or(0, |place| place + 1))
    });
    let focus = RowFocus::new();
    Effect::watch(move || (keys.get(), list.cursor.get()), move |_, _, _| focus.restore(), false);
    let caption = move || {
        let count = Some(list.facts.read().len()).filter(|&count| count > MOST_ROWS)?;
        Some(
            view! { <caption>{format!("The first {MOST_ROWS} of {}.", text::count(count as f64))}</caption> },
        )
    };
    let has_chances = move || list.task.get() != OwnersTask::Mistakes;
    view! {
        <div
            class="rows-of-facts"
            tabindex="-1"
            node_ref=focus.list
            data-stale=move || list.is_stale.get().to_string()
            on:keydown=move |event| {
                focus.note_key();
                press(app, event);
            }
        >
            <table aria-label="Facts" hidden=move || list.facts.read().is_empty()>
                {caption}
                <thead>
                    <tr>
                        <th>"fact, and its reason"</th>
                        <Show when=has_chances>
                            <th class="number">"chance"</th>
                            <th class="number">"true?"</th>
                        </Show>
                    </tr>
                </thead>
                <tbody>
                    <For each=move || keys.get() key=|key| *key children=move |key| row(app, key, keys, long_shots_from) />
                </tbody>
            </table>
        </div>
    }
    .into_any()
}

fn badge(fact: &ListedFact, task: OwnersTask) -> Option<&'static str> {
    match fact.status {
        _ if fact.is_set_aside => Some("set aside"),
        _ if task == OwnersTask::Mistakes => None,
        Status::Guess => None,
        status => Some(status.label()),
    }
}

fn row(
    app: App,
    key: RowKey,
    keys: Memo<Vec<RowKey>>,
    long_shots_from: Memo<Option<usize>>,
) -> Option<AnyView> {
    let list = app.list;
    let overview = app.graph.overview.read_untracked();
    let names = overview.as_ref()?.names_of(key.ids);
    let labels = overview.as_ref()?.labels_of(key.ids);
    let place = move || keys.read().iter().position(|&other| other == key);
    let fact = Memo::new(move |_| place().and_then(|place| list.facts.read().get(place).cloned()));
    let chosen_place = move || list.cursor.get().map(|cursor| cursor.place());
    let is_chosen = Memo::new(move |_| chosen_place().is_some() && chosen_place() == place());
    let tabindex =
        Memo::new(move |_| if Some(chosen_place().unwrap_or(0)) == place() { "0" } else { "-1" });
    let can_judge =
        Memo::new(move |_| fact.read().as_ref().is_some_and(|fact| list.can_judge(fact)));
    let choose = move || list.choose(untrack(place));
    let words = StoredValue::new(names.join(" "));
    let verdict = move |shown: &'static str, verb: &'static str, accepted: bool| {
        let judge = move |event| {
            if is_first_click(&event) {
                choose();
                list.judge(accepted);
            }
        };
        view! {
            <button
                type="button"
                class=if accepted { "accept" } else { "reject" }
                aria-label=format!("{verb} {}", words.get_value())
                title=verb
                tabindex=tabindex
                on:click=judge
            >
                {shown}
            </button>
        }
    };
    let buttons = move || {
        can_judge.get().then(|| [verdict("✓", "Accept", true), verdict("✗", "Reject", false)])
    };
    let chance =
        move || fact.read().as_ref().map(|fact| chance_cell(fact.chance, fact.chance_at_most()));
    let offers = Memo::new(move |_| {
        let offers = fact.read().as_ref().filter(|_| is_chosen.get())?.offers.clone();
        Some(offers).filter(|offers| !offers.is_empty())
    });
    let mend = move |action| {
        if let Action::Make(change) = action {
            list.mend(change);
        }
    };
    let mending = move || {
        let buttons = offers
            .get()?
            .into_iter()
            .map(|offer| offer_button(app, offer, &words.get_value(), mend));
        Some(view! { <div class="offers">{buttons.collect_view()}</div> })
    };
    let task = list.task.get_untracked();
    let cells = (task != OwnersTask::Mistakes)
        .then(|| view! { {chance} <td class="number verdicts">{buttons}</td> });
    let row = view! {
        <tr
            class=move || fact.read().as_ref().map(|fact| Tone::of(fact.status).name())
            data-chosen=is_chosen
            data-long-shot=move || long_shots_from.get().is_some_and(|first| place() >= Some(first))
            data-strength=move || fact.read().as_ref().map(|fact| fact.strength.to_string())
        >
            <td class="fact">
                <button
                    type="button"
                    title=labels.join(" · ")
                    aria-pressed=move || is_chosen.get().to_string()
                    tabindex=tabindex
                    on:focus=move |_| choose()
                    on:click=move |_| choose()
                >
                    {in_words(names)}
                    {move || badge(fact.read().as_ref()?, task).map(|badge| view! { <span class="badge">{badge}</span> })}
                    <small class="reason">{move || fact.read().as_ref().map(|fact| fact.reason.clone())}</small>
                </button>
                {mending}
            </td>
            {cells}
        </tr>
    };
    Some(row.into_any())
}
