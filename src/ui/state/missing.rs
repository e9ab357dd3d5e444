//! The search for the whole graph's missing facts. It runs while its page is open, and goes on from where it stopped.

use super::open_graph::OpenGraph;
use crate::protocol::{AnalysisRequest, AnalysisResponse, MissingFacts};
use crate::settings::{self, Page};
use leptos::prelude::*;

const KIND: &str = "missing";

#[derive(Clone, Copy)]
pub struct MissingState {
    pub found: RwSignal<Option<MissingFacts>>,
    pub problem: RwSignal<Option<String>>,
}

impl MissingState {
    pub fn keep_fresh(graph: OpenGraph) -> Self {
        let (state, link, workers) =
            (Self { found: RwSignal::new(None), problem: RwSignal::new(None) }, graph.link, graph.workers);
        Effect::watch(move || link.graph.track(), move |(), _, _| state.found.set(None), false);
        let wanted = Memo::new(move |_| {
            let settings =
                link.only(&[&[&settings::ENGINE, &settings::PLAUSIBLE], settings::GUESSES, settings::ENGINE_SETTINGS]);
            (link.view.read().page == Page::Missing).then_some(settings)
        });
        Effect::new(move || {
            let Some(settings) = wanted.get().filter(|_| graph.is_ready()) else {
                return workers.abandon(workers.search, KIND);
            };
            state.problem.set(None);
            workers.request(workers.search, KIND, AnalysisRequest::MissingFacts(settings.clone()), move |outcome| {
                match outcome {
                    _ if wanted.read_untracked().as_ref() != Some(&settings) => {}
                    Ok((AnalysisResponse::MissingFacts(found), _)) => state.found.set(Some(found)),
                    other => state.problem.set(other.err().map(|failure| failure.message())),
                }
            });
        });
        state
    }
}
