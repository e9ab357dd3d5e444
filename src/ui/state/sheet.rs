//! A sheet that a worker keeps up to date while it is on the page.

use super::App;
use ketgraph_messages::sheet::{SheetRequest, SheetRow};
use ketgraph_messages::{AnalysisRequest, AnalysisResponse};
use ketgraph_page_logic::requests::Requests;
use ketgraph_page_logic::sheet::ShownSheet;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct SheetState {
    pub shown: RwSignal<Option<ShownSheet>>,
    pub rows: Memo<Vec<SheetRow>>,
    pub is_stale: RwSignal<bool>,
    pub problem: RwSignal<Option<String>>,
}

impl SheetState {
    /// `wanted` gives requests of one kind, which `kind` names.
    pub fn keep_fresh(app: App, kind: &'static str, wanted: Memo<Option<SheetRequest>>) -> Self {
        let shown = RwSignal::new(None::<ShownSheet>);
        let rows = Memo::new(move |_| {
            shown
                .read()
                .as_ref()
                .map(|shown| shown.open_rows(&app.link.steps.read()))
                .unwrap_or_default()
        });
        let state =
            Self { shown, rows, is_stale: RwSignal::new(true), problem: RwSignal::default() };
        let requests = StoredValue::new(Requests::default());
        Effect::watch(move || app.link.data.get(), move |_, _, _| shown.set(None), false);
        Effect::new(move || {
            state.is_stale.set(true);
            state.problem.set(None);
            let Some(request) = wanted.get().filter(|_| app.graph.is_ready()) else {
                return requests.write_value().clear();
            };
            let service = match request {
                SheetRequest::Rules(_) => app.workers.search,
                SheetRequest::Gain => app.workers.scoring,
                _ => app.workers.pictures,
            };
            let keeps_order = matches!(request, SheetRequest::Duplicates | SheetRequest::Rules(_));
            let steps = app.link.steps.get_untracked();
            let ticket = requests.write_value().ask(());
            app.workers.request(service, kind, AnalysisRequest::Sheet(request), move |outcome| {
                match outcome {
                    _ if requests.try_with_value(|requests| requests.is_latest(&ticket))
                        != Some(true) => {}
                    Ok((AnalysisResponse::Sheet(sheet), _)) if keeps_order => {
                        shown.write().get_or_insert_default().renew(sheet, steps.clone());
                        state.is_stale.set(false);
                    }
                    Ok((AnalysisResponse::Sheet(sheet), _)) => {
                        shown.set(Some(ShownSheet::new(sheet, steps.clone())));
                        state.is_stale.set(false);
                    }
                    other => state.problem.set(other.err().map(|failure| failure.message())),
                }
            });
        });
        on_cleanup(move || {
            for service in app.workers.analysis_services() {
                app.workers.abandon(service, kind);
            }
        });
        state
    }

    pub fn verdict(self) -> Option<String> {
        Some(self.shown.read().as_ref()?.sheet.verdict.clone())
    }
}
