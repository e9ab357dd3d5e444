//! A button that saves a file about the open graph.

use super::{alert, button};
use crate::choice::Choice;
use crate::protocol::AnalysisRequest;
use crate::settings::{Export, Settings, TableFormat};
use crate::ui::scripts::download;
use crate::ui::state::{App, app};
use leptos::prelude::*;

fn file_name(what: Export, format: TableFormat) -> String {
    let ending = match what {
        Export::Project => "ketgraph.json",
        Export::Circuit => "qasm",
        _ => format.name(),
    };
    format!("{}.{ending}", what.name())
}

pub(super) fn save(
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
    let is_long = matches!(what, Export::NewFacts | Export::Missing | Export::Ranks | Export::Embeddings);
    let service = if is_long { app.workers.scoring } else { app.workers.pictures };
    app.workers.request(service, what.name(), AnalysisRequest::Export(what, format, settings), move |outcome| {
        match outcome {
            Ok((_, file)) => file.iter().for_each(|file| download(&file_name(what, format), file)),
            Err(failure) => _ = problem.try_set(Some(failure.message())),
        }
    });
}

pub fn export_button(label: &'static str, what: Export, format: TableFormat) -> AnyView {
    let (app, problem) = (app(), RwSignal::new(None::<String>));
    let press = move || save(app, (what, format), untrack(|| app.answer.settings_as_shown()), problem);
    view! { {button("", label, press)} {alert(move || problem.get(), false)} }.into_any()
}
