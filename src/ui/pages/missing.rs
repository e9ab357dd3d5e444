//! Where the owner works with a graph: a list of facts, the reason for the chosen one, and the map.

mod chosen;
mod fact;
mod form;
mod history;
mod narrowing;
mod predicates;
mod row_focus;
mod rows;
mod settling;
mod sheet;
mod statements;
mod tidying;
mod toolbar;

use crate::ui::state::{App, History, app};
use crate::ui::widgets::{
    alert, background_failure, button, control, engine_settings, hero, map, margin, messages,
    plausibility_switch, prose,
};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_messages::Extent;
use ketgraph_page_logic::graph_work;
use ketgraph_settings::{self as settings, OwnersTask};
use leptos::prelude::*;

pub fn page() -> AnyView {
    let app = app();
    let list = app.list;
    let task = move || {
        let task = list.task.get();
        untrack(|| match task {
            OwnersTask::Missing | OwnersTask::Mistakes => {
                view! { {narrowing::view(task)} {results(app)} }.into_any()
            }
            OwnersTask::Check => view! { {statements::view()} {results(app)} }.into_any(),
            OwnersTask::Duplicates => tidying::duplicates(),
            OwnersTask::Facts => tidying::facts(),
            OwnersTask::Rules => tidying::rules(),
            OwnersTask::Reviewed => history::view(),
        })
    };
    let problem = move || {
        app.graph
            .failure
            .get()
            .filter(|_| app.graph.overview.read().is_none())
            .map(|failure| failure.message())
    };
    let estimate = Signal::derive(move || {
        Some(predicates::hundredths(list.found.read().as_ref()?.missing_share?))
    });
    let controls = view! {
        {control(&settings::MISSING_SHARE, estimate)}
        {control(&settings::TOP, Signal::stored(None))}
        {engine_settings()}
    };
    view! {
        <div class="workspace">
            {hero(include_str!("../../../www/text/missing-hero.html"))}
            {toolbar::view()}
            {alert(problem, true)}
            {move || problem().map(|_| reset_button(app))}
            <div class="desk">
                <section class="missing" aria-label="List">{toolbar::lists_of_stage()} {task}</section>
                <div class="beside">{chosen::view()} {map()}</div>
            </div>
            <details class="workings">
                <summary>"Predicates, settings, and how far to trust the guesses"</summary>
                <div class="with-margin">
                    {predicates::view()}
                    {margin(controls.into_any())}
                    {prose(include_str!("../../../www/text/missing-trust.html"))}
                </div>
            </details>
        </div>
    }
    .into_any()
}

/// The settings that are kept with a graph may be what keeps it from opening.
fn reset_button(app: App) -> Option<AnyView> {
    let kept = graph_work::kept_settings(&app.link.data.read());
    let has_any = app.link.only(&[&kept]).pairs().next().is_some();
    let reset = move || {
        app.link.change(History::NewStep, |settings| {
            settings.clear_all(&kept);
            Ok(())
        })
    };
    has_any.then(|| button("", "Reset this graph's settings", reset))
}

fn results(app: App) -> AnyView {
    let found = app.list.found;
    view! {
        {alert(move || app.list.problem.get(), true)}
        {background_failure()}
        {messages("notes", move || found.read().as_ref().map(|found| found.notes.clone()).unwrap_or_default())}
        <p class="verdict" role="status">{move || found.read().as_ref().map(|found| found.verdict.clone())}</p>
        {settling::view()}
        {rows::view()}
        <div class="heading">
            <p class="help search-state">{move || state_of_search(app)}</p>
            {plausibility_switch()}
        </div>
    }
    .into_any()
}

fn state_of_search(app: App) -> String {
    let found = app.list.found.read();
    let Some(found) = found.as_ref() else {
        return if app.workers.search.is_busy() { "Working…".into() } else { String::new() };
    };
    let done = match found.extent {
        Some(Extent { of: 1, .. }) => "has asked about one entity".into(),
        Some(Extent { searched, of }) if searched == of => {
            format!("has asked about all {}", text::counted(of, "entity"))
        }
        Some(Extent { searched, of }) => {
            format!(
                "has asked about {} of {} so far",
                text::count(searched as f64),
                text::counted(of, "entity")
            )
        }
        None => "made this list".into(),
    };
    format!(
        "The {} engine {done}. {}",
        found.engine.name(),
        found.fit_note.as_deref().unwrap_or_default()
    )
}
