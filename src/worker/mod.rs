//! The web workers: thin adapters between messages and the library.

mod port;

use crate::error::Result;
use crate::formats::builtin_graph;
use crate::formats::read::Source;
use crate::graph::Graph;
use crate::lab::lesson::Lesson;
use crate::lab::protocol::{Delivery, Errand, Job, Request};
use crate::lab::{Lab, Preview, Watch, Workshop};
use port::Port;
use web_sys::Blob;

/// The one graph that a worker has open, with its name in links.
struct Open<T>(Option<(String, T)>);

impl<T> Open<T> {
    fn get(&mut self, data: String, port: &Port, wrap: fn(Lab) -> T) -> Result<&mut T> {
        // The old graph is dropped before the new one is built, so that both never take memory at once.
        let open = match self.0.take().filter(|open| open.0 == data) {
            Some((_, open)) => open,
            None => wrap(Lab::new(graph(&data, port)?, &|doing, fraction| port.report(doing, fraction))),
        };
        Ok(&mut self.0.insert((data, open)).1)
    }
}

fn graph(data: &str, port: &Port) -> Result<Graph> {
    match port.attachments.first() {
        Some(blob) => Graph::unpacked(&port::read(blob)?),
        None => builtin_graph(data),
    }
}

pub fn serve_lab() {
    let mut open = Open(None);
    port::serve(move |job: Job<Request>, port| {
        Ok((
            open.get(job.data, port, |lab| lab)?.respond(job.request, &|doing, fraction| port.report(doing, fraction)),
            None,
        ))
    });
}

pub fn serve_workshop() {
    let mut open = Open(None);
    port::serve(move |errand, port| {
        let report = |doing: &str, fraction| port.report(doing, fraction);
        Ok(match errand {
            Errand::Read { names, options } => {
                let (preview, packed) =
                    Preview::read(names.into_iter().zip(&port.attachments).map(source).collect(), &options, &report);
                (Delivery::Preview(Box::new(preview)), packed)
            }
            Errand::Study(Job { data, request: (name, settings) }) => {
                let watch = Watch { report: &report, show: &|sheet| port::show(Delivery::Sheet(sheet)) };
                (Delivery::Sheet(open.get(data, port, Workshop::new)?.study(&name, &settings, watch)?), None)
            }
            Errand::Typeset(markdown) => (Delivery::Lesson(Lesson::parse(&markdown)?), None),
            Errand::Probe(probe) => (Delivery::Probed(probe.run(&|data| graph(data, port), &port::now)?), None),
            Errand::Export(Job { data, request: (what, style, settings) }) => (
                Delivery::File,
                Some(open.get(data, port, Workshop::new)?.export(what, style, &settings, &report)?.into_bytes()),
            ),
        })
    });
}

fn source((name, blob): (String, &Blob)) -> Source<'_> {
    Source { name, size: blob.size() as u64, bytes: Box::new(|| port::read(blob)) }
}
