//! What the page and its workers say to each other: Request → Progress* → Result<Response>.

use super::lesson::Lesson;
use super::probe::{Probe, Probed};
use super::{Answer, Export, Overview, Preview, Sheet, Style};
use crate::settings::Settings;
use serde::{Deserialize, Serialize};

/// A digest of the sources. Worker files have fixed names, so a cache could pair a new page with an old worker.
pub const BUILD: &str = env!("KETGRAPH_BUILD");

/// For the first worker, which holds only what the front page needs.
#[derive(Serialize, Deserialize)]
pub enum Request {
    Open,
    Ask(Settings),
}

#[derive(Serialize, Deserialize)]
pub enum Response {
    Overview(Overview),
    Answer(Answer),
}

/// For the workshop: a larger worker with everything else, loaded when it is first needed.
#[derive(Serialize, Deserialize)]
pub enum Errand {
    /// The files travel as blobs, and the graph comes back packed as one.
    Read {
        names: Vec<String>,
        options: Settings,
    },
    Export(Job<(Export, Style, Settings)>),
    /// A lesson or a stage's text, as Markdown.
    Typeset(String),
    Probe(Probe),
    Study(Job<(String, Settings)>),
}

#[derive(Serialize, Deserialize)]
pub enum Delivery {
    Preview(Box<Preview>),
    Sheet(Sheet),
    Lesson(Lesson),
    Probed(Probed),
    /// It travels as a blob.
    File,
}

/// A request about a graph. One that is not built in travels beside it, packed, as a blob.
#[derive(Serialize, Deserialize)]
pub struct Job<R> {
    /// The graph's name in links.
    pub data: String,
    pub request: R,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub doing: String,
    pub fraction: f64,
}

#[derive(Serialize, Deserialize)]
pub enum Message<R> {
    Ready {
        build: String,
    },
    Progress(Progress),
    /// A result so far, such as a learning curve.
    Partial(R),
    Done(R),
    Refused(String),
}
