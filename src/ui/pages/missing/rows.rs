//! The list's rows. One is in the order of tabs, and the arrow keys lead to the others.

use super::fact::in_words;
use crate::figure::Tone;
use crate::graph::Status;
use crate::protocol::{ListedFact, Overview};
use crate::settings::OwnersTask;
use crate::text;
use crate::ui::browser::focus;
use crate::ui::state::{App, app};
use crate::ui::widgets::chance_cell;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

/// A longer list is for saving, as the page would grow slow.
const MOST_ROWS: usize = 500;

fn element_id(place: usize) -> String {
    format!("listed-{place}")
}

pub fn view() -> AnyView {
    let app = app();
    let list = app.list;
    let chosen_place = Memo::new(move |_| {
        let chosen = list.chosen.read().as_ref()?.ids;
        list.facts.read().iter().position(|fact| fact.ids == chosen)
    });
    let at = move |place: usize| list.facts.read_untracked().get(place).cloned();
    let step = move |by: isize| {
        let next = chosen_place.get_untracked().map_or(Some(0), |place| place.checked_add_signed(by));
        next.filter(|&next| next < MOST_ROWS).and_then(at).into_iter().for_each(|fact| list.choose(Some(fact.ids)));
    };
    let judge = move |accepted: bool| {
        let chosen = list.chosen.get_untracked().filter(|fact| untrack(|| list.can_judge(fact)));
        chosen.iter().for_each(|fact| _ = list.judge(fact, accepted));
    };
    let press = move |event: KeyboardEvent| {
        match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            "ArrowDown" => step(1),
            "ArrowUp" => step(-1),
            "a" | "A" => judge(true),
            "r" | "R" => judge(false),
            "u" | "U" if untrack(|| app.review.is_allowed()) => app.review.undo(),
            _ => return,
        }
        event.prevent_default();
    };
    // Rows keep their elements while the facts move through them, so the focus has to follow the chosen fact.
    Effect::new(move || {
        let has_focus = document().query_selector(".rows-of-facts:focus-within").is_ok_and(|rows| rows.is_some());
        chosen_place.get().filter(|_| has_focus).and_then(|place| focus(&element_id(place)));
    });
    let rows = move || {
        let overview = app.graph.overview.read();
        let overview = overview.as_ref()?;
        let facts = list.facts.read();
        Some(
            facts
                .iter()
                .take(MOST_ROWS)
                .enumerate()
                .map(|(place, fact)| row(app, place, fact, overview, chosen_place))
                .collect_view(),
        )
    };
    let caption = move || {
        let count = Some(list.facts.read().len()).filter(|&count| count > MOST_ROWS)?;
        Some(view! { <caption>{format!("The first {MOST_ROWS} of {}.", text::count(count as f64))}</caption> })
    };
    let has_chances = move || list.task.get() != OwnersTask::Mistakes;
    view! {
        <div class="rows-of-facts" data-stale=move || list.is_stale.get().to_string() on:keydown=press>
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
                <tbody>{rows}</tbody>
            </table>
        </div>
    }
    .into_any()
}

fn row(app: App, place: usize, fact: &ListedFact, overview: &Overview, chosen_place: Memo<Option<usize>>) -> AnyView {
    let list = app.list;
    let ids = fact.ids;
    let names = overview.names_of(ids);
    let is_chosen = move || chosen_place.get() == Some(place);
    let tabindex = move || if chosen_place.get().unwrap_or(0) == place { "0" } else { "-1" };
    let verdict = |shown: &'static str, verb: &'static str, accepted: bool| {
        let fact = fact.clone();
        view! {
            <button
                type="button"
                class=if accepted { "accept" } else { "reject" }
                aria-label=format!("{verb} {}", names.join(" "))
                title=verb
                tabindex=tabindex
                on:click=move |_| _ = list.judge(&fact, accepted)
            >
                {shown}
            </button>
        }
    };
    let is_suspect = list.task.get() == OwnersTask::Mistakes;
    let buttons = list.can_judge(fact).then(|| [verdict("✓", "Accept", true), verdict("✗", "Reject", false)]);
    let cells = (!is_suspect).then(|| view! { {chance_cell(fact.chance)} <td class="number verdicts">{buttons}</td> });
    let badge = match fact.status {
        _ if fact.is_set_aside => Some("set aside"),
        _ if is_suspect => None,
        Status::Guess => None,
        status => Some(status.label()),
    };
    view! {
        <tr
            class=Tone::of(fact.status).name()
            data-chosen=is_chosen
            data-long-shot=list.task.get() == OwnersTask::Missing && fact.is_long_shot()
            data-strength=fact.strength.to_string()
        >
            <td class="fact">
                <button
                    type="button"
                    id=element_id(place)
                    title=overview.labels_of(ids).join(" · ")
                    aria-pressed=move || is_chosen().to_string()
                    tabindex=tabindex
                    on:focus=move |_| list.choose(Some(ids))
                    on:click=move |_| list.choose(Some(ids))
                >
                    {in_words(names)}
                    {badge.map(|badge| view! { <span class="badge">{badge}</span> })}
                    <small class="reason">{fact.reason.clone()}</small>
                </button>
            </td>
            {cells}
        </tr>
    }
    .into_any()
}
