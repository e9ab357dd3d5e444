//! Each predicate: how many of its facts are missing, what is done with it, and whether it has a
//! direction.

use crate::ui::state::{App, History, app};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_messages::{Overview, PredicateShare};
use ketgraph_page_logic::roles::{self, Role};
use ketgraph_settings::{self as settings, MOST_MISSING_SHARE, Settings};
use leptos::prelude::*;

const MOST_ROWS: usize = 300;

pub fn hundredths(share: f64) -> f64 {
    (100.0 * share).round() / 100.0
}

fn change(app: App, edit: impl FnOnce(&mut Settings, &Overview) -> Result<()>) {
    if let Some(overview) = app.graph.overview.get_untracked() {
        app.link.change(History::NewStep, |settings| edit(settings, &overview));
    }
}

pub fn view() -> AnyView {
    let app = app();
    let settings = Memo::new(move |_| {
        app.link.only(&[settings::SCOPE, settings::ADJUSTMENTS, &[&settings::PREDICATE_SHARES]])
    });
    let rows = move || {
        let settings = settings.read();
        let overview = app.graph.overview.read();
        let shares = app.list.shares.read();
        let used = overview.iter().flat_map(|overview| {
            let roles =
                overview.predicates.ids().zip(roles::roles(&settings, overview)).take(MOST_ROWS);
            roles.map(|(predicate, role)| {
                let share = shares.iter().find(|share| share.predicate == predicate);
                row(app, &settings, overview, predicate, role, share)
            })
        });
        let ignored = roles::ignored(&settings).into_iter().map(|label| {
            view! { <tr><td>{label.clone()}</td><td>{role_choice(app, &label, &label, Role::Ignored)}</td><td colspan="3"></td></tr> }.into_any()
        });
        used.chain(ignored).collect_view()
    };
    let count = move || {
        app.graph.overview.read().as_ref().map_or(0, |overview| overview.predicates.count())
    };
    let are_all_symmetric = move || {
        app.graph
            .overview
            .read()
            .as_ref()
            .is_some_and(|overview| overview.symmetric.len() == count())
    };
    let set_all = move |event| {
        change(app, |settings, Overview { predicates, .. }| {
            let symmetric: Vec<u32> =
                predicates.ids().filter(|_| event_target_checked(&event)).collect();
            roles::set_symmetric(settings, predicates, &symmetric)
        });
    };
    view! {
        <section class="predicates">
            <div class="heading">
                <h2>"Predicates"</h2>
                <label class="switch">
                    <input type="checkbox" disabled=move || app.link.is_locked(&settings::SYMMETRIC) prop:checked=are_all_symmetric on:change=set_all />
                    "No link has a direction"
                </label>
            </div>
            <p class="help">"Each change here is a change of the evidence, so the chances move. Where a predicate holds both ways, the reverse of each fact counts as known, and saving does not repeat it."</p>
            <div class="table" tabindex="0" role="group" aria-label="Predicates">
                <table>
                    <caption hidden=move || count() <= MOST_ROWS>{format!("The first {MOST_ROWS}.")}</caption>
                    <thead>
                        <tr>
                            <th>"predicate"</th>
                            <th>"is"</th>
                            <th>"holds both ways"</th>
                            <th class="number">"missing"</th>
                            <th class="number">"share"</th>
                        </tr>
                    </thead>
                    <tbody>{rows}</tbody>
                </table>
            </div>
        </section>
    }
    .into_any()
}

fn role_choice(app: App, label: &str, name: &str, role: Role) -> AnyView {
    let label = label.to_owned();
    let choose = move |event| {
        let role = Role::named(&event_target_value(&event)).unwrap_or(role);
        change(app, |settings, overview| roles::give_role(settings, overview, &label, role));
    };
    let option =
        |option: Role| view! { <option prop:selected=option == role>{option.name()}</option> };
    view! {
        <select aria-label=format!("What is done with {name}") disabled=move || app.link.is_locked(&settings::IGNORE) on:change=choose>
            {Role::all().into_iter().map(option).collect_view()}
        </select>
    }
    .into_any()
}

fn row(
    app: App,
    settings: &Settings,
    overview: &Overview,
    predicate: u32,
    role: Role,
    share: Option<&PredicateShare>,
) -> AnyView {
    let name = overview.predicates.shown(predicate);
    let label = overview.predicates.whole(predicate).to_owned();
    let stated = settings.predicate_shares().0.into_iter().find(|entry| entry.0 == label);
    let role_choice = role_choice(app, &label, name, role);
    let set_symmetric = move |event| {
        change(app, |settings, overview| {
            roles::switch_direction(
                settings,
                &overview.predicates,
                predicate,
                event_target_checked(&event),
            )
        });
    };
    let state_share = move |event| {
        change(app, |settings, _| {
            roles::state_share(settings, &label, event_target_value(&event).parse().ok())
        })
    };
    view! {
        <tr>
            <td>{name.to_owned()}</td>
            <td>{role_choice}</td>
            <td>
                <input
                    type="checkbox"
                    aria-label=format!("{name} holds both ways")
                    disabled=move || app.link.is_locked(&settings::SYMMETRIC)
                    prop:checked=overview.symmetric.contains(&predicate)
                    on:change=set_symmetric
                />
            </td>
            <td class="number">
                {share.map(PredicateShare::missing_in_words)}
                <small>{share.map(|share| share.basis.clone())}</small>
            </td>
            <td class="number">
                <input
                    type="number"
                    min="0"
                    max=MOST_MISSING_SHARE.to_string()
                    step="0.01"
                    aria-label=format!("Missing share of {name}")
                    disabled=move || app.link.is_locked(&settings::PREDICATE_SHARES)
                    placeholder=share.map(|share| hundredths(share.missing_share).to_string())
                    prop:value=stated.map(|entry| entry.1.to_string()).unwrap_or_default()
                    on:change=state_share
                />
            </td>
        </tr>
    }
    .into_any()
}
