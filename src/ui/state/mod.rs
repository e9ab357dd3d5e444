//! What all pages share. Each part is a file, and uses only those listed before it in [`App`].

mod answer;
mod course;
mod drafts;
mod edits;
mod link;
mod memory;
mod missing;
mod open_graph;
mod report;
mod texts;
mod upload;

pub use course::Entry;
pub use drafts::{Drafts, title_of};
pub use link::History;
pub use report::ReportState;
pub use texts::{fetch_markdown, typeset, typeset_markdown};

use super::graph_store::GraphStore;
use super::workers::Workers;
use answer::AnswerState;
use course::Course;
use edits::Edits;
use leptos::prelude::*;
use link::LinkState;
use missing::MissingState;
use open_graph::OpenGraph;
use upload::Upload;

#[derive(Clone, Copy)]
pub struct App {
    pub link: LinkState,
    pub graphs: GraphStore,
    pub workers: Workers,
    pub graph: OpenGraph,
    pub answer: AnswerState,
    pub edits: Edits,
    pub missing: MissingState,
    pub upload: Upload,
    pub course: Course,
    pub drafts: Drafts,
}

pub fn app() -> App {
    expect_context()
}

impl App {
    pub fn provide() -> Self {
        let (link, graphs) = (LinkState::follow(), GraphStore::restore());
        let workers = Workers::new(link.graph, graphs);
        let graph = OpenGraph::keep_open(link, graphs, workers);
        let (answer, missing) = (AnswerState::keep_fresh(graph), MissingState::keep_fresh(graph));
        let (edits, upload) = (Edits::new(link, answer), Upload::new(link, graphs));
        let (course, drafts) = (Course::restore(), Drafts::restore());
        let app = Self { link, graphs, workers, graph, answer, edits, missing, upload, course, drafts };
        provide_context(app);
        app
    }
}
