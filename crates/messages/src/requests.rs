//! A request goes to a worker in an [`Envelope`]. Back come [`Message`]s, of which the last is
//! `Done`, `Refused` or `NeedsPool`.

use super::{Answer, FactList, Map, MapRequest, Opaque, Overview, PoolOrder, Preview};
use crate::figure::Report;
use crate::lessons::{Lesson, Vetting};
use crate::sheet::{Sheet, SheetRequest};
use ketgraph_graph::Verdict;
use ketgraph_graph::changes::{Change, Step};
use ketgraph_graph::reading::Statements;
use ketgraph_settings::{Export, Settings, Study, TableFormat};
use serde::{Deserialize, Serialize};

/// A graph as links name it. A user's file travels beside the envelope, packed, as a blob.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct GraphName {
    pub data: String,
    /// Only those of the group `ADJUSTMENTS`.
    pub adjustments: Settings,
    /// Those of the owner's that alter the graph.
    pub changes: Vec<Change>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Envelope<R> {
    pub request: R,
    #[serde(default)]
    pub graph: GraphName,
    #[serde(default)]
    pub verdicts: Vec<Verdict>,
    #[serde(default)]
    pub steps: Vec<Step>,
    /// The results of work that was postponed.
    #[serde(default)]
    pub finished: Vec<Opaque>,
    /// What the pool has done since this request was last sent.
    #[serde(default)]
    pub task_outputs: Vec<Opaque>,
}

impl<R> Envelope<R> {
    pub fn about(graph: GraphName, request: R) -> Self {
        Self {
            request,
            graph,
            verdicts: Vec::new(),
            steps: Vec::new(),
            finished: Vec::new(),
            task_outputs: Vec::new(),
        }
    }
}

/// For the answer worker, which holds only what the Ask page needs.
#[derive(Clone, Serialize, Deserialize)]
pub enum AnswerRequest {
    Open,
    Ask { settings: Settings, with_chances: bool },
}

#[derive(Serialize, Deserialize)]
pub enum AnswerResponse {
    Overview(Box<Overview>),
    Answer(Box<Answer>),
}

/// For the reader. The files travel as blobs, and the graph comes back packed as one.
#[derive(Serialize, Deserialize)]
pub struct ReadRequest {
    /// A file from a folder has its path.
    pub names: Vec<String>,
    pub options: Settings,
    /// Whether the first file holds statements to check, and no graph.
    #[serde(default)]
    pub holds_statements: bool,
}

#[derive(Serialize, Deserialize)]
pub enum ReadResponse {
    Preview(Box<Preview>),
    /// Each way to read them.
    Statements(Vec<Statements>),
}

/// For an analysis worker: a larger one with everything else, loaded when it is first needed.
#[derive(Clone, Serialize, Deserialize)]
pub enum AnalysisRequest {
    Study(Study, Settings),
    /// With the subjects to search first.
    MissingFacts(Settings, Vec<u32>),
    Check(Settings, Vec<Statements>),
    Mistakes(Settings),
    Sheet(SheetRequest),
    Map(MapRequest),
    Export(Export, TableFormat, Settings),
    /// For a circuit that is too long to export.
    CircuitsThatFit(Settings),
    /// A lesson or a stage's text, as Markdown.
    Typeset {
        markdown: String,
        student: Option<u32>,
    },
    /// A teacher's lesson, with each row of its `vary` table.
    Vet(String, Vetting),
    /// Work that another worker postponed.
    Finish(Opaque),
    /// One share of another worker's request.
    Task(Opaque),
    Command(Box<CommandRequest>),
}

/// From the npm module.
#[derive(Clone, Serialize, Deserialize)]
pub struct CommandRequest {
    pub verb: String,
    /// Unchecked, so that a wrong one can be refused by name.
    pub given: Vec<(String, String)>,
    /// Of reading the graph's files.
    pub findings: Option<ketgraph_graph::reading::Findings>,
    pub statements: Vec<Statements>,
}

#[derive(Serialize, Deserialize)]
pub enum AnalysisResponse {
    Report(Report),
    FactList(FactList),
    Sheet(Sheet),
    Map(Map),
    /// It travels as a blob.
    File {
        is_n_triples: bool,
    },
    /// Each a label, and the settings to change.
    Offers(Vec<(String, Settings)>),
    Lesson(Lesson),
    Opaque(Opaque),
    /// What a command prints.
    Json(String),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ProgressUpdate {
    pub doing: String,
    pub fraction: f64,
}

#[derive(Serialize, Deserialize)]
pub enum Message<R> {
    Ready {
        build: String,
    },
    Progress(ProgressUpdate),
    /// A result so far, such as a learning curve.
    Partial(R),
    /// Slow work that would improve the result.
    Postponed(Vec<Opaque>),
    NeedsPool(PoolOrder),
    Done(R),
    Refused(String),
}
