//! The worker that reads users' files. It holds every format's library, and so loads only when
//! there is a file.

use super::port::{self, Attachment};
use crate::library::files::read_sources;
use ketgraph_base::progress::Progress;
use ketgraph_formats::read::{Given, Source, read_statements, shaped};
use ketgraph_graph::reading::{Findings, ReadOption};
use ketgraph_messages::{Message, Preview, ReadRequest, ReadResponse};
use ketgraph_settings::Settings;
use ketgraph_studies::views::summary;

/// Entities that every engine handles in a few seconds.
const COMFORTABLE_ENTITIES: &str = "256";

pub fn serve() {
    std::panic::set_hook(Box::new(report_damaged_workbook));
    port::serve(|ReadRequest { names, options, holds_statements }, port| {
        let folder = names.first().and_then(|name| name.split_once('/'));
        let given = folder.map_or(Given::Files, |folder| Given::Folder(folder.0.into()));
        let mut sources = names.into_iter().zip(&port.attachments).map(source);
        if holds_statements && let Some(source) = sources.next() {
            return Ok((
                ReadResponse::Statements(read_statements(source, &(&options).into())?),
                None,
            ));
        }
        let (preview, packed) = read(sources.collect(), given, &options, &|doing, fraction| {
            port.progress(doing, fraction)
        });
        Ok((ReadResponse::Preview(preview.into()), packed))
    });
}

/// The library for workbooks panics on some damaged files, which ends the worker. This gets a last
/// word out first.
fn report_damaged_workbook(panic: &std::panic::PanicHookInfo) {
    if panic.location().is_some_and(|location| location.file().contains("calamine")) {
        let why = "This workbook is damaged, and cannot be read. Open it in a spreadsheet program and save it again.";
        port::post::<()>(&Message::Refused(why.into()), None);
    }
}

fn source((name, file): (String, &Attachment)) -> Source<'_> {
    Source { name, size: file.size(), bytes: Box::new(|| file.read()) }
}

/// Also gives the graph, packed.
fn read(
    sources: Vec<Source>,
    given: Given,
    options: &Settings,
    progress: Progress,
) -> (Preview, Option<Vec<u8>>) {
    let mut findings = Findings::default();
    let shape = options.into();
    let graph = read_sources(sources, given, options, &mut findings, progress)
        .and_then(|graph| shaped(graph, &shape, &mut findings));
    let graph = match graph {
        Ok(graph) => graph,
        Err(error) => {
            return (
                Preview { findings, predicates: Vec::new(), outcome: Err(error.to_string()) },
                None,
            );
        }
    };
    let summary = summary::of(&graph);
    let packed = graph.packed();
    if summary.engines.iter().any(|engine| !engine.2) && shape.densest.is_none() {
        findings.offer(
            "Keep the densest part, for every engine",
            ReadOption::Densest,
            COMFORTABLE_ENTITIES,
        );
    }
    let predicates = graph.predicates.ids().map(|id| graph.predicates.whole(id).into()).collect();
    (Preview { findings, predicates, outcome: Ok((summary, graph.fingerprint())) }, Some(packed))
}
