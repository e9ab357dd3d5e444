//! A worker's end of the conversation.
//!
//! In comes `[envelope, attachments]`; out goes `[message, bytes or undefined, bytes of memory in
//! use]`.

use js_sys::{Array, ArrayBuffer, Date, Uint8Array, WebAssembly};
use ketgraph_base::error::{Error, Result};
use ketgraph_graph::Verdict;
use ketgraph_graph::changes::Step;
use ketgraph_messages::{Envelope, GraphName, Message, Opaque, PoolOrder, ProgressUpdate};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::cell::Cell;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DedicatedWorkerGlobalScope, FileReaderSync, MessageEvent};

const MILLISECONDS_BETWEEN_REPORTS: f64 = 60.0;

/// One request's surroundings.
pub struct Port {
    pub attachments: Vec<Attachment>,
    pub graph: GraphName,
    pub verdicts: Vec<Verdict>,
    pub steps: Vec<Step>,
    pub finished: Vec<Opaque>,
    pub task_outputs: Vec<Opaque>,
    /// To be set by a request that stops with [`Error::Pending`].
    pub order: Cell<Option<PoolOrder>>,
    /// The latest result so far that has not been sent. A request that is run again passes through
    /// its earlier ones at once, and the page must not see it go back.
    unsent: Cell<Option<JsValue>>,
    last_report: Cell<f64>,
}

impl Port {
    pub fn progress(&self, doing: &str, fraction: f64) {
        if Date::now() - self.last_report.get() >= MILLISECONDS_BETWEEN_REPORTS {
            self.last_report.set(Date::now());
            self.flush();
            post::<()>(&Message::Progress(ProgressUpdate { doing: doing.into(), fraction }), None);
        }
    }

    /// Sends a result so far, with the next report of progress.
    pub fn show<R: Serialize>(&self, partial: R) {
        self.unsent
            .set(Some(serde_wasm_bindgen::to_value(&Message::Partial(partial)).unwrap_throw()));
    }

    /// Sends it at once.
    pub fn flush(&self) {
        if let Some(message) = self.unsent.take() {
            post_value(&message, None);
        }
    }
}

/// `handle` returns its response and perhaps a file.
pub fn serve<Q, R>(mut handle: impl FnMut(Q, &Port) -> Result<(R, Option<Vec<u8>>)> + 'static)
where
    Q: DeserializeOwned,
    R: Serialize,
{
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let parts = Array::from(&event.data());
        let attachments = Array::from(&parts.get(1)).iter().map(Attachment).collect();
        let Envelope { request, graph, verdicts, steps, finished, task_outputs } =
            match serde_wasm_bindgen::from_value(parts.get(0)) {
                Ok(envelope) => envelope,
                Err(error) => return post::<()>(&Message::Refused(error.to_string()), None),
            };
        let order = Cell::new(None);
        let unsent = Cell::new(None);
        let last_report = Cell::new(Date::now());
        let port = Port {
            attachments,
            graph,
            verdicts,
            steps,
            finished,
            task_outputs,
            order,
            unsent,
            last_report,
        };
        match (handle(request, &port), port.order.take()) {
            (Ok((response, file)), _) => post(&Message::Done(response), file),
            (Err(Error::Pending), Some(order)) => {
                port.flush();
                post::<()>(&Message::NeedsPool(order), None);
            }
            (Err(error), _) => post::<()>(&Message::Refused(error.to_string()), None),
        }
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    post::<()>(&Message::Ready { build: env!("KETGRAPH_BUILD").into() }, None);
}

/// A Blob, or its bytes where the browser would not let this worker read one.
pub struct Attachment(JsValue);

impl Attachment {
    pub fn size(&self) -> u64 {
        self.0
            .dyn_ref::<Blob>()
            .map_or_else(|| Uint8Array::new(&self.0).length().into(), |blob| blob.size() as u64)
    }

    pub fn read(&self) -> Result<Vec<u8>> {
        let Some(blob) = self.0.dyn_ref::<Blob>() else {
            return Ok(Uint8Array::new(&self.0).to_vec());
        };
        let buffer = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(blob));
        let unreadable = |_| {
            Error::Unavailable(
                "The browser could not read the file. Was it moved, or is it a folder?".into(),
            )
        };
        Ok(Uint8Array::new(&buffer.map_err(unreadable)?.into()).to_vec())
    }
}

/// In milliseconds.
pub fn now() -> f64 {
    scope().performance().map_or_else(Date::now, |clock| clock.now())
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// A failure here throws, which the page sees as a crash.
pub fn post<R: Serialize>(message: &Message<R>, file: Option<Vec<u8>>) {
    post_value(&serde_wasm_bindgen::to_value(message).unwrap_throw(), file);
}

fn post_value(message: &JsValue, file: Option<Vec<u8>>) {
    let bytes = file.map(|bytes| Uint8Array::from(&bytes[..]).buffer());
    let memory = wasm_bindgen::memory().unchecked_into::<WebAssembly::Memory>().buffer();
    let memory = memory.unchecked_into::<ArrayBuffer>().byte_length();
    let handed_over = Array::from_iter(&bytes);
    scope()
        .post_message_with_transfer(
            &Array::of3(message, &bytes.into(), &memory.into()),
            &handed_over,
        )
        .unwrap_throw();
}
