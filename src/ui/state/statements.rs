//! Statements that the owner has pasted or dropped, to be checked against the graph.

use super::link::LinkState;
use crate::ui::browser::text_blob;
use crate::ui::workers::{Client, Reply};
use ketgraph_graph::reading::Statements;
use ketgraph_messages::{Envelope, GraphName, ReadRequest, ReadResponse};
use ketgraph_settings::Settings;
use leptos::prelude::*;
use web_sys::{Blob, FileList};

#[derive(Clone, Copy)]
pub struct StatementsState {
    pub pasted: RwSignal<String>,
    /// Each way to read them; none until there are any.
    pub readings: RwSignal<Vec<Statements>>,
    pub problem: RwSignal<Option<String>>,
    pub reader: Client<ReadResponse>,
}

impl StatementsState {
    pub fn new(link: LinkState) -> Self {
        let state = Self {
            pasted: RwSignal::default(),
            readings: RwSignal::default(),
            problem: RwSignal::default(),
            reader: Client::new("reader"),
        };
        // They were about the last graph. What was pasted stays in its box.
        Effect::watch(move || link.data.get(), move |_, _, _| state.clear(), false);
        state
    }

    fn clear(self) {
        self.reader.reset();
        self.readings.set(Vec::new());
        self.problem.set(None);
    }

    pub fn read_pasted(self) {
        if let Some(blob) = text_blob(&self.pasted.get_untracked(), "text/plain") {
            self.read("pasted text".into(), blob);
        }
    }

    pub fn read_first(self, files: &FileList) {
        if let Some(file) = files.get(0) {
            self.read(file.name(), file.into());
        }
        if files.length() > 1 {
            self.problem
                .set(Some("One file is checked at a time, so only the first was read.".into()));
        }
    }

    fn read(self, name: String, file: Blob) {
        self.problem.set(None);
        let request =
            ReadRequest { names: vec![name], options: Settings::default(), holds_statements: true };
        self.reader.send(
            "read",
            &Envelope::about(GraphName::default(), request),
            &[file],
            move |reply| match reply {
                Reply::Result(ReadResponse::Statements(readings), _) => self.readings.set(readings),
                Reply::Failed(failure) => self.problem.set(Some(failure.message())),
                _ => {}
            },
        );
    }
}
