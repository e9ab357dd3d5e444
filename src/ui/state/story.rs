//! The story's run, and the costs that it ends on. Neither depends on the open graph.

use super::App;
use crate::ui::workers::Reply;
use ketgraph_messages::story::Story;
use ketgraph_messages::{AnalysisRequest, AnalysisResponse, Envelope, GraphName};
use ketgraph_page_logic::story::{Beat, Costs};
use ketgraph_settings::{Settings, Study};
use leptos::prelude::*;

const COSTS: &str = "story's costs";
/// Counting takes some seconds and a further download, so it begins when the reader is under way.
const COUNTING_BEGINS: Beat = Beat::Patterns;

#[derive(Clone, Copy)]
pub struct StoryState {
    pub beat: Memo<Beat>,
    pub story: RwSignal<Option<Story>>,
    pub costs: RwSignal<Costs>,
    pub problem: RwSignal<Option<String>>,
}

impl StoryState {
    pub fn keep_fresh(app: App) -> Self {
        let state = Self {
            beat: Memo::new(move |_| Beat::numbered(app.link.view.read().beat)),
            story: RwSignal::new(None),
            costs: RwSignal::default(),
            problem: RwSignal::new(None),
        };
        let is_counting = Memo::new(move |before: Option<&bool>| {
            before == Some(&true) || state.beat.get() >= COUNTING_BEGINS
        });
        Effect::new(move || {
            app.graph.retries.track();
            if state.story.read_untracked().is_none() {
                state.run(app);
            }
        });
        // Opening a graph ends the workers that count, so the counting waits for that.
        Effect::new(move || {
            if is_counting.get()
                && app.graph.is_ready()
                && state.costs.get_untracked().papers_circuit.is_none()
            {
                state.count(app);
            }
        });
        on_cleanup(move || app.workers.abandon(app.workers.pictures, COSTS));
        state
    }

    fn run(self, app: App) {
        self.problem.set(None);
        let request = Envelope::about(GraphName::default(), ());
        app.workers.storyteller.send("story", &request, &[], move |reply| match reply {
            Reply::Result(story, _) => _ = self.story.try_set(Some(story)),
            Reply::Failed(failure) => _ = self.problem.try_set(Some(failure.message())),
            _ => {}
        });
    }

    fn count(self, app: App) {
        self.problem.set(None);
        let world = GraphName { data: "world".into(), ..GraphName::default() };
        let request =
            Envelope::about(world, AnalysisRequest::Study(Study::Headline, Settings::default()));
        app.workers.pictures.send(COSTS, request, None, move |reply| match reply {
            Reply::Result(AnalysisResponse::Report(report), _) => {
                _ = self.costs.try_set(Costs::of(&report.statistics))
            }
            Reply::Failed(failure) => _ = self.problem.try_set(Some(failure.message())),
            _ => {}
        });
    }
}
