//! A button that saves a file about the open graph.

use super::{alert, button};
use crate::ui::scripts::download;
use crate::ui::state::{App, ReportState, app};
use ketgraph_base::choice::Choice;
use ketgraph_messages::{AnalysisRequest, AnalysisResponse};
use ketgraph_page_logic::provenance;
use ketgraph_settings::{Export, Settings, TableFormat};
use leptos::prelude::*;

fn file_name(what: Export, format: TableFormat, settings: &Settings, is_n_triples: bool) -> String {
    let ending = match what {
        _ if is_n_triples => "nt",
        Export::Project => "ketgraph.json",
        Export::Log => "txt",
        Export::Circuit | Export::Bench => "qasm",
        Export::State | Export::Svd => "npz",
        _ => format.name(),
    };
    let is_scored = matches!(what, Export::Ranks | Export::Embeddings);
    let origin = if is_scored { provenance::file_name_ending(settings) } else { String::new() };
    format!("{}{origin}.{ending}", what.name())
}

pub fn save(
    app: App,
    (what, format): (Export, TableFormat),
    settings: Settings,
    problem: RwSignal<Option<String>>,
) {
    if !app.graph.is_available.get_untracked() {
        return problem.set(Some("Open a graph first.".into()));
    }
    problem.set(None);
    // What is quick does not queue behind a long score.
    let is_long = matches!(
        what,
        Export::NewFacts | Export::Missing | Export::Mistakes | Export::Ranks | Export::Embeddings
    );
    let service = if is_long { app.workers.scoring } else { app.workers.pictures };
    app.workers.request(
        service,
        what.name(),
        AnalysisRequest::Export(what, format, settings.clone()),
        move |outcome| match outcome {
            Ok((AnalysisResponse::File { is_n_triples }, Some(file))) => {
                download(&file_name(what, format, &settings, is_n_triples), &file)
            }
            other => _ = problem.try_set(other.err().map(|failure| failure.message())),
        },
    );
}

/// A refusal lasts until the settings that it is about have changed.
pub fn refusal(app: App) -> RwSignal<Option<String>> {
    let problem = RwSignal::new(None);
    Effect::watch(move || app.link.settings.track(), move |(), _, _| problem.set(None), false);
    problem
}

pub fn export_button(label: &'static str, what: Export, format: TableFormat) -> AnyView {
    let app = app();
    let problem = refusal(app);
    let press =
        move || save(app, (what, format), untrack(|| app.answer.settings_as_shown()), problem);
    view! { {button("", label, press)} {alert(move || problem.get(), false)} }.into_any()
}

/// The state that the bench shows: with exact evolution, or that of one run where a block has
/// swaps.
pub fn state_button() -> AnyView {
    let app = app();
    let problem = refusal(app);
    let press = move || {
        let mut settings = untrack(|| app.answer.settings_as_shown());
        settings.overlay(&Settings::from_pairs([("engine", "circuit"), ("runs", "1")]).0);
        save(app, (Export::State, TableFormat::Csv), settings, problem);
    };
    view! { {button("", "Save this state (.npz)", press)} {alert(move || problem.get(), false)} }
        .into_any()
}

/// It saves what belongs to the scores that are shown, whatever has been chosen since.
pub fn scored_export_button(label: &'static str, what: Export, scores: ReportState) -> AnyView {
    let app = app();
    let problem = refusal(app);
    let press = move |_| {
        if let Some(scored) = untrack(|| scores.settings()) {
            save(app, (what, TableFormat::Csv), scored, problem);
        }
    };
    view! {
        <button type="button" disabled=move || scores.settings().is_none() on:click=press>{label}</button>
        {alert(move || problem.get(), false)}
    }
    .into_any()
}
