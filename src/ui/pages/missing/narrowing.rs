//! Narrowing a search: by predicate with one press, and by subject, object or class behind a fold.

use crate::ui::state::{App, app};
use crate::ui::widgets::{Picker, control, picker};
use ketgraph_base::text;
use ketgraph_graph::Labels;
use ketgraph_messages::{Overview, PredicateShare};
use ketgraph_page_logic::roles::{Role, named_by, roles};
use ketgraph_settings::{self as settings, OwnersTask, Setting};
use leptos::prelude::*;

/// The picker has the other predicates.
const MOST_CHIPS: usize = 6;
const LONGEST_CHIP: usize = 24;

#[derive(Clone, PartialEq)]
struct Chip {
    label: String,
    name: String,
    missing: Option<String>,
    is_chosen: bool,
}

/// Those that lack most, and the chosen ones.
fn chips(app: App, task: OwnersTask) -> Option<Vec<Chip>> {
    let overview = app.graph.overview.read();
    let overview = overview.as_ref()?;
    let settings = app.link.settings.read();
    let shares = app.list.shares.read();
    let roles = roles(&settings, overview);
    let by_need: Vec<u32> = if shares.len() == roles.len() {
        shares.iter().map(|share| share.predicate).collect()
    } else {
        overview.predicates.ids().collect()
    };
    let mut shown: Vec<u32> = by_need
        .into_iter()
        .filter(|&predicate| roles[predicate as usize] == Role::Guessed)
        .take(MOST_CHIPS)
        .collect();
    let chosen = named_by(&settings, &settings::ONLY_PREDICATE, &overview.predicates);
    shown.extend(chosen.iter().filter(|predicate| !shown.contains(predicate)).collect::<Vec<_>>());
    let chip = |predicate: u32| {
        let share = shares
            .iter()
            .find(|share| share.predicate == predicate)
            .filter(|_| task == OwnersTask::Missing);
        Chip {
            label: overview.predicates.whole(predicate).into(),
            name: text::shortened(overview.predicates.shown(predicate), LONGEST_CHIP),
            missing: share.map(PredicateShare::missing_in_words),
            is_chosen: chosen.contains(&predicate),
        }
    };
    Some(shown.into_iter().map(chip).collect())
}

pub fn view(task: OwnersTask) -> AnyView {
    let app = app();
    let link = app.link;
    let chips = Memo::new(move |_| chips(app, task).unwrap_or_default());
    let chip = move |Chip { label, name, missing, is_chosen }| {
        let count = missing.map(|count| view! { " "<small>{count}" missing"</small> });
        let press = move |_| {
            if is_chosen {
                link.clear(&settings::ONLY_PREDICATE)
            } else {
                link.set(&[(&settings::ONLY_PREDICATE, &label)])
            }
        };
        view! { <button type="button" aria-pressed=is_chosen.to_string() on:click=press>{name}{count}</button> }
    };
    let is_open = RwSignal::new(false);
    let is_whole = move || link.text(&settings::ONLY_PREDICATE).is_empty().to_string();
    view! {
        <fieldset class="chips" aria-label="Narrow the search" disabled=move || link.is_locked(&settings::ONLY_PREDICATE)>
            <button type="button" aria-pressed=is_whole on:click=move |_| link.clear(&settings::ONLY_PREDICATE)>"All"</button>
            {move || chips.get().into_iter().map(chip).collect_view()}
            {[&settings::ONLY_SUBJECT, &settings::ONLY_OBJECT, &settings::AMONG].map(|setting| in_force(app, setting))}
            <button
                type="button"
                class="quiet"
                aria-expanded=move || is_open.get().to_string()
                on:click=move |_| is_open.update(|is_open| *is_open = !*is_open)
            >
                "More filters"
            </button>
        </fieldset>
        <div class="filters" hidden=move || !is_open.get()>
            {filter(app, &settings::ONLY_SUBJECT, |overview| &overview.entities)}
            {filter(app, &settings::ONLY_PREDICATE, |overview| &overview.predicates)}
            {filter(app, &settings::ONLY_OBJECT, |overview| &overview.entities)}
            <p class="help">"Name a subject and an object to see what may link the two. To leave a predicate out, see the table of predicates below."</p>
            {control(&settings::AMONG, Signal::stored(None))}
        </div>
    }
    .into_any()
}

/// A filter on entities, while it is set, as a button that removes it.
fn in_force(app: App, setting: &'static Setting) -> AnyView {
    let label = Memo::new(move |_| app.link.text(setting));
    let chip = move || {
        let label = Some(label.get()).filter(|label| !label.is_empty())?;
        let overview = app.graph.overview.read();
        let name = overview
            .as_ref()
            .and_then(|overview| Some(overview.entities.shown(overview.entities.find(&label)?)));
        let shown = format!(
            "{}: {} ×",
            setting.label,
            text::shortened(name.unwrap_or(&label), LONGEST_CHIP)
        );
        Some(
            view! { <button type="button" aria-pressed="true" on:click=move |_| app.link.clear(setting)>{shown}</button> },
        )
    };
    chip.into_any()
}

fn filter(app: App, setting: &'static Setting, labels: fn(&Overview) -> &Labels) -> AnyView {
    let label = Memo::new(move |_| app.link.text(setting));
    let choose = move |id| {
        let whole = app
            .graph
            .overview
            .read_untracked()
            .as_ref()
            .map(|overview| labels(overview).whole(id).to_owned());
        if let Some(whole) = &whole {
            app.link.set(&[(setting, whole)]);
        }
    };
    picker(Picker {
        key: setting.key,
        label: setting.label,
        labels,
        current: Memo::new(move |_| {
            labels(app.graph.overview.read().as_ref()?).find(&label.read())
        })
        .into(),
        is_disabled: Signal::derive(move || app.link.is_locked(setting)),
        choose: Callback::new(choose),
        clear: Some(Callback::new(move |()| app.link.clear(setting))),
    })
}
