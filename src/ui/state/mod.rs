//! What all pages share. Each part is a file, and uses only those listed before it in [`App`].

mod answer;
mod course;
mod drafts;
mod edits;
mod link;
mod list;
mod memory;
mod open_graph;
mod report;
mod review;
mod statements;
mod texts;
mod upload;

pub use course::{Entry, GRADED_LINE};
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
use list::ListState;
use open_graph::OpenGraph;
use review::Review;
use statements::StatementsState;
use upload::Upload;

#[derive(Clone, Copy)]
pub struct App {
    pub link: LinkState,
    pub graphs: GraphStore,
    pub review: Review,
    pub workers: Workers,
    pub graph: OpenGraph,
    pub statements: StatementsState,
    pub list: ListState,
    pub answer: AnswerState,
    pub edits: Edits,
    pub upload: Upload,
    pub course: Course,
    pub drafts: Drafts,
}

pub fn app() -> App {
    expect_context()
}

impl App {
    pub fn provide() -> Self {
        let link = LinkState::follow();
        let graphs = GraphStore::restore();
        let review = Review::restore(link);
        let workers = Workers::new(link.graph, graphs, review.verdicts);
        let graph = OpenGraph::keep_open(link, graphs, workers);
        let statements = StatementsState::new();
        let list = ListState::keep_fresh(graph, review, statements);
        let answer = AnswerState::keep_fresh(graph, list);
        let app = Self {
            link,
            graphs,
            review,
            workers,
            graph,
            answer,
            edits: Edits::new(link, answer),
            statements,
            list,
            upload: Upload::new(link, graphs, review),
            course: Course::restore(link),
            drafts: Drafts::restore(),
        };
        provide_context(app);
        app
    }
}
