//! What all pages share. Each part is a file, and uses only those listed before it in [`App`].

mod answer;
mod aside;
mod course;
mod drafts;
mod edits;
mod link;
mod list;
mod memory;
mod open_graph;
mod report;
mod review;
mod sheet;
mod staleness;
mod statements;
mod story;
mod texts;
mod upload;

pub use aside::aside;
pub use course::{Entry, GRADED_LINE};
pub use drafts::read_lesson;
pub use link::{History, LinkState};
pub use report::ReportState;
pub use sheet::SheetState;
pub use story::StoryState;
pub use texts::{fetch_markdown, typeset, vet};

use super::graph_store::GraphStore;
use super::stored::Stored;
use super::workers::Workers;
use answer::AnswerState;
use course::Course;
use drafts::Drafts;
use edits::Edits;
use leptos::prelude::*;
use list::ListState;
use open_graph::OpenGraph;
use review::Review;
use statements::StatementsState;
use upload::Upload;

#[derive(Clone, Copy)]
pub struct App {
    pub stored: Stored,
    pub link: LinkState,
    pub graphs: GraphStore,
    pub review: Review,
    pub workers: Workers,
    pub graph: OpenGraph,
    pub statements: StatementsState,
    pub list: ListState,
    pub answer: AnswerState,
    pub edits: Edits,
    pub course: Course,
    pub drafts: Drafts,
    pub upload: Upload,
}

pub fn app() -> App {
    expect_context()
}

impl App {
    pub fn provide() -> Self {
        let stored = Stored::follow();
        let link = LinkState::follow(stored);
        let graphs = GraphStore::restore(stored);
        let review = Review::restore(link, stored);
        let workers = Workers::new(link.graph, graphs, review.verdicts, link.steps);
        let graph = OpenGraph::keep_open(link, graphs, workers);
        let statements = StatementsState::new(link);
        let list = ListState::keep_fresh(graph, review, statements);
        let answer = AnswerState::keep_fresh(graph, list);
        let drafts = Drafts::restore(link, stored, graphs);
        let app = Self {
            stored,
            link,
            graphs,
            review,
            workers,
            graph,
            answer,
            edits: Edits::new(link, answer),
            statements,
            list,
            course: Course::restore(link, stored),
            drafts,
            upload: Upload::new(graph, stored, graphs, drafts),
        };
        provide_context(app);
        app
    }
}
