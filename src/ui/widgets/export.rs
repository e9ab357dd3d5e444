//! A button that saves a file about the open graph.

use super::{alert, button};
use crate::choice::Choice;
use crate::protocol::{AnalysisRequest, AnalysisResponse};
use crate::settings::{Export, Settings, TableFormat};
use crate::ui::scripts::download;
use crate::ui::state::{App, app};
use leptos::prelude::*;

fn file_name(what: Export, format: TableFormat, is_n_triples: bool) -> String {
    let ending = match what {
        _ if is_n_triples => "nt",
        Export::Project => "ketgraph.json",
        Export::Circuit | Export::Bench => "qasm",
        _ => format.name(),
    };
    format!("{}.{ending}", what.name())
}

pub fn save(app: App, (what, format): (Export, TableFormat), settings: Settings, problem: RwSignal<Option<String>>) {
    if !app.graph.is_available.get_untracked() {
        return problem.set(Some("Open a graph first.".into()));
    }
    problem.set(None);
    // What is quick does not queue behind a long score.
    let is_long =
        matches!(what, Export::NewFacts | Export::Missing | Export::Mistakes | Export::Ranks | Export::Embeddings);
    let service = if is_long { app.workers.scoring } else { app.workers.pictures };
    app.workers.request(service, what.name(), AnalysisRequest::Export(what, format, settings), move |outcome| {
        match outcome {
            Ok((AnalysisResponse::File { is_n_triples }, Some(file))) => {
                download(&file_name(what, format, is_n_triples), &file)
            }
            other => _ = problem.try_set(other.err().map(|failure| failure.message())),
        }
    });
}

pub fn export_button(label: &'static str, what: Export, format: TableFormat) -> AnyView {
    let app = app();
    let problem = RwSignal::new(None::<String>);
    let press = move || save(app, (what, format), untrack(|| app.answer.settings_as_shown()), problem);
    view! { {button("", label, press)} {alert(move || problem.get(), false)} }.into_any()
}
