//! The chosen fact, with its whole reason.

use super::fact::{address_of_run, in_words, is_first_click, stop_repeated_enter};
use crate::ui::state::{App, app};
use ketgraph_base::text;
use ketgraph_graph::Status;
use ketgraph_messages::{ListedFact, Overview};
use ketgraph_settings::OwnersTask;
use leptos::prelude::*;

pub fn view() -> AnyView {
    let app = app();
    let content = move || {
        let overview = app.graph.overview.read();
        match app.list.chosen.get().zip(overview.as_ref()) {
            Some((fact, overview)) => card(app, &fact, overview),
            None => view! { <p class="help">{hint(app.list.task.get())}</p> }.into_any(),
        }
    };
    view! { <section class="chosen" aria-label="The chosen fact">{content}</section> }.into_any()
}

fn hint(task: OwnersTask) -> &'static str {
    match task {
        OwnersTask::Missing | OwnersTask::Check => {
            "Choose a fact in the list to see its reason here and on the map. In the list, ↑ and ↓ move, A accepts, R rejects and U undoes."
        }
        OwnersTask::Mistakes => {
            "Choose a fact in the list to see the likelier one on the map, and to replace, turn or delete it."
        }
        OwnersTask::Duplicates | OwnersTask::Facts => {
            "Your file stays as it is. Each change is a step in the history, which Undo takes back."
        }
        OwnersTask::Rules => {
            "An exception is a case that the graph does not confirm. Read a rule's guesses before you accept them together."
        }
        OwnersTask::Reviewed => {
            "An accepted guess counts as a fact from then on. Save gives the graph as it is now, and a log of these steps."
        }
    }
}

fn card(app: App, fact: &ListedFact, overview: &Overview) -> AnyView {
    let verdict = |label: &'static str, accepted: bool| {
        let press = move |event| {
            if is_first_click(&event) {
                app.list.judge(accepted);
            }
        };
        view! { <button type="button" on:click=press on:keydown=stop_repeated_enter>{label}</button> }
    };
    let buttons =
        app.list.can_judge(fact).then(|| [verdict("Accept", true), verdict("Reject", false)]);
    let chance = fact.chance.map(text::chance).map(|chance| match fact.chance_at_most() {
        Some(high) => format!(
            "Chance that it is true: {chance}, or up to {} if much is missing.",
            text::chance(high)
        ),
        None => format!("Chance that it is true: {chance}."),
    });
    // The run has a known fact in its graph, so it would show nothing of the one that left it out.
    let run = (fact.status != Status::Known)
        .then(|| view! { <a href=address_of_run(app, overview, fact.ids)>"Watch its run"</a> });
    view! {
        <h2>{in_words(overview.names_of(fact.ids))}</h2>
        <p class="whole-reason">{fact.reason.clone()}</p>
        <div class="actions">{buttons} <span class="help">{chance}</span> {run}</div>
    }
    .into_any()
}
